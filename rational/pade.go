package rational

import (
	"context"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/algebra/pade"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

var errSeriesLength = fault.New(ErrTooLarge, "the two degrees may add up to %d at most", pade.MaxDegree)

// Series returns the first n Taylor coefficients at 0 of a function. That is an expression
// in x or another letter, such as sin(x)/x, or one of the names exp, tan, atan, log1p, and
// erf without its factor 2/√π.
//
// The coefficients are exact, so they must be rational, though the parts of the expression
// need not be: sqrt(2)*sqrt(2+x) has such a series. A pole, a branch point, a jump or an
// irrational coefficient gives [ErrInvalid], and one that cannot be proven rational [ErrUndecided].
// A failure at some place in the expression is a [*ParseError].
func Series(ctx context.Context, function string, n int) ([]Fraction, error) {
	return work.Try(ctx, func() (series []Fraction, _ error) {
		if n > pade.MaxDegree+1 {
			return nil, errSeriesLength
		}
		coefficients, err := taylor(ctx, function, max(n, 0))
		for _, c := range coefficients {
			series = append(series, Fraction{c})
		}
		return series, err
	})
}

func taylor(ctx context.Context, function string, n int) (coefficients []arith.Frac, err error) {
	next := pade.Named[function]
	isWord := strings.TrimFunc(function, unicode.IsLetter) == ""
	switch {
	case next != nil:
		for range n {
			coefficients = append(coefficients, next(ctx, coefficients))
		}
		return coefficients, nil
	case isWord && len(function) == 1 && !strings.EqualFold(function, "e"):
		function = "x" // alone, the letters I, L and R would be read as paths
	case isWord:
		names := strings.Join(slices.Sorted(maps.Keys(pade.Named)), ", ")
		return nil, invalid("unknown series %q: write an expression in x, such as sin(x), or one of the names %s", fault.Brief(function), names)
	}
	coefficients, err = number.Evaluator{Regulator: regulatorOf}.Taylor(ctx, function, n)
	return coefficients, locate(function, err)
}

// A PadeApproximant is a rational function that follows a power series.
type PadeApproximant struct {
	Function Function
	// Matched is how many coefficients of the series it shares, up to l + m + 1.
	// In a degenerate table no function of these degrees shares them all.
	Matched int
	// Levels are c₀, c₁, … in the series' continued fraction c₀ + c₁/(1 + c₂/(1 + …)),
	// as far as those coefficients determine it.
	Levels []Monomial
}

// A Monomial is Coefficient·x^Power.
type Monomial struct {
	Coefficient Fraction
	Power       int
}

// Pade returns the approximant with a numerator of degree at most l and a
// denominator of degree at most m, from the first l + m + 1 coefficients of a
// power series, constant first.
func Pade(ctx context.Context, series []Fraction, l, m int) (PadeApproximant, error) {
	return work.Try(ctx, func() (p PadeApproximant, err error) {
		switch {
		case l < 0 || m < 0:
			return p, invalid("a degree must be at least 0")
		case l > pade.MaxDegree-m:
			return p, errSeriesLength
		case len(series) <= l+m:
			return p, invalid("the degrees %d/%d need %d coefficients, and there are %d", l, m, l+m+1, len(series))
		}
		coefficients := make([]arith.Frac, l+m+1)
		for i := range coefficients {
			coefficients[i] = series[i].value()
		}
		p.Function.ratio, p.Matched = pade.Approximant(ctx, coefficients, l)
		for _, level := range pade.ContinuedFraction(ctx, coefficients) {
			p.Levels = append(p.Levels, Monomial{Fraction{level.Coefficient}, level.Power})
		}
		return p, nil
	})
}
