// Package identify guesses the exact number behind a printed decimal.
//
// The decimal may have been rounded or cut off, so the number lies in a window
// one and a half units wide. Three families are searched for their simplest
// member there. If a family has at most N members as simple per unit length, a
// random window of width w holds one with a chance of at most N·w. Dividing that
// by the family's share of the search makes the chances add up: a random decimal
// gets a match with a chance below c at most a fraction c of the time.
package identify

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
)

// A Match is a number that would print as the decimal.
type Match struct {
	Value  number.Value
	Family string
	Chance arith.Frac // of so simple a match by accident; may exceed 1
}

// Convincing reports whether the chance of an accident is at most 1 in 40.
func (m Match) Convincing(ctx context.Context) bool {
	return m.Chance.Cmp(ctx, arith.SmallFrac(1, 40)) <= 0
}

// A family of numbers has so many fifths of the search as its share.
type family struct {
	name   string
	fifths int64
}

var (
	fractions     = family{"fraction", 3}
	surds         = family{"surd", 1}
	multiplesOfPi = family{"pi", 1}
)

// Decimal returns the best match of each family, the least likely accident
// first, for a value whose last place has the given unit.
func Decimal(ctx context.Context, value, unit arith.Frac) ([]Match, error) {
	if unit.Sign() == 0 {
		return []Match{{number.Rational{Frac: value}, fractions.name, unit}}, nil
	}
	width := unit.Mul(ctx, arith.SmallFrac(3, 2))
	match := func(v number.Value, kind family, density arith.Frac) Match {
		chance := density.Mul(ctx, width).Mul(ctx, arith.SmallFrac(5, kind.fifths))
		return Match{v, kind.name, chance}
	}
	if unit.IsInt() || value.Sign() == 0 {
		return []Match{match(number.Rational{Frac: value}, fractions, arith.SmallFrac(1, 1))}, nil
	}
	// The far end would print as the next decimal. Nothing simple lies in the
	// sliver that is cut off with it.
	lo := value.Abs().Sub(ctx, unit.Mul(ctx, arith.SmallFrac(1, 2)))
	sliver := unit.Mul(ctx, unit).Mul(ctx, arith.SmallFrac(1, 1000))
	hi := lo.Add(ctx, width).Sub(ctx, sliver)
	if value.Sign() < 0 {
		lo, hi = hi.Neg(), lo.Neg()
	}

	f := expand.Simplest(ctx, lo, hi)
	matches := []Match{match(number.Rational{Frac: f}, fractions, fractionsUpTo(ctx, f.Den))}
	root, size := simplestSurd(ctx, lo, hi)
	if root != nil {
		matches = append(matches, match(root, surds, surdsUpTo(ctx, size)))
	}
	r, multiple, err := multipleOfPi(ctx, lo, hi)
	if err != nil {
		return nil, err
	}
	overPi := arith.SmallFrac(106, 333) // just above 1/π, by which the multiples are sparser
	matches = append(matches, match(multiple, multiplesOfPi, fractionsUpTo(ctx, r.Den).Mul(ctx, overPi)))
	slices.SortStableFunc(matches, func(a, b Match) int { return a.Chance.Cmp(ctx, b.Chance) })
	return matches, nil
}

// fractionsUpTo bounds the fractions in a unit interval with denominators up to
// q. There are about 3q²/π².
func fractionsUpTo(ctx context.Context, q *big.Int) arith.Frac {
	if q.BitLen() <= 16 {
		return arith.Whole(arith.Sub(approx.FareyCount(ctx, q.Int64()), arith.One))
	}
	return arith.Whole(arith.Mul(ctx, q, q)).Mul(ctx, arith.SmallFrac(61, 200))
}

// multipleOfPi returns the simplest r with rπ from lo to hi, and rπ.
func multipleOfPi(ctx context.Context, lo, hi arith.Frac) (r arith.Frac, multiple number.Value, err error) {
	pi := number.Pi()
	var ends [2]number.Value
	for i, end := range []arith.Frac{lo, hi} {
		ends[i], err = number.Div(ctx, number.Rational{Frac: end}, pi)
		if err != nil {
			return r, nil, err
		}
	}
	r, err = approx.Simplest(ctx, ends[0], ends[1])
	if err != nil {
		return r, nil, err
	}
	multiple, err = number.Mul(ctx, pi, number.Rational{Frac: r})
	return r, multiple, err
}
