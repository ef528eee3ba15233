// Package oracle is for the tests of packages ball and special. It sums plain Taylor series in
// big.Float, and shares no code with them. Outside its domain a function returns nil.
package oracle

import "math/big"

// The oracle works to oracleBits. For the small arguments of the tests it is good to trustedBits.
const (
	oracleBits  = 256
	trustedBits = 200
)

// New returns zero, at the oracle's precision.
func New() *big.Float { return new(big.Float).SetPrec(oracleBits) }

// Int returns n.
func Int(n int64) *big.Float { return New().SetInt64(n) }

// Add returns x + y.
func Add(x, y *big.Float) *big.Float { return New().Add(x, y) }

// Sub returns x − y.
func Sub(x, y *big.Float) *big.Float { return New().Sub(x, y) }

// Mul returns x·y.
func Mul(x, y *big.Float) *big.Float { return New().Mul(x, y) }

// Div returns x/y.
func Div(x, y *big.Float) *big.Float { return New().Quo(x, y) }

// Scale returns x·2ⁿ.
func Scale(x *big.Float, n int) *big.Float { return New().SetMantExp(x, n) }

// PowerSeries adds the terms t₀ = first and tₖ = tₖ₋₁·x·p/q, with p, q = ratio(k).
func PowerSeries(first, x *big.Float, ratio func(k int64) (p, q int64)) *big.Float {
	sum, term := first, first
	for k := int64(1); term.Sign() != 0 && term.MantExp(nil) > first.MantExp(nil)-oracleBits; k++ {
		p, q := ratio(k)
		term = Div(Mul(Mul(term, x), Int(p)), Int(q))
		sum = Add(sum, term)
	}
	return sum
}

// Exp returns eˣ.
func Exp(x *big.Float) *big.Float {
	if x.Sign() < 0 {
		return Div(Int(1), Exp(New().Neg(x)))
	}
	return PowerSeries(Int(1), x, func(k int64) (p, q int64) { return 1, k })
}

// Sin returns sin x.
func Sin(x *big.Float) *big.Float {
	return PowerSeries(x, Mul(x, x), func(k int64) (p, q int64) { return -1, 2 * k * (2*k + 1) })
}

// Cos returns cos x.
func Cos(x *big.Float) *big.Float {
	return PowerSeries(Int(1), Mul(x, x), func(k int64) (p, q int64) { return -1, 2 * k * (2*k - 1) })
}

// Sinh returns sinh x.
func Sinh(x *big.Float) *big.Float {
	return PowerSeries(x, Mul(x, x), func(k int64) (p, q int64) { return 1, 2 * k * (2*k + 1) })
}

// Cosh returns cosh x.
func Cosh(x *big.Float) *big.Float {
	return PowerSeries(Int(1), Mul(x, x), func(k int64) (p, q int64) { return 1, 2 * k * (2*k - 1) })
}

// Tanh returns tanh x.
func Tanh(x *big.Float) *big.Float { return Div(Sinh(x), Cosh(x)) }

// Sqrt returns √x.
func Sqrt(x *big.Float) *big.Float {
	if x.Sign() < 0 {
		return nil
	}
	return New().Sqrt(x)
}

// Log uses log x = 16·log y = 32·atanh((y − 1)/(y + 1)), where y¹⁶ = x.
func Log(x *big.Float) *big.Float {
	if x.Sign() <= 0 {
		return nil
	}
	for range 4 {
		x = Sqrt(x)
	}
	t := Div(Sub(x, Int(1)), Add(x, Int(1)))
	return Scale(PowerSeries(t, Mul(t, t), func(k int64) (p, q int64) { return 2*k - 1, 2*k + 1 }), 5)
}

// Cbrt returns the cube root of x > 0.
func Cbrt(x *big.Float) *big.Float {
	if x.Sign() <= 0 {
		return nil
	}
	return Exp(Div(Log(x), Int(3)))
}

// Atan halves the angle four times first.
func Atan(x *big.Float) *big.Float {
	for range 4 {
		secant := Sqrt(Add(Int(1), Mul(x, x)))
		x = Div(x, Add(Int(1), secant))
	}
	return Scale(PowerSeries(x, Mul(x, x), func(k int64) (p, q int64) { return 1 - 2*k, 2*k + 1 }), 4)
}

// Asin returns asin x.
func Asin(x *big.Float) *big.Float {
	cos := Sqrt(Sub(Int(1), Mul(x, x)))
	if cos == nil {
		return nil
	}
	return Scale(Atan(Div(x, Add(Int(1), cos))), 1)
}

// Acos returns acos x.
func Acos(x *big.Float) *big.Float {
	asin := Asin(x)
	if asin == nil {
		return nil
	}
	return Sub(Asin(Int(1)), asin)
}
