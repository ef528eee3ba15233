package ball

// In a run that checks itself, a long midpoint carries a seal; see package arith. An operation
// passes on the seals of its operands, and gives one to a long result that would have none.

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// SealedInt returns the ball that holds n alone, where seal is that of n.
func SealedInt(n *big.Int, seal arith.Seal) Ball { return Ball{n, arith.Zero, 0, seal} }

// Intact reports whether the midpoint of x agrees with its seal, as it does with none.
func (x Ball) Intact() bool { return x.Seal.Holds(x.Mid) }

// Check aborts unless x is [Ball.Intact].
func (x Ball) Check() { arith.Require(x.Intact()) }

// SealedAt is [Ball.At]. In a run that checks itself, it first seals a midpoint that will be long.
func (c Calc) SealedAt(x Ball, exp int64) Ball {
	if x.Mag()-exp >= arith.SealedBits && arith.Checked(c.Ctx) {
		x.Seal = x.residue().Seal()
	}
	z := x.At(exp)
	if !z.Seal.IsSet() && c.Prec >= arith.SealedBits {
		// This is no rough copy. A fault can widen a ball so much that it loses its seal.
		x.Check()
	}
	return z
}

// residue returns the residue that the midpoint of x should have.
func (x Ball) residue() arith.Residue { return x.Seal.Of(x.Mid) }

// seals reports whether the result of an operation on the known balls x and y gets a seal.
func (c Calc) seals(x, y Ball) bool {
	long := max(x.Mid.BitLen(), y.Mid.BitLen()) >= arith.SealedBits
	return x.Seal.IsSet() || y.Seal.IsSet() || long && arith.Checked(c.Ctx)
}

// productSeal returns the seal for the product of the midpoints of x and y, and the context in
// which to form that.
func (c Calc) productSeal(x, y Ball) (arith.Seal, context.Context) {
	if !c.seals(x, y) {
		return arith.Seal{}, c.Ctx
	}
	product := x.residue().Times(y.residue())
	if product == 0 { // the seal would hold whatever the other factor is
		x.Check()
		y.Check()
	}
	return product.Seal(), arith.WithoutChecks(c.Ctx)
}

// sealAfterDrop returns the seal of the midpoint of x without its n lowest bits. To carry that
// over takes a pass over those bits. It is not worth it for a rough copy of a long number, which
// is used in full elsewhere.
func (x Ball) sealAfterDrop(n int) arith.Seal {
	if !x.Seal.IsSet() || n > arith.SealedBits && n > x.Mid.BitLen()/8*7 {
		return arith.Seal{}
	}
	return x.Seal.Shifted(x.Mid, -n)
}

// divideMids returns the quotient of the midpoints of x·2^shift and y, rounded down, as a ball
// with the exponent 0 and a radius that covers the rounding.
func (c Calc) divideMids(x, y Ball, shift int) Ball {
	var z Ball
	var rest *big.Int
	if c.seals(x, y) || shift >= arith.SealedBits && arith.Checked(c.Ctx) {
		dividend, divisor := x.residue().Shifted(int64(shift)), y.residue()
		z.Mid, rest = arith.DivMod(arith.WithoutChecks(c.Ctx), arith.Shift(x.Mid, shift), y.Mid)
		z.Seal = arith.ResidueOf(z.Mid).Seal()
		arith.Require(z.residue().Times(divisor).Plus(arith.ResidueOf(rest)) == dividend && rest.CmpAbs(y.Mid) < 0)
	} else {
		z.Mid, rest = arith.DivMod(c.Ctx, arith.Shift(x.Mid, shift), y.Mid)
	}
	z.Rad = arith.Zero
	if rest.Sign() != 0 {
		z.Rad = arith.One
	}
	return z
}

// SealedSplit returns the integers that split finds by binary splitting, as exact balls. In a run
// that checks itself, it calls residues meanwhile, which finds the same integers term by term
// modulo the prime. These must agree, and become the seals.
func (c Calc) SealedSplit(split func(Calc) []*big.Int, residues func() []arith.Residue) (z []Ball) {
	if !arith.Checked(c.Ctx) {
		for _, n := range split(c) {
			z = append(z, Int(n))
		}
		return z
	}
	arith.Repeat(c.Ctx, "a part of a series", func() {
		var ints []*big.Int
		var want []arith.Residue
		work.Do(c.Ctx, c.Prec > ParallelBits,
			func() { ints = split(Calc{arith.WithoutChecks(c.Ctx), c.Prec}) },
			func() { want = residues() })
		z = make([]Ball, len(ints))
		for i, n := range ints {
			z[i] = SealedInt(n, want[i].Seal())
			z[i].Check()
		}
	})
	return z
}
