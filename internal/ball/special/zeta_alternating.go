package special

// The alternating series η(s) = 1 − 2⁻ˢ + 3⁻ˢ − …, for s ≥ 0
//
// This is Borwein's method. The proof is that of Henri Cohen, Fernando Rodriguez Villegas and
// Don Zagier, "Convergence acceleration of alternating series", 2000.
//
// There is a positive measure on [0, 1] under which tᵏ⁻¹ has the integral k⁻ˢ. So 1/(1 + t)
// has the integral η ≤ 1. Write Chebyshev's polynomial Tₙ(1 − 2t) as Σ cⱼ(−t)ʲ, and put
// d = Σ cⱼ = Tₙ(3). Then
//
//	(d − Tₙ(1 − 2t))/(1 + t) = Σ cⱼ·(1 − t + … ± tʲ⁻¹).
//
// On the right the integral is Σ cⱼAⱼ, where Aⱼ is the sum of the first j terms of η. On the
// left it is within η of d·η, since |Tₙ| ≤ 1 there. So Σ cⱼAⱼ/d is within 1/d of η, and
// d > (3 + √8)ⁿ/2. The cⱼ start from c₀ = 1, with the ratio
//
//	cⱼ/cⱼ₋₁ = 2(n + j − 1)(n − j + 1)/(j·(2j − 1)).
//
// For n = 2 they are 1, 8 and 8. That gives η(2) ≈ (8·1 + 8·3/4)/17 = 0.8235, where
// π²/12 = 0.8225.

import (
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/memory"
)

// alternatingGain is log₂(3 + √8) in thousandths, rounded down.
const alternatingGain = 2543

// alternatingTerms returns the n that reaches the precision.
func alternatingTerms(c ball.Calc) int64 { return int64(c.Prec)*1000/alternatingGain + 2 }

// alternatingError returns a ball that holds ±1/d.
func alternatingError(n int64) ball.Ball { return ball.Within(1 - n*alternatingGain/1000) }

// chebyshevRatio sets p/q to cⱼ/cⱼ₋₁.
func chebyshevRatio(p, q *big.Int, n, j int64) {
	var factor big.Int
	p.Mul(p.SetInt64(2*(n+j-1)), factor.SetInt64(n-j+1))
	q.Mul(q.SetInt64(j), factor.SetInt64(2*j-1))
}

// eta encloses η(s). Only a prime needs an exponential, since k⁻ˢ is multiplicative.
func eta(c ball.Calc, s ball.Ball) ball.Ball {
	n := alternatingTerms(c)
	powers := inversePrimePowers(c, s, n)
	weight := big.NewInt(1)
	total := big.NewInt(1)
	partial := ball.Small(0)
	sum := ball.Small(0)
	var p, q big.Int
	for k := int64(1); k <= n; k++ {
		power := powers[k]
		if !power.Known() {
			// Both factors are prime, or else odd and at most n/2, or a power of two.
			factor := k & -k
			if factor == 1 || factor == k {
				factor = leastFactor(k)
			}
			power = c.Mul(powers[factor], powers[k/factor])
		}
		if k <= n/2 && (k%2 == 1 || k&(k-1) == 0) {
			powers[k] = power
		}
		if k%2 == 0 {
			power = power.Neg()
		}
		partial = c.Add(partial, power)
		chebyshevRatio(&p, &q, n, k)
		weight = arith.Div(c.Ctx, arith.Mul(c.Ctx, weight, &p), &q)
		total.Add(total, weight)
		sum = c.Add(sum, c.Mul(ball.Int(weight), partial))
	}
	return c.Add(c.Div(sum, ball.Int(total)), alternatingError(n))
}

// inversePrimePowers returns a table up to n, with k⁻ˢ at 1 and at the primes.
func inversePrimePowers(c ball.Calc, s ball.Ball, n int64) []ball.Ball {
	bytes := float64(n) / 2 * float64(c.Prec) / 8 // with the entries that eta adds
	err := memory.Afford(c.Ctx, bytes, "the table of powers for zeta")
	if err != nil {
		work.Abort(err)
	}
	table := make([]ball.Ball, n+1)
	table[1] = ball.Small(1)
	var primes []int64
	for p := int64(2); p <= n; p++ {
		if leastFactor(p) == p {
			primes = append(primes, p)
		}
	}
	// A short s = m/2ʲ, such as 1/2, needs only roots.
	const mostRoots = 8
	whole, short := s.Scale(mostRoots).Floor()
	if short && c.SubFine(s.Scale(mostRoots), ball.Int(whole)).IsZero() {
		exponent := arith.NewFrac(c.Ctx, whole, big.NewInt(-1<<mostRoots))
		work.For(c.Ctx, c.Prec > ball.LeafBits, len(primes), func(i int) {
			table[primes[i]] = c.Pow(c.Root(ball.Small(primes[i]), exponent.Den), exponent.Num)
		})
		return table
	}
	// Each logarithm follows from the one before, by log(p/q) = 2·atanh((p − q)/(p + q)), and
	// waits in the table.
	table[2] = c.Log2()
	for i, p := range primes[1:] {
		q := primes[i]
		table[p] = c.Add(table[q], c.AtanhFrac(arith.SmallFrac(p-q, p+q)).Scale(1))
	}
	work.For(c.Ctx, c.Prec > ball.LeafBits, len(primes), func(i int) {
		table[primes[i]] = c.Exp(c.Mul(s, table[primes[i]]).Neg())
	})
	return table
}

