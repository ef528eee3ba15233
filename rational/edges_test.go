package rational_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cfx/cfx/rational"
)

// edgeExpression nests functions over values at the edges of their domains. X and Y
// are left to fill in.
func edgeExpression(r *rand.Rand, depth int) string {
	leaves := strings.Fields(`X X X Y Y 0 1 -1 2 1/2 -1/3 1e-30 1e30 1e-400 pi e phi pi/2 sqrt(2) sqrt(8) 1+1e-40 nearest[1;(-2)] root(x^3-x-1) gcf(0,n,n)`)
	names := strings.Fields("sqrt cbrt exp log log2 sin cos tan asin acos atan sinh cosh tanh")
	switch {
	case depth == 0:
		return "(" + leaves[r.IntN(len(leaves))] + ")"
	case r.IntN(2) == 0:
		return "(" + edgeExpression(r, r.IntN(depth)) + " " + "+-*/^"[r.IntN(5):][:1] + " " + edgeExpression(r, depth-1) + ")"
	}
	return names[r.IntN(len(names))] + "(" + edgeExpression(r, depth-1) + ")"
}

// An inexact result must hold the value at every point of its input, and nothing on
// the way may panic.
func TestInexactResultsHoldEveryPoint(t *testing.T) {
	r, compared := rand.New(rand.NewPCG(1, 2)), 0
	ctx := rational.WithLimits(t.Context(), rational.Limits{Precision: 2000, Memory: 1e6})
	inputs := [][]string{
		{"0.0...", "-0.1", "0", "0.07"}, {"0.5+-0.5", "0", "1", "1/3"}, {"1.0...", "0.9", "1", "1.1"},
		{"3.14...", "3.13", "pi", "3.15"}, {"-2.5000000000000...", "-2.5000000000001", "-2.5", "-2.4999999999999"},
	}
	for range 3000 {
		text, a, b := edgeExpression(r, 1+r.IntN(3)), inputs[r.IntN(len(inputs))], inputs[r.IntN(len(inputs))]
		fill := func(i, j int) (rational.Number, error) {
			return rational.Parser{}.Parse(ctx, strings.NewReplacer("X", a[i], "Y", b[j]).Replace(text))
		}
		whole, err := fill(0, 0)
		explained(t, err)
		explained(t, failure(whole.Approximate(ctx, rational.Bounds{MaxDen: big.NewInt(50)})))
		if e, _ := whole.Expand(ctx, 5); errors.Is(whole.Verify(ctx, e), rational.ErrMismatch) {
			t.Fatalf("%s: wrong terms %v", text, e)
		}
		lo, hi, inexact := whole.Interval()
		if !inexact {
			continue
		}
		point, err := fill(1+r.IntN(3), 1+r.IntN(3))
		below, _ := point.Cmp(ctx, lo.Number())
		above, _ := point.Cmp(ctx, hi.Number())
		compared++
		if errors.Is(err, rational.ErrInvalid) || below < 0 || above > 0 {
			t.Fatalf("%s with %s and %s misses %v: %v", text, a[0], b[0], point, err)
		}
	}
	if compared < 300 {
		t.Errorf("only %d results were inexact", compared)
	}
}
