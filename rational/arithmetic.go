package rational

import (
	"cmp"
	"context"

	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
)

// WithContext returns a copy of x whose arithmetic and functions run under ctx.
// They observe the [Limits] of ctx and stop soon after ctx is done. The
// [Number.Err] of the result then reports the cause.
//
// Each result inherits ctx, so one call covers a chain of operations. If both
// operands have a context, the receiver's is used. To use a result after ctx is
// done, call WithContext on it again. A method with a context parameter uses
// only that parameter.
func (x Number) WithContext(ctx context.Context) Number {
	if ctx == nil {
		return failed(errNil)
	}
	x.ctx = &ctx
	return x
}

// apply returns f(x). All arithmetic passes through here.
func (x Number) apply(f number.Function) Number {
	if x.Err() != nil {
		return x
	}
	ctx := context.Background()
	if x.ctx != nil {
		ctx = *x.ctx
	}
	z := build(ctx, func(ctx context.Context) (number.Value, error) {
		v, err := x.operand(ctx)
		if err != nil {
			return nil, err
		}
		return f(ctx, v)
	})
	z.ctx = x.ctx
	return z
}

// operand returns the value of x for use in arithmetic. It fails if x is a
// generalised continued fraction with no proven limit.
func (x Number) operand(ctx context.Context) (number.Value, error) {
	if x.IsGeneralised() {
		return x.value(), function.CheckLimit(ctx, x.value())
	}
	return number.Resolved(ctx, x.value()), nil
}

func (x Number) combine(y Number, op number.Operation) Number {
	if x.Err() == nil && y.Err() != nil {
		return y
	}
	x.ctx = cmp.Or(x.ctx, y.ctx)
	return x.apply(func(ctx context.Context, v number.Value) (number.Value, error) {
		w, err := y.operand(ctx)
		if err != nil {
			return nil, err
		}
		return op(ctx, v, w)
	})
}

// Add returns x + y.
func (x Number) Add(y Number) Number { return x.combine(y, number.Add) }

// Sub returns x − y.
func (x Number) Sub(y Number) Number { return x.combine(y, number.Sub) }

// Mul returns x·y.
func (x Number) Mul(y Number) Number { return x.combine(y, number.Mul) }

// Div returns x/y.
func (x Number) Div(y Number) Number { return x.combine(y, number.Div) }

// Pow returns x^y. If x is negative, y must be a rational with an odd
// denominator.
func (x Number) Pow(y Number) Number { return x.combine(y, number.Pow) }

// PlusMinus returns the inexact number x ± y, which is known only to lie
// between x − y and x + y.
func (x Number) PlusMinus(y Number) Number { return x.combine(y, number.PlusMinus) }

// Neg returns −x.
func (x Number) Neg() Number { return x.apply(number.Neg) }

// Abs returns |x|.
func (x Number) Abs() Number { return x.apply(function.Abs.Of) }

// Sqrt returns the square root of x.
func (x Number) Sqrt() Number { return x.apply(number.Sqrt) }

// Cbrt returns the real cube root of x.
func (x Number) Cbrt() Number { return x.apply(function.Cbrt.Of) }

// Exp returns eˣ.
func (x Number) Exp() Number { return x.apply(function.Exp.Of) }

// Log returns the natural logarithm of x.
func (x Number) Log() Number { return x.apply(function.Log.Of) }

// Log2 returns the logarithm of x to base 2.
func (x Number) Log2() Number { return x.apply(function.Log2.Of) }

// Log10 returns the logarithm of x to base 10.
func (x Number) Log10() Number { return x.apply(function.Log10.Of) }

// Sin returns the sine of the radian argument x.
func (x Number) Sin() Number { return x.apply(function.Sin.Of) }

// Cos returns the cosine of the radian argument x.
func (x Number) Cos() Number { return x.apply(function.Cos.Of) }

// Tan returns the tangent of the radian argument x.
func (x Number) Tan() Number { return x.apply(function.Tan.Of) }

// Asin returns the inverse sine of x, from −π/2 to π/2.
func (x Number) Asin() Number { return x.apply(function.Asin.Of) }

// Acos returns the inverse cosine of x, from 0 to π.
func (x Number) Acos() Number { return x.apply(function.Acos.Of) }

// Atan returns the inverse tangent of x, between −π/2 and π/2.
func (x Number) Atan() Number { return x.apply(function.Atan.Of) }

// Sinh returns the hyperbolic sine of x.
func (x Number) Sinh() Number { return x.apply(function.Sinh.Of) }

// Cosh returns the hyperbolic cosine of x.
func (x Number) Cosh() Number { return x.apply(function.Cosh.Of) }

// Tanh returns the hyperbolic tangent of x.
func (x Number) Tanh() Number { return x.apply(function.Tanh.Of) }
