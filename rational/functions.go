package rational

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
)

// Degree returns π/180, the angle of one degree.
func Degree() Number { return numberOf(number.Degree()) }

// Ceil returns the least integer that is at least x.
func (x Number) Ceil(ctx context.Context) (*big.Int, error) {
	return compute(ctx, x, func(v number.Value) (*big.Int, error) {
		opposite, err := number.Neg(ctx, v)
		if err != nil {
			return nil, err
		}
		floor, err := number.Floor(ctx, opposite)
		if err != nil {
			return nil, err
		}
		return arith.Copy(arith.Neg(floor)), nil
	})
}

// Mod returns x − y·⌊x/y⌋, which is 0 or has the sign of y, as Python's x % y does.
func (x Number) Mod(y Number) Number { return x.combine(y, function.Mod.OfTwo) }

// LogBase returns the logarithm of x to the given base, which must be positive
// and not 1.
func (x Number) LogBase(base Number) Number { return x.combine(base, function.Log.OfTwo) }

// Cot returns the cotangent of the radian argument x.
func (x Number) Cot() Number { return x.apply(function.Cot.Of) }

// Sec returns the secant of the radian argument x.
func (x Number) Sec() Number { return x.apply(function.Sec.Of) }

// Csc returns the cosecant of the radian argument x.
func (x Number) Csc() Number { return x.apply(function.Csc.Of) }

// Coth returns the hyperbolic cotangent of x.
func (x Number) Coth() Number { return x.apply(function.Coth.Of) }

// Asinh returns the inverse hyperbolic sine of x.
func (x Number) Asinh() Number { return x.apply(function.Asinh.Of) }

// Acosh returns the non-negative inverse hyperbolic cosine of x, for x ≥ 1.
func (x Number) Acosh() Number { return x.apply(function.Acosh.Of) }

// Atanh returns the inverse hyperbolic tangent of x, for |x| < 1.
func (x Number) Atanh() Number { return x.apply(function.Atanh.Of) }

// Gamma returns Γ(x).
func (x Number) Gamma() Number { return x.apply(function.Gamma.Of) }

// Factorial returns x! = Γ(x + 1). If x is an integer, the product is computed
// immediately; use [Number.WithContext] to limit that work.
func (x Number) Factorial() Number { return x.apply(function.Factorial.Of) }

// Binomial returns the binomial coefficient of x and k. Neither need be an
// integer.
func (x Number) Binomial(k Number) Number { return x.combine(k, function.Binomial.OfTwo) }

// Zeta returns Riemann's ζ(x).
func (x Number) Zeta() Number { return x.apply(function.Zeta.Of) }

// AGM returns the arithmetic–geometric mean of x and y.
func (x Number) AGM(y Number) Number { return x.combine(y, function.AGM.OfTwo) }

// Erf returns the error function of x.
func (x Number) Erf() Number { return x.apply(function.Erf.Of) }

// Erfc returns the complementary error function of x, 1 − erf x.
func (x Number) Erfc() Number { return x.apply(function.Erfc.Of) }

// LambertW returns the w such that w·eʷ = x. Branch 0 selects w ≥ −1, and
// branch −1 selects w ≤ −1.
func (x Number) LambertW(branch int) Number {
	return x.combine(FromInt64(int64(branch)), function.LambertW.OfTwo)
}

// BesselJ returns Jₙ(x), the Bessel function of the first kind.
func (x Number) BesselJ(n int) Number {
	return FromInt64(int64(n)).combine(x, function.BesselJ.OfTwo)
}

// BesselI returns Iₙ(x), the modified Bessel function of the first kind.
func (x Number) BesselI(n int) Number {
	return FromInt64(int64(n)).combine(x, function.BesselI.OfTwo)
}
