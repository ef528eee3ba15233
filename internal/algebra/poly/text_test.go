package poly

import (
	"testing"

	"github.com/cfx/cfx/internal/arith"
)

func TestNotations(t *testing.T) {
	f := New(arith.SmallFrac(2, 1), arith.SmallFrac(-1, 1), arith.SmallFrac(0, 1), arith.SmallFrac(-3, 1))
	for want, n := range map[string]Notation{
		"-3*n^3 - n + 2": {Variable: "n"},
		"2 - x - 3*x^3":  {Variable: "x", Ascending: true},
		"2 - x - 3x^{3}": {Variable: "x", Ascending: true, LaTeX: true},
	} {
		if got := n.Text(t.Context(), f); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		if got := n.Text(t.Context(), nil); got != "0" {
			t.Errorf("zero is written %s", got)
		}
	}
}
