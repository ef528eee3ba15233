package answer

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/rational"
)

// A SimulRequest asks for one denominator for several numbers. Each of its methods is
// one question.
type SimulRequest struct {
	Xs     []rational.Number
	MaxDen *big.Int
}

// A Shared denominator q has as its error the greatest |q·x − p|.
type Shared struct {
	rational.SharedDenominator
	Error Figure
}

// Simultaneous is the denominator with the least error.
type Simultaneous struct {
	remarks
	Shared
}

// Best finds the best denominator.
func (q SimulRequest) Best(ctx context.Context) (*Simultaneous, error) {
	best, err := rational.Simultaneous(ctx, q.Xs, q.MaxDen)
	if err != nil {
		return nil, err
	}
	r := new(Simultaneous)
	r.SharedDenominator = best
	r.Error, err = r.greatestError(ctx, q.Xs, best)
	if err != nil {
		return nil, err
	}
	return r, nil
}

// MethodSteps lists the steps of a multidimensional continued fraction.
type MethodSteps struct {
	remarks
	Rows iter.Seq2[MethodStep, error]
}

// A MethodStep is a [rational.MethodStep] with its index and its error.
type MethodStep struct {
	Shared
	Index, Pivot int
	Multiples    []*big.Int
}

// Steps lists so many steps of a method. Any error comes with the rows.
func (q SimulRequest) Steps(ctx context.Context, method rational.Method, count int) (*MethodSteps, error) {
	limit := defaultTerms
	if q.MaxDen != nil {
		limit = math.MaxInt
	}
	steps := first(method.Steps(ctx, q.Xs), cmp.Or(count, limit))
	r := new(MethodSteps)
	r.Rows = func(yield func(MethodStep, error) bool) {
		index := 0
		for step, err := range steps {
			if err == nil && exceeds(step.Den, q.MaxDen) {
				return
			}
			row := MethodStep{Index: index, Pivot: step.Pivot, Multiples: step.Multiples}
			row.SharedDenominator = step.SharedDenominator
			if err == nil {
				row.Error, err = r.greatestError(ctx, q.Xs, step.SharedDenominator)
			}
			if !yield(row, err) || err != nil {
				return
			}
			index++
		}
	}
	return r, nil
}

// greatestError returns the greatest |q·x − p|, or the first that has no digits.
func (r *remarks) greatestError(ctx context.Context, xs []rational.Number, s rational.SharedDenominator) (Figure, error) {
	var greatest Figure
	for i, x := range xs {
		residual := x.Mul(rational.FromInt(s.Den)).Sub(rational.FromInt(s.Nums[i]))
		miss, err := r.figure(ctx, residual, errorDigits)
		if err != nil || !miss.Known() {
			return miss, err
		}
		if i == 0 {
			greatest = miss.abs()
			continue
		}
		greatest, err = r.greater(ctx, greatest, miss.abs())
		if err != nil || !greatest.Known() {
			return greatest, err
		}
	}
	return greatest, nil
}

// tieBits is the precision spent on telling apart two errors that round alike.
const tieBits = 256

// greater returns the greater of two errors.
func (r *remarks) greater(ctx context.Context, a, b Figure) (Figure, error) {
	// Errors that round alike may be equal, as those of π and −π are, which no precision
	// would prove. Either of them then has the digits of the greater.
	alike := a.roundsAs(b)
	patience := ctx
	if alike {
		patience = work.WithLimits(ctx, work.Limits{Precision: tieBits, Memory: work.LimitsOf(ctx).Memory})
	}
	order, err := a.Value.Cmp(patience, b.Value)
	switch {
	case err == nil && order < 0:
		return b, nil
	case err == nil:
		return a, nil
	case errors.Is(err, rational.ErrInexact):
		return r.greaterOfOverlapping(ctx, a.Value, b.Value)
	case errors.Is(err, rational.ErrUndecided) && alike:
		return a, nil
	}
	return Figure{}, err
}

// greaterOfOverlapping is for inexact errors of which either may be the greater. That lies
// between the greater of their lower ends and the greater of their upper ends.
func (r *remarks) greaterOfOverlapping(ctx context.Context, a, b rational.Number) (Figure, error) {
	aLo, aHi := ends(a)
	bLo, bHi := ends(b)
	lo, loErr := maximum(ctx, aLo, bLo)
	hi, hiErr := maximum(ctx, aHi, bHi)
	if loErr != nil || hiErr != nil {
		return Figure{}, cmp.Or(loErr, hiErr)
	}
	radius := hi.Sub(lo).Div(rational.FromInt64(2))
	return r.figure(ctx, lo.Add(radius).PlusMinus(radius), errorDigits)
}

func ends(x rational.Number) (lo, hi rational.Number) {
	least, greatest, inexact := x.Interval()
	if !inexact {
		return x, x
	}
	return least.Number(), greatest.Number()
}

func maximum(ctx context.Context, x, y rational.Number) (rational.Number, error) {
	order, err := x.Cmp(ctx, y)
	if order < 0 {
		return y, err
	}
	return x, err
}
