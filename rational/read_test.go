package rational_test

import (
	"context"
	"errors"
	"regexp"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/cfx/cfx/rational"
)

// resaved returns the text as other systems would save it.
func resaved(text string) map[string]string {
	wide := func(text string, high int) string {
		var bytes []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			bytes = append(bytes, byte(unit>>(8*high)), byte(unit>>(8-8*high)))
		}
		return string(bytes)
	}
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	return map[string]string{
		"plain": text, "CRLF": crlf, "CR": strings.ReplaceAll(text, "\n", "\r"), "BOM": "\uFEFF" + crlf, "padded": "\n\n" + text + " \n\n",
		"UTF-16LE": wide("\uFEFF"+crlf, 0), "UTF-16BE": wide("\uFEFF"+text, 1), "UTF-16 without a mark": wide(text, 0),
	}
}

var savedFiles = map[string][]string{
	"[3; 7, 15, 1, ...]": {
		"3\n7\n15\n1\n", "[3; 7, 15, 1, ...]\n", "3.14159\n265...\n", "# a comment\n3.141 592 65...\n",
		"0 3\n1 7\n2 15\n3 1\n", "# A001203\n1 3\n2 7\n3 15\n4 1\n",
		"index,term,note\n0,3,\n1,7,\n2,15,\n3,1,\n", "My terms, 2026\n\n\"index\";\"term\"\n\"0\";\"3\"\n;\n1;7\n2;15\n3;1\n",
		"term\tindex\n3\t0\n7\t1\n15\t2\n1\t3\n", `{"terms":["3","7","15","1"],"period":[],"complete":false}` + "\n",
		`3 + \cfrac{1}{7 + \cfrac{1}{15 + \cfrac{1}{1 + \ddots}}}`,
	},
	"[3; (1, 6)]": {
		"sqrt(15)\n", "index,term,note\n0,3,\n1,1,period\n2,6,period\n", "# continued fraction: regular\n0 3\n# period\n1 1\n2 6\n",
		"{\n \"terms\": [3],\n \"period\": [1, 6]\n}\n", `{"value":"sqrt(15)"}`, "sqrt(\n15)\n",
	},
	"[-3; 1, 2, 2]": {"-16/7", "index,term,note\n0,-3,\n1,1,\n2,2,\n3,2,last\n", `["-3","1","2","2"]`, `{"terms":["-2","4","2"],"complete":true,"kind":"negative"}`},
	"[5]":           {"5\n", "# continued fraction: regular\n# last\n0 5\n"},
	"[1234500678]":  {"12345\n00678\n", "12345\\\n00678\n", "1 234 500 678\n"},
	"[3; 7, 7]":     {"3,14\n", "3,14000\n00000\n"},
}

func TestReadEverySavedForm(t *testing.T) {
	for want, files := range savedFiles {
		for _, file := range files {
			for variant, text := range resaved(file) {
				x, err := rational.Parser{}.Read(t.Context(), strings.NewReader(text))
				if e, _ := x.ExpandAll(t.Context()); err != nil || e.String() != want {
					t.Errorf("%q as %s: got %v, %v, want %s", file, variant, e, err, want)
				}
			}
		}
	}
	if x, _ := (rational.Parser{Whole: true}).Read(t.Context(), strings.NewReader("3\n7\n")); x.String() != "22/7" {
		t.Errorf("a whole list is %v", x)
	}
}

func TestReadNamesTheLine(t *testing.T) {
	for file, line := range map[string]int{
		"3\n7\nx\n": 3, "3\n7\n0\n": 3, "0 3\n1 7\n3 1\n": 3, "index,term\n0,3\n1,1.33E+12\n": 3, "3\n7 1\n": 2, "": 1,
		"pi +\n\n)": 3, "{\n\"terms\": [1,\n}": 3, "[3; 7,\n15, 0]": 2,
		"index,term,note\n0,4,\n1,2,period.\n": 3, "index,term,note\n0,4,period\n1,2,\n": 3, `{"terms":["1"],"kind":"1+"}`: 1,
	} {
		_, err := rational.Parser{}.Read(t.Context(), strings.NewReader(file))
		if at, ok := errors.AsType[*rational.ParseError](err); !ok || at.Line != line || !errors.Is(err, rational.ErrInvalid) {
			t.Errorf("%q: %v, want line %d", file, err, line)
		}
	}
}

const savedTable = "4,1.400000\n6,0.942857\n8,0.714286\n10,0.575758\n12,0.482517\n14,0.415385\n"

