package factor

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work/fault"
)

// MaxListed bounds a list of divisors or of square roots.
const MaxListed = 1 << 20

func tooMany(what string) error {
	return fault.New(fault.ErrTooLarge, "there are more than %d %s to try", MaxListed, what)
}

// Divisors returns the d whose k-th power divides the product of the powers.
func Divisors(ctx context.Context, powers []Power, k int) ([]*big.Int, error) {
	divisors := []*big.Int{arith.One}
	for _, p := range powers {
		n := len(divisors)
		if p.Exponent/k+1 > MaxListed/n {
			return nil, tooMany("divisors")
		}
		for i := range n * (p.Exponent / k) {
			divisors = append(divisors, arith.Mul(ctx, divisors[i], p.Prime))
		}
	}
	return divisors, nil
}

// SquareRoots returns every z from 0 to m−1 with z² ≡ d (mod m), where m ≥ 1 has
// no primes but those of the powers.
func SquareRoots(ctx context.Context, d, m *big.Int, powers []Power) ([]*big.Int, error) {
	roots, modulus := []*big.Int{arith.Zero}, arith.One
	for _, p := range powers {
		_, k := arith.Remove(ctx, m, p.Prime, p.Exponent)
		power := arith.Pow(ctx, p.Prime, k)
		local, step := rootsModPower(ctx, d, p.Prime, k)
		if len(local) == 0 {
			return nil, nil
		}
		copies := arith.Div(ctx, power, step)
		count := arith.Mul(ctx, copies, big.NewInt(int64(len(roots)*len(local))))
		if count.Cmp(big.NewInt(MaxListed)) > 0 {
			return nil, tooMany("square roots")
		}
		// Chinese remainders: this is 1 modulo the power, and 0 modulo the others.
		unit := arith.Mul(ctx, modulus, new(big.Int).ModInverse(modulus, power))
		modulus = arith.Mul(ctx, modulus, power)
		var joined []*big.Int
		for _, z := range local {
			for z.Cmp(power) < 0 {
				for _, r := range roots {
					correction := arith.Mul(ctx, unit, arith.Sub(z, r))
					_, both := arith.DivMod(ctx, arith.Add(r, correction), modulus)
					joined = append(joined, both)
				}
				z = arith.Add(z, step)
			}
		}
		roots = joined
	}
	return roots, nil
}

// rootsModPower returns the square roots of d modulo pᵏ, as residues modulo step.
// If d is pᵉ times a unit, with e < k, a root is p^(e/2) times a root of that unit.
func rootsModPower(ctx context.Context, d, p *big.Int, k int) (roots []*big.Int, step *big.Int) {
	_, residue := arith.DivMod(ctx, d, arith.Pow(ctx, p, k))
	if residue.Sign() == 0 {
		return []*big.Int{arith.Zero}, arith.Pow(ctx, p, (k+1)/2)
	}
	unit, e := arith.Remove(ctx, residue, p, k)
	if e%2 == 1 {
		return nil, nil
	}
	for _, z := range unitRoots(ctx, unit, p, k-e) {
		roots = append(roots, arith.Mul(ctx, z, arith.Pow(ctx, p, e/2)))
	}
	return roots, arith.Pow(ctx, p, k-e/2)
}

// unitRoots returns the square roots modulo pᵏ of a d prime to p.
func unitRoots(ctx context.Context, d, p *big.Int, k int) []*big.Int {
	if p.Bit(0) == 0 {
		return rootsModPowerOfTwo(ctx, d, k)
	}
	z := new(big.Int).ModSqrt(d, p)
	if z == nil {
		return nil
	}
	power := arith.Pow(ctx, p, k)
	for { // Newton's method doubles the power of p that divides the miss.
		miss := missOf(ctx, z, d, power)
		if miss.Sign() == 0 {
			return []*big.Int{z, arith.Sub(power, z)}
		}
		inverseSlope := new(big.Int).ModInverse(arith.Shift(z, 1), power)
		_, z = arith.DivMod(ctx, arith.Sub(z, arith.Mul(ctx, miss, inverseSlope)), power)
	}
}

// rootsModPowerOfTwo returns the square roots modulo 2ᵏ of an odd d. Every odd square
// is 1 modulo 8, and adding 2ʲ⁻¹ to an odd z flips bit j of z², for j ≥ 3, and none
// below it.
func rootsModPowerOfTwo(ctx context.Context, d *big.Int, k int) []*big.Int {
	power := arith.Shift(arith.One, k)
	z := arith.One
	for {
		miss := missOf(ctx, z, d, power)
		if miss.Sign() == 0 {
			break
		}
		j := int(miss.TrailingZeroBits())
		if j < 3 {
			return nil
		}
		z = arith.Add(z, arith.Shift(arith.One, j-1))
	}
	half := arith.Shift(power, -1)
	roots := []*big.Int{z, arith.Sub(power, z), arith.Sub(half, z), arith.Add(half, z)}
	distinct := 1 << min(k-1, 2) // one modulo 2, two modulo 4, and then four
	return roots[:distinct]
}

// missOf returns z² − d modulo m.
func missOf(ctx context.Context, z, d, m *big.Int) *big.Int {
	_, miss := arith.DivMod(ctx, arith.Sub(arith.Mul(ctx, z, z), d), m)
	return miss
}
