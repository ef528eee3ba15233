package ball

import (
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// bursts cuts an exact x with |x| < 1 into pieces that add up to it. A piece
// below 2⁻ᶻ has about z bits, so its Taylor series gains as many bits a term as
// it costs, and there are only logarithmically many (Brent's bit-burst method).
func bursts(x Ball) iter.Seq[Ball] {
	return func(yield func(Ball) bool) {
		for !x.IsZero() {
			piece := x.leading(max(2*x.Mag()-16, x.Exp))
			if x.Seal.IsSet() {
				if piece.residue() == 0 { // it would blind the check of its series
					piece = x.leading(piece.Exp + 1)
				}
				piece.Seal = piece.residue().Seal()
			}
			if !yield(piece) {
				return
			}
			x = x.without(piece)
		}
		x.Check()
	}
}

// leading returns the exact x cut toward zero to a multiple of 2^exp, with an odd midpoint.
// It needs x.Exp ≤ exp < x.Mag().
func (x Ball) leading(exp int64) Ball {
	top := new(big.Int).Rsh(arith.Abs(x.Mid), uint(exp-x.Exp))
	if x.Mid.Sign() < 0 {
		top.Neg(top)
	}
	zeros := int(top.TrailingZeroBits())
	return Int(arith.Shift(top, -zeros)).Scale(exp + int64(zeros))
}

// without returns the exact x less a piece, whose exponent is no lower.
func (x Ball) without(piece Ball) Ball {
	piece = piece.At(x.Exp)
	if x.Seal.IsSet() {
		x.Seal = x.residue().Minus(piece.residue()).Seal()
	}
	x.Mid = arith.Sub(x.Mid, piece.Mid)
	return x
}

// productOverPieces returns the product of f over the pieces. Two cores take every other piece
// each, which divides the work better than any one product does.
func productOverPieces[T any](c Calc, pieces []Ball, one T, f func(Ball) T, times func(a, b T) T) T {
	halves := [2]T{one, one}
	work.For(c.Ctx, c.Prec > ParallelBits, len(halves), func(first int) {
		for i := first; i < len(pieces); i += len(halves) {
			halves[first] = times(halves[first], f(pieces[i]))
			pieces[i].Check()
		}
	})
	return times(halves[0], halves[1])
}

// taylorTerms returns an n with |x|ⁿ/n! below about 2^−Prec, for |x| < 1.
func (c Calc) taylorTerms(x Ball) int64 {
	n, bits := int64(0), 0.0
	for bits < float64(c.Prec) {
		step := n/64 + 1
		bits += float64(step) * (math.Log2(float64(n+1)) - float64(x.Mag()))
		n += step
	}
	return n
}

// Negligible reports whether the square of x is below the precision of c.
func (c Calc) Negligible(x Ball) bool { return 2*x.Mag() < -int64(c.Prec) }

// Exp encloses eˣ. It is unknown for |x| beyond about 2³².
func (c Calc) Exp(x Ball) Ball {
	switch {
	case x.Mag() > 33:
		return Ball{}
	case x.RadMag() > -NarrowBits:
		return c.ByEnds(c.ForEnds(x).Exp, x)
	}
	// A long argument is halved further: squarings are cheaper than the first,
	// slowly converging pieces.
	halvings := x.IntBits()
	if x.Mid.BitLen() > 64 {
		halvings = max(x.Mag()+16, 0)
	}
	w := c.More(int(halvings) + 16)
	x = x.Scale(-halvings)
	x = x.At(max(x.Exp, -int64(w.Prec)))
	product := productOverPieces(w, slices.Collect(bursts(x.Midpoint())), Quotient{Small(1), Small(1)}, w.expPiece,
		func(a, b Quotient) Quotient { return Quotient{w.Mul(a.Num, b.Num), w.Mul(a.Den, b.Den)} })
	// |e^ξ − 1| ≤ |ξ| + ξ² for |ξ| ≤ 1
	z := w.NewtonUpdate(w.Div(product.Num, product.Den), x.Offsets(), x.Offsets())
	for range halvings {
		z = w.Mul(z, z)
	}
	return c.Round(z)
}

// expPiece encloses eˣ as a quotient, for an exact x with 0 < |x| < 1.
func (c Calc) expPiece(x Ball) (z Quotient) {
	if c.Negligible(x) {
		return Quotient{c.NewtonUpdate(Small(1), x, x), Small(1)}
	}
	s := ExpSeries.at(c.Ctx, x.Mid, 1, -x.Exp)
	s.Last = c.taylorTerms(x) + 1
	z.Num, z.Den = c.sumQuotient(s)
	return z
}

// inverseOrder is the order of the step that inverts a function: the guess has
// 1/inverseOrder of the precision, and a short series supplies the rest.
const inverseOrder = 6

// guessBits is the precision that a float64 guess is good for.
const guessBits = 40

// Log encloses the natural logarithm of x > 0. For any y it is
// y + log(1 + δ), where δ = x·e⁻ʸ − 1.
func (c Calc) Log(x Ball) Ball {
	if x.Sign() <= 0 {
		return Ball{}
	}
	if x.Wide(NarrowBits) {
		return c.ByEnds(c.ForEnds(x).Log, x)
	}
	zeros := int64(x.Mid.TrailingZeroBits())
	if x.Rad.Sign() == 0 && int64(x.Mid.BitLen())-zeros < 64 {
		plan, ok := planLog(arith.Shift(x.Mid, -int(zeros)).Int64(), 1, x.Exp+zeros)
		if ok {
			return c.logByPlan(plan)
		}
	}
	offset := c.With(max(c.Prec, x.Mid.BitLen())+8).Sub(x, Small(1))
	// Near 1 the logarithm is small, and the leading bits of x cancel against it.
	near := int(min(max(-offset.Mag(), 0), int64(c.Prec)+16))
	if near > max(c.Prec/inverseOrder, 8) {
		return c.alternating(offset, 1)
	}
	var y Ball
	low := c.Prec/inverseOrder + 8
	if low > guessBits {
		y = c.With(low + 32).Log(x.Midpoint()).Midpoint()
	} else {
		f, exp := x.frexp()
		y = FromFloat(math.Log(f) + float64(exp)*math.Ln2)
	}
	w := c.More(near + 8)
	delta := w.Sub(w.Mul(x, w.Exp(y.Neg())), Small(1))
	return c.Add(y, w.correction(delta, 1))
}

// correction is alternating to an absolute error of 2^−Prec.
func (c Calc) correction(x Ball, stride int64) Ball {
	zeros := min(max(-x.Mag(), 0), int64(c.Prec)) // after the point, which need no work
	return c.More(-int(zeros)).alternating(x, stride)
}

// alternating encloses Σ (−1)ᵏ xⁿ/n over n = 1 + k·stride, for |x| ≤ 1/2: that
// is log(1 + x) for stride 1, and atan x for stride 2. The tail is at most
// twice its first power of x.
func (c Calc) alternating(x Ball, stride int64) Ball {
	if x.Mag() > -1 {
		return Ball{}
	}
	w := c.More(8)
	floor := x.Mag() - int64(w.Prec)
	ratio := w.Pow(x, big.NewInt(stride)).Neg()
	sum, power := Small(0), x
	for n := int64(1); power.Mag() > floor && !power.IsZero(); n += stride {
		v := w.With(int(power.Mag()-floor) + 8)
		sum = w.Add(sum, v.Div(power, Small(n)))
		power = v.Mul(power, ratio)
		if n > 8*int64(w.Prec) {
			break // the radius keeps the powers from falling
		}
	}
	return c.Add(sum, power.PlusMinus().Scale(1))
}

// Sinh encloses the hyperbolic sine.
func (c Calc) Sinh(x Ball) Ball {
	if c.Negligible(x) {
		return c.NewtonUpdate(x, Small(0), x) // |sinh x − x| ≤ |x|³
	}
	w := c.More(int(max(-x.Mag(), 0)) + 4)
	e := w.Exp(x)
	inverse := w.Div(Small(1), e)
	return c.Round(w.Sub(e, inverse).Scale(-1))
}

// Cosh encloses the hyperbolic cosine, as 1 + 2·sinh²(x/2).
func (c Calc) Cosh(x Ball) Ball {
	w := c.More(8)
	s := w.Sinh(x.Scale(-1))
	return c.Add(Small(1), w.Mul(s, s).Scale(1))
}

// Tanh encloses the hyperbolic tangent.
func (c Calc) Tanh(x Ball) Ball {
	if x.Wide(NarrowBits + x.IntBits()) {
		return c.ByEnds(c.ForEnds(x).Tanh, x)
	}
	w := c.More(8)
	if x.Sign() != 0 && x.RadMag() < 0 {
		excess := w.Sub(x.Midpoint().Abs(), Small(int64(c.Prec)))
		if excess.Sign() > 0 {
			// Here |x| > Prec − 1/2, and 1 − tanh |x| < 2e^(−2|x|).
			return c.Add(Small(int64(x.Sign())), Within(-2*int64(c.Prec)+4))
		}
	}
	sinh := w.Sinh(x)
	cosh := w.Sqrt(w.Add(Small(1), w.Mul(sinh, sinh)))
	return c.Div(sinh, cosh)
}
