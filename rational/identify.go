package rational

import (
	"cmp"
	"context"
	"math"
	"strings"

	"github.com/cfx/cfx/internal/guess/identify"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Match is an exact number that fits a given decimal, or agrees with a formula.
type Match struct {
	Value Number
	// Family is "fraction", "surd", "pi", "algebraic", "combination", "quotient" or
	// "product", or else "decimal" for the digits themselves, taken as exact.
	Family string
	// Chance is how often a random decimal of that length has a match as simple,
	// in any family and reading. It is rounded, and kept from 10⁻³⁰⁰ to 1.
	Chance float64
	// Convincing says that the chance is at most 1 in 40. Only one match can be the number,
	// so it is set only on the first.
	Convincing bool
	// Reading says how the value fits:
	//
	//	"decimal"             rounded or cut off, it gives the digits
	//	"float64", "float32"  the digits are those of a float within Ulps of its own
	//	"padded"              it rounds to the first 15 digits, after which come only zeros
	//	"interval"            it lies in an inexact number
	//	"exact"               it is the input, a rational or a surd
	//	"conjecture"          it agrees with a formula to Digits places, which proves nothing
	Reading string
	Ulps    int
	Digits  int
}

// An Identifier says how far to look for closed forms. The zero value has the defaults.
type Identifier struct {
	// Degree bounds that of algebraic numbers, up to 32. Zero means 8.
	Degree int
	// Constants, up to 24 of them, take the place of the usual ones in combinations,
	// quotients and products. They must be exact. Rational ones are always there.
	Constants []Number
}

// Identify is [Identifier.Identify] with the defaults.
func Identify(ctx context.Context, decimal string) ([]Match, error) {
	return Identifier{}.Identify(ctx, decimal)
}

// Identify returns the simplest closed forms that give the decimal when rounded or cut off,
// or that a program would print so, the likeliest first. There is at least one. The digits
// written set the precision: 0.50 says more than 0.5. Any other text is parsed, and goes to
// [Identifier.IdentifyNumber].
func (id Identifier) Identify(ctx context.Context, decimal string) ([]Match, error) {
	return work.Try(ctx, func() ([]Match, error) {
		search, err := id.search()
		if err != nil {
			return nil, err
		}
		value, unit, err := number.Measured(ctx, decimal)
		if err != nil { // it may end as a float does in C
			value, unit, err = number.Measured(ctx, strings.TrimSuffix(strings.ToLower(strings.TrimSpace(decimal)), "f"))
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

// IdentifyNumber returns closed forms for x, the likeliest first. Those of a formula are
// conjectures: they are found from some of its digits, and checked against twice as many. If
// there is none, the one match is a decimal near x.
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
