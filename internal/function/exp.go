package function

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
)

// The exponential and the logarithms. The second argument of Log, if any, is its base.
const (
	Exp   Name = "exp"
	Log   Name = "log"
	Log2  Name = "log2"
	Log10 Name = "log10"
)

func exponentials() []*Entry {
	return []*Entry{
		{Name: Exp, unary: unary{exact: number.Exp, series: expSeries}},
		{Name: Log, aliases: "ln",
			unary:  unary{exact: number.Log, series: byDerivative("1/x")},
			binary: binary{exact: onPair(logTo), series: byFormula("log(x)/log(y)")}},
		{Name: Log2, unary: unary{exact: logBase(2), series: byFormula("log(x)/log(2)")}},
		{Name: Log10, unary: unary{exact: logBase(10), series: byFormula("log(x)/log(10)")}},
	}
}

// logBase returns the logarithm to a base above 1.
func logBase(base int64) number.Function {
	return func(ctx context.Context, x number.Value) (number.Value, error) {
		return logTo(ctx, x, number.Small(base, 1))
	}
}

// logTo returns the logarithm of x to any base.
func logTo(ctx context.Context, x, base number.Value) (number.Value, error) {
	if number.Is(base, number.One) {
		return nil, invalid("a logarithm cannot have the base 1")
	}
	return ratioOf(ctx, Log, x, Log, base)
}

// exponentialSeries is that of eᵘ.
func exponentialSeries(ctx context.Context, a []arith.Frac) arith.Frac {
	k := int64(len(a))
	if k == 0 {
		return number.One.Frac
	}
	return a[k-1].Mul(ctx, arith.SmallFrac(1, k))
}

// expSeries is the rule e^(a + u) = eᵃ·eᵘ.
func expSeries(r Expander, f Name, args []laurent.Sum) (laurent.Sum, error) {
	a, u, err := r.SplitConstant(args[0])
	if err != nil {
		return nil, err
	}
	front, err := f.Of(r.Ctx, a)
	if err != nil {
		return nil, err
	}
	return r.Times(front, r.Compose(exponentialSeries, u)), nil
}
