package function

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
)

// causes explains the names that mean something, but not to cfx. It comes before any
// search for a typo, so that sind is never taken for sinh.
var causes = []struct{ names, cause string }{
	{"i j im complex", "cfx works with real numbers only"},
	{"inf infinity oo zoo nan infty complexinfinity indeterminate", "this is not a real number"},
	{"w", "write lambertw(x)"}, {"j_ i_", "write besselj(n, x) or besseli(n, x)"},
	{"x y z", "a variable may stand only in root, as in root(x^3-2), and in pade; write * to multiply"},
	{"n", "write the number itself, as cfx chooses its own precision; a variable n may stand only in gcf"},
	{"acot arccot", "write atan(1/x)"}, {"asec arcsec", "write acos(1/x)"}, {"acsc arccsc", "write asin(1/x)"},
	{"acoth arccoth", "write atanh(1/x)"}, {"asech arcsech", "write acosh(1/x)"}, {"acsch arccsch", "write asinh(1/x)"},
	{"rad radian radians", "angles are in radians already; for degrees write 30deg"},
	{"atan2 arctan2", "write atan(y/x), and add or subtract pi if x is negative"},
	{"sind cosd tand", "angles are in radians: write sin(30deg)"},
	{"sine", "write sin(x)"}, {"cosine", "write cos(x)"}, {"tangent tg", "write tan(x)"},
	{"squareroot", "write sqrt(x)"}, {"sqr", "write x^2 for a square, or sqrt(x) for a root"},
	{"fmod rem remainder modulo", "write mod(x, y), which has the sign of y"},
	{"lg ld lb", "write log10(x) or log2(x)"},
	{"expm1", "write exp(x)-1"}, {"log1p", "write log(1+x)"}, {"exp2", "write 2^x, or exp(2)"}, {"exp10", "write 10^x, or exp(10)"},
	{"g", "write catalan for Catalan's constant"}, {"tau", "write 2*pi"}, {"pie", "write pi, or pi*e"},
	{"crootof rootof", "write root(f, k), where k counts the distinct real roots from 1"},
	{"contfrac continuedfraction continued_fraction", "give the number itself, or its terms as [3; 7, 15]"},
	{"ellk elle elliptick elliptice", "PARI and Maple take the modulus k, and others the parameter m = k^2: write ellipk(k^2) or ellipk(m), and likewise ellipe"},
	{"eint1", "write expint(1, x)"},
	{"e1", "write expint(1, x) for the exponential integral, or e*1"}, {"exp1", "write expint(1, x) for the exponential integral, or exp(1)"},
	{"jv jn", "write besselj(n, x)"}, {"iv", "write besseli(n, x)"}, {"besseljh", "write besselj(n+1/2, x)"}, {"nint", "write round(x)"},
	{"ei expi expintegralei sign sinc sinpi cospi tanpi isqrt rsqrt sqrtint beta eta theta psi chi gcd lcm logb roots",
		"cfx does not have this function"},
}

// unknownName says what is wrong with a name, or which known one it is a typo for.
func unknownName(name string) error {
	unknown := func(format string, args ...any) error {
		return invalid("unknown name %q: %s", fault.Brief(name), fmt.Sprintf(format, args...))
	}
	for _, c := range causes {
		if slices.Contains(strings.Fields(c.names), name) {
			return unknown("%s", c.cause)
		}
	}
	stem := strings.TrimRight(name, "0123456789")
	digits := fault.Brief(name[len(stem):])
	switch f := Name(stem).Entry(); {
	case stem == "x" && digits != "":
		return unknown("write * to multiply, or a colon for a ratio, as in (16:9)")
	case stem == "t" && digits != "":
		return unknown("define it first, as in %s = 1+pi; 2*%[1]s", fault.Brief(name))
	case f != nil && f.constant != nil:
		return unknown("write %s*%s or %[1]s^%[2]s", stem, digits)
	case f != nil && f.binary.series != nil:
		return unknown("write %s(%s) or %[1]s(x, %[2]s)", stem, digits)
	case f != nil:
		return unknown("write %s(%s)", stem, digits)
	}
	known := []string{"root", "gcf"}
	for _, f := range All() {
		known = append(known, f.Names()...)
	}
	near := slices.DeleteFunc(known, func(known string) bool { return !isTypo(name, known) })
	if len(near) > 0 {
		return unknown("did you mean %s?", strings.Join(near, " or "))
	}
	if split := splitName(name); split != "" {
		return unknown("did you mean %s?", split)
	}
	return unknown("cfx has no constant or function of that name")
}

// isTypo reports whether typed is known with one typo.
//
// Short names lie so close together that a changed letter is likely another function,
// so only an exchange or a doubled letter counts. At the end of a name, or in a digit,
// a change is how mathematics makes a new one: sinh, sinc, log2.
func isTypo(typed, known string) bool {
	if typed == known || len(known) < 2 || known[1] == '_' { // m_pi is C's, and no guess for mpi
		return false
	}
	start := 0
	for start < min(len(typed), len(known)) && typed[start] == known[start] {
		start++
	}
	got, want := typed[start:], known[start:]
	for got != "" && want != "" && got[len(got)-1] == want[len(want)-1] {
		got, want = got[:len(got)-1], want[:len(want)-1]
	}
	exchanged := len(got) == 2 && want == got[1:]+got[:1]
	doubled := len(got) == 1 && want == "" && start > 0 && typed[start-1] == got[0]
	inside := start > 0 && start+len(want) < len(known) && !strings.ContainsAny(got+want, "0123456789")
	changed := max(len(got), len(want)) == 1 && (len(known) >= 7 || len(known) >= 4 && inside)
	return exchanged || doubled || changed
}

// splitName returns the two names that were run together in name, as a product or a
// call, or "".
func splitName(name string) string {
	const longest = 24
	for i := 2; i < min(len(name), longest); i++ {
		first, second := Name(name[:i]).Entry(), Name(name[i:]).Entry()
		switch {
		case first == nil || second == nil || len(name)-i < 2:
		case first.constant != nil:
			return name[:i] + "*" + name[i:]
		case second.constant != nil:
			return name[:i] + "(" + name[i:] + ")"
		}
	}
	return ""
}
