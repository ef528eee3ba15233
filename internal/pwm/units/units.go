// Package units knows the symbols and prefixes of frequencies, times and voltages.
package units

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Unit is a symbol, and the power of ten of each prefix that goes with it.
type Unit struct {
	symbol   string
	prefixes map[string]int
}

// The units. No timer runs at millihertz, so m before hertz is mega.
var (
	Frequency = Unit{"Hz", map[string]int{"k": 3, "m": 6, "g": 9}}
	Time      = Unit{"s", map[string]int{"m": -3, "u": -6, "µ": -6, "μ": -6, "n": -9, "p": -12}}
	Voltage   = Unit{"V", map[string]int{"m": -3, "u": -6, "µ": -6, "μ": -6}}
	None      = Unit{}
)

// Symbol returns the unit's symbol, with no prefix.
func (u Unit) Symbol() string { return u.symbol }

// Cut splits text, such as 16MHz, 16M or "1.5 ms", into an expression and a
// power of ten, and reports whether it had a prefix or the symbol.
func (u Unit) Cut(text string) (expression string, power int, marked bool) {
	text = strings.TrimSpace(text)
	if u.symbol == "" {
		return text, 0, false
	}
	expression, marked = cutSuffixFold(text, u.symbol)
	if u.symbol == Time.symbol && !marked {
		expression, marked = cutSuffixFold(text, "sec")
	}
	for prefix, power := range u.prefixes {
		rest, ok := cutSuffixFold(expression, prefix)
		last, _ := utf8.DecodeLastRuneInString(rest)
		if ok && rest != "" && (last > unicode.MaxASCII || !unicode.IsLetter(last)) {
			return rest, power, true
		}
	}
	return expression, 0, marked
}

// cutSuffixFold is strings.CutSuffix in either case. The rest keeps its own, which
// tells the exponent of 1.6 E-3 from a product.
func cutSuffixFold(text, suffix string) (rest string, found bool) {
	end := len(text) - len(suffix)
	if end < 0 || !strings.EqualFold(text[end:], suffix) {
		return text, false
	}
	return text[:end], true
}

// Hertz returns the frequency f to seven digits, with a fitting prefix.
func Hertz(f *big.Rat) string {
	value, _ := f.Float64()
	prefixes := []string{"", "k", "M", "G"}
	for value >= 1000 && len(prefixes) > 1 {
		value /= 1000
		prefixes = prefixes[1:]
	}
	return fmt.Sprintf("%s %sHz", strconv.FormatFloat(value, 'g', 7, 64), prefixes[0])
}
