package fit

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/pade"
	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
)

// MaxOrder bounds the number of coefficients of a recurrence.
const MaxOrder = 50

// maxMinorBits bounds the order times the bits of the terms' common denominator. The integers of
// the approximant grow to about that size.
const maxMinorBits = 1 << 16

// A Recurrence says that f(n) = c₁f(n−1) + … + cₖf(n−k), for each n from First + k on.
type Recurrence struct {
	Coefficients []arith.Frac
	First        *big.Int
	Generating   poly.Ratio // f(First) + f(First+1)·x + …
	Spare        int        // terms beyond the 2k that determine it
}

// findRecurrence returns the shortest recurrence of the exact rows that leaves a term to spare.
// It returns nil if there is none, or if the n are not consecutive integers.
//
// The terms obey a recurrence of order k just if their series is P/Q, with deg P < k and
// Q = 1 − c₁x − … − cₖxᵏ. For any m ≥ k, that function is then the [m−1/m] Padé approximant of
// the first 2m terms, which is unique. So one approximant, with the largest m that spares a
// term, is the only candidate, and in lowest terms it has the least order.
func findRecurrence(ctx context.Context, rows []Row) *Recurrence {
	rows = slices.SortedFunc(slices.Values(rows), func(a, b Row) int { return a.N.Cmp(ctx, b.N) })
	terms := make([]arith.Frac, len(rows))
	for i, row := range rows {
		if !row.N.IsInt() || !row.N.Sub(ctx, rows[0].N).Equal(arith.SmallFrac(int64(i), 1)) {
			return nil
		}
		terms[i] = row.Value
	}
	m := min((len(terms)-1)/2, MaxOrder)
	for ; m > 0; m-- {
		_, den := series.Cleared(ctx, terms[:2*m])
		if m*den.BitLen() <= maxMinorBits {
			break
		}
	}
	if m == 0 {
		return nil
	}
	f, matched := pade.Approximant(ctx, terms[:2*m], m-1)
	if matched < 2*m || len(f.Num) == 0 {
		return nil
	}
	order := max(f.Den.Degree(), f.Num.Degree()+1)
	r := &Recurrence{First: rows[0].N.Num, Generating: f, Spare: len(terms) - 2*order}
	for i := range order {
		r.Coefficients = append(r.Coefficients, f.Den.At(i+1).Div(ctx, f.Den[0]).Neg())
	}
	for n := order; n < len(terms); n++ {
		rest := terms[n]
		for i, c := range r.Coefficients {
			rest = rest.Sub(ctx, c.Mul(ctx, terms[n-1-i]))
		}
		if rest.Sign() != 0 {
			return nil
		}
	}
	return r
}
