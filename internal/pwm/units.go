package pwm

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// A Unit is a symbol, and the power of ten of each prefix that goes with it.
type Unit struct {
	symbol   string
	prefixes map[string]int
}

// The units. No timer runs at millihertz, so m before hertz is mega.
var (
	Frequency = Unit{"hz", map[string]int{"k": 3, "m": 6, "g": 9}}
	Time      = Unit{"s", map[string]int{"m": -3, "u": -6, "µ": -6, "μ": -6, "n": -9}}
	Voltage   = Unit{"v", map[string]int{"m": -3, "u": -6, "µ": -6, "μ": -6}}
)

// Cut splits a quantity such as 16MHz, 16M or "1.5 ms" into an expression and a
// power of ten, and reports whether it had a prefix or the symbol.
func (u Unit) Cut(text string) (expression string, power int, marked bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	expression = strings.TrimSuffix(text, u.symbol)
	for prefix, power := range u.prefixes {
		if rest, ok := strings.CutSuffix(expression, prefix); ok && rest != "" && (rest[len(rest)-1] < 'a' || rest[len(rest)-1] > 'z') {
			return rest, power, true
		}
	}
	return expression, 0, expression != text
}

// Hertz returns a frequency to seven digits, with a fitting prefix.
func Hertz(f *big.Rat) string {
	value, _ := f.Float64()
	prefixes := []string{"", "k", "M", "G"}
	for ; value >= 1000 && len(prefixes) > 1; value /= 1000 {
		prefixes = prefixes[1:]
	}
	return fmt.Sprintf("%s %sHz", strconv.FormatFloat(value, 'g', 7, 64), prefixes[0])
}
