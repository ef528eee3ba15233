//go:build peers

package rational_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// An argumentMaker returns text that both cfx and PARI read as one exact number.
type argumentMaker struct{ *rand.Rand }

// sized is positive, and has an order of magnitude from lo up to hi.
func (m argumentMaker) sized(lo, hi int) string {
	factor := []string{"1", "1", "sqrt(2)/2", "sin(1)"}[m.IntN(4)]
	return fmt.Sprintf("(%d/%d*%s*10^(%d))", 100+m.IntN(900), 1000+m.IntN(99), factor, lo+m.IntN(hi-lo+1))
}

func (m argumentMaker) signed(size string) string { return []string{"", "-"}[m.IntN(2)] + size }

// upTo is as likely moderate as anywhere from tiny up to 10^hi.
func (m argumentMaker) upTo(hi int) string {
	if m.IntN(2) == 0 {
		return m.sized(-1, min(hi, 2))
	}
	return m.sized(-100, hi)
}

// near is beside a whole multiple of the unit.
func (m argumentMaker) near(unit string) string {
	return fmt.Sprintf("(%d*%s+(%s))", m.IntN(2001)-1000, unit, m.signed(m.upTo(0)))
}

func TestElementaryFunctionsAgainstPARI(t *testing.T) {
	const cases, digits = 2000, 40
	m := argumentMaker{rand.New(rand.NewPCG(15, 3))}
	either := func(one, other string) string { return []string{one, other}[m.IntN(2)] }
	angle := func() string { return either(m.near("Pi/2"), m.signed(m.upTo(60))) }
	moderate := func() string { return m.signed(m.upTo(4)) }
	rounded := func() string { return either(m.near("1"), m.signed(m.upTo(30))) }
	var script strings.Builder
	script.WriteString(`default(realprecision, 250);
		cot(x) = cotan(x);
		sec(x) = 1/cos(x);
		csc(x) = 1/sin(x);
		coth(x) = cotanh(x);
		sech(x) = 1/cosh(x);
		csch(x) = 1/sinh(x);
		logb(x, b) = log(x)/log(b);
		floatAtanh(x) = atanh(x*1.); \\ that of a fraction near 1 is very slow
		agree(x, y) = abs(x - y) <= abs(x)*6e-40;
`)
	var texts []string
	for _, f := range []struct {
		name, inPARI string
		argument     func() string
	}{
		{"cot", "cot", angle},
		{"sec", "sec", angle},
		{"csc", "csc", angle},
		{"coth", "coth", moderate},
		{"sech", "sech", moderate},
		{"csch", "csch", moderate},
		{"asinh", "asinh", func() string { return m.signed(m.upTo(80)) }},
		{"acosh", "acosh", func() string { return "1+" + m.upTo(80) }},
		{"atanh", "floatAtanh", func() string { return m.signed(either(m.upTo(0), "(1-"+m.upTo(0)+")")) }},
		{"floor", "floor", rounded},
		{"ceil", "ceil", rounded},
		{"abs", "abs", func() string { return "sin(" + angle() + ")" }},
		{"log", "logb", func() string { return either(m.upTo(80), "1+"+m.upTo(0)) + ", 1-" + m.upTo(0) }},
	} {
		for range cases {
			argument := f.argument()
			text := f.name + "(" + argument + ")"
			ours, err := parse(t, text).Round(t.Context(), digits)
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			texts = append(texts, text+" = "+ours)
			fmt.Fprintf(&script, "print(agree(%s(%s), %s))\n", f.inPARI, argument, ours)
		}
	}
	for i, line := range gp(t, len(texts), script.String()) {
		if line != "1" {
			t.Errorf("%s: PARI disagrees", texts[i])
		}
	}
}
