package rational_test

import (
	"math/big"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/rational"
)

// A program may pass one list of primes with every equation.
func TestFactorsThatDivideNothingAreHarmless(t *testing.T) {
	ctx := t.Context()
	for _, text := range []string{"xy=15", "x^2-2y^2=7", "x^2+y^2=25", "x^2+y^2=3", "3x=5y+1", "15y=x^2-1", "x^2=y^2"} {
		eq := valueOf(rational.ParseEquation(ctx, text))
		want, wantErr := eq.Solve(ctx)
		eq.Factors = []*big.Int{big.NewInt(101), big.NewInt(-33), big.NewInt(0)}
		got, err := eq.Solve(ctx)
		diff := cmp.Diff(want, got, sameValue)
		if diff != "" || (err == nil) != (wantErr == nil) {
			t.Errorf("%s: %v\n%s", text, err, diff)
		}
	}
}
