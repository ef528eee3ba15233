package ball

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// Euler encloses Euler's constant γ, by Brent and McMillan's refined formula. With Hₖ the
// harmonic numbers, and sums over k from 0,
//
//	B = Σ (nᵏ/k!)²      A = Σ Hₖ(nᵏ/k!)²      both to k = N − 1,
//	C = 1/(4n) · Σ (2k)!³/(k!⁴·(16n)²ᵏ)       to k = 2n − 1,
//
// A/B − C/B² − log n is within 24e⁻⁸ⁿ of γ, if n ≥ 1 and N ≥ 4.9707n + 1. See Richard
// Brent and Fredrik Johansson, "A bound for the error term in the Brent–McMillan
// algorithm", 2013.
func (c Calc) Euler() Ball {
	const eightLog2E = 11541 // thousandths, rounded down
	w := c.More(24)
	n := besselArgument(int64(w.Prec+8)*1000/eightLog2E + 1)
	a, b, den := w.besselSums(n, n*49707/10000+2)
	ratio := w.Div(a, b)

	// C/B² is about e⁻⁴ⁿ, so it needs half of the precision.
	half := w.With(w.Prec/2 + PartGuard)
	inverseB := half.Div(den, b)
	correction := half.Mul(half.besselTail(n), half.Mul(inverseB, inverseB))

	gamma := w.Sub(w.Sub(ratio, correction), w.Log(Small(n)))
	return c.Add(gamma, Within(5-n*eightLog2E/1000))
}

// besselArgument rounds n up, by a little, to a number with a short odd part. Its powers
// are then mostly shifts.
func besselArgument(least int64) int64 {
	odd := [...]int64{16, 18, 20, 21, 24, 25, 27, 28, 30, 32} // with small prime factors, for the logarithm
	twos := max(bits.Len64(uint64(least))-5, 0)
	for _, factor := range odd {
		if factor<<twos >= least {
			return factor << twos
		}
	}
	panic("ball: 32 is above every number of five bits")
}

// besselTail encloses C. The ratio of its terms is (2k − 1)³/(32n²k). They fall only
// up to k = 2n, so the series is cut there with nothing left over.
func (c Calc) besselTail(n int64) Ball {
	odd, twos := arith.OddAndTwos(n)
	sum := c.Sum(Series{
		A:      []int64{1},
		P:      []Linear{{2, -1}, {2, -1}, {2, -1}},
		Q:      []Linear{{odd * odd, 0}},
		Shift:  5 + 2*twos,
		Last:   2*n - 1,
		Finite: true,
	})
	return c.Div(sum, Small(4*n))
}

// A is −1/2 times the derivative of B when each k in a factorial becomes k + ε. So one
// splitting gives both, if each Q and T carries its derivative along.

// A dual is a value and its derivative by ε.
type dual struct{ value, slope Ball }

func (c Calc) mulDuals(x, y dual) dual {
	return dual{c.Mul(x.value, y.value), c.Add(c.Mul(x.value, y.slope), c.Mul(x.slope, y.value))}
}

func (c Calc) addDuals(x, y dual) dual { return dual{c.Add(x.value, y.value), c.Add(x.slope, y.slope)} }

// exactDualDen is ExactDen for duals. Moving den to its midpoint multiplies it by 1 + δ,
// where δ is the offset over den, so num is multiplied by that too.
func (c Calc) exactDualDen(num, den dual) (dual, dual) {
	rough := c.Coarse()
	relative := rough.Div(den.value.Offsets(), den.value)
	delta := dual{relative, rough.Div(rough.Sub(den.slope.Offsets(), rough.Mul(relative, den.slope)), den.value)}
	return c.addDuals(num, rough.mulDuals(num, delta)), dual{den.value.Midpoint(), den.slope.Midpoint()}
}

// besselSums returns a, b and den with A = a/den and B = b/den, for the terms up to
// count − 1.
func (c Calc) besselSums(n, count int64) (a, b, den Ball) {
	odd, twos := arith.OddAndTwos(n)
	split := besselSplit{c: c, oddSquare: odd * odd, shift: 2 * twos}
	termBits := 2 * int64(bits.Len64(uint64(count)))
	// The sum of the later terms is num/denominator.
	num, denominator := dual{Small(0), Small(0)}, dual{Small(1), Small(0)}
	calcFrom := func(k int64) Calc { return c.With(c.besselPrecision(n, k)) }
	parts := Cut(count-1, calcFrom, func(w Calc, _ int64) int64 { return w.PartLength(termBits) })
	Horner(c, parts, split.part, func(t Part, r besselPart) {
		w, later := c.With(t.Prec), calcFrom(t.To)
		p := r.p.Scale(split.shift * (t.To - t.From))
		// (T + P·num/denominator)/Q, where T also lacks the twos of one term.
		num = dual{later.Mul(p, num.value), later.Mul(p, num.slope)}
		own := w.mulDuals(dual{r.t.value.Scale(split.shift), r.t.slope.Scale(split.shift)}, denominator)
		num = w.addDuals(num, own)
		num, denominator = w.exactDualDen(num, w.mulDuals(r.q, denominator))
	})
	// B = 1 + num/denominator, and A is −1/2 times its derivative.
	den = denominator.value
	quotientSlope := c.Sub(num.slope, c.Mul(num.value, c.Div(denominator.slope, den)))
	return quotientSlope.Neg().Scale(-1), c.Add(num.value, den), den
}

