package function

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
)

// Hyper is the generalised hypergeometric function. Its two lists of parameters make it a
// function of one argument: see [HyperWith].
const Hyper Name = "hyper"

const (
	// maxHyperDegree bounds a series that ends.
	maxHyperDegree = 100_000
	// writtenDegree is the greatest at which such a series is written out in a formula.
	writtenDegree = 16
)

func hypergeometricFunction() []*Entry {
	return []*Entry{{Name: Hyper, aliases: syntax.HyperAliases}}
}

// A pfq is Hyper with its parameters.
type pfq struct{ special.PFQ }

// HyperWith returns the function of one argument that Hyper is with the parameters above and below.
func HyperWith(ctx context.Context, above, below []number.Value) (*Entry, error) {
	upper, err := hyperParameters(ctx, above)
	if err != nil {
		return nil, err
	}
	lower, err := hyperParameters(ctx, below)
	if err != nil {
		return nil, err
	}
	f := pfq{special.PFQ{Upper: upper, Lower: lower}}
	err = f.check(ctx)
	if err != nil {
		return nil, err
	}
	for _, b := range lower {
		i := slices.IndexFunc(f.Upper, b.Equal)
		if i >= 0 {
			j := slices.IndexFunc(f.Lower, b.Equal)
			f.Upper = slices.Concat(f.Upper[:i], f.Upper[i+1:])
			f.Lower = slices.Concat(f.Lower[:j], f.Lower[j+1:])
		}
	}
	return &Entry{Name: Hyper, unary: f.definition(ctx)}, nil
}

func (f pfq) definition(ctx context.Context) unary {
	return unary{domain: f.domain, exact: f.exact, enclosure: f.enclosure, series: f.series, parameters: listText(ctx, f.Upper) + listText(ctx, f.Lower)}
}

// hyperParameters returns values as fractions, in rising order.
func hyperParameters(ctx context.Context, values []number.Value) (parameters []arith.Frac, _ error) {
	for _, v := range values {
		r, rational := v.(number.Rational)
		switch {
		case !rational:
			return nil, invalid("the parameters of hyper must be exact and rational, and %s is not known to be", fault.Brief(v.Text(ctx)))
		case r.Num.CmpAbs(big.NewInt(special.MaxNumerator)) > 0 || r.Den.Cmp(big.NewInt(special.MaxDenominator)) > 0:
			return nil, fault.New(fault.ErrTooLarge, "a parameter of hyper is beyond the limit of 10^18 in its numerator or 10^12 in its denominator: write a short fraction, such as 1/3")
		}
		parameters = append(parameters, r.Frac)
	}
	slices.SortFunc(parameters, func(a, b arith.Frac) int { return a.Cmp(ctx, b) })
	return parameters, nil
}

// listText returns parameters in square brackets, with a comma after them.
func listText(ctx context.Context, parameters []arith.Frac) string {
	var texts []string
	for _, a := range parameters {
		texts = append(texts, a.Text(ctx))
	}
	return "[" + strings.Join(texts, ", ") + "], "
}

// check returns an error if f is too large, or if its series reaches a division by zero.
func (f pfq) check(ctx context.Context) error {
	degree := f.Degree()
	pole := special.PFQ{Upper: f.Lower}.Degree() // the last term before one
	switch {
	case len(f.Upper)+len(f.Lower) > special.MaxParameters:
		return fault.New(fault.ErrTooLarge, "hyper has more parameters than the limit of %d", special.MaxParameters)
	case pole != nil && (degree == nil || degree.Cmp(pole) > 0):
		return invalid("hyper has a pole where a lower parameter is 0 or a negative integer, unless an upper one ends the series first")
	case pole != nil && degree.Cmp(pole) == 0:
		return invalid("hyper with %s in both lists is ambiguous, since programs either cancel it or end the series there: "+
			"leave it out of both, or write the polynomial", arith.Decimal(ctx, arith.Neg(pole)))
	case degree != nil && degree.Cmp(big.NewInt(maxHyperDegree)) > 0:
		return fault.New(fault.ErrTooLarge, "this hyper is a polynomial whose degree is beyond the limit of %d", maxHyperDegree)
	}
	return nil
}

