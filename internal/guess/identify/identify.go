// Package identify guesses the exact number behind a printed decimal, or behind a formula.
//
// The digits put the number in an interval, called a window, or in one of several if they may
// have come from a float (reading.go). Several families of closed forms are searched for simple
// members there. Lattice reduction proposes them, and each is then proven to lie in the window.
//
// # One measure
//
// Say that a family has at most N members per unit length that are as simple as some match, and
// that its prior probability, or share of the search, is s. The description length of the match
// is log₂(N/s), the number of bits that name it within its unit interval. A window of width w,
// in a reading with the share r, takes log₂(r/w) bits to name. The chance of the match is 2 to
// the difference, Nw/sr.
//
// A random window holds a member as simple with a probability of at most Nw. So for each family
// and reading, a chance of c or less comes up at most a fraction c·s·r of the time. The shares
// add up to 1, and so the whole search gives such a chance at most a fraction c of the time.
//
// For 0.942857 the window is 1.5·10⁻⁶ wide. There are 384 fractions per unit with denominators
// up to that of 33/35, so its length is log₂(384/0.53) = 9.5 bits, and its chance 0.001.
//
// The lengths are floats, as they only rank and estimate.
package identify

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

// A Family is a kind of closed form.
type Family string

// The families. Itself is the decimal, taken as exact.
const (
	Fraction    Family = "fraction"
	Surd        Family = "surd"
	Pi          Family = "pi"
	Algebraic   Family = "algebraic"
	Combination Family = "combination"
	Quotient    Family = "quotient"
	Product     Family = "product"
	Function    Family = "function"
	Itself      Family = "decimal"
)

// shares holds the prior of each family. With dyadicShare they add up to 1.
var shares = map[Family]float64{
	Fraction: 0.53, Surd: 0.17, Pi: 0.11, Algebraic: 0.04, Combination: 0.04, Quotient: 0.015, Product: 0.025, Function: 0.02,
}

// A Match is a number that fits the input.
type Match struct {
	Value   number.Value
	Family  Family
	Reading Reading
	Ulps    int // the most units in the last place of the float or the decimal by which it may be off
	Digits  int // to which a conjecture was checked
	// LogChance is the binary logarithm of the chance of so simple a match by accident.
	LogChance float64
}

// convincing is the LogChance of 1 in 40.
var convincing = -math.Log2(40)

// Convincing reports whether the chance of an accident is at most 1 in 40.
func (m Match) Convincing() bool { return m.LogChance <= convincing }

// A Search says how far to look.
type Search struct {
	Degree    int            // of algebraic numbers
	Constants []number.Value // irrational and exact; nil for the usual ones
}

// The limits on a search.
const (
	DefaultDegree = 8
	MaxDegree     = 32
	MaxConstants  = 24
)

// A candidate is a closed form that may lie in a window.
type candidate struct {
	family Family
	length float64
	// value builds the candidate, or returns nil. It is slow, so only promising ones are built.
	value func() number.Value
}

// lengthIn returns the description length of a member of family, where logDensity is log₂N.
//
// A long match is charged up to two bits more. People seek short ones, so that loses next to
// nothing, and it keeps the accidents among long decimals well below their bound.
func lengthIn(family Family, logDensity float64) float64 {
	const short, mostExtra = 18, 2
	length := logDensity - math.Log2(shares[family])
	return length + min(max(length-short, 0)/4, mostExtra)
}

