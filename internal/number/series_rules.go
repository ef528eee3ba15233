package number

import (
	"errors"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
)

// A seriesRule gives the series of the function f of the table, at arguments that are not
// all constant.
type seriesRule func(r seriesReader, f *function, args []seriesSum) (seriesSum, error)

// unaryRule returns the rule for a function of one argument, or nil.
func unaryRule(name Name) seriesRule {
	return map[Name]seriesRule{
		NameAbs: absSeries,
		"floor": stepSeries(-1),
		"ceil":  stepSeries(1),

		"sqrt":   byFormula("x^(1/2)"),
		NameCbrt: byFormula("x^(1/3)"),

		NameExp:   expSeries,
		NameLog:   byDerivative("1/x"),
		NameLog2:  byFormula("log(x)/log(2)"),
		NameLog10: byFormula("log(x)/log(10)"),

		NameSin:  sinSeries,
		NameCos:  cosSeries,
		NameTan:  byFormula("sin(x)/cos(x)"),
		NameCot:  byFormula("cos(x)/sin(x)"),
		NameSec:  byFormula("1/cos(x)"),
		NameCsc:  byFormula("1/sin(x)"),
		NameAsin: byDerivative("(1 - x^2)^(-1/2)"),
		NameAcos: byDerivative("-(1 - x^2)^(-1/2)"),
		NameAtan: byDerivative("1/(1 + x^2)"),

		NameSinh:  byFormula("(exp(x) - exp(-x))/2"),
		NameCosh:  byFormula("(exp(x) + exp(-x))/2"),
		NameTanh:  byFormula("1 - 2/(exp(2*x) + 1)"),
		NameCoth:  byFormula("1 + 2/(exp(2*x) - 1)"),
		"sech":    byFormula("1/cosh(x)"),
		"csch":    byFormula("1/sinh(x)"),
		NameAsinh: byDerivative("(x^2 + 1)^(-1/2)"),
		NameAcosh: byDerivative("(x^2 - 1)^(-1/2)"),
		NameAtanh: byDerivative("1/(1 - x^2)"),

		"erf":        byDerivative("2/sqrt(pi)*exp(-x^2)"),
		"erfc":       byFormula("1 - erf(x)"),
		"lambertw":   byFormula("lambertw(x, 0)"),
		"productlog": byFormula("lambertw(x, 0)"),

		"gamma":     withoutSeries(gammaReason),
		"factorial": withoutSeries(gammaReason),
		"zeta":      withoutSeries("its coefficients, such as -log(2*pi)/2 at 0 and Euler's constant at 1, cannot be proven rational"),

		"deg":       byFormula("deg(0)"), // which is refused, as at any number
		"fraction":  byFormula("x"),
		"s":         byFormula("x"),
		nameInteger: withoutSeries("it rounds in other programs; write floor or ceil"),
		nameDecimal: byFormula("x"),
	}[name]
}

const gammaReason = "its coefficients are made of Euler's constant and values of zeta, and cannot be proven rational"

// binaryRule returns the rule for a function of two arguments, or nil.
func binaryRule(name Name) seriesRule {
	return map[Name]seriesRule{
		"pow":      byFormula("x^y"),
		"sqrtn":    byFormula("x^(1/y)"),
		"fraction": byFormula("x/y"),
		"mod":      byFormula("x - y*floor(x/y)"),
		NameLog:    byFormula("log(x)/log(y)"),

		"agm":        agmSeries,
		"besselj":    besselSeries(-1),
		"besseli":    besselSeries(1),
		"binomial":   binomialPolynomial,
		"lambertw":   lambertSeries,
		"productlog": byFormula("lambertw(y, x)"),
	}[name]
}

func ruleFor(f *function, count int) seriesRule {
	if count == 1 {
		return unaryRule(f.name)
	}
	return binaryRule(f.name)
}

// apply returns the series of f at arguments that it accepts.
func (r seriesReader) apply(f *function, args ...seriesSum) (seriesSum, error) {
	var constants []Value
	for _, arg := range args {
		if arg.isConstant() {
			constants = append(constants, r.at(arg, 0))
		}
	}
	if len(constants) == len(args) {
		return r.constant(f.apply(r.ctx, constants))
	}
	rule := ruleFor(f, len(args))
	if rule == nil {
		rule = withoutSeries("none is known")
	}
	return rule(r, f, args)
}

// substitute returns the series of a formula in x and y, which stand for the arguments.
func (r seriesReader) substitute(formula string, args ...seriesSum) (seriesSum, error) {
	tree, err := syntax.Parse(formula)
	if err != nil {
		return nil, err
	}
	r.bound = map[string]seriesSum{"x": args[0], "y": args[len(args)-1]}
	r.varies = varying{}
	r.varies.mark(tree)
	z, err := r.read(tree)
	at, located := errors.AsType[*fault.Located](err)
	if located {
		return nil, at.Err // the place is in the formula, which the user did not write
	}
	return z, err
}

// byFormula is the rule of a function that is made of others.
func byFormula(formula string) seriesRule {
	return func(r seriesReader, _ *function, args []seriesSum) (seriesSum, error) {
		return r.substitute(formula, args...)
	}
}

// withoutSeries is the rule of a function that has no rational series, for this reason.
func withoutSeries(reason string) seriesRule {
	return func(_ seriesReader, f *function, _ []seriesSum) (seriesSum, error) {
		return nil, fault.New(fault.ErrUnprovable, "%s has no exact series here: %s", f.name, reason)
	}
}

// centre writes the argument of a function as a + u, where u has only positive powers.
func (c seriesCalc) centre(argument seriesSum) (a Value, u seriesSum, err error) {
	pole, err := c.lead(argument, 0)
	switch {
	case err != nil:
		return nil, nil, err
	case pole.sign != 0:
		return nil, nil, invalid("there is no power series at x = 0, where the argument of this function has a pole")
	case argument.known() < 1:
		return nil, nil, errShort
	}
	return c.at(argument, 0), c.from(argument, 1), nil
}

// byDerivative is the rule f(a + u) = f(a) + ∫ f′(a + u)·u′ dt. A term in 1/t under the
// integral would give log t.
func byDerivative(derivative string) seriesRule {
	return func(r seriesReader, f *function, args []seriesSum) (seriesSum, error) {
		a, u, err := r.centre(args[0])
		if err != nil {
			return nil, err
		}
		slope, err := r.substitute(derivative, args[0])
		if err != nil {
			return nil, err
		}
		slope = r.mul(slope, r.each(u, func(s series.Series) series.Series { return s.Derivative(r.ctx) }))
		pole, err := r.lead(slope, 0)
		if err != nil {
			return nil, err
		}
		if pole.sign != 0 {
			return nil, invalid("%s has a branch point at x = 0, where its argument is %s", f.name, fault.Brief(a.Text(r.ctx)))
		}
		start, err := r.constant(f.at(r.ctx, a))
		if err != nil {
			return nil, err
		}
		rise := r.each(r.from(slope, 0), func(s series.Series) series.Series { return s.Integral(r.ctx) })
		return r.add(start, rise), nil
	}
}
