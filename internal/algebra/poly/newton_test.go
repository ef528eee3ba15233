package poly

import (
	"testing"

	"github.com/cfx/cfx/internal/arith"
)

func TestThroughFindsAComposition(t *testing.T) {
	ctx := t.Context()
	f := New(arith.SmallFrac(1, 2), arith.SmallFrac(-3, 1), arith.SmallFrac(2, 7))
	g := New(arith.SmallFrac(5, 1), arith.SmallFrac(0, 1), arith.SmallFrac(-1, 3))
	var values []arith.Frac
	for x := int64(-2); x < 5; x++ {
		values = append(values, f.Eval(ctx, g.Eval(ctx, arith.SmallFrac(x, 1))))
	}
	got, want := Through(ctx, -2, values), f.Compose(ctx, g)
	if !got.Equal(want) || got.Degree() != 4 {
		t.Errorf("got %s, want %s", got.Text(ctx, "x"), want.Text(ctx, "x"))
	}
}
