package approx

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// Residue returns the r from 0 to m − 1 with p ≡ r·q (mod m), for x = p/q and m > 1.
func Residue(ctx context.Context, x arith.Frac, m *big.Int) (*big.Int, error) {
	unit, factor := firstRemainder(ctx, x.Den, m, arith.One)
	if unit.Sign() == 0 {
		return nil, fault.New(fault.ErrNoSolution, "the denominator has no inverse: it shares the factor %s with the modulus",
			fault.Brief(arith.Decimal(ctx, arith.GCD(ctx, x.Den, m))))
	}
	return arith.Mod(ctx, arith.Mul(ctx, arith.Mod(ctx, x.Num, m), arith.Mul(ctx, unit, factor)), m), nil
}

// Reconstruct returns the p/q with |p| ≤ maxNum and 0 < q ≤ maxDen whose residue modulo m > 1 is r. A
// bound that is nil is as large as it may be, and two such are equal.
//
// If 2·maxNum·maxDen < m, two such fractions have p·q′ − p′·q = 0, as that is a multiple of m and
// smaller. And p = r·q − k·m puts k/q within 1/(2q²) of r/m, which by Legendre's theorem makes it a
// convergent. So ±p is a remainder of Euclid's algorithm on m and r, with the factor q. The first
// remainder that is small enough has the least factor, so if that fails there is no fraction.
func Reconstruct(ctx context.Context, r, m, maxNum, maxDen *big.Int) (arith.Frac, error) {
	room := arith.Shift(arith.Sub(m, arith.One), -1) // the most that the product of the bounds may be
	switch {
	case maxNum == nil && maxDen == nil:
		maxNum = arith.FloorSqrt(ctx, room)
		maxDen = arith.Max(maxNum, arith.One)
	case maxNum == nil:
		maxNum = arith.Max(arith.Div(ctx, room, maxDen), arith.One)
	case maxDen == nil:
		maxDen = arith.Max(arith.Div(ctx, room, arith.Max(maxNum, arith.One)), arith.One)
	}
	if arith.Mul(ctx, maxNum, maxDen).Cmp(room) > 0 {
		return arith.Frac{}, fault.Invalid("with these bounds several fractions may have one residue: twice their product must be less than the modulus")
	}
	p, q := firstRemainder(ctx, r, m, maxNum)
	if q.Cmp(maxDen) > 0 || !arith.IsOne(arith.GCD(ctx, p, q)) {
		return arith.Frac{}, fault.New(fault.ErrNoSolution, "no fraction p/q with |p| <= %s and q <= %s has this residue",
			fault.Brief(arith.Decimal(ctx, maxNum)), fault.Brief(arith.Decimal(ctx, maxDen)))
	}
	return arith.Frac{Num: p, Den: q}, nil
}

// firstRemainder runs Euclid's algorithm on m and r mod m, up to the first remainder that is at most
// bound. It returns that remainder p, with the sign for which p ≡ r·q (mod m), and the factor q > 0.
func firstRemainder(ctx context.Context, r, m, bound *big.Int) (p, q *big.Int) {
	u, v := m, arith.Mod(ctx, r, m)
	steps := arith.Identity()
	for v.Cmp(bound) > 0 {
		work.Check(ctx)
		if v.BitLen() > bound.BitLen()+128 { // the half-GCD stops above the bound
			var run arith.Matrix
			run, u, v = arith.Reduce(ctx, u, v, bound.BitLen()+64, new(arith.Terms))
			steps = steps.Mul(ctx, run)
		}
		a, rest := arith.DivMod(ctx, u, v)
		steps, u, v = steps.Push(ctx, a), v, rest
	}
	if steps.Det() < 0 {
		v = arith.Neg(v)
	}
	return v, steps.A
}
