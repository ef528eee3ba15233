package function

import (
	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
	"github.com/cfx/cfx/internal/work/fault"
)

// An Expander computes the series of calls.
type Expander struct {
	laurent.Calc
	// HoldSteps makes floor and ceil keep the values that they have at 0.
	HoldSteps bool
	// Substitute returns the series of a formula in x and y, which stand for args.
	Substitute func(formula string, args ...laurent.Sum) (laurent.Sum, error)
}

// A seriesRule gives the series of the function f, at args that are not all constant.
type seriesRule func(r Expander, f Name, args []laurent.Sum) (laurent.Sum, error)

// Apply returns the series of f at args, whose number Lookup has accepted.
func (r Expander) Apply(f *Entry, args ...laurent.Sum) (laurent.Sum, error) {
	var constants []number.Value
	for _, arg := range args {
		if arg.IsConstant() {
			constants = append(constants, r.At(arg, 0))
		}
	}
	switch {
	case len(constants) == len(args):
		return r.Constant(f.Apply(r.Ctx, constants))
	case len(args) == 1:
		return f.unary.series(r, f.Name, args)
	}
	return f.binary.series(r, f.Name, args)
}

// byFormula is the rule of a function that is made of others.
func byFormula(formula string) seriesRule {
	return func(r Expander, _ Name, args []laurent.Sum) (laurent.Sum, error) {
		return r.Substitute(formula, args...)
	}
}

// withoutSeries is the rule of a function that has no rational series, for this reason.
func withoutSeries(reason string) seriesRule {
	return func(_ Expander, f Name, _ []laurent.Sum) (laurent.Sum, error) {
		return nil, fault.New(fault.ErrUnprovable, "%s has no exact series here: %s", f, reason)
	}
}

// constantOrder returns the order that is the first argument of f.
func constantOrder(r Expander, f Name, order laurent.Sum) (arith.Frac, error) {
	if !order.IsConstant() {
		return arith.Frac{}, invalid("the order of %s comes first and must be a constant, as in %[1]s(0, x)", f)
	}
	return orderOf(f, r.At(order, 0))
}

// vanishingArgument returns the argument of f, which has rational coefficients only where that is 0.
func vanishingArgument(r Expander, f Name, argument laurent.Sum) (laurent.Sum, error) {
	a, u, err := r.SplitConstant(argument)
	if err == nil && !number.Is(a, number.Zero) {
		return withoutSeries("its values cannot be proven rational, unless its argument is 0 at x = 0")(r, f, nil)
	}
	return u, err
}

// byDerivative is the rule f(a + u) = f(a) + ∫ f′(a + u)·u′ dt. A term in 1/t under the
// integral would give log t.
func byDerivative(derivative string) seriesRule {
	return func(r Expander, f Name, args []laurent.Sum) (laurent.Sum, error) {
		a, u, err := r.SplitConstant(args[0])
		if err != nil {
			return nil, err
		}
		slope, err := r.Substitute(derivative, args[0])
		if err != nil {
			return nil, err
		}
		slope = r.Mul(slope, r.Map(u, func(s series.Series) series.Series { return s.Derivative(r.Ctx) }))
		pole, err := r.Leading(slope, 0)
		if err != nil {
			return nil, err
		}
		if pole.Sign != 0 {
			return nil, invalid("%s has a branch point at x = 0, where its argument is %s", f, fault.Brief(a.Text(r.Ctx)))
		}
		start, err := r.Constant(f.Of(r.Ctx, a))
		if err != nil {
			return nil, err
		}
		rise := r.Map(r.From(slope, 0), func(s series.Series) series.Series { return s.Integral(r.Ctx) })
		return r.Add(start, rise), nil
	}
}
