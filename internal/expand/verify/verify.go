// Package verify checks an expansion against its number, without Euclid's
// algorithm. The numbers that start with some terms form an interval whose ends
// come from the matrix of the terms, so two comparisons check them all.
package verify

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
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
	for i := 1; i < terms.Len(); i++ {
		if a, small := terms.Small(i); (!small || a == 0 || k != kinds.Regular) && k.Rule(nil, terms.At(i)) != "" {
			return errTerms
		}
	}
	if complete {
		head := terms.Len() - period
		order, err := number.Cmp(ctx, x, number.FromTerms(ctx, k, terms.Slice(0, head), terms.Slice(head, terms.Len()), false))
		return mismatch(order != 0, err)
	}
	first, second := k.Ends(ctx, terms)
	if lo, hi, ok := number.Ends(x); ok { // each end must lie between the two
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

func mismatch(differs bool, err error) error {
	if err == nil && differs {
		return errTerms
	}
	return err
}
