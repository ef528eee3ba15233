package pell

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// A scratch is an arena of integers, whose memory is reused after a reset. It suits small
// operands, for which allocating a result takes longer than computing it. A nil scratch
// allocates, and leaves products and quotients to arith.
type scratch struct {
	integers []*big.Int
	lent     int
}

// reset frees every integer for reuse.
func (s *scratch) reset() { s.lent = 0 }

// take returns an integer for the caller to set.
func (s *scratch) take() *big.Int {
	if s == nil {
		return new(big.Int)
	}
	if s.lent == len(s.integers) {
		s.integers = append(s.integers, new(big.Int))
	}
	s.lent++
	return s.integers[s.lent-1]
}

func (s *scratch) mul(ctx context.Context, x, y *big.Int) *big.Int {
	if s == nil {
		return arith.Mul(ctx, x, y)
	}
	return s.take().Mul(x, y)
}

// div returns x/y for a y that divides x.
func (s *scratch) div(ctx context.Context, x, y *big.Int) *big.Int {
	if s == nil {
		return arith.Div(ctx, x, y)
	}
	quotient, _ := s.take().QuoRem(x, y, s.take())
	return quotient
}

// dots evaluates two sums of products. They come as a pair so that arith can
// share the transforms of their operands.
func (s *scratch) dots(ctx context.Context, first, second arith.Dot) (x, y *big.Int) {
	if s == nil {
		sums := arith.Dots(ctx, first, second)
		return sums[0], sums[1]
	}
	return s.dot(first), s.dot(second)
}

func (s *scratch) dot(d arith.Dot) *big.Int {
	sum := s.take().Mul(d.A, d.B)
	if d.C == nil {
		return sum
	}
	return sum.Add(sum, s.take().Mul(d.C, d.D))
}
