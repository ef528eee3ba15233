package scratch

import (
	"fmt"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
)

// A run that began with one series and resumed with another would pass every check, and give
// wrong terms. So a change in a chain needs a new version of the checkpoint.
func TestTheChainsAreThoseOfVersion1(t *testing.T) {
	ctx := t.Context()
	for text, want := range map[string]string{
		"pi":               "1513533190290851987490443624448000000/48189300562962452653404933618377499067 and the root 4001/40",
		"zeta(3)":          "119666806579691289529148912568924957599940751/99551698646834697577771198493239488000000000",
		"catalan":          "3222711388073/3518376211350",
		"log(2)":           "132077002471/190546836480",
		"atan(1/3)":        "935494236392/2907513984375",
		"exp(1/3)":         "13/9",
		"sin(1/3)":         "4771/14580",
		"cosh(1/3)":        "1027/972",
		"gcf(1/3, n/5, n)": "98/195",
	} {
		chain, ok := number.ChainOf(ctx, value(t, text))
		if !ok {
			t.Fatalf("%s has no chain", text)
		}
		// Where the first two links take the tail 1 does not depend on the scale of their matrix.
		m := chain.Before.Mul(ctx, chain.Product(ctx, 0, 2))
		got := arith.NewFrac(ctx, arith.Add(m.A, m.B), arith.Add(m.C, m.D)).Text(ctx)
		if chain.Root.A != nil {
			got += fmt.Sprint(" and the root ", chain.Root.A, "/", chain.Root.C)
		}
		if got != want {
			t.Errorf("%s gives %s", text, got)
		}
	}
}
