package rational

import (
	"context"
	"fmt"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/numeral"
)

// Format implements [fmt.Formatter]. It accepts the verbs 'e', 'E', 'f', 'F',
// 'g' and 'G', with the flags, width and precision that [big.Float] accepts.
// The digits are correctly rounded, with ties to even. The default precision of
// 'g' is 20 digits. The verb 'v' and the string verbs print x.String().
//
// If the digits cannot be proven, Format prints %!f(rational.Number=cause).
func (x Number) Format(s fmt.State, verb rune) { format(s, verb, x, x) }

// Format implements [fmt.Formatter], as [Number.Format] does.
func (f Fraction) Format(s fmt.State, verb rune) { format(s, verb, f.Number(), f) }

// format writes shown, whose value is x, to s. Like fmt, it ignores write
// errors.
func format(s fmt.State, verb rune, x Number, shown fmt.Stringer) {
	if s == nil {
		return
	}
	if strings.ContainsRune("vsqxX", verb) {
		_, _ = fmt.Fprintf(s, fmt.FormatString(s, verb), shown.String())
		return
	}
	if !strings.ContainsRune("eEfFgG", verb) {
		_, _ = fmt.Fprintf(s, "%%!%c(%T=%s)", verb, shown, shown.String())
		return
	}
	ctx := context.Background()
	precision, given := s.Precision()
	text, err := compute(ctx, x, func(v number.Value) (string, error) { return floatText(ctx, v, verb, precision, given) })
	if err != nil {
		_, _ = fmt.Fprintf(s, "%%!%c(%T=%v)", verb, shown, err)
		return
	}
	if verb == 'E' || verb == 'G' {
		text = strings.ToUpper(text)
	}
	_, _ = fmt.Fprint(s, padded(s, text))
}

// floatText returns v formatted for verb, in lower case and without padding.
// Unless given is set, it uses the verb's default precision.
func floatText(ctx context.Context, v number.Value, verb rune, precision int, given bool) (string, error) {
	const defaultPlaces, defaultDigits = 6, 20
	if !given {
		precision = defaultPlaces
	}
	switch verb {
	case 'f', 'F':
		count, negative, err := numeral.Fixed(ctx, v, precision)
		if err != nil {
			return "", err
		}
		return signed(negative, withPlaces(arith.Decimal(ctx, count), precision)), nil
	case 'e', 'E':
		d, err := numeral.Digits(ctx, v, precision+1, numeral.HalfEven)
		d.Digits += strings.Repeat("0", precision+1-len(d.Digits))
		return withExponent(d), err
	}
	digits := max(precision, 1)
	if !given {
		digits = defaultDigits
	}
	d, err := numeral.Digits(ctx, v, digits, numeral.HalfEven)
	if err != nil {
		return "", err
	}
	d.Digits = d.Digits[:1] + strings.TrimRight(d.Digits[1:], "0")
	if d.Exp < -4 || d.Exp >= max(precision, 1) {
		return withExponent(d), nil
	}
	places := len(d.Digits) - 1 - d.Exp
	return signed(d.Negative, withPlaces(d.Digits+strings.Repeat("0", max(-places, 0)), max(places, 0))), nil
}

// withPlaces returns digits with a decimal point, and the given number of
// places after it.
func withPlaces(digits string, places int) string {
	if places == 0 {
		return digits
	}
	digits = strings.Repeat("0", max(places+1-len(digits), 0)) + digits
	return digits[:len(digits)-places] + "." + digits[len(digits)-places:]
}

func withExponent(d numeral.Decimal) string {
	return signed(d.Negative, fmt.Sprintf("%se%+03d", withPlaces(d.Digits, len(d.Digits)-1), d.Exp))
}

func signed(negative bool, text string) string {
	if negative {
		return "-" + text
	}
	return text
}

// padded returns the number in text with the flags and width of s applied.
func padded(s fmt.State, text string) string {
	sign := ""
	switch {
	case text[0] == '-':
		sign, text = "-", text[1:]
	case s.Flag('+'):
		sign = "+"
	case s.Flag(' '):
		sign = " "
	}
	width, _ := s.Width()
	room := max(width-len(sign)-len(text), 0)
	switch {
	case s.Flag('-'):
		return sign + text + strings.Repeat(" ", room)
	case s.Flag('0'):
		return sign + strings.Repeat("0", room) + text
	}
	return strings.Repeat(" ", room) + sign + text
}
