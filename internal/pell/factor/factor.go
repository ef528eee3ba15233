// Package factor splits integers into primes, by trial division, Pollard's rho, elliptic
// curves and the continued-fraction method, and proves the primes.
package factor

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

const (
	// MaxHardBits is the length, about 50 digits, up to which every composite is split.
	MaxHardBits = 167
	// MaxBits bounds the cofactor that is left after trial division.
	MaxBits = 4096
	// trialLimit bounds the primes of trial division.
	trialLimit = 1 << trialBits
	trialBits  = 12
	// rhoSteps bounds the steps of rho. For factors above 6 digits, elliptic curves are faster.
	rhoSteps = 1 << 11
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
	e := efforts[work.BudgetOf(ctx)]
	powers, hard := partial(ctx, n, hints, e)
	if hard != nil && e != thorough {
		return nil, fault.New(fault.ErrUnfactored, "it needs the factors of %s", fault.Brief(arith.Decimal(ctx, hard)))
	}
	if hard != nil {
		return nil, unfactoredError(ctx, hard)
	}
	for i, p := range powers {
		powers[i].Unproven = !proven(ctx, p.Prime, thorough)
	}
	return powers, nil
}

// unfactoredError returns the error for the composite hard, which could not be split.
func unfactoredError(ctx context.Context, hard *big.Int) error {
	text := fault.Brief(arith.Decimal(ctx, hard))
	if hard.BitLen() > MaxBits {
		return fault.New(fault.ErrUnfactored, "cannot factor %s: trial division leaves %d bits, and the limit for other methods is %d",
			text, hard.BitLen(), MaxBits)
	}
	sought := "nearly all"
	if hard.BitLen() > fullBudgetBits {
		sought = "at this size only some"
	}
	return fault.New(fault.ErrUnfactored, "cannot factor %s: it is past the 50 digits of the continued-fraction method, and no factor "+
		"was found by trial division, Pollard's rho and %d elliptic curves, which find %s factors of up to 20 digits",
		text, thorough.curves(hard.BitLen()), sought)
}

// partial returns the probable prime factors of n that the effort e finds. If a composite
// cofactor is left, it is returned as hard.
func partial(ctx context.Context, n *big.Int, hints []*big.Int, e effort) (powers []Power, hard *big.Int) {
	s := splitter{hints: hints, effort: e}
	rest := n
	take := func(p *big.Int) {
		var k int
		rest, k = arith.Remove(ctx, rest, p, math.MaxInt)
		if k > 0 {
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
	// Only the gcd of a pending number with the remaining cofactor matters.
	pending := append([]*big.Int{rest}, hints...)
	var unsplit []*big.Int
	for len(pending) > 0 {
		m := arith.GCD(ctx, pending[len(pending)-1], rest)
		pending = pending[:len(pending)-1]
		switch {
		case arith.IsOne(m):
		case m.BitLen() <= MaxBits && m.ProbablyPrime(0):
			take(m)
		default:
			d := s.divisor(ctx, m)
			if d == nil {
				unsplit = append(unsplit, m)
				continue
			}
			pending = append(pending, arith.Div(ctx, m, d), d)
		}
	}
	slices.SortFunc(powers, func(a, b Power) int { return a.Prime.Cmp(b.Prime) })
	for _, m := range unsplit {
		// A prime that was found later may have been taken out of it.
		hard = arith.GCD(ctx, m, rest)
		if hard.Cmp(m) == 0 {
			return powers, hard
		}
	}
	if arith.IsOne(rest) {
		return powers, nil
	}
	return powers, rest
}

// A splitter splits the divisors of one number. A curve that has failed on a number would
// fail on its divisors too, so those go on from where it stopped.
type splitter struct {
	hints    []*big.Int
	effort   effort
	failures []failure
}

// A failure records how many curves, from the first, did not split n.
type failure struct {
	n      *big.Int
	curves int
}

// divisor returns a proper divisor of the composite n, or nil.
func (s *splitter) divisor(ctx context.Context, n *big.Int) *big.Int {
	for _, h := range s.hints {
		g := arith.GCD(ctx, n, h)
		if proper(g, n) {
			return g
		}
	}
	if n.BitLen() > MaxBits {
		return nil
	}
	root := perfectRoot(ctx, n)
	if root != nil {
		return root
	}
	d := rho(ctx, n, rhoSteps)
	if d != nil || s.effort == slight && n.BitLen() > cfracBits[slight] {
		return d
	}
	d, failed := ecm(ctx, n, s.failedCurves(n), s.effort.curves(n.BitLen()))
	s.failures = append(s.failures, failure{n, failed})
	if d != nil || n.BitLen() > cfracBits[s.effort] {
		return d
	}
	return cfrac(ctx, n)
}

// failedCurves returns how many curves are known not to split n.
func (s *splitter) failedCurves(n *big.Int) (curves int) {
	for _, f := range s.failures {
		if f.curves > curves && new(big.Int).Rem(f.n, n).Sign() == 0 {
			curves = f.curves
		}
	}
	return curves
}

// proper reports whether the divisor d of n is neither 1 nor n.
func proper(d, n *big.Int) bool { return !arith.IsOne(d) && d.Cmp(n) != 0 }

// perfectRoot returns r if n = rᵏ with k > 1, where n has no small factor.
func perfectRoot(ctx context.Context, n *big.Int) *big.Int {
	for _, k := range smallPrimes() {
		if int(k) > n.BitLen()/trialBits { // r is above trialLimit
			break
		}
		c := ball.Calc{Ctx: ctx, Prec: n.BitLen()/int(k) + 64}
		root := c.Root(ball.Int(n), new(big.Int).SetUint64(k))
		half := ball.Small(1).Scale(-1)
		r, ok := c.Add(root, half).Floor()
		if ok && arith.Pow(ctx, r, int(k)).Cmp(n) == 0 {
			return r
		}
	}
	return nil
}
