package function

import (
	"context"

	"github.com/cfx/cfx/internal/number"
)

// Cbrt is the real cube root.
const Cbrt Name = "cbrt"

func powers() []*Entry {
	return []*Entry{
		{Name: "sqrt", unary: unary{exact: number.Sqrt, series: byFormula("x^(1/2)")}},
		{Name: Cbrt, aliases: "cuberoot", unary: unary{exact: cbrt, series: byFormula("x^(1/3)")}},
		{Name: "pow", aliases: "power", integerValued: "pow power", binary: binary{exact: onPair(number.Pow), series: byFormula("x^y")}},
		{Name: "sqrtn", aliases: "surd nthroot", binary: binary{exact: onPair(nthRoot), series: byFormula("x^(1/y)")}},
	}
}

// cbrt returns the real cube root of x.
func cbrt(ctx context.Context, x number.Value) (number.Value, error) {
	return number.Pow(ctx, x, number.Small(1, 3))
}

// nthRoot returns the real n-th root of x.
func nthRoot(ctx context.Context, x, n number.Value) (number.Value, error) {
	exponent, err := number.Div(ctx, number.One, n)
	if err != nil {
		return nil, err
	}
	return number.Pow(ctx, x, exponent)
}
