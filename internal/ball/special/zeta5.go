package special

// ζ(5), at ten bits a term
//
// Kh. and T. Hessami Pilehrood, in "Simultaneous generation for zeta values by the Markov-WZ
// method", 2008, prove a series for ζ(3) + ζ(5)z + ζ(7)z² + … that becomes the one in Zeta3
// at z = 0. Put z = 4ε, drop ε², and it reads
//
//	64·(ζ(3) + 4ζ(5)ε)·(1 − 4ε) = Σ (a(k) − 43ε)·r(1)…r(k)    over k ≥ 0,
//	a(k) = 205k² + 250k + 77,
//	r(k) = −k³(k² − 11ε)/(32(2k + 1)³((2k + 1)² − 4ε)).
//
// So ζ(5) is the sum at ε = 0 over 64, plus its derivative over 256. The terms k = 0 and 1
// give 1.036930, where ζ(5) = 1.036928.
//
// At ε = 0 each ratio is below 2⁻¹⁰ in size. The logarithmic derivative of their product is
// Σ 4/(2m + 1)² − 11/m², which is below 19 in size. So term k adds less than
// 2⁻¹⁰ᵏ·(23a(k) + 43)/256 ≤ 2⁻¹⁰ᵏ·19(k + 1)² to ζ(5), and all after term K add less than
// 2⁻¹⁰ᴷ·(K + 2)².

import (
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
)

const (
	// zeta5Gain is the least number of bits that a term gains.
	zeta5Gain = 10
	// zeta5Shift is the number of twos in the denominator of a ratio.
	zeta5Shift = 5
)

// zeta5 encloses ζ(5).
func zeta5(c ball.Calc) ball.Ball {
	count := c.TermsFor(zeta5Gain)
	calcFrom := func(k int64) ball.Calc { return c.With(max(c.Prec-int(k)*zeta5Gain, 0) + 2*ball.PartGuard) }
	// The sum of the later terms, over the ratios before them, and its derivative.
	sum := ball.Small(0)
	slope := ball.Small(0)
	parts := ball.Cut(count, calcFrom, func(w ball.Calc, to int64) int64 { return w.PartLength(zeta5TermBits(to)) })
	ball.Horner(c, parts, func(t ball.Part) zeta5Part { return newZeta5Part(c, t.From, t.To) }, func(t ball.Part, r zeta5Part) {
		w, later := c.With(t.Prec), calcFrom(t.To)
		// sum·Q = T + P·later sum, and likewise for the derivatives.
		twos := zeta5Shift * (t.To - t.From)
		laterSlope := later.Add(later.Mul(r.p.slope, sum), later.Mul(r.p.value, slope))
		sum = w.Div(w.Add(r.t.value, later.Mul(r.p.value, sum)), r.q.value)
		slope = w.Sub(w.Add(r.t.slope, laterSlope), w.Mul(r.q.slope, sum))
		slope = w.Div(slope, r.q.value).Scale(-twos)
		sum = sum.Scale(-twos)
	})
	zeta := c.Add(c.Add(sum, ball.Small(77)).Scale(-6), c.Sub(slope, ball.Small(43)).Scale(-8))
	return c.Add(zeta, ball.Within(2*int64(bits.Len64(uint64(count+2)))-zeta5Gain*count))
}

// zeta5TermBits returns roughly how many bits term k adds to a run.
func zeta5TermBits(k int64) int64 { return 5 * int64(bits.Len64(uint64(4*k))) }

// An intDual is value + slope·ε.
type intDual struct{ value, slope *big.Int }

// A zeta5Run is a run whose P, Q and T carry their derivatives. The twos are left out of Q.
type zeta5Run struct{ p, q, t intDual }

// A ballDual is value + slope·ε.
type ballDual struct{ value, slope ball.Ball }

// A zeta5Part is a zeta5Run in sealed balls.
type zeta5Part struct{ p, q, t ballDual }

// newZeta5Part returns the terms from … to−1.
func newZeta5Part(c ball.Calc, from, to int64) zeta5Part {
	z := c.SealedSplit(func(c ball.Calc) []*big.Int {
		r := zeta5Split(c, from, to)
		return []*big.Int{r.p.value, r.p.slope, r.q.value, r.q.slope, r.t.value, r.t.slope}
	}, func() []arith.Residue { return zeta5Residues(from, to) })
	return zeta5Part{p: ballDual{z[0], z[1]}, q: ballDual{z[2], z[3]}, t: ballDual{z[4], z[5]}}
}