// besselPrecision returns the precision that the terms from k on need. Past the largest,
// at k = n, they fall. It is an estimate, which could only widen the ball.
func (c Calc) besselPrecision(n, k int64) int {
	if k <= n {
		return c.Prec + PartGuard
	}
	fall := 2 * (Linear{1, 0}.Log2Product(n, k) - float64(k-n)*math.Log2(float64(n)))
	return max(c.Prec-int(fall), 0) + 2*PartGuard
}

// A besselRun is a run of the ratios n²/(k + ε)², with the derivatives of Q and T. The
// twos of n are left out of P, and those of one term out of T.
type besselRun struct{ p, q, t, dq, dt *big.Int }

type besselSplit struct {
	c         Calc
	oddSquare int64 // n² is oddSquare·2^shift
	shift     int64
}

// A besselPart is a besselRun in sealed balls.
type besselPart struct {
	p    Ball
	q, t dual
}

func (s besselSplit) part(t Part) besselPart {
	z := s.c.SealedSplit(func(c Calc) []*big.Int {
		r := besselSplit{c, s.oddSquare, s.shift}.run(t.From, t.To)
		return []*big.Int{r.p, r.q, r.dq, r.t, r.dt}
	}, func() []arith.Residue { return s.residues(t.From, t.To) })
	return besselPart{p: z[0], q: dual{z[1], z[2]}, t: dual{z[3], z[4]}}
}

// residues is leaf modulo the prime. It returns p, q, dq, t and dt.
func (s besselSplit) residues(from, to int64) []arith.Residue {
	oddSquare := arith.SmallResidue(s.oddSquare)
	square, term := oddSquare.Shifted(s.shift), oddSquare
	q, t := arith.DualResidue{Value: 1}, arith.DualResidue{}
	for k := arith.Residue(from); k < arith.Residue(to); k++ {
		factor := arith.DualResidue{Value: k.Times(k), Slope: 2 * k}
		q = q.Times(factor)
		t = t.Times(factor).Plus(arith.DualResidue{Value: term})
		term = term.Times(square)
	}
	return []arith.Residue{oddSquare.Pow(to - from), q.Value, q.Slope, t.Value, t.Slope}
}

// run returns the terms from … to−1.
func (s besselSplit) run(from, to int64) besselRun {
	const leafTerms = 64
	if to-from <= leafTerms {
		return s.leaf(from, to)
	}
	mid := (from + to) / 2
	var l, r besselRun
	work.Do(s.c.Ctx, (to-from)*32 > ParallelBits,
		func() { l = s.run(from, mid) },
		func() { r = s.run(mid, to) })
	z := arith.Dots(s.c.Ctx,
		arith.Dot{A: l.q, B: r.q}, arith.Dot{A: l.dq, B: r.q, C: l.q, D: r.dq},
		arith.Dot{A: l.t, B: r.q}, arith.Dot{A: l.dt, B: r.q, C: l.t, D: r.dq})
	// P is short, so these are much shorter than the products above.
	later := arith.Dots(s.c.Ctx, arith.Dot{A: l.p, B: r.t}, arith.Dot{A: l.p, B: r.dt}, arith.Dot{A: l.p, B: r.p})
	twos := int(s.shift * (mid - from))
	return besselRun{
		p: later[2], q: z[0], dq: z[1],
		t:  arith.ShiftAdd(later[0], twos, z[2]),
		dt: arith.ShiftAdd(later[1], twos, z[3]),
	}
}

// leaf adds terms one by one, in place: T becomes T·(k + ε)² + P.
func (s besselSplit) leaf(from, to int64) besselRun {
	termBits := max(2*int64(bits.Len64(uint64(to))), int64(bits.Len64(uint64(s.oddSquare)))+s.shift)
	ints := arith.AllocInts(6, (to-from)*termBits)
	r := besselRun{p: ints[0].SetInt64(1), q: ints[1].SetInt64(1), t: &ints[2], dq: &ints[3], dt: &ints[4]}
	product := &ints[5]
	var square, twice big.Int
	oddSquare := big.NewInt(s.oddSquare)
	times := func(value, slope *big.Int) {
		slope.Mul(slope, &square)
		slope.Add(slope, product.Mul(value, &twice))
		value.Mul(value, &square)
	}
	for k := from; k < to; k++ {
		twice.SetInt64(k)
		square.Mul(&twice, &twice)
		twice.SetInt64(2 * k)
		times(r.q, r.dq)
		times(r.t, r.dt)
		r.p.Mul(r.p, oddSquare)
		r.t.Add(r.t, product.Lsh(r.p, uint(s.shift*(k-from))))
	}
	return r
}
