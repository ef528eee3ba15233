// Package verify checks an expansion against its number, without Euclid's
// algorithm. The numbers that start with some terms form an interval whose ends
// come from the matrix of the terms, so two comparisons check them all.
package verify

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

var errTerms = fault.New(fault.ErrMismatch, "verification failed: the terms are not those of the number")

// Expansion checks terms of the kind k, of which the last period repeat.
func Expansion(ctx context.Context, x number.Value, k kinds.Kind, terms arith.Terms, period int, complete bool) error {
	if terms.Len() == 0 {
		return nil
	}
	ctx = number.Afresh(arith.WithChecks(ctx))
	work.Report(ctx, "verifying", 0, 0)
	if !complete {
		period = 0
	}
	if !keepsToRule(k, terms, period) {
		return errTerms
	}
	if complete {
		head := terms.Len() - period
		value := number.FromTerms(ctx, k, terms.Slice(0, head), terms.Slice(head, terms.Len()), false)
		order, err := number.Cmp(ctx, x, value)
		return mismatch(order != 0, err)
	}
	ctx = arith.ForSize(ctx, int(min(expand.BitsPerTerm*float64(terms.Len()), ball.MaxPrec)))
	first, second := ends(ctx, k, terms)
	lo, hi, hasEnds := number.Ends(x)
	if hasEnds {
		between := func(y arith.Frac) bool { return y.Cmp(ctx, first)*y.Cmp(ctx, second) <= 0 }
		return mismatch(!between(lo) || !between(hi), nil)
	}
	var sides int
	err := number.Decide(ctx, x, 2*max(first.Height(), second.Height())+128, "the check", func(c ball.Calc, b ball.Ball) bool {
		sides = number.Side(c, b, first).Sign() * number.Side(c, b, second).Sign()
		return sides != 0
	})
	return mismatch(sides > 0, err)
}

// keepsToRule reports whether each term after the first may follow the one before
// it, and the first of the period its last.
func keepsToRule(k kinds.Kind, terms arith.Terms, period int) bool {
	var before *big.Int
	if period == terms.Len() {
		before = terms.At(0) // which comes again as a later term
	}
	for i := 1; i < terms.Len(); i++ {
		word, small := terms.Small(i)
		if k == kinds.Regular && small && word > 0 {
			continue // the regular rule does not look back
		}
		a := terms.At(i)
		if k.Rule(before, a) != "" {
			return false
		}
		before = a
	}
	return period == 0 || k.Rule(before, terms.At(terms.Len()-period)) == ""
}

// ends returns those of the numbers that start with the terms. A nearest-integer
// term of ±2 is followed by a tail of its own sign, which leaves half of k.Ends.
func ends(ctx context.Context, k kinds.Kind, terms arith.Terms) (first, second arith.Frac) {
	last := terms.At(terms.Len() - 1)
	if k != kinds.Nearest || terms.Len() == 1 || last.CmpAbs(arith.Two) != 0 {
		return k.Ends(ctx, terms)
	}
	m := k.Matrix(ctx, terms, 0)
	return m.Convergent(), m.Push(ctx, last).Convergent()
}

func mismatch(differs bool, err error) error {
	if err == nil && differs {
		return errTerms
	}
	return err
}