// zeta5Residues is zeta5Leaf modulo the prime. It returns P, Q and T, each followed by its slope.
func zeta5Residues(from, to int64) []arith.Residue {
	// factor returns n³(n² + slope·ε).
	factor := func(n, slope int64) arith.DualResidue {
		r := arith.SmallResidue(n)
		square := r.Times(r)
		return arith.DualResidue{Value: square, Slope: arith.SmallResidue(slope)}.Scaled(square.Times(r))
	}
	p, q, t := arith.DualResidue{Value: 1}, arith.DualResidue{Value: 1}, arith.DualResidue{}
	for k := from; k < to; k++ {
		below := factor(2*k+1, -4)
		a := arith.SmallResidue(205*k + 250).Times(arith.SmallResidue(k)).Plus(77)
		weight := arith.DualResidue{Value: a, Slope: arith.SmallResidue(-43)}
		p = p.Times(factor(-k, -11))
		q = q.Times(below)
		t = t.Times(below).Scaled(1 << zeta5Shift).Plus(p.Times(weight))
	}
	return []arith.Residue{p.Value, p.Slope, q.Value, q.Slope, t.Value, t.Slope}
}

// zeta5Split returns the run from … to−1.
func zeta5Split(c ball.Calc, from, to int64) zeta5Run {
	size := (to - from) * zeta5TermBits(to)
	if size <= ball.LeafBits/2 {
		return zeta5Leaf(from, to)
	}
	mid := (from + to) / 2
	var l, r zeta5Run
	work.Do(c.Ctx, size > ball.ParallelBits,
		func() { l = zeta5Split(c, from, mid) },
		func() { r = zeta5Split(c, mid, to) })
	twos := int(zeta5Shift * (to - mid))
	t := intDual{arith.Shift(l.t.value, twos), arith.Shift(l.t.slope, twos)}
	slopeOf := func(x, y intDual) arith.Dot { return arith.Dot{A: x.value, B: y.slope, C: x.slope, D: y.value} }
	z := arith.Dots(c.Ctx,
		arith.Dot{A: l.p.value, B: r.p.value}, slopeOf(l.p, r.p),
		arith.Dot{A: l.q.value, B: r.q.value}, slopeOf(l.q, r.q),
		arith.Dot{A: t.value, B: r.q.value, C: l.p.value, D: r.t.value}, slopeOf(t, r.q), slopeOf(l.p, r.t))
	return zeta5Run{intDual{z[0], z[1]}, intDual{z[2], z[3]}, intDual{z[4], arith.Add(z[5], z[6])}}
}

// zeta5Leaf adds terms one by one, in place.
func zeta5Leaf(from, to int64) zeta5Run {
	ints := arith.AllocInts(7, (to-from)*zeta5TermBits(to))
	p := intDual{ints[0].SetInt64(1), &ints[1]}
	q := intDual{ints[2].SetInt64(1), &ints[3]}
	t := intDual{&ints[4], &ints[5]}
	product := &ints[6]
	var word, square, cube, weight big.Int
	// times multiplies x by cube·(square + slope·ε).
	times := func(x intDual, slope int64) {
		x.slope.Mul(x.slope, &square)
		x.slope.Add(x.slope, product.Mul(x.value, word.SetInt64(slope)))
		x.value.Mul(x.value, &square)
		x.slope.Mul(x.slope, &cube)
		x.value.Mul(x.value, &cube)
	}
	for k := from; k < to; k++ {
		square.Mul(word.SetInt64(k), &word)
		cube.Mul(&square, word.SetInt64(-k))
		times(p, -11)
		square.Mul(word.SetInt64(2*k+1), &word)
		cube.Mul(&square, &word)
		times(q, -4)
		times(t, -4)
		weight.Mul(weight.SetInt64(205*k+250), word.SetInt64(k))
		weight.Add(&weight, word.SetInt64(77))
		t.value.Lsh(t.value, zeta5Shift)
		t.value.Add(t.value, product.Mul(p.value, &weight))
		t.slope.Lsh(t.slope, zeta5Shift)
		t.slope.Add(t.slope, product.Mul(p.slope, &weight))
		t.slope.Add(t.slope, product.Mul(p.value, word.SetInt64(-43)))
	}
	return zeta5Run{p, q, t}
}