// An etaRun is the state of binary splitting for consecutive j, at a whole s. With each cⱼ
// taken over the one before the run, and each Aⱼ counted from the start of the run,
//
//	p/q is the last cⱼ,    t/q is Σ cⱼ,    a/d is the last Aⱼ,    w/(q·d) is Σ cⱼAⱼ.
type etaRun struct{ p, q, t, a, d, w *big.Int }

// An etaSplit splits the n terms of η(s).
type etaSplit struct {
	c    ball.Calc
	s, n int64
}

// termBits returns roughly how many bits a term adds to w.
func (e etaSplit) termBits() int64 { return (e.s + 2) * int64(bits.Len64(uint64(e.n))) }

// etaOfInt encloses η(s) for a whole s.
func etaOfInt(c ball.Calc, s int64) ball.Ball {
	split := etaSplit{c, s, alternatingTerms(c)}
	// Σ cⱼ and Σ cⱼAⱼ, for the terms that follow as one run.
	total := ball.Small(0)
	sum := ball.Small(0)
	parts := ball.Cut(split.n, func(int64) ball.Calc { return c }, func(w ball.Calc, _ int64) int64 { return w.PartLength(split.termBits()) })
	ball.Horner(c, parts, split.part, func(_ ball.Part, r etaPart) {
		laterTotal := c.Mul(r.p, total)
		own := c.Div(c.Add(r.w, c.Mul(r.a, laterTotal)), r.d)
		sum = c.Div(c.Add(own, c.Mul(r.p, sum)), r.q)
		total = c.Div(c.Add(r.t, laterTotal), r.q)
	})
	return c.Add(c.Div(sum, c.Add(total, ball.Small(1))), alternatingError(split.n))
}

// An etaPart is an etaRun in sealed balls.
type etaPart struct{ p, q, t, a, d, w ball.Ball }

func (e etaSplit) part(t ball.Part) etaPart {
	z := e.c.SealedSplit(func(c ball.Calc) []*big.Int {
		r := etaSplit{c, e.s, e.n}.run(t.From, t.To)
		return []*big.Int{r.p, r.q, r.t, r.a, r.d, r.w}
	}, func() []arith.Residue { return e.residues(t.From, t.To) })
	return etaPart{p: z[0], q: z[1], t: z[2], a: z[3], d: z[4], w: z[5]}
}

// residues is leaf modulo the prime. It returns p, q, t, a, d and w.
func (e etaSplit) residues(from, to int64) []arith.Residue {
	var p, q, t, a, d, w arith.Residue = 1, 1, 0, 0, 1, 0
	for j := from; j < to; j++ {
		above := arith.SmallResidue(2 * (e.n + j - 1)).Times(arith.SmallResidue(e.n - j + 1))
		below := arith.SmallResidue(j).Times(arith.SmallResidue(2*j - 1))
		power := arith.SmallResidue(j).Pow(e.s)
		p = p.Times(above)
		q = q.Times(below)
		t = t.Times(below).Plus(p)
		if j%2 == 1 {
			a = a.Times(power).Plus(d)
		} else {
			a = a.Times(power).Minus(d)
		}
		d = d.Times(power)
		w = w.Times(power).Times(below).Plus(p.Times(a))
	}
	return []arith.Residue{p, q, t, a, d, w}
}

// run returns the terms from … to−1. In a join, each Aⱼ on the right gains the last on the left.
func (e etaSplit) run(from, to int64) etaRun {
	size := (to - from) * e.termBits()
	if to-from == 1 || size <= ball.LeafBits/2 {
		return e.leaf(from, to)
	}
	mid := (from + to) / 2
	var l, r etaRun
	work.Do(e.c.Ctx, size > ball.ParallelBits,
		func() { l = e.run(from, mid) },
		func() { r = e.run(mid, to) })
	short := arith.Dots(e.c.Ctx, arith.Dot{A: l.p, B: r.p}, arith.Dot{A: l.q, B: r.q},
		arith.Dot{A: l.p, B: r.t}, arith.Dot{A: l.t, B: r.q})
	laterT := short[2]
	inner := arith.Dots(e.c.Ctx, arith.Dot{A: l.w, B: r.q, C: l.a, D: laterT}, arith.Dot{A: l.p, B: r.w})
	long := arith.Dots(e.c.Ctx, arith.Dot{A: l.a, B: r.d, C: l.d, D: r.a}, arith.Dot{A: l.d, B: r.d},
		arith.Dot{A: inner[0], B: r.d, C: l.d, D: inner[1]})
	return etaRun{p: short[0], q: short[1], t: arith.Add(short[3], laterT), a: long[0], d: long[1], w: long[2]}
}

// leaf adds terms one by one, in place.
func (e etaSplit) leaf(from, to int64) etaRun {
	r := etaRun{p: big.NewInt(1), q: big.NewInt(1), t: new(big.Int), a: new(big.Int), d: big.NewInt(1), w: new(big.Int)}
	var p, q, product big.Int
	for j := from; j < to; j++ {
		chebyshevRatio(&p, &q, e.n, j)
		power := arith.Pow(e.c.Ctx, big.NewInt(j), int(e.s))
		r.p.Mul(r.p, &p)
		r.q.Mul(r.q, &q)
		r.t.Add(product.Mul(r.t, &q), r.p)
		product.Mul(r.a, power)
		if j%2 == 1 {
			r.a.Add(&product, r.d)
		} else {
			r.a.Sub(&product, r.d)
		}
		r.d.Set(product.Mul(r.d, power))
		r.w.Mul(product.Mul(r.w, power), &q)
		r.w.Add(r.w, product.Mul(r.p, r.a))
	}
	return r
}
