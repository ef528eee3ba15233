package ball

import (
	"math"

	"github.com/cfx/cfx/internal/arith"
)

// SinCos encloses the sine and the cosine.
func (c Calc) SinCos(x Ball) (sin, cos Ball) {
	if !x.Known() {
		return x, x
	}
	if x.RadMag() > 1 || x.Mag() > 2*int64(c.Prec)+1<<16 {
		// The second case waits for a precision in proportion to the π it needs.
		return Within(0), Within(0)
	}
	w := c.More(16)
	// Bring the midpoint below 1, by halving it or by taking off quarter turns.
	quarters := arith.Zero
	halvings := int64(0)
	mag := x.Midpoint().Mag()
	short := x.Rad.Sign() == 0 && x.Mid.BitLen() <= 64
	if mag > 0 && (mag <= 3 || mag <= 16 && short) {
		// A few doublings cost less than π, whose multiples would also make a short argument long.
		halvings = mag
		x = x.Scale(-halvings)
		w = w.More(2 * int(halvings))
	} else if mag > 0 {
		v := w.More(int(x.Mag()))
		halfPi := v.Pi().Scale(-1)
		ratio := v.Div(x.Midpoint(), halfPi)
		quarters = v.Add(ratio, Small(1).Scale(-1)).floorOfMid() // the nearest integer
		x = v.Sub(x, v.Mul(Int(quarters), halfPi))
	}
	sin, cos = c.sinCosDoubled(w, w.Round(x), halvings)
	for range quarters.Bit(0) + 2*quarters.Bit(1) {
		sin, cos = cos, sin.Neg()
	}
	return sin, cos
}

// sinCosDoubled encloses the sine and the cosine of x·2^doublings, where the
// midpoint of x is below 1 in size. It works with w and rounds with c.
func (c Calc) sinCosDoubled(w Calc, x Ball, doublings int64) (sin, cos Ball) {
	// A point stands for the angle of the ray through it, which spares each piece a division.
	type point struct{ sin, cos Ball }
	at := func(piece Ball) point {
		s := w.sinPiece(piece)
		return point{s.Num, w.Sqrt(w.Sub(w.Mul(s.Den, s.Den), w.Mul(s.Num, s.Num)))}
	}
	turned := func(a, b point) (z point) {
		z.sin, z.cos = w.rotate(a.sin, a.cos, b.sin, b.cos)
		return z
	}
	z := productOverPieces(w, w.sinPieces(x.Midpoint()), point{Small(0), Small(1)}, at, turned)
	inverseNorm := w.inverseSqrt(w.Add(w.Mul(z.sin, z.sin), w.Mul(z.cos, z.cos)))
	sin, cos = w.Mul(z.sin, inverseNorm), w.Mul(z.cos, inverseNorm)
	for range doublings {
		sin, cos = w.rotate(sin, cos, sin, cos)
	}
	// That was the midpoint. Turn on by any offset ξ, which has doubled with it:
	// |sin ξ| ≤ |ξ| and 1 − cos ξ ≤ ξ²/2.
	off := x.Offsets().Scale(doublings)
	offCos := w.Add(Small(1), w.Mul(off, off).Scale(-1))
	return c.rotate(sin, cos, off, offCos)
}

// rotate returns the sine and cosine of the sum of two angles.
func (c Calc) rotate(s1, c1, s2, c2 Ball) (sin, cos Ball) {
	z := c.mulEach([]Ball{s1, c1}, []Ball{s2, c2})
	sinSin, sinCos, cosSin, cosCos := z[0], z[1], z[2], z[3]
	return c.Add(sinCos, cosSin), c.Sub(cosCos, sinSin)
}

// fewTerms reports whether the Taylor series at x is so short that summing it term by term
// costs less than cutting x further.
func (c Calc) fewTerms(x Ball) bool { return 48*x.Mag() < -int64(c.Prec) }

