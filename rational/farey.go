package rational

import (
	"context"
	"iter"
	"math/big"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Gap is the interval between two neighbours in a Farey sequence.
type Gap struct{ Left, Right Fraction }

// Width returns g.Right − g.Left.
func (g Gap) Width() Fraction {
	return Fraction{g.Right.value().Sub(context.Background(), g.Left.value())}
}

// fareyOrder returns a copy of order, or an error unless it is positive.
func fareyOrder(order *big.Int) (*big.Int, error) {
	if order == nil || order.Sign() <= 0 {
		return nil, invalid("the order of a Farey sequence must be at least 1")
	}
	return arith.Copy(order), nil
}

// Farey yields the Farey sequence of the given order: the fractions from 0/1 to
// 1/1 whose denominators are at most order, from least to greatest. It uses
// constant memory.
func Farey(ctx context.Context, order *big.Int) iter.Seq2[Fraction, error] {
	n, err := fareyOrder(order)
	return sequence(ctx, func(emit func(Fraction) bool) error {
		if err == nil {
			approx.Farey(ctx, n)(func(f arith.Frac) bool { return emit(Fraction{f}) })
		}
		return err
	})
}

// FareyGaps yields the gaps in the Farey sequence of the given order, widest
// first. Gaps of equal width come from left to right.
func FareyGaps(ctx context.Context, order *big.Int) iter.Seq2[Gap, error] {
	n, err := fareyOrder(order)
	return sequence(ctx, func(emit func(Gap) bool) error {
		if err == nil {
			approx.Gaps(ctx, n)(func(g approx.Gap) bool { return emit(Gap{Fraction{g.Left}, Fraction{g.Right}}) })
		}
		return err
	})
}

// FareyCount returns the length of the Farey sequence of the given order. If
// order exceeds 10¹², the error is [ErrTooLarge].
func FareyCount(ctx context.Context, order *big.Int) (*big.Int, error) {
	return work.Try(ctx, func() (*big.Int, error) {
		n, err := fareyOrder(order)
		if err != nil {
			return nil, err
		}
		if n.Cmp(big.NewInt(approx.MaxCountedOrder)) > 0 {
			return nil, fault.New(ErrTooLarge, "a Farey sequence can be counted up to the order 10^12")
		}
		return approx.FareyCount(ctx, n.Int64()), nil
	})
}

// FareyNeighbours returns the nearest fractions strictly below and strictly above
// x whose denominators are at most order. x need not lie between 0 and 1.
func (x Number) FareyNeighbours(ctx context.Context, order *big.Int) (Gap, error) {
	return compute(ctx, x, func(v number.Value) (Gap, error) {
		n, err := fareyOrder(order)
		if err != nil {
			return Gap{}, err
		}
		return number.Throughout(ctx, number.Widened(ctx, v, n.BitLen()), 2*n.BitLen()+64, "the neighbours",
			func(x arith.Frac) (Gap, error) {
				left, right := approx.Neighbours(ctx, x, n, true)
				return Gap{Fraction{left}, Fraction{right}}, nil
			},
			func(g, h Gap) bool { return g.Left.frac.Equal(h.Left.frac) && g.Right.frac.Equal(h.Right.frac) })
	})
}
