package rational

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/memory"
)

// Generalised returns the limit of the generalised continued fraction b0 +
// a(1)/(b(1) + a(2)/(b(2) + …)). The number b0 must be exact. The slices a
// and b hold the coefficients of two polynomials, constant term first, whose
// values may have either sign. [Parse] reads the same number as gcf(b0, a, b),
// and there takes more kinds of element.
//
// If the continued fraction diverges or converges too slowly, methods that need
// its value return [ErrUndecided].
func Generalised(b0 Number, a, b []*big.Int) Number {
	var own *function.Generalised
	x := b0.apply(func(ctx context.Context, start number.Value) (_ number.Value, err error) {
		if slices.Contains(a, nil) || slices.Contains(b, nil) {
			return nil, errNil
		}
		own, err = function.NewGeneralised(ctx, start, poly.FromInts(copyInts(a)...), poly.FromInts(copyInts(b)...))
		if err != nil {
			return nil, err
		}
		return own.Value(ctx)
	})
	if x.Err() == nil {
		x.form.Generalised = own
	}
	return x
}

// IsGeneralised reports whether x was constructed as a generalised continued
// fraction.
func (x Number) IsGeneralised() bool { return x.form.Generalised != nil }

// GeneralisedSteps yields the convergents of the generalised continued fraction
// that x was constructed from, starting at index first. The continued fraction
// need not converge. Each convergent is in lowest terms, and its Term is nil.
// Convergents with a zero denominator are skipped. It fails if the start or an
// element is irrational.
func (x Number) GeneralisedSteps(ctx context.Context, first int) iter.Seq2[Step, error] {
	return sequence(ctx, func(emit func(Step) bool) error {
		g := x.form.Generalised
		switch {
		case x.Err() != nil:
			return x.Err()
		case g == nil:
			return invalid("the number is not a generalised continued fraction")
		case first < 0 || g.Depth >= 0 && first > g.Depth:
			return invalid("the continued fraction has no level %d", first)
		}
		levels := g.Levels()
		if levels == nil {
			return invalid("the convergents of this gcf are not fractions, since its start or its elements are irrational: ask for those of its regular expansion, as --kind regular does")
		}
		err := memory.Afford(ctx, 16*levels.Bits(ctx, first), "so distant a convergent")
		if err != nil {
			return err
		}
		var m arith.Matrix
		for n := first; n <= g.Depth || g.Depth < 0; n++ {
			if n == first {
				m = levels.Extend(ctx, levels.Empty(), 0, n)
			} else {
				m = levels.Extend(ctx, m, n-1, n)
			}
			f, finite := g.Convergent(ctx, m)
			if finite && !emit(Step{Index: n, Fraction: Fraction{f}}) {
				break
			}
		}
		return nil
	})
}
