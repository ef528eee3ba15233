package equation

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A regulator describes the fundamental unit.
type regulator struct {
	fields document.Record // its rounded logarithm, its norm, and the length of x for N = 1 or else the field's unit
	// solutionDigits is the length of x in the least solution for the given N. It is nil if no
	// N was given, or if there is no solution.
	solutionDigits *big.Int
}

// findRegulator returns the regulator of D, or an empty one if it was not asked for.
func (t *pellTask) findRegulator(ctx context.Context) (r regulator, _ error) {
	if t.field {
		return t.findField(ctx)
	}
	if !t.regulator {
		return r, nil
	}
	unit, err := rational.PellRegulator(ctx, t.equation.D)
	if err != nil {
		return r, err
	}
	log, err := ask.Digits(ctx, unit.Log, cmp.Or(t.digits, ask.DefaultDigits), numeral.HalfAway)
	if err != nil {
		return r, err
	}
	r.fields = document.Record{document.Numeral("regulator", log.String()), document.Count("norm", unit.Norm), document.Literal("digits", unit.Digits.String())}
	if t.equation.N != nil {
		r.solutionDigits, err = t.equation.Digits(ctx)
	}
	if errors.Is(err, rational.ErrNoSolution) {
		return r, nil
	}
	return r, withPellHint(err)
}

// isOrdinary reports whether N, the modulus and the count all have their defaults.
func (q *Pell) isOrdinary() bool {
	return q.equation.N == nil && q.equation.Modulus == nil && q.count == 0
}

// wantsSolutions reports whether more is asked for than the regulator.
func (q *Pell) wantsSolutions() bool {
	return !q.field && (!q.regulator || q.classes || !q.isOrdinary())
}

// solve returns the result for D, with its regulator r. It works under ctx, but the solutions
// are listed later, under rowsCtx.
func (t *pellTask) solve(ctx, rowsCtx context.Context, r regulator) (*pellResult, error) {
	regulatorAlone := &pellResult{d: t.equation.D, regulator: r}
	if !t.wantsSolutions() {
		return regulatorAlone, nil
	}
	lengthWillDo := r.solutionDigits != nil && t.count == 0 && !t.classes && t.equation.Modulus == nil
	if lengthWillDo && t.equation.N.BitLen() > 1 && r.solutionDigits.Cmp(big.NewInt(1e8)) > 0 {
		t.request.Note("the solution is not written out: it has over 10^8 digits; leave out --regulator to try")
		return regulatorAlone, nil
	}
	found, none := t.equation.Solve(ctx)
	if lengthWillDo && isTooLong(none) {
		t.request.Note("the solution is not written out: %v", none)
		return regulatorAlone, nil
	}
	if none != nil && !errors.Is(none, rational.ErrNoSolution) {
		return nil, withPellHint(none)
	}
	result, err := t.choose(ctx, rowsCtx, t.equation.D, found)
	if err != nil {
		return nil, err
	}
	result.none = none
	result.regulator = r
	if t.classes {
		result.unit, _, err = found.Unit(ctx)
	}
	return result, withPellHint(err)
}

// choose returns the result for d that lists, under rowsCtx, as much of found as was asked for.
func (t *pellTask) choose(ctx, rowsCtx context.Context, d *big.Int, found rational.PellSolutions) (*pellResult, error) {
	result := &pellResult{d: d, modulus: t.equation.Modulus, found: found, isFinite: found.Finite()}
	limit := cmp.Or(t.count, 1)
	if t.classes || result.isFinite {
		count, err := found.ClassCount(ctx)
		if err != nil {
			return nil, withPellHint(err)
		}
		classes := int(min(count, math.MaxInt))
		limit = cmp.Or(t.count, classes)
		result.isComplete = result.isFinite && classes > 0 && limit >= classes
	}
	result.solutions = func(yield func(rational.Solution, error) bool) {
		for s, err := range document.First(result.found.All(rowsCtx), limit) {
			if err != nil && t.isRange {
				err = atD(d, err)
			}
			if !yield(s, withPellHint(err)) {
				return
			}
		}
	}
	noteUnproven(t.request, found.Unproven())
	return result, nil
}

// isTooLong reports whether err refuses to write a solution out.
func isTooLong(err error) bool {
	return errors.Is(err, fault.ErrUnwritable) || errors.Is(err, rational.ErrMemory)
}

// withPellHint adds to err the way around the limit that it reports, if there is one.
func withPellHint(err error) error {
	switch {
	case err == nil:
	case isTooLong(err):
		return ask.WithHint(err, "Use --regulator for its size, or --mod M for x and y modulo M.")
	case errors.Is(err, fault.ErrUnfactored):
		return ask.WithHint(err, "Give factors of N with --factors.")
	}
	return err
}
