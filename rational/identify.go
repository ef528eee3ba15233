package rational

import (
	"cmp"
	"context"
	"math"
	"strings"

	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/guess/identify"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Match is a closed form that fits a decimal or agrees with a formula.
type Match struct {
	Value Number
	// Family is the type of the closed form: "fraction", "surd", "pi",
	// "algebraic", "combination", "quotient", "product" or "function". It is
	// "decimal" if Value is the input's digits, taken as exact.
	Family string
	// Chance is the probability that a random decimal of the same length has an
	// equally simple match, in any family and under any reading. It is rounded,
	// and clamped to [10⁻³⁰⁰, 1].
	Chance float64
	// Convincing reports whether this is the first match and Chance is at most
	// 1/40. It is never set on a later match, since only one can be right.
	Convincing bool
	// Reading says how Value fits the input:
	//
	//	"decimal"             Value, rounded or truncated, gives the digits
	//	"float64", "float32"  the digits are those of a float at most Ulps from Value's
	//	"padded"              Value rounds to the first 15 digits, and the rest are zeros
	//	"misprinted"          as "decimal", but the last digit is off by one or two; Ulps is 2
	//	"interval"            Value lies in the inexact input
	//	"exact"               Value equals the input, a rational or a surd
	//	"conjecture"          Value agrees with a formula to Digits places, which is no proof
	Reading string
	Ulps    int
	Digits  int
}

// An Identifier configures the search for closed forms. The zero value uses the
// defaults.
type Identifier struct {
	// Degree is the highest degree of algebraic number to try, at most 32. Zero
	// means 8.
	Degree int
	// Constants replaces the default constants in combinations, quotients and
	// products. It holds at most 24 numbers, which must be exact. Rationals are
	// always tried, and need not be listed.
	Constants []Number
}

// Identify calls [Identifier.Identify] with the default settings.
func Identify(ctx context.Context, decimal string) ([]Match, error) {
	return Identifier{}.Identify(ctx, decimal)
}

// Identify returns the simplest closed forms that match decimal, likeliest
// first. It returns at least one. A closed form matches if rounding it,
// truncating it or printing it as a float gives the digits of decimal. Of ten
// digits or more, the last may be off by one or two. Trailing zeros are
// significant: 0.50 is more precise than 0.5.
//
// If decimal is any other expression, Identify parses it and calls
// [Identifier.IdentifyNumber].
func (id Identifier) Identify(ctx context.Context, decimal string) ([]Match, error) {
	return work.Try(ctx, func() ([]Match, error) {
		search, err := id.search()
		if err != nil {
			return nil, err
		}
		value, unit, err := eval.Measured(ctx, decimal)
		if err != nil { // it may end as a float does in C
			value, unit, err = eval.Measured(ctx, strings.TrimSuffix(strings.ToLower(strings.TrimSpace(decimal)), "f"))
		}
		if err == nil {
			return matchesOf(search.Decimal(ctx, value, unit))
		}
		x, err := Parser{}.Parse(ctx, decimal)
		if err != nil {
			return nil, err
		}
		return id.IdentifyNumber(ctx, x)
	})
}

// IdentifyNumber returns closed forms for x, likeliest first. If x is a
// formula, the matches are conjectures: each is found from some digits of x and
// checked against twice as many. If it finds no closed form, the only match is
// a decimal near x.
func (id Identifier) IdentifyNumber(ctx context.Context, x Number) ([]Match, error) {
	return compute(ctx, x, func(v number.Value) ([]Match, error) {
		search, err := id.search()
		if err != nil {
			return nil, err
		}
		return matchesOf(search.Number(ctx, v))
	})
}

func (id Identifier) search() (s identify.Search, err error) {
	s.Degree = cmp.Or(id.Degree, identify.DefaultDegree)
	switch {
	case s.Degree < 0:
		return s, invalid("the degree must be at least 1")
	case s.Degree > identify.MaxDegree:
		return s, fault.New(ErrTooLarge, "the degree may be %d at most", identify.MaxDegree)
	case len(id.Constants) > identify.MaxConstants:
		return s, fault.New(ErrTooLarge, "there may be %d constants at most", identify.MaxConstants)
	case len(id.Constants) > 0:
		s.Constants = []number.Value{}
	}
	for _, k := range id.Constants {
		_, rational := k.Fraction()
		switch {
		case k.Err() != nil:
			return s, k.Err()
		case number.IsInterval(k.value()):
			return s, invalid("a constant must be exact, such as pi^2 or log(2)")
		case !rational:
			s.Constants = append(s.Constants, k.value())
		}
	}
	return s, nil
}

func matchesOf(found []identify.Match, err error) (matches []Match, _ error) {
	if err != nil {
		return nil, err
	}
	for i, m := range found {
		matches = append(matches, Match{
			Value:      numberOf(m.Value),
			Family:     string(m.Family),
			Chance:     min(max(math.Exp2(m.LogChance), 1e-300), 1),
			Convincing: m.Convincing() && i == 0,
			Reading:    string(m.Reading),
			Ulps:       m.Ulps,
			Digits:     m.Digits,
		})
	}
	return matches, nil
}
