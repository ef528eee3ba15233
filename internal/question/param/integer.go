package param

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// Integer reads any expression whose value is an integer: 1e6, 2^20-1, 0xFFFF.
func Integer(text string) (*big.Int, error) {
	x, err := rational.Parse(text)
	if err != nil {
		return nil, err
	}
	return AsInteger(text, x)
}

// AsInteger is [Integer] for an x that has been read from the text already.
func AsInteger(text string, x rational.Number) (*big.Int, error) {
	err := RefuseDimensions(text)
	if err != nil {
		return nil, err
	}
	f, ok := x.Fraction()
	if !ok || f.Den().BitLen() > 1 {
		return nil, fault.Invalid("%s is not a whole number", fault.Brief(x.String()))
	}
	return f.Num(), nil
}

// RefuseDimensions refuses 2x8 as a count or a quantity. As a number it is a ratio, like
// 1366x768, but there it more likely multiplies.
func RefuseDimensions(text string) error {
	left, right, crossed := strings.Cut(strings.ToLower(text), "x")
	plain := func(side string) bool {
		return strings.Trim(side, "0123456789., ") == "" && strings.Trim(side, "0 ") != ""
	}
	if crossed && plain(left) && plain(right) {
		return fault.Invalid("%s is ambiguous, since the x may multiply or part a ratio: write %s*%s or %[2]s/%[3]s",
			fault.Brief(text), fault.Brief(left), fault.Brief(right))
	}
	return nil
}

// bounded reads an integer from least to most.
func bounded(text string, least, most int) (int, error) {
	n, err := Integer(text)
	switch {
	case err != nil:
		return 0, err
	case n.Cmp(big.NewInt(int64(least))) < 0:
		return 0, fault.Invalid("it must be at least %d", least)
	case n.Cmp(big.NewInt(int64(most))) > 0:
		return 0, fault.New(rational.ErrTooLarge, "it is past the limit of %d", most)
	}
	return int(n.Int64()), nil
}

// Integers reads integers of any size, separated by commas.
func Integers(text string) (all []*big.Int, _ error) {
	for item := range strings.SplitSeq(text, ",") {
		if item == "" {
			continue
		}
		n, err := Integer(item)
		if err != nil {
			return nil, err
		}
		all = append(all, n)
	}
	return all, nil
}

// Ranges are runs of positive integers, each with both of its ends.
type Ranges [][2]uint64

// maxListed bounds both the members of a list and their count.
const maxListed = 1 << 20

// List reads positive integers and ranges of them, such as 12,16,20..40.
func List(text string) (ranges Ranges, _ error) {
	total := 0
	for item := range strings.SplitSeq(text, ",") {
		first, last, _ := CutRange(item)
		lo, err := bounded(first, 1, maxListed)
		if err != nil {
			return nil, cmp.Or(HintAtRange(item), fault.Within(err, "%q", first))
		}
		hi, err := bounded(last, lo, maxListed)
		if err != nil {
			return nil, fault.Within(err, "%q", last)
		}
		total += hi - lo + 1
		if total > maxListed {
			return nil, fault.New(rational.ErrTooLarge, "a list has at most %d members", maxListed)
		}
		ranges = append(ranges, [2]uint64{uint64(lo), uint64(hi)})
	}
	return ranges, nil
}

// Members returns every member of the ranges, in their order.
func (ranges Ranges) Members() (all []int) {
	for _, r := range ranges {
		for n := r[0]; n <= r[1]; n++ {
			all = append(all, int(n))
		}
	}
	return all
}

// Bytes reads an amount of memory such as 500MB or 8GiB.
func Bytes(text string) (int64, error) {
	amount := strings.TrimRightFunc(text, unicode.IsLetter)
	unit := strings.TrimSuffix(strings.ToLower(text[len(amount):]), "b")
	prefix, binary := strings.CutSuffix(unit, "i")
	base := rational.FromInt64(1000)
	if binary {
		base = rational.FromInt64(1024)
	}
	power := slices.Index([]string{"", "k", "m", "g", "t"}, prefix)
	x, err := rational.Parse(amount)
	size, exact := x.Mul(base.Pow(rational.FromInt64(int64(power)))).Fraction()
	n := new(big.Int).Quo(size.Num(), size.Den())
	switch {
	case cmp.Or(err, RefuseDimensions(amount)) != nil || !exact || power < 0 || n.Sign() <= 0:
		return 0, fault.Invalid("expected a size such as 500MB or 8GiB")
	case !n.IsInt64():
		return math.MaxInt64, nil
	}
	return n.Int64(), nil
}
