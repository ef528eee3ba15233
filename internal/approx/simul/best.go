// Package simul approximates several numbers by fractions with one denominator.
package simul

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// The limits of the search for the optimum, whose cost is exponential in the count.
const (
	MaxNumbers = 12
	MaxDenBits = 1 << 10
)

// A Point is a denominator, followed by a numerator for each number.
type Point []*big.Int

// Best returns the point with q ≤ maxDen that minimises max |q·xᵢ − pᵢ|. A tie goes to the
// least q.
func Best(ctx context.Context, xs []number.Value, maxDen *big.Int) (Point, error) {
	const question = "the best denominator"
	if len(xs) > MaxNumbers || maxDen.BitLen() > MaxDenBits {
		return nil, fault.New(fault.ErrTooLarge, "there may be at most %d numbers, and the denominator may have at most %d bits", MaxNumbers, MaxDenBits)
	}
	var (
		effort  ball.Effort
		inexact bool
		near    []*big.Int
	)
	for _, x := range xs {
		err := number.CheckWholePart(ctx, x)
		if err != nil {
			return nil, err
		}
		own := x.Effort()
		effort.Size = max(effort.Size, own.Size)
		effort.Steps += own.Steps + 8
		inexact = inexact || number.IsInterval(x)
	}
	err := ball.Refine(ctx, 2*maxDen.BitLen()+64, effort, func(c ball.Calc) bool {
		s, ok := newSearch(c, xs, maxDen)
		if ok {
			near = s.run()
		}
		return near != nil || inexact // more precision does not narrow an interval
	})
	switch {
	case err != nil:
		return nil, ball.Explain(err, "cannot decide %s: some denominator seems to make every fraction exact", question)
	case near == nil:
		return nil, number.RanOut(question)
	}
	return closest(ctx, xs, near)
}

// closest returns the best point with one of the sorted denominators, by exact comparison.
func closest(ctx context.Context, xs []number.Value, denominators []*big.Int) (Point, error) {
	if len(denominators) == 1 {
		return pointAt(ctx, xs, denominators[0])
	}
	var best Point
	var least number.Value
	for _, q := range denominators {
		point, err := pointAt(ctx, xs, q)
		if err != nil {
			return nil, err
		}
		miss, err := point.Miss(ctx, xs)
		if err != nil {
			return nil, err
		}
		if least != nil {
			order, err := number.Cmp(ctx, miss, least)
			if err != nil {
				return nil, err
			}
			if order >= 0 {
				continue
			}
		}
		best = point
		least = miss
	}
	return best, nil
}

// pointAt returns q with the nearest numerators.
func pointAt(ctx context.Context, xs []number.Value, q *big.Int) (Point, error) {
	point := Point{q}
	for _, x := range xs {
		p, err := nearest(ctx, x, q)
		if err != nil {
			return nil, err
		}
		point = append(point, p)
	}
	return point, nil
}

// nearest returns −⌊1/2 − qx⌋, the integer nearest to qx. A tie goes to the smaller.
func nearest(ctx context.Context, x number.Value, q *big.Int) (*big.Int, error) {
	ask := func(end arith.Frac) (*big.Int, error) {
		num := arith.Sub(end.Den, arith.Shift(arith.Mul(ctx, q, end.Num), 1))
		return arith.Neg(arith.Div(ctx, num, arith.Shift(end.Den, 1))), nil
	}
	return number.Throughout(ctx, number.Widened(ctx, x, q.BitLen()+1), q.BitLen()+64, "a numerator", ask, equal)
}

func equal(a, b *big.Int) bool { return a.Cmp(b) == 0 }

// Miss returns max |q·xᵢ − pᵢ|.
func (p Point) Miss(ctx context.Context, xs []number.Value) (number.Value, error) {
	var misses []number.Value
	for i, x := range xs {
		qx, err := number.Mul(ctx, x, number.Int(p[0]))
		if err != nil {
			return nil, err
		}
		miss, err := number.Sub(ctx, qx, number.Int(p[i+1]))
		if err != nil {
			return nil, err
		}
		misses = append(misses, miss)
	}
	return number.MaxAbs(ctx, misses)
}
