package factor

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// MaxListed bounds a list of divisors or of square roots.
const MaxListed = 1 << 20

func tooMany(what string) error {
	return fault.New(fault.ErrTooLarge, "there are more than %d %s to try", MaxListed, what)
}

// Divisors returns the divisors of the product of powers.
func Divisors(ctx context.Context, powers []Power) ([]*big.Int, error) {
	divisors := []*big.Int{arith.One}
	for _, p := range powers {
		n := len(divisors)
		if p.Exponent+1 > MaxListed/n {
			return nil, tooMany("divisors")
		}
		for i := range n * p.Exponent {
			divisors = append(divisors, arith.Mul(ctx, divisors[i], p.Prime))
		}
	}
	return divisors, nil
}

// The square roots of d modulo every m with n = f²m.
//
// A root modulo a number is one modulo its divisors too. So for each prime power pᵏ of n, one
// root is lifted to pᵏ, and those modulo pᵏ⁻², pᵏ⁻⁴, … are its residues. Likewise one
// multiplier for Chinese remainders serves all the m.

// maxRoots bounds the square roots for all the m together.
const maxRoots = 1 << 24

// Roots holds every Z from 0 to M − 1 with Z² ≡ d (mod M), where n = F²M.
type Roots struct {
	F, M *big.Int
	Z    []*big.Int
}

// SquareRoots returns the roots of d for each M that has some, where n is the product
// of the powers.
func SquareRoots(ctx context.Context, d *big.Int, powers []Power) ([]Roots, error) {
	local := make([][]Roots, len(powers))
	for i, p := range powers {
		var err error
		local[i], err = rootsModPowers(ctx, d, p)
		if len(local[i]) == 0 {
			return nil, err
		}
	}
	err := checkRootCount(ctx, local)
	if err != nil {
		return nil, err
	}
	all := []Roots{{arith.One, arith.One, []*big.Int{arith.Zero}}}
	modulus := arith.One
	for i, p := range powers {
		power := arith.Pow(ctx, p.Prime, p.Exponent)
		selector := arith.Mul(ctx, modulus, inverse(ctx, modulus, p.Prime, power))
		modulus = arith.Mul(ctx, modulus, power)
		var joined []Roots
		for _, a := range all {
			for _, b := range local[i] {
				joined = append(joined, join(ctx, a, b, selector))
			}
		}
		all = joined
	}
	return all, nil
}

// checkRootCount returns an error if combining the local roots of each prime would give too
// many.
func checkRootCount(ctx context.Context, local [][]Roots) error {
	moduli, most, total, bits := 1.0, 1.0, 1.0, 0
	for _, levels := range local {
		longest, sum := 0, 0
		for _, level := range levels {
			longest = max(longest, len(level.Z))
			sum += len(level.Z)
		}
		moduli *= float64(len(levels))
		most *= float64(longest)
		total *= float64(sum)
		bits += levels[0].M.BitLen()
	}
	switch {
	case moduli > MaxListed:
		return tooMany("divisors")
	case most > MaxListed:
		return tooMany("square roots")
	case total > maxRoots:
		return fault.New(fault.ErrTooLarge, "there are more than %d square roots to try", maxRoots)
	}
	return memory.Afford(ctx, total*float64(bits)/8, "the square roots of D")
}

// join combines a and b, whose moduli are coprime, by the Chinese remainder theorem. The
// selector is 0 modulo a.M and 1 modulo b.M.
func join(ctx context.Context, a, b Roots, selector *big.Int) Roots {
	both := Roots{F: arith.Mul(ctx, a.F, b.F), M: arith.Mul(ctx, a.M, b.M)}
	for _, y := range a.Z {
		for _, z := range b.Z {
			correction := arith.Mul(ctx, selector, arith.Sub(z, y))
			both.Z = append(both.Z, arith.Mod(ctx, arith.Add(y, correction), both.M))
		}
	}
	return both
}

