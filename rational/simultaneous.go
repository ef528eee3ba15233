package rational

import (
	"context"
	"iter"
	"math/big"

	"github.com/cfx/cfx/internal/approx/simul"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

// A SharedDenominator approximates several numbers xᵢ by Nums[i]/Den.
type SharedDenominator struct {
	Den  *big.Int
	Nums []*big.Int
}

func sharedOf(p simul.Point) SharedDenominator {
	ints := copyInts(p)
	return SharedDenominator{ints[0], ints[1:]}
}

func valuesOf(xs []Number) ([]number.Value, error) {
	if len(xs) == 0 {
		return nil, invalid("there must be at least one number")
	}
	values := make([]number.Value, len(xs))
	for i, x := range xs {
		if x.Err() != nil {
			return nil, x.Err()
		}
		values[i] = x.value()
	}
	return values, nil
}

// Simultaneous returns the best simultaneous approximation pᵢ/q to the numbers
// xs with q ≤ maxDen. It is proven to minimise the largest |q·xs[i] − pᵢ|. Ties
// go to the least q.
func Simultaneous(ctx context.Context, xs []Number, maxDen *big.Int) (SharedDenominator, error) {
	return work.Try(ctx, func() (s SharedDenominator, err error) {
		values, err := valuesOf(xs)
		if err != nil {
			return s, err
		}
		if maxDen == nil || maxDen.Sign() <= 0 {
			return s, invalid("the greatest denominator must be at least 1")
		}
		p, err := simul.Best(ctx, values, maxDen)
		if err != nil {
			return s, err
		}
		return sharedOf(p), nil
	})
}

// A Method is a multidimensional continued-fraction algorithm. It works on the
// vector of weights (1, x₁, …, xₙ). Its first step subtracts the integer parts.
type Method int

// The methods differ in which weight is the pivot, and in which weights it is
// subtracted from.
const (
	JacobiPerron Method = iota // each in turn, from all the others as often as it fits
	Brun                       // the second largest, from the largest as often as it fits
	Selmer                     // the smallest, once from the largest
)

// String returns "jacobi-perron", "brun" or "selmer".
func (m Method) String() string {
	return nameOf("Method", m, JacobiPerron, "jacobi-perron", "brun", "selmer")
}

// A MethodStep is one step of a [Method]. It subtracts Multiples[i] times the
// weight with index Pivot from each weight i. The SharedDenominator is the
// approximation after the step.
type MethodStep struct {
	SharedDenominator
	Pivot     int
	Multiples []*big.Int
}

// Steps yields the steps of m on the numbers xs. A weight that reaches zero
// takes no further part. The iteration ends when only one weight remains, which
// happens if the numbers are rational.
func (m Method) Steps(ctx context.Context, xs []Number) iter.Seq2[MethodStep, error] {
	values, err := valuesOf(xs)
	if m < JacobiPerron || m > Selmer {
		err = invalid("unknown method %d", m)
	}
	return sequence(ctx, func(emit func(MethodStep) bool) error {
		if err != nil {
			return err
		}
		return simul.Method(m).Steps(ctx, values, func(s simul.Step) bool {
			return emit(MethodStep{sharedOf(s.Point), s.Pivot, copyInts(s.Multiples)})
		})
	})
}