// Decimal returns the best match of each family for value, whose last place is unit, and value
// itself. The likeliest comes first.
func (s Search) Decimal(ctx context.Context, value, unit arith.Frac) ([]Match, error) {
	itself := Match{Value: number.Rational{Frac: value}, Family: Itself, Reading: Printed}
	if unit.Sign() == 0 {
		return []Match{{Value: itself.Value, Family: Fraction, Reading: Exact, LogChance: math.Inf(-1)}}, nil
	}
	if unit.IsInt() || value.Sign() == 0 {
		itself.Family = Fraction
		itself.LogChance = lengthIn(Fraction, 0) + log2(unit) + math.Log2(1.5)
		return s.large(ctx, value, unit, itself)
	}
	windows := readings(ctx, value, unit)
	matches, err := s.matches(ctx, windows)
	if err != nil {
		return nil, err
	}
	listed := slices.ContainsFunc(matches, func(m Match) bool {
		r, ok := m.Value.(number.Rational)
		return ok && r.Equal(value)
	})
	if !listed {
		matches = append(matches, itself)
	}
	typed := int(math.Round((max(log2(value), 0)-log2(unit))/math.Log2(10)+0.499)) + 1
	fromFloat := slices.ContainsFunc(windows, func(w window) bool { return w.evident })
	tier := func(m Match) int {
		r, rational := m.Value.(number.Rational)
		switch {
		case m.Convincing():
			return 0
		case fromFloat && m.Family == Fraction: // the digits beyond the float's are explained
			return 1
		case m.LogChance < 0 && (m.Family == Fraction || symbols(m.Value.Text(ctx)) < typed-1):
			return 2
		case rational && r.Equal(value):
			return 3
		}
		return 4
	}
	slices.SortStableFunc(matches, func(a, b Match) int { return tier(a) - tier(b) })
	return matches, nil
}

// large returns the matches of the integer value. If it was written with an exponent, as
// 3.333333e+20 is, a convincing match of its mantissa is returned times the power of ten.
// Failing that, it may be the value of a function, as 1.06864745815e13 is exp(30).
func (s Search) large(ctx context.Context, value, unit arith.Frac, itself Match) ([]Match, error) {
	const mostBits = 1 << 12
	if !unit.IsInt() || arith.IsOne(unit.Num) || value.Sign() == 0 || value.Num.BitLen() > mostBits {
		return []Match{itself}, nil
	}
	exponent := len(arith.Abs(value.Num).String()) - 1
	power := arith.Scaled(ctx, arith.One, exponent, exponent)
	windows := readings(ctx, value, unit)
	for i, w := range windows {
		windows[i].lo, windows[i].hi, windows[i].width = w.lo.Div(ctx, power), w.hi.Div(ctx, power), w.width.Div(ctx, power)
	}
	matches, err := s.matches(ctx, windows)
	if err != nil {
		return nil, err
	}
	best := matches[0]
	best.Value, err = number.Mul(ctx, best.Value, number.Rational{Frac: power})
	r, rational := best.Value.(number.Rational)
	if err != nil || best.Convincing() && rational && r.Equal(value) {
		return []Match{itself}, err
	}
	if !best.Convincing() {
		best, err = s.largeFunctionValue(ctx, readings(ctx, value, unit))
	}
	if err != nil || !best.Convincing() {
		return []Match{itself}, err
	}
	itself.Family = Itself
	return []Match{best, itself}, nil
}

// symbols counts the digits and the names in a formula.
func symbols(formula string) int {
	names := strings.FieldsFunc(formula, func(r rune) bool { return r < 'a' || r > 'z' })
	count := len(names)
	for _, r := range formula {
		if '0' <= r && r <= '9' {
			count++
		}
	}
	return count
}

// matches returns the best match of each family in windows, in order of chance and without
// duplicates. A family that needs its own lattice is omitted unless its chance is below 1.
func (s Search) matches(ctx context.Context, windows []window) (matches []Match, err error) {
	var candidates []candidate
	for _, w := range windows {
		found, err := s.candidates(ctx, w)
		if err != nil {
			return nil, err
		}
		candidates = append(candidates, found...)
	}
	var all []Match
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.length, b.length) })
	matched := map[Family]int{}
	for _, c := range candidates {
		work.Check(ctx)
		if matched[c.family] >= 2*len(windows) { // the others are duplicates, or longer
			continue
		}
		m, ok := match(ctx, c, windows)
		if ok && (m.Reading != Misprinted || m.Convincing()) {
			matched[c.family]++
			all = append(all, m)
		}
	}
	slices.SortStableFunc(all, func(a, b Match) int { return cmp.Compare(a.LogChance, b.LogChance) })
	for _, m := range all {
		if slices.ContainsFunc(matches, func(n Match) bool { return n.Family == m.Family }) || !m.plain() && m.LogChance >= 0 {
			continue
		}
		twin := slices.IndexFunc(matches, func(n Match) bool { return seemEqual(ctx, m.Value, n.Value, windows[0]) })
		switch {
		case twin < 0:
			matches = append(matches, m)
		case m.plainerThan(ctx, matches[twin]):
			matches[twin].Value = m.Value
			matches[twin].Family = m.Family
		}
	}
	return matches, nil
}

