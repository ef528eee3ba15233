package fit

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
)

// A shape is the type of P/Q: the degrees of P and of Q.
type shape struct{ num, den int }

func (s shape) degree() int { return s.num + s.den }

// size is the number of coefficients.
func (s shape) size() int { return s.degree() + 2 }

// split divides coefficients into those of P and of Q, each with its constant first.
func (s shape) split(coefficients []*big.Int) (p, q []*big.Int) {
	return coefficients[:s.num+1], coefficients[s.num+1:]
}

// A candidate is P/Q in lowest terms, with Q's leading coefficient positive.
type candidate struct {
	shape        shape
	coefficients []*big.Int
	height       *big.Int // the largest absolute value of a coefficient
	sum          *big.Int // of their absolute values
}

// newCandidate reduces P/Q, where Q is not 0.
func newCandidate(ctx context.Context, s shape, coefficients []*big.Int) candidate {
	p, q := s.split(coefficients)
	f := poly.NewRatio(ctx, poly.FromInts(p...), poly.FromInts(q...))
	if len(f.Num) == 0 {
		f.Num = poly.Poly{arith.Whole(arith.Zero)}
	}
	c := candidate{shape: shape{len(f.Num) - 1, len(f.Den) - 1}, height: arith.Zero, sum: arith.Zero}
	for _, x := range slices.Concat(f.Num, f.Den) {
		size := arith.Abs(x.Num)
		c.coefficients = append(c.coefficients, arith.Copy(x.Num))
		c.height = arith.Max(c.height, arith.Copy(size))
		c.sum = arith.Add(c.sum, size)
	}
	return c
}

func (c candidate) ratio() poly.Ratio {
	p, q := c.shape.split(c.coefficients)
	return poly.Ratio{Num: poly.FromInts(p...), Den: poly.FromInts(q...)}
}

// within reports whether no coefficient is above bound in absolute value.
func (c candidate) within(bound int) bool { return c.height.Cmp(big.NewInt(int64(bound))) <= 0 }

// compare orders a and b by simplicity. It returns 0 only for the same function.
func compare(a, b candidate) int {
	return cmp.Or(
		cmp.Compare(a.shape.degree(), b.shape.degree()),
		a.height.Cmp(b.height),
		a.sum.Cmp(b.sum),
		cmp.Compare(a.shape.den, b.shape.den),
		slices.CompareFunc(a.coefficients, b.coefficients, (*big.Int).Cmp))
}

// asSimpleAs reports whether c has the degree of best, and coefficients that are no
// larger or have one digit.
func (c candidate) asSimpleAs(best candidate) bool {
	limit := arith.Max(best.height, big.NewInt(oneDigit))
	return c.shape.degree() == best.shape.degree() && c.height.Cmp(limit) <= 0
}