func TestFitReadsSpreadsheets(t *testing.T) {
	european := strings.NewReplacer(",", ";", ".", ",").Replace(savedTable)
	for _, table := range []string{
		savedTable, "n,f(n)\n" + savedTable, "2026\nRun 3, repeated\n,\n\nn,f\n" + savedTable + ",\n", "sep=;\n" + european,
		strings.Replace(european, "1,400000", "1,400", 1), strings.ReplaceAll(european, ";", "\t"), strings.ReplaceAll(european, ";", "  "),
		strings.NewReplacer(";", `,"`, "\n", "\"\n").Replace(european), "," + strings.ReplaceAll(savedTable, "\n", ",,\n,"),
		"remark,f(n),n\n" + regexp.MustCompile(`(.*),(.*)`).ReplaceAllString(savedTable, "ok,$2,$1"),
	} {
		for variant, text := range resaved(table) {
			if f, spare, err := rational.Fit(t.Context(), strings.NewReader(text)); err != nil || spare != 2 || f.Text("n") != "(6*n - 3)/(n^2 - 1)" {
				t.Errorf("%q as %s: %v, %v", table, variant, f, err)
			}
		}
	}
	for table, line := range map[string]int{"n,f\n1,2\n2,x\n": 3, "1,2\n1,3\n": 2, "1,0,5\n2,0,25\n": 1, "1;1,500\n2;2,500\n": 1, "1,2\n2\n3,4\n": 2, "n,f\n1,\n2,3\n": 2} {
		_, _, err := rational.Fit(t.Context(), strings.NewReader(table))
		if at, ok := errors.AsType[*rational.ParseError](err); !ok || at.Line != line {
			t.Errorf("%q: %v, want line %d", table, err, line)
		}
	}
}

// bounded keeps a fuzzed input from taking long.
func bounded(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
	t.Cleanup(cancel)
	return rational.WithLimits(ctx, rational.Limits{Precision: 1 << 10, Memory: 4e6})
}

// explained fails unless err is of a documented kind.
func explained(t *testing.T, err error) {
	for _, kind := range []error{nil, rational.ErrInvalid, rational.ErrUndecided, rational.ErrTooLarge, rational.ErrNoSolution, context.DeadlineExceeded} {
		if errors.Is(err, kind) {
			return
		}
	}
	t.Fatalf("an error of no known kind: %v", err)
}

// Whatever parses must print as text that has the same terms.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"1 3/4", "0.1(6)e2", "0x1.8p3", "37.5%", "2.5+-0.01", "sqrt(2.0...)", "[1; 2, (3, 4)]", "nearest[3; -2, ...]", "negative[(2)]", "R3 L7 ...",
		"-2^-2^(1/3)", "2pi*e^2/(1-√5)", "root(x^3-3x+1, 2)", "gcf(1, n^2, 2n+1)", "asin(tanh(1))+acos(1/2)", "log2(cosh(3))^pi", "atan(tan(2))",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx := bounded(t)
		x, err := rational.Parser{}.Parse(ctx, text)
		explained(t, err)
		e, err := x.Expand(ctx, 8)
		explained(t, err)
		if err != nil {
			return
		}
		_, _, inexact := x.Interval()
		y, err := rational.Parser{}.Parse(ctx, x.String())
		if errors.Is(err, rational.ErrInvalid) {
			t.Fatalf("%v does not read back: %v", x, err)
		}
		if again, err := y.Expand(ctx, 8); err == nil && again.String() != e.String() && !inexact {
			t.Fatalf("%v has the terms %v, and read back %v", x, e, again)
		}
		if err := x.Verify(ctx, e); errors.Is(err, rational.ErrMismatch) {
			t.Fatalf("%v: %v", e, err)
		}
	})
}

func FuzzRead(f *testing.F) {
	for _, files := range savedFiles {
		for _, file := range files {
			f.Add(file)
		}
	}
	f.Fuzz(func(t *testing.T, file string) {
		explained(t, failure(rational.Parser{}.Read(bounded(t), strings.NewReader(file))))
	})
}

func FuzzFit(f *testing.F) {
	f.Add(savedTable)
	f.Add("n;f\n1;0,5\n2;1/3\n3;\"25%\"\n")
	f.Fuzz(func(t *testing.T, table string) {
		_, _, err := rational.Fit(bounded(t), strings.NewReader(table))
		explained(t, err)
	})
}

func FuzzIdentify(f *testing.F) {
	f.Add("-1.6180e-3")
	f.Add("0x1.8p-4%")
	f.Fuzz(func(t *testing.T, decimal string) { explained(t, failure(rational.Identify(bounded(t), decimal))) })
}

func TestFitGivesAFunctionWhereThereIsARecurrence(t *testing.T) {
	const thirds = "0 0\n1 0\n2 1\n3 1\n4 1\n5 2\n6 2\n7 2\n8 3\n9 3\n10 3\n11 4\n"
	f, _, err := rational.Fit(t.Context(), strings.NewReader(thirds))
	if err != nil || f.Text("n") != "n/3" {
		t.Errorf("got %v, %v", f, err)
	}
}
