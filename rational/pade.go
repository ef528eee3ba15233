package rational

import (
	"context"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/algebra/pade"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/taylor"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

var errSeriesLength = fault.New(ErrTooLarge, "the two degrees may add up to %d at most", pade.MaxDegree)

// Series returns the first n Taylor coefficients of function at 0. The function
// is an expression in one variable, such as sin(x)/x, or one of the names exp,
// tan, atan, log1p and erf. The name erf omits the factor 2/√π.
//
// The coefficients must be rational, but subexpressions need not have rational
// coefficients: sqrt(2)*sqrt(2+x) is accepted. The error is [ErrInvalid] for a
// pole, a branch point, a jump or an irrational coefficient. It is
// [ErrUndecided] if a coefficient cannot be proven rational. An error at a
// position in function is a [*ParseError].
func Series(ctx context.Context, function string, n int) ([]Fraction, error) {
	return work.Try(ctx, func() (series []Fraction, _ error) {
		if n > pade.MaxDegree+1 {
			return nil, errSeriesLength
		}
		coefficients, err := seriesOf(ctx, function, max(n, 0))
		for _, c := range coefficients {
			series = append(series, Fraction{c})
		}
		return series, err
	})
}

func seriesOf(ctx context.Context, function string, n int) (coefficients []arith.Frac, err error) {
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
	coefficients, err = taylor.Coefficients(ctx, function, n)
	return coefficients, locate(function, err)
}

// A PadeApproximant is a rational function whose power series begins like a
// given series.
type PadeApproximant struct {
	Function Function
	// Matched is the number of leading coefficients that Function shares with the
	// series. For degrees l and m it is l + m + 1, or fewer if the Padé table is
	// degenerate and no function of those degrees matches them all.
	Matched int
	// Levels holds c₀, c₁, … of the series' continued fraction c₀ + c₁/(1 + c₂/(1
	// + …)), as far as the first l + m + 1 coefficients determine it.
	Levels []Monomial
}

// A Monomial is Coefficient·x^Power.
type Monomial struct {
	Coefficient Fraction
	Power       int
}

// Pade returns the [l/m] Padé approximant of series. Its numerator has degree
// at most l, and its denominator degree at most m. The slice series holds the
// coefficients of a power series, constant term first. Pade uses the first l +
// m + 1, and returns [ErrInvalid] if there are fewer.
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
