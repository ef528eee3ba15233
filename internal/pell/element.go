// Package pell solves x² − Dy² = N.
//
// For D > 0 and not a square, everything rests on the fundamental unit of Z[√D]: the least
// x + y√D > 1 of norm ±1. A short period gives it by a walk and a product tree (walk.go). For a
// long period, Shanks's infrastructure is used: a cycle of ideals (ideal.go) that can be
// multiplied (product.go). Baby and giant steps around it (search.go) give the logarithm of the
// unit (regulator.go), and from that comes a compact representation (compact.go). For any other
// N the solutions fall into classes, each a solution times the powers of the unit (classes.go).
// Where the period is long, small solutions are found without the unit (small.go), and the
// others by giant steps (large.go), once they are asked for (hyperbola.go).
package pell

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/surd"
)

// An Element is X + Y√D. The caller keeps track of D.
type Element struct{ X, Y *big.Int }

var one = Element{arith.One, arith.Zero}

var minusOne = big.NewInt(-1)

// A ring is Z[√D], modulo m unless that is nil.
type ring struct {
	ctx     context.Context
	d, m    *big.Int
	scratch *scratch // holds the results of mul, square, div and norm, unless nil
}

func (r ring) reduce(a Element) Element {
	if r.m != nil {
		a.X = arith.Mod(r.ctx, a.X, r.m)
		a.Y = arith.Mod(r.ctx, a.Y, r.m)
	}
	return a
}

func (r ring) mul(a, b Element) Element {
	yd := r.scratch.mul(r.ctx, a.Y, r.d)
	x, y := r.scratch.dots(r.ctx,
		arith.Dot{A: a.X, B: b.X, C: yd, D: b.Y},
		arith.Dot{A: a.X, B: b.Y, C: a.Y, D: b.X})
	return r.reduce(Element{x, y})
}

// square returns a², given the norm of a. It uses x² + Dy² = 2x² − norm.
func (r ring) square(a Element, norm *big.Int) Element {
	twice := r.scratch.take().Lsh(a.X, 1)
	twiceXX, twiceXY := r.scratch.dots(r.ctx, arith.Dot{A: twice, B: a.X}, arith.Dot{A: twice, B: a.Y})
	return r.reduce(Element{r.scratch.take().Sub(twiceXX, norm), twiceXY})
}

// div returns a/n, where n divides a.
func (r ring) div(a Element, n *big.Int) Element {
	return Element{r.scratch.div(r.ctx, a.X, n), r.scratch.div(r.ctx, a.Y, n)}
}

// norm returns X² − DY², not reduced.
func (r ring) norm(a Element) *big.Int {
	xx, yy := r.scratch.dots(r.ctx, arith.Dot{A: a.X, B: a.X}, arith.Dot{A: a.Y, B: a.Y})
	return r.scratch.take().Sub(xx, r.scratch.mul(r.ctx, yy, r.d))
}

// magnitude returns whichever of ±a is not negative as a real number, for D > 0.
func (r ring) magnitude(a Element) Element {
	value := surd.Surd{A: a.X, B: a.Y, D: r.d}
	if value.Sign(r.ctx) < 0 {
		return Element{arith.Neg(a.X), arith.Neg(a.Y)}
	}
	return a
}

func (a Element) conjugate() Element { return Element{a.X, arith.Neg(a.Y)} }

func (a Element) abs() Element { return Element{arith.Abs(a.X), arith.Abs(a.Y)} }

func (a Element) positive() bool { return a.X.Sign() > 0 && a.Y.Sign() > 0 }

func (a Element) cmp(b Element) int {
	order := a.X.Cmp(b.X)
	if order != 0 {
		return order
	}
	return a.Y.Cmp(b.Y)
}
