package ball

import "math/big"

// The oracle sums plain Taylor series in big.Float. It shares no code with the
// package, and for the small arguments of the tests it is good to trustedBits.
const (
	oracleBits  = 256
	trustedBits = 200
)

func fresh() *big.Float { return new(big.Float).SetPrec(oracleBits) }

func whole(n int64) *big.Float { return fresh().SetInt64(n) }

func plus(x, y *big.Float) *big.Float { return fresh().Add(x, y) }

func minus(x, y *big.Float) *big.Float { return fresh().Sub(x, y) }

func times(x, y *big.Float) *big.Float { return fresh().Mul(x, y) }

func over(x, y *big.Float) *big.Float { return fresh().Quo(x, y) }

func scaled(x *big.Float, n int) *big.Float { return fresh().SetMantExp(x, n) }

// float returns the centre of x.
func (x Ball) float() *big.Float { return scaled(fresh().SetInt(x.Mid), int(x.Exp)) }

// powerSeries adds the terms t₀ = first and tₖ = tₖ₋₁·x·p/q, with p, q = ratio(k).
func powerSeries(first, x *big.Float, ratio func(k int64) (p, q int64)) *big.Float {
	sum, term := first, first
	for k := int64(1); term.Sign() != 0 && term.MantExp(nil) > first.MantExp(nil)-oracleBits; k++ {
		p, q := ratio(k)
		term = over(times(times(term, x), whole(p)), whole(q))
		sum = plus(sum, term)
	}
	return sum
}

func plainExp(x *big.Float) *big.Float {
	if x.Sign() < 0 {
		return over(whole(1), plainExp(fresh().Neg(x)))
	}
	return powerSeries(whole(1), x, func(k int64) (p, q int64) { return 1, k })
}

func plainSin(x *big.Float) *big.Float {
	return powerSeries(x, times(x, x), func(k int64) (p, q int64) { return -1, 2 * k * (2*k + 1) })
}

func plainCos(x *big.Float) *big.Float {
	return powerSeries(whole(1), times(x, x), func(k int64) (p, q int64) { return -1, 2 * k * (2*k - 1) })
}

func plainSinh(x *big.Float) *big.Float {
	return powerSeries(x, times(x, x), func(k int64) (p, q int64) { return 1, 2 * k * (2*k + 1) })
}

func plainCosh(x *big.Float) *big.Float {
	return powerSeries(whole(1), times(x, x), func(k int64) (p, q int64) { return 1, 2 * k * (2*k - 1) })
}

func plainTanh(x *big.Float) *big.Float { return over(plainSinh(x), plainCosh(x)) }

// The functions below return nil outside their domains.

func plainSqrt(x *big.Float) *big.Float {
	if x.Sign() < 0 {
		return nil
	}
	return fresh().Sqrt(x)
}

// plainLog uses log x = 16·log y = 32·atanh((y − 1)/(y + 1)), where y¹⁶ = x.
func plainLog(x *big.Float) *big.Float {
	if x.Sign() <= 0 {
		return nil
	}
	for range 4 {
		x = plainSqrt(x)
	}
	t := over(minus(x, whole(1)), plus(x, whole(1)))
	return scaled(powerSeries(t, times(t, t), func(k int64) (p, q int64) { return 2*k - 1, 2*k + 1 }), 5)
}

func plainCbrt(x *big.Float) *big.Float {
	if x.Sign() <= 0 {
		return nil
	}
	return plainExp(over(plainLog(x), whole(3)))
}

// plainAtan halves the angle four times first.
func plainAtan(x *big.Float) *big.Float {
	for range 4 {
		secant := plainSqrt(plus(whole(1), times(x, x)))
		x = over(x, plus(whole(1), secant))
	}
	return scaled(powerSeries(x, times(x, x), func(k int64) (p, q int64) { return 1 - 2*k, 2*k + 1 }), 4)
}

func plainAsin(x *big.Float) *big.Float {
	cos := plainSqrt(minus(whole(1), times(x, x)))
	if cos == nil {
		return nil
	}
	return scaled(plainAtan(over(x, plus(whole(1), cos))), 1)
}

func plainAcos(x *big.Float) *big.Float {
	asin := plainAsin(x)
	if asin == nil {
		return nil
	}
	return minus(plainAsin(whole(1)), asin)
}

// holdsNear reports whether x holds a value of the oracle, as far as that is trusted.
func (x Ball) holdsNear(want *big.Float) bool {
	distance := fresh().Abs(minus(want, x.float()))
	doubt := scaled(fresh().Abs(want), -trustedBits)
	return distance.Cmp(plus(x.radius(), doubt)) <= 0
}

func (x Ball) radius() *big.Float { return Int(x.Rad).Scale(x.Exp).float() }