// sinPieces is bursts, with the smallest pieces left as one.
func (c Calc) sinPieces(x Ball) (pieces []Ball) {
	for piece := range bursts(x) {
		if c.fewTerms(piece) && piece.Mid.BitLen() > 64 {
			return append(pieces, x)
		}
		pieces = append(pieces, piece)
		x = x.without(piece)
	}
	return pieces
}

// sinByTerms encloses sin x for |x| < 1. Its series alternates and falls, so what is left
// out is less than the first term of it.
func (c Calc) sinByTerms(x Ball) Ball {
	w := c.More(8)
	floor := x.Mag() - int64(w.Prec)
	ratio := w.Mul(x, x).Neg()
	sum, term := Small(0), x
	for n := int64(2); term.Mag() > floor; n += 2 {
		sum = w.Add(sum, term)
		v := w.With(max(int(term.Mag()+ratio.Mag()-floor), 0) + 16)
		term = v.Div(v.Mul(term, ratio), Small(n*(n+1)))
	}
	return c.Add(sum, term.PlusMinus())
}

// sinPiece encloses sin x as a quotient, for an exact x with 0 < |x| < 1.
func (c Calc) sinPiece(x Ball) Quotient {
	if c.fewTerms(x) && x.Mid.BitLen() > 64 {
		return Quotient{c.sinByTerms(x), Small(1)}
	}
	if c.Negligible(x) {
		return Quotient{c.NewtonUpdate(x, Small(0), x), Small(1)} // |sin x − x| ≤ |x|³
	}
	s := SinSeries.at(c.Ctx, x.Mid, 1, -x.Exp)
	s.Last = c.taylorTerms(x)/2 + 1
	num, den := c.sumQuotient(s)
	if x.Seal.IsSet() { // the series took its X on trust
		arith.Require(arith.ResidueOf(s.X) == x.residue().Pow(2).Neg())
	}
	return Quotient{c.Mul(x, num), den}
}

// Sin encloses the sine.
func (c Calc) Sin(x Ball) Ball {
	sin, _ := c.SinCos(x)
	return sin
}

// Cos encloses the cosine.
func (c Calc) Cos(x Ball) Ball {
	_, cos := c.SinCos(x)
	return cos
}

// Atan encloses the inverse tangent. For any y near it, it is y + atan δ, where
// δ = (x·cos y − sin y)/(cos y + x·sin y).
func (c Calc) Atan(x Ball) Ball {
	switch {
	case !x.Known():
		return x
	case x.Mag() < -int64(max(c.Prec/inverseOrder, 8)):
		return c.alternating(x, 2)
	case x.Wide(NarrowBits):
		return c.ByEnds(c.ForEnds(x).Atan, x)
	}
	y := FromFloat(math.Atan(x.Float()))
	low := c.Prec/inverseOrder + 8
	if low > guessBits {
		y = c.With(low).Atan(x.Midpoint()).Midpoint()
	}
	w := c.More(int(max(-x.Mag(), 0)) + 8)
	sin, cos := w.SinCos(y)
	above, below := w.rotate(x, Small(1), sin.Neg(), cos)
	if below.Sign() <= 0 { // y is not within a quarter turn
		return Ball{}
	}
	delta := w.Div(above, below)
	return c.Add(y, w.correction(delta, 2))
}

// Asin encloses the inverse sine of x in [−1, 1].
func (c Calc) Asin(x Ball) Ball {
	if x.Wide(NarrowBits + x.IntBits()) {
		return c.ByEnds(c.ForEnds(x).Asin, x)
	}
	w := c.More(8)
	one := Small(1)
	cos := w.Sqrt(w.Mul(w.Sub(one, x), w.Add(one, x)))
	tanHalf := w.Div(x, w.Add(one, cos))
	return c.Atan(tanHalf).Scale(1)
}

// Acos encloses the inverse cosine of x in [−1, 1].
func (c Calc) Acos(x Ball) Ball {
	w := c.More(8)
	sinHalf := w.Sqrt(w.Sub(Small(1), x).Scale(-1))
	return c.Asin(sinHalf).Scale(1)
}
