package saved

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/work/fault"
)

// bFile lists digits from the given index on.
func bFile(first int, digits string) (text string) {
	for i, digit := range digits {
		text += fmt.Sprintf("%d %c\n", first+i, digit)
	}
	return text
}

func TestExpression(t *testing.T) {
	for _, c := range []struct {
		file    string
		options Options
		want    string
	}{
		{bFile(1, "16180"), Options{}, "0.16180...e1"},
		{bFile(-1, "6598803"), Options{}, "0.6598803...e-1"},
		{"# A039661\n" + bFile(2, "23140"), Options{Whole: true}, "0.23140e2"},
		{"# Decimal expansion of Pi\n" + bFile(1, "31415"), Options{}, "0.31415...e1"},
		{bFile(1, "314159"), Options{Content: Digits}, "0.314159...e1"},
		{bFile(1, "314159"), Options{Content: Terms}, "[3,1,4,1,5,9,...]"},
		{bFile(0, "212114116"), Options{}, "[2,1,2,1,1,4,1,1,6,...]"},
		{"# Continued fraction for sqrt(10)\n" + bFile(0, "366666"), Options{}, "[3,6,6,6,6,6,...]"},
		{"31415\n92653\n", Options{Content: Digits}, "0.3141592653...e1"},
		{"3, 1, 4, 1, 5", Options{Content: Digits}, "0.31415...e1"},
		{"-23.14", Options{Content: Digits}, "-0.2314...e2"},
		{"31415\n92653\n", Options{Content: Integer}, "3141592653"},
		{"3 7 15", Options{Content: Terms, Whole: true}, "[3,7,15]"},
		{"3.\n14159 26535\n89\n", Options{}, "3.141592653589"},
		{"3.141\n592\n653\n", Options{}, "3.141592653"},
		{"# Decimal expansion of the continued fraction 1, 2, 3\n" + bFile(1, "14331"), Options{}, "0.14331...e1"},
		{"pi\n-1", Options{}, "pi\n-1"},
		{"pi\n-4\n1\n", Options{}, "[-4,1,...]"},
		{"1.5 10^-3", Options{}, "1.5 10^-3"},
		{"3, 7, 15, 1,\n292, 1", Options{}, "3, 7, 15, 1,\n292, 1"},
		{"{3, 7,\n 15}", Options{}, "{3, 7,\n 15}"},
		{"sqrt(2)+\n1", Options{}, "sqrt(2)+\n1"},
		{"3E+00\n7E+00\n1.5E+01\n", Options{}, "[3,7,15,...]"},
		{"n;a\n0;-3,00E+00\n1;2,92E+02\n", Options{}, "[-3,292,...]"},
		{"3E+00 7E+00", Options{Content: Terms}, "[3,7,...]"},
		{`{"terms":[3e0,1.5e1]}`, Options{}, "[3,15,...]"},
		{"3.14159\n26535....", Options{}, "3.1415926535..."},
		{"3.14159\n26535;", Options{}, "3.1415926535"},
		{"0b101", Options{}, "0b101"},
		{"A001203\n3\n7", Options{}, "[3,7,...]"},
		{"a(n)\n3\n+7\n", Options{}, "[3,7,...]"},
		{"sqrt(19)\nminimal polynomial: x^2 - 19\n", Options{}, "sqrt(19)"},
		{"fraction,error,reduced\n311/99,0.00017851,311/99\n", Options{}, "311/99"},
		{"fraction,error,reduced,tie,sense\n311/99,0.00017851,311/99,,least |x - p/q| within the bounds\n", Options{}, "311/99"},
		{`{"value":"1/3","form":"0.(3)","base":10,"preperiod":0,"period":"1"}`, Options{}, "1/3"},
		{`{"fraction":"1/1000000007","form":null,"period":"1000000006"}`, Options{}, "1/1000000007"},
		{`{"value":"pi","form":"engel[1, 1, ...]","terms":["1","1"],"complete":false}`, Options{}, "pi"},
		{`{"terms":["1"],"period":["2"]}`, Options{}, "[1,(2)]"},
	} {
		got, _, err := Expression(t.Context(), c.file, c.options)
		if got != c.want || err != nil {
			t.Errorf("%q: got %q, %v, want %q", c.file, got, err, c.want)
		}
	}
}

func TestFilesThatDoNotShowWhatTheyHold(t *testing.T) {
	long := strings.Repeat("1234567890", 4)
	for _, file := range []string{bFile(1, "314159"), bFile(1, "1414213562373"), bFile(5, "121"), "3\n1\n0\n", long + "\n2" + long[1:] + "\n31\n"} {
		if _, _, err := Expression(t.Context(), file, Options{}); !errors.Is(err, fault.ErrContent) {
			t.Errorf("%q: %v", file, err)
		}
	}
}

func TestAColumnIsNotOneDecimal(t *testing.T) {
	if got, _, err := Expression(t.Context(), "1.5\n2\n3\n", Options{}); err == nil {
		t.Errorf("got %s", got)
	}
}

func TestALostTermIsNotSkipped(t *testing.T) {
	for _, file := range []string{"NaN\n7\n15\n", "#N/A\n7\n15\n", "3\n#DIV/0!\n15\n", "3\n7\n#REF!\n", "NaN 3\n1 7\n2 15\n", "#NUM! 3\n2 1\n3 0\n", "3\n1.23457E+11\n"} {
		got, _, err := Expression(t.Context(), file, Options{})
		if !errors.Is(err, fault.ErrInvalid) {
			t.Errorf("%q: got %q, %v", file, got, err)
		}
	}
}

func TestHexadecimalDigitsAreNamed(t *testing.T) {
	if isHexadecimal("3\n7a\n15") {
		t.Error("one slip was taken for hexadecimal digits")
	}
	for _, file := range []string{"3.243F6A8885A308D3\n", "243f6a88 85a308d3\n13198a2e", "B7E151628AED2A6A...", "24 3F 6A 88"} {
		_, _, err := Expression(t.Context(), file, Options{})
		if err == nil || !strings.Contains(err.Error(), "hexadecimal") {
			t.Errorf("%q: got %v", file, err)
		}
	}
}