func (m Match) plain() bool { return m.Family == Fraction || m.Family == Surd || m.Family == Pi }

// plainerThan reports whether m is the better way to write the value that it shares with other.
// So 2^(1/2) is a surd, however it was found, and log(2)+log(3) is log(6).
func (m Match) plainerThan(ctx context.Context, other Match) bool {
	if m.plain() || other.plain() {
		return !other.plain()
	}
	saved := len(other.Value.Text(ctx)) - len(m.Value.Text(ctx))
	return m.Family == Function && saved > 0 || other.Family == Function && saved >= 0
}

// candidates searches one window.
func (s Search) candidates(ctx context.Context, w window) ([]candidate, error) {
	found := []candidate{simplestFraction(ctx, w)}
	if w.ulps == 0 && w.reading != Printed && w.spacing.Den != nil {
		return found, nil // the wider window about the same float is searched for the rest
	}
	multiple, err := multipleOfPi(ctx, w)
	if err != nil {
		return nil, err
	}
	found = append(found, multiple)
	w = w.prefix(ctx, max(searchBits, bitsPerCoefficient*(s.Degree+1)))
	surds := simplestSurd
	if w.reading == Misprinted {
		surds = smallSurds
	}
	if s.Degree >= 2 {
		found = append(found, surds(ctx, w)...)
	}
	constants, err := s.constants(ctx)
	if err != nil || w.lo.Sign()*w.hi.Sign() <= 0 {
		return found, err
	}
	found = slices.Concat(found, algebraics(ctx, w, s.Degree), constants.functionValues(ctx, w), multiples(ctx, w))
	if w.reading == Misprinted {
		return found, nil // the lattices for the printed digits propose the rest, as they look a little beyond them
	}
	combinations := constants.combinations(ctx, w, sets(len(constants.terms), w.bits()))
	return slices.Concat(found, combinations, constants.quotients(ctx, w), constants.products(ctx, w)), nil
}

// match returns c as a Match in the first of windows that contains it.
func match(ctx context.Context, c candidate, windows []window) (m Match, ok bool) {
	v := c.value()
	if v == nil {
		return m, false
	}
	for _, w := range windows {
		if w.holds(ctx, v) {
			logChance := c.length - w.bits()
			r, rational := v.(number.Rational)
			if rational {
				logChance = fractionLogChance(r.Frac, c.length, logChance)
			}
			return Match{Value: v, Family: c.family, Reading: w.reading, Ulps: w.ulps, LogChance: logChance}, true
		}
	}
	return m, false
}

// seemEqual reports whether two matches agree far beyond the window.
func seemEqual(ctx context.Context, x, y number.Value, w window) bool {
	c := ball.Calc{Ctx: ctx, Prec: 2*max(w.widthBits(), 0) + max(int(log2(w.hi)), 0) + 128}
	return c.Sub(x.Enclose(c), y.Enclose(c)).Sign() == 0
}

// log2 returns roughly the binary logarithm of |x|, or of 1 if x is 0.
func log2(x arith.Frac) float64 {
	if x.Sign() == 0 {
		return 0
	}
	return ball.Int(arith.Abs(x.Num)).Log2Float() - ball.Int(x.Den).Log2Float()
}