// rootsModPowers is SquareRoots for one prime power, with the greatest M first.
//
// Let d be pᵉ times a unit. Modulo pᵏ with k ≤ e, the roots are the multiples of p^⌈k/2⌉.
// With k > e, a root is p^(e/2) times a root of that unit modulo pᵏ⁻ᵉ, so e must be even.
func rootsModPowers(ctx context.Context, d *big.Int, p Power) (levels []Roots, err error) {
	f, m := arith.One, arith.Pow(ctx, p.Prime, p.Exponent)
	err = memory.Afford(ctx, float64(p.Exponent)*float64(m.BitLen())/8, "the square roots of D")
	if err != nil {
		return nil, err
	}
	unit, e := arith.One, p.Exponent
	if d.Sign() != 0 {
		unit, e = arith.Remove(ctx, d, p.Prime, p.Exponent)
	}
	scale := arith.Pow(ctx, p.Prime, e/2)
	var lifted *big.Int
	if e < p.Exponent && e%2 == 0 {
		lifted = liftedRoot(ctx, unit, p.Prime, m)
	}
	square := arith.Mul(ctx, p.Prime, p.Prime)
	for k := p.Exponent; k >= 0; k -= 2 {
		var first []*big.Int // the roots below step, after which they repeat
		step := m
		switch {
		case k <= e:
			first = []*big.Int{arith.Zero}
			step = arith.Pow(ctx, p.Prime, (k+1)/2)
		case lifted != nil:
			step = arith.Div(ctx, m, scale)
			ofUnit := arith.Div(ctx, step, scale)
			lifted = arith.Mod(ctx, lifted, ofUnit)
			for _, z := range unitRoots(unit, lifted, ofUnit) {
				first = append(first, arith.Mul(ctx, z, scale))
			}
		}
		if len(first) > 0 {
			if arith.Div(ctx, m, step).Cmp(big.NewInt(int64(MaxListed/len(first)))) > 0 {
				return nil, tooMany("square roots")
			}
			levels = append(levels, Roots{f, m, repeated(ctx, first, step, m)})
		}
		f = arith.Mul(ctx, f, p.Prime)
		m = arith.Div(ctx, m, square)
	}
	return levels, nil
}

// repeated returns the numbers below m that are one of first plus a multiple of step.
func repeated(ctx context.Context, first []*big.Int, step, m *big.Int) (all []*big.Int) {
	for _, z := range first {
		for z.Cmp(m) < 0 {
			work.Check(ctx)
			all = append(all, z)
			z = arith.Add(z, step)
		}
	}
	return all
}

// unitRoots returns the square roots of unit modulo the prime power, given the residue z of its
// liftedRoot.
func unitRoots(unit, z, power *big.Int) []*big.Int {
	roots := []*big.Int{z, arith.Sub(power, z)}
	twos := int(power.TrailingZeroBits())
	switch {
	case twos == 0:
		return roots
	case twos == 1:
		return roots[:1]
	case unit.Bit(1) == 1: // an odd square is 1 modulo 4
		return nil
	case twos == 2:
		return roots
	case unit.Bit(2) == 1: // and modulo 8
		return nil
	}
	half := arith.Shift(power, -1)
	return append(roots, new(big.Int).Xor(roots[0], half), new(big.Int).Xor(roots[1], half))
}

// liftedRoot returns a square root of a unit modulo a power of the prime p, or nil if it has
// none modulo p. For p = 2 and a unit that is not 1 modulo 8, it returns 1, which is a root
// as far as there is one.
//
// Newton's step for y = 1/√unit needs no inverse. This is Hensel lifting. It turns the residual
// 1 − unit·y² into a multiple of a quarter of its square.
func liftedRoot(ctx context.Context, unit, p, power *big.Int) *big.Int {
	y := arith.One
	if p.Bit(0) == 1 {
		root := new(big.Int).ModSqrt(arith.Mod(ctx, unit, p), p)
		if root == nil {
			return nil
		}
		y = root.ModInverse(root, p)
	} else if unit.Bit(1) == 1 || unit.Bit(2) == 1 {
		return arith.One
	}
	for {
		z := arith.Mod(ctx, arith.Mul(ctx, unit, y), power)
		residual := arith.Mod(ctx, arith.Sub(arith.One, arith.Mul(ctx, z, y)), power)
		if residual.Sign() == 0 {
			return z
		}
		if residual.Bit(0) == 1 { // then so is the power
			residual = arith.Add(residual, power)
		}
		y = arith.Mod(ctx, arith.Add(y, arith.Mul(ctx, y, arith.Shift(residual, -1))), power)
	}
}

// inverse returns the inverse of unit modulo power, a power of the prime p. It uses Newton's
// method, which unlike math/big's ModInverse can be cancelled.
func inverse(ctx context.Context, unit, p, power *big.Int) *big.Int {
	y := new(big.Int).ModInverse(arith.Mod(ctx, unit, p), p)
	for {
		residual := arith.Mod(ctx, arith.Sub(arith.One, arith.Mul(ctx, unit, y)), power)
		if residual.Sign() == 0 {
			return y
		}
		y = arith.Mod(ctx, arith.Add(y, arith.Mul(ctx, y, residual)), power)
	}
}
