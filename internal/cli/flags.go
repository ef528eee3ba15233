package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// parseInteger reads any expression whose value is an integer: 1e6, 2^20-1, 0xFFFF.
func parseInteger(text string) (*big.Int, error) {
	x, err := rational.Parse(text)
	if err := cmp.Or(err, refuseDimensions(text)); err != nil {
		return nil, err
	}
	return integerOf(x)
}

// refuseDimensions refuses 2x8 as a count or a quantity. As a number it is a ratio, like
// 1366x768, but there it more likely multiplies.
func refuseDimensions(text string) error {
	left, right, crossed := strings.Cut(strings.ToLower(text), "x")
	plain := func(side string) bool {
		return strings.Trim(side, "0123456789., ") == "" && strings.Trim(side, "0 ") != ""
	}
	if crossed && plain(left) && plain(right) {
		return badInput("%s is ambiguous, since the x may multiply or part a ratio: write %s*%s or %[2]s/%[3]s", brief(text), brief(left), brief(right))
	}
	return nil
}

func integerOf(x rational.Number) (*big.Int, error) {
	f, ok := x.Fraction()
	if !ok || f.Den().BitLen() > 1 {
		return nil, badInput("%s is not a whole number", brief(x.String()))
	}
	return f.Num(), nil
}

// parseBounded reads an integer from least to most.
func parseBounded(text string, least, most int64) (int64, error) {
	n, err := parseInteger(text)
	switch {
	case err != nil:
		return 0, err
	case n.Cmp(big.NewInt(least)) < 0:
		return 0, badInput("it must be at least %d", least)
	case n.Cmp(big.NewInt(most)) > 0:
		return 0, fault.New(rational.ErrTooLarge, "it is past the limit of %d", most)
	}
	return n.Int64(), nil
}

// cutRange splits LO..HI. Three dots are an ellipsis, and not a range.
func cutRange(text string) (lo, hi string, ok bool) {
	masked := strings.ReplaceAll(text, "...", "___")
	i := strings.Index(masked, "..")
	if i < 0 || strings.HasPrefix(text, "@") {
		return text, text, false
	}
	return text[:i], text[i+2:], true
}

// given is what all flag values share: the text, which is empty until it is set.
type given struct{ text string }

func (g *given) String() string { return g.text }
func (g *given) Type() string   { return "number" }
func (g *given) set() bool      { return g.text != "" }

// A countFlag is an int of at least 1, or of at least 0 if zero is allowed.
type countFlag struct {
	given
	n    int
	zero bool
}

func (f *countFlag) Set(text string) error {
	least := int64(1)
	if f.zero {
		least = 0
	}
	n, err := parseBounded(text, least, math.MaxInt-1)
	f.text, f.n = text, int(n)
	return err
}

// or returns the flag's value if it is set.
func (f *countFlag) or(otherwise int) int {
	if f.set() {
		return f.n
	}
	return otherwise
}

// An integerFlag is an integer of any size, positive unless signed is set.
type integerFlag struct {
	given
	n      *big.Int
	signed bool
}

func (f *integerFlag) Set(text string) (err error) {
	f.text = text
	if f.n, err = parseInteger(text); err == nil && !f.signed && f.n.Sign() <= 0 {
		return badInput("it must be at least 1")
	}
	return err
}

// A listFlag is positive integers and ranges of them, separated by commas.
type listFlag struct {
	given
	ranges [][2]uint64
}

// maxListed bounds both the values and the count of a listFlag.
const maxListed = 1 << 20

func (f *listFlag) Set(text string) error {
	f.text, f.ranges = text, nil
	total := int64(0)
	for item := range strings.SplitSeq(text, ",") {
		first, last, _ := cutRange(item)
		lo, err := parseBounded(first, 1, maxListed)
		if err != nil {
			return within(strconv.Quote(first), err)
		}
		hi, err := parseBounded(last, lo, maxListed)
		if err != nil {
			return within(strconv.Quote(last), err)
		}
		if total += hi - lo + 1; total > maxListed {
			return fault.New(rational.ErrTooLarge, "a list has at most %d members", maxListed)
		}
		f.ranges = append(f.ranges, [2]uint64{uint64(lo), uint64(hi)})
	}
	return nil
}

func (f *listFlag) members() (all []int) {
	for _, r := range f.ranges {
		for n := r[0]; n <= r[1]; n++ {
			all = append(all, int(n))
		}
	}
	return all
}

// A kindFlag is a kind of continued fraction.
type kindFlag struct{ name string }

func (f *kindFlag) add(cmd *cobra.Command, usage string) {
	choice(cmd, &f.name, "kind", []string{"", rational.Regular.String(), rational.Negative.String(), rational.Nearest.String()}, usage)
}

func (f *kindFlag) kind() rational.Kind {
	return map[string]rational.Kind{rational.Negative.String(): rational.Negative, rational.Nearest.String(): rational.Nearest}[f.name]
}

// A bytesFlag is an amount of memory.
type bytesFlag struct {
	given
	n int64
}

func (f *bytesFlag) Set(text string) error {
	amount := strings.TrimRightFunc(text, unicode.IsLetter)
	unit := strings.TrimSuffix(strings.ToLower(text[len(amount):]), "b")
	base := "1000"
	if decimal, binary := strings.CutSuffix(unit, "i"); binary {
		unit, base = decimal, "1024"
	}
	power := slices.Index([]string{"", "k", "m", "g", "t"}, unit)
	x, err := rational.Parse(fmt.Sprintf("(%s)*%s^%d", amount, base, power))
	size, ok := x.Fraction()
	if err != nil || !ok || power < 0 || size.Rat().Cmp(big.NewRat(1, 1)) < 0 {
		return errors.New("expected a size such as 500MB or 8GiB")
	}
	f.text, f.n = text, math.MaxInt64
	if n := new(big.Int).Quo(size.Num(), size.Den()); n.IsInt64() {
		f.n = n.Int64()
	}
	return nil
}

// A choiceFlag is one of a few words.
type choiceFlag struct {
	value   *string
	options []string
}

func (f choiceFlag) String() string { return *f.value }
func (f choiceFlag) Type() string   { return "word" }

func (f choiceFlag) Set(text string) error {
	if text = strings.ToLower(text); !slices.Contains(f.options, text) {
		return fmt.Errorf("choose from %s", strings.Join(f.options, ", "))
	}
	*f.value = text
	return nil
}

// choice adds a flag that takes one of the options. The first is the default,
// and may be empty.
func choice(cmd *cobra.Command, value *string, name string, options []string, usage string) {
	if *value = options[0]; *value == "" {
		options = options[1:]
	}
	cmd.Flags().Var(choiceFlag{value, options}, name, usage+": "+strings.Join(options, ", "))
	// This fails only for a flag that is missing, or registered twice.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(options, cobra.ShellCompDirectiveNoFileComp))
}
