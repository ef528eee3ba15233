package function

import (
	"math/big"
	"slices"
	"strings"
	"testing"
)

func TestUnknownNames(t *testing.T) {
	for name, want := range map[string]string{
		"pii": "did you mean pi?", "sqt": "did you mean sqrt?", "sni": "did you mean sin?", "catlan": "did you mean catalan?", "sinpi": "not have",
		"acot": "atan(1/x)", "expm1": "exp(x)-1", "sqrt2": "write sqrt(2)", "pi2": "pi*2 or pi^2", "x": "only in root", "expphi": "exp(phi)", "inf": "not a real",
		"e1": "expint(1, x)", "exp1": "expint(1, x)", "besseljh": "n+1/2", "jv": "besselj",
		"mpi": "no constant", "min": "no constant", "cis": "no constant", "tanc": "no constant", "logz": "no constant", "foo": "no constant",
	} {
		if err := unknownName(name); !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", name, err)
		}
	}
	for _, c := range causes {
		for name := range strings.FieldsSeq(c.names) {
			if Name(name).Entry() != nil {
				t.Errorf("%s is known, and needs no cause", name)
			}
		}
	}
}

func TestNoTwoEntriesShareAName(t *testing.T) {
	seen := map[string]bool{}
	for _, f := range All() {
		for _, name := range f.Names() {
			if seen[name] {
				t.Errorf("%s stands twice", name)
			}
			seen[name] = true
		}
	}
}

func TestWholeFactorialAgainstMulRange(t *testing.T) {
	for _, n := range []int{0, 1, 2, 3, 8, 9, 15, 16, 17, 25, 49, 121, 1000, 20_000} {
		if wholeFactorial(t.Context(), n).Cmp(new(big.Int).MulRange(1, int64(n))) != 0 {
			t.Errorf("%d! is wrong", n)
		}
	}
}

func TestEveryEntryIsComplete(t *testing.T) {
	for _, f := range All() {
		checkDefinition(t, f.Name, f.unary)
		checkDefinition(t, f.Name, f.binary)
		for name := range strings.FieldsSeq(f.integerValued) {
			if !slices.Contains(f.Names(), name) {
				t.Errorf("%s is no name of %s", name, f.Name)
			}
		}
	}
}

func checkDefinition[A any](t *testing.T, name Name, d definition[A]) {
	if (d.exact != nil || d.enclosure != nil) != (d.series != nil) {
		t.Errorf("%s needs both a value and a series, if only withoutSeries", name)
	}
}