func (f pfq) domain(ctx context.Context, x number.Value) error {
	excess := len(f.Upper) - len(f.Lower)
	switch {
	case excess < 1 || f.Degree() != nil || number.Is(x, number.Zero):
		return nil
	case excess > 1:
		return invalid("the series of hyper diverges: unless it ends, it may have only one more upper parameter than lower ones")
	}
	for _, end := range []int{-1, 1} {
		side, err := sideOf(ctx, x, number.Small(int64(end), 1), "whether the argument of hyper is between -1 and 1")
		if err != nil {
			return err
		}
		if side != -end {
			return invalid("this hyper needs a number strictly between -1 and 1, inside the disc where its series converges")
		}
	}
	return nil
}

// exact gives a polynomial, 0F0(x) = eˣ, and 1F0(a; x) = (1 − x)⁻ᵃ.
func (f pfq) exact(ctx context.Context, x number.Value) (number.Value, error) {
	degree := f.Degree()
	switch {
	case number.Is(x, number.Zero) || degree != nil && degree.Sign() == 0:
		return number.One, nil
	case len(f.Lower) == 0 && len(f.Upper) == 0:
		return number.Exp(ctx, x)
	case len(f.Lower) == 0 && len(f.Upper) == 1:
		base, err := fromOne(ctx, x)
		if err != nil {
			return nil, err
		}
		return number.Pow(ctx, base, number.Rational{Frac: f.Upper[0].Neg()})
	case degree == nil || number.IsInterval(x) || number.IsFormula(x) && degree.Int64() > writtenDegree:
		return nil, nil
	}
	_, sum, err := f.split(ctx, x, 0, degree.Int64())
	if err != nil {
		return nil, err
	}
	return number.Add(ctx, number.One, sum)
}

// split returns t(to) and t(from+1) + … + t(to), each over t(from), for the terms t of f(x).
func (f pfq) split(ctx context.Context, x number.Value, from, to int64) (last, sum number.Value, err error) {
	if to-from == 1 {
		last, err = number.Scaled(ctx, x, nil, f.Ratio(ctx, from))
		return last, last, err
	}
	middle, sum, err := f.split(ctx, x, from, (from+to)/2)
	if err != nil {
		return nil, nil, err
	}
	last, rest, err := f.split(ctx, x, (from+to)/2, to)
	if err != nil {
		return nil, nil, err
	}
	last, err = number.Mul(ctx, middle, last)
	if err != nil {
		return nil, nil, err
	}
	rest, err = number.Mul(ctx, middle, rest)
	if err != nil {
		return nil, nil, err
	}
	sum, err = number.Add(ctx, sum, rest)
	return last, sum, err
}

func (f pfq) enclosure(_ context.Context, x number.Value) number.Enclosure {
	z, weight := asVariable(x)
	return number.Enclosure{Weight: weight, Eval: func(c ball.Calc) ball.Ball { return f.Enclose(c, z) }}
}

func (f pfq) series(r Expander, name Name, args []laurent.Sum) (laurent.Sum, error) {
	degree := f.Degree()
	if degree != nil && args[0].Low() < 1 { // every term then counts, by Horner's rule
		one := r.Monomial(number.One, 0)
		sum := one
		for k := degree.Int64() - 1; k >= 0; k-- {
			sum = r.Add(one, r.Mul(r.Scale(args[0], f.Ratio(r.Ctx, k)), sum))
		}
		return sum, nil
	}
	if degree == nil && len(f.Upper) > len(f.Lower)+1 {
		return nil, f.domain(r.Ctx, number.One)
	}
	u, err := vanishingArgument(r, name, args[0])
	if err != nil {
		return nil, err
	}
	return r.Compose(f.coefficients, u), nil
}

// coefficients is the recurrence of the series of f.
func (f pfq) coefficients(ctx context.Context, before []arith.Frac) arith.Frac {
	k := len(before) - 1
	switch {
	case k < 0:
		return number.One.Frac
	case before[k].Sign() == 0: // the series has ended, and a pole may follow
		return before[k]
	}
	return before[k].Mul(ctx, f.Ratio(ctx, int64(k)))
}
