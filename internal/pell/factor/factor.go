// Package factor splits integers into primes, by trial division, Pollard's rho
// and the continued-fraction method, and proves the primes.
package factor

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

const (
	// MaxHardBits bounds a composite with no small factor: about 50 digits.
	MaxHardBits = 167
	// MaxBits bounds what is left after trial division.
	MaxBits = 4096
	// trialLimit bounds the primes of trial division.
	trialLimit = 1 << 12
)

// A Power is a prime and its exponent.
type Power struct {
	Prime    *big.Int
	Exponent int
	// Unproven says that Prime is too large to prove, and has only passed the
	// Baillie–PSW test, to which no exception is known.
	Unproven bool
}

// Factor returns the prime powers of n ≥ 1, in order. The hints are numbers that
// share factors with n, and need not be prime.
func Factor(ctx context.Context, n *big.Int, hints []*big.Int) ([]Power, error) {
	powers, hard := partial(ctx, n, hints)
	if hard != nil {
		return nil, fault.New(fault.ErrUnfactored, "cannot factor %s: the limit is 50 digits, once small factors are out",
			fault.Brief(arith.Decimal(ctx, hard)))
	}
	for i, p := range powers {
		powers[i].Unproven = !proven(ctx, p.Prime)
	}
	return powers, nil
}

// partial returns the probable primes of n that it can find, and a factor that it
// cannot split, if there is one.
func partial(ctx context.Context, n *big.Int, hints []*big.Int) (powers []Power, hard *big.Int) {
	rest := n
	take := func(p *big.Int) {
		var k int
		if rest, k = arith.Remove(ctx, rest, p, math.MaxInt); k > 0 {
			powers = append(powers, Power{Prime: p, Exponent: k})
		}
	}
	for _, p := range smallPrimes() {
		if rest.IsUint64() && p*p > rest.Uint64() {
			break
		}
		if !rest.IsUint64() || rest.Uint64()%p == 0 {
			take(new(big.Int).SetUint64(p))
		}
	}
	for pending := append([]*big.Int{rest}, hints...); len(pending) > 0; {
		m := arith.GCD(ctx, pending[len(pending)-1], rest)
		pending = pending[:len(pending)-1]
		switch {
		case arith.IsOne(m):
		case m.BitLen() <= MaxBits && m.ProbablyPrime(0):
			take(m)
		default:
			if d := divisor(ctx, m, hints); d != nil {
				pending = append(pending, arith.Div(ctx, m, d), d)
			}
		}
	}
	slices.SortFunc(powers, func(a, b Power) int { return a.Prime.Cmp(b.Prime) })
	if arith.IsOne(rest) {
		return powers, nil
	}
	return powers, rest
}

// divisor returns a proper divisor of the composite n, or nil.
func divisor(ctx context.Context, n *big.Int, hints []*big.Int) *big.Int {
	for _, h := range hints {
		if g := arith.GCD(ctx, n, h); !arith.IsOne(g) && g.Cmp(n) != 0 {
			return g
		}
	}
	if n.BitLen() > MaxBits {
		return nil
	}
	if root := perfectRoot(ctx, n); root != nil {
		return root
	}
	if n.BitLen() > MaxHardBits {
		return rho(ctx, n, 1<<29/n.BitLen()/(1+n.BitLen()/512))
	}
	if d := rho(ctx, n, 1<<17); d != nil {
		return d
	}
	return cfrac(ctx, n)
}

// perfectRoot returns r if n = rᵏ with k > 1, where n has no small factor.
func perfectRoot(ctx context.Context, n *big.Int) *big.Int {
	for _, k := range smallPrimes() {
		if int(k) > n.BitLen()/12 {
			break
		}
		c := ball.Calc{Ctx: ctx, Prec: n.BitLen()/int(k) + 64}
		r, ok := c.Add(c.Root(ball.Int(n), new(big.Int).SetUint64(k)), ball.Small(1).Scale(-1)).Floor()
		if ok && arith.Pow(ctx, r, int(k)).Cmp(n) == 0 {
			return r
		}
	}
	return nil
}

// rho is Pollard's method in Brent's form. It gives up after about so many steps.
func rho(ctx context.Context, n *big.Int, steps int) *big.Int {
	const batch = 64
	var x, y, product, t, u, quotient big.Int
	for c := big.NewInt(1); steps > 0; c.Add(c, arith.One) {
		y.SetInt64(2)
		product.SetInt64(1)
		// A batch that takes in every factor at once is not unpicked: the next
		// polynomial is as likely to do better.
		for i, g := 1, arith.One; steps > 0 && arith.IsOne(g); i, steps = i+1, steps-1 {
			if i&(i-1) == 0 {
				x.Set(&y)
			}
			quotient.QuoRem(t.Add(t.Mul(&y, &y), c), n, &y)
			quotient.QuoRem(t.Mul(&product, u.Sub(&x, &y)), n, &product)
			if i%batch == 0 || i < batch {
				work.Check(ctx)
				if g = arith.GCD(ctx, &product, n); !arith.IsOne(g) && g.Cmp(n) != 0 {
					return g
				}
			}
		}
	}
	return nil
}

// proven reports whether the probable prime n is certainly prime. Below 2⁶⁴ the
// Baillie–PSW test has been checked to be exact. Above, by Pocklington's theorem,
// n is prime if n − 1 has a factor above √n for each of whose primes q some a has
// aⁿ⁻¹ = 1 and gcd(a^((n−1)/q) − 1, n) = 1.
func proven(ctx context.Context, n *big.Int) bool {
	if n.BitLen() <= 64 {
		return true
	}
	if n.BitLen() > MaxHardBits {
		return false
	}
	order, part := arith.Sub(n, arith.One), arith.One
	powers, _ := partial(ctx, order, nil)
	for _, q := range powers {
		witnessed := slices.ContainsFunc(smallPrimes()[:100], func(a uint64) bool {
			b := new(big.Int).Exp(new(big.Int).SetUint64(a), arith.Div(ctx, order, q.Prime), n)
			return arith.IsOne(arith.GCD(ctx, arith.Sub(b, arith.One), n)) && arith.IsOne(b.Exp(b, q.Prime, n))
		})
		if witnessed && proven(ctx, q.Prime) {
			part = arith.Mul(ctx, part, arith.Pow(ctx, q.Prime, q.Exponent))
		}
		if arith.Mul(ctx, part, part).Cmp(n) > 0 {
			return true
		}
	}
	return false
}

var smallPrimes = sync.OnceValue(func() []uint64 { return primesBelow(trialLimit) })

func primesBelow(limit int) (primes []uint64) {
	composite := make([]bool, limit)
	for p := 2; p < limit; p++ {
		if composite[p] {
			continue
		}
		primes = append(primes, uint64(p))
		for m := 2 * p; m < limit; m += p {
			composite[m] = true
		}
	}
	return primes
}
