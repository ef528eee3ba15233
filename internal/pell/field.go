package pell

// The fundamental unit ε of the field Q(√d), for a squarefree d.
//
// The unit η of Z[√d] is ε or ε³. It is ε³ just if ε = (x + y√d)/2 with x and y odd, which needs
// d ≡ 5 (mod 8). Then ε and η have one norm N, and comparing ε³ with η = X + Y√d gives
//
//	x·(x² − 3N) = 2X    y·(x² − N) = 2Y.
//
// So x is next to the cube root of 2X, and a short η is tested by that. For a long one, 2ε
// would generate one of the two reduced ideals [4, P + √d], at a third of the regulator, and any
// generator of those is twice such a unit. So it is enough to look there.
//
// For d = 13, η = 18 + 5√13 has N = −1. Then 3·(9 + 3) = 36, so ε = (3 + √13)/2.

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pell/factor"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Field is Q(√D), with D squarefree.
type Field struct {
	D        *big.Int
	Unit     Unit       // of Z[√D]
	Index    int64      // Unit is this power of the field's: 1 or 3
	Unproven []*big.Int // the probable primes that were taken to have no square factor
}

// FindField returns Q(√n), for a nonsquare n > 0. The hints share factors with n.
func FindField(ctx context.Context, n *big.Int, hints []*big.Int) (Field, error) {
	powers, err := factor.Factor(ctx, n, hints)
	if err != nil {
		return Field{}, err
	}
	d := arith.One
	var unproven []*big.Int
	for _, p := range powers {
		if p.Exponent%2 == 0 {
			continue
		}
		d = arith.Mul(ctx, d, p.Prime)
		if p.Unproven {
			unproven = append(unproven, p.Prime)
		}
	}
	f, err := SquarefreeField(ctx, d)
	f.Unproven = unproven
	return f, err
}

// SquarefreeField returns Q(√d), for a d > 1 that is known to be squarefree.
func SquarefreeField(ctx context.Context, d *big.Int) (Field, error) {
	root, err := IrrationalRoot(ctx, d)
	if err != nil {
		return Field{}, err
	}
	f := Field{D: d, Index: 1}
	f.Unit, err = FindUnit(ctx, f.D, root)
	if err != nil || arith.Mod(ctx, f.D, big.NewInt(8)).Int64() != 5 {
		return f, err
	}
	var isCube bool
	if f.Unit.short() {
		_, isCube, err = f.Unit.cubeRoot(ctx)
	} else {
		isCube = newCycle(ctx, f.D, root).hasFourAtThird(f.Unit.log(number.RoughCalc(ctx)).Float())
	}
	if isCube {
		f.Index = 3
	}
	return f, err
}

// hasFourAtThird reports whether an ideal [4, P + √D] lies at a third of the regulator.
func (c *cycle) hasFourAtThird(regulator float64) bool {
	root := c.root.Uint64()
	greatest := root - 1 + root%2 // P is odd, and within 4 of √D
	for _, p := range []uint64{greatest, greatest - 2} {
		square := new(big.Int).SetUint64(p)
		r := arith.Shift(arith.Sub(c.d, square.Mul(square, square)), -2)
		_, _, err := c.generatorNear(surd.WordWalker{P: p, Q: 4, R: r.Uint64(), Root: root}, regulator/3, regulator)
		if err == nil {
			return true
		}
	}
	return false
}

// cubeRoot returns twice the cube root of u, if that is in the field.
func (u Unit) cubeRoot(ctx context.Context) (twice Element, isCube bool, err error) {
	eta, err := u.value(ctx, nil)
	if err != nil {
		return twice, false, err
	}
	trace := arith.Shift(eta.X, 1)
	root, err := number.Pow(ctx, number.Int(trace), number.Small(1, 3))
	if err != nil {
		return twice, false, err
	}
	x, err := number.Floor(ctx, root)
	if err != nil {
		return twice, false, err
	}
	if u.Norm > 0 {
		x = arith.Add(x, arith.One)
	}
	square := arith.Mul(ctx, x, x)
	y := arith.Div(ctx, arith.Shift(eta.Y, 1), arith.Sub(square, big.NewInt(int64(u.Norm))))
	return Element{x, y}, arith.Mul(ctx, x, arith.Sub(square, big.NewInt(3*int64(u.Norm)))).Cmp(trace) == 0, nil
}

// Fundamental returns the fundamental unit of f, which it checks against its norm.
func (f Field) Fundamental(ctx context.Context) (_ surd.Surd, err error) {
	var above Element
	below := arith.One
	if f.Index == 1 {
		above, err = f.Unit.value(ctx, nil)
	} else {
		above, _, err = f.Unit.cubeRoot(ctx)
		below = arith.Two
	}
	if err != nil {
		return surd.Surd{}, err
	}
	norm := ring{ctx: ctx, d: f.D}.norm(above)
	if norm.Cmp(big.NewInt(int64(f.Unit.Norm)*below.Int64()*below.Int64())) != 0 {
		return surd.Surd{}, fault.New(fault.ErrMismatch, "internal error: the unit failed the check of its norm")
	}
	return surd.Surd{A: above.X, B: above.Y, C: below, D: f.D}, nil
}
