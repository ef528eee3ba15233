package question

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"maps"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/asktest"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/rational"
)

func parse(t *testing.T, text string) rational.Number {
	t.Helper()
	x, err := rational.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func check[T any](t *testing.T, what string, want, got T) {
	t.Helper()
	diff := cmp.Diff(want, got)
	if diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// answer asks q, which must succeed.
func answer(t *testing.T, q ask.Question, format string, words ...string) asktest.Reply {
	t.Helper()
	reply := asktest.Ask(t.Context(), q, format, words...)
	if reply.Err != nil {
		t.Fatal(words, reply.Err)
	}
	return reply
}

func TestEveryQuestionIsFullyDefined(t *testing.T) {
	for _, q := range All() {
		form := ask.NewForm(q)
		d := form.Definition
		if slices.Contains([]string{d.Name, string(d.Group), d.Summary, d.Description, d.Examples}, "") || d.Result == nil {
			t.Errorf("%T lacks a part of its definition", q)
		}
		if d.Argument.Arity != ask.None && slices.Contains([]string{d.Argument.Usage, d.Argument.Wanted, d.Argument.Label}, "") {
			t.Errorf("%s does not describe its argument", d.Name)
		}
		for _, p := range d.Params {
			if p.Label == "" || p.Help == "" || p.Value.Read == nil || p.Value.Default != "" && p.Value.Read(p.Value.Default) != nil {
				t.Errorf("%s --%s lacks a label, help or a value, or cannot read its default", d.Name, p.Name)
			}
		}
		for _, e := range d.Exclusions {
			for _, name := range e.Names {
				_, known := form.Find(name)
				if !known {
					t.Errorf("%s excludes --%s, which it does not have", d.Name, name)
				}
			}
		}
	}
}

// A flag in a message must be one that the page can name as a field.
func TestEveryFlagInAMessageIsAParameter(t *testing.T) {
	known := map[string]bool{"format": true, "plot": true, "scratch": true, "max-memory": true} // the command's own
	for _, q := range All() {
		for _, p := range ask.NewForm(q).Params {
			for _, name := range append(p.Synonyms, p.Name) {
				known[name] = true
			}
		}
	}
	sources, _ := filepath.Glob("*/*.go")
	own, _ := filepath.Glob("*.go")
	for _, name := range append(sources, own...) {
		source, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, flag := range regexp.MustCompile(`[ "]--([a-z][a-z0-9-]*)`).FindAllStringSubmatch(string(source), -1) {
			if !known[flag[1]] && !strings.HasSuffix(name, "_test.go") {
				t.Errorf("%s speaks of --%s, which no question has", name, flag[1])
			}
		}
	}
}

// samples holds a question for each type of document.
var samples = []string{
	"expand pi", "expand pi --steps", "convergents pi", "eval pi", "stats pi --terms=9", "identify 0.667",
	"fit - <1,0.5000\n2,0.3333\n3,0.2500\n4,0.2000\n", "pade tan", "approx pi --max-den=9", "approx pi --max-den=9 --neighbours=1",
	"farey 9", "farey 9 --gaps=2", "farey 9 --count", "path pi", "gears pi --teeth=9,16", "simul pi e --max-den=9", "simul pi e --method=brun",
	"pell 13 --classes --regulator", "pell 13 --steps", "pell 2..2", "solve x^2-2y^2=1",
	"pwm --duty=pi-3 --top=2", "pwm --table=3", "pwm --worst-case", "pwm --list-timers", "clock --device=rp2040-pll --freq=48M", "clock --list-devices",
}

// questionOf returns a new value of the question with the given name.
func questionOf(name string) ask.Question {
	all := All()
	return all[slices.IndexFunc(all, func(q ask.Question) bool { return q.Define().Name == name })]
}

func TestEveryDocumentInEveryFormat(t *testing.T) {
	for _, q := range All() {
		name := q.Define().Name
		if !slices.ContainsFunc(samples, func(s string) bool { return strings.HasPrefix(s, name+" ") }) {
			t.Errorf("%s has no sample", name)
		}
	}
	for _, sample := range samples {
		words := strings.Split(sample, " ")
		for i, format := range render.Names(questionOf(words[0]).Define().Result) {
			reply := asktest.Ask(t.Context(), questionOf(words[0]), format, words[1:]...)
			wellFormed := strings.HasSuffix(reply.Output, "\n")
			switch format {
			case "json":
				wellFormed = json.Valid([]byte(reply.Output))
			case "csv":
				rows, err := csv.NewReader(strings.NewReader(reply.Output)).ReadAll()
				wellFormed = err == nil && len(rows) > 1
			}
			const forAll = 3 // text, JSON and CSV
			refused := i >= forAll && reply.Output == "" && errors.Is(reply.Err, rational.ErrInvalid)
			if !refused && (reply.Err != nil || !wellFormed) {
				t.Errorf("%s as %s: %v\n%s", sample, format, reply.Err, reply.Output)
			}
		}
	}
}

func TestRunningOutIsAnErrorOnlyIfMoreWasAsked(t *testing.T) {
	for _, c := range [][2]string{{"expand", "--terms=9"}, {"convergents", "--terms=9"}, {"path", "--terms=9"}, {"eval", "--digits=9"}, {"stats", "--terms=9"}} {
		all := answer(t, questionOf(c[0]), "json", "3.14159...")
		partial := asktest.Ask(t.Context(), questionOf(c[0]), "json", "3.14159...", c[1])
		if !errors.Is(partial.Err, rational.ErrInexact) || ask.Hint(partial.Err) != "" || partial.Notes != nil || len(all.Notes) != 1 {
			t.Errorf("%s: got %v, and the notes %q and %q", c[0], partial.Err, partial.Notes, all.Notes)
		}
		check(t, c[0], all.Output, partial.Output)
	}
}

func TestApproxInEachSense(t *testing.T) {
	for words, want := range map[string]string{
		"pi --max-den=100":              "311/99,0.00017851,311/99,,least |x - p/q| within the bounds",
		"pi --max-den=100 --convergent": "22/7,-0.0012645,22/7,,least |qx - p| within the bounds",
		"pi --tol=0.1%":                 "22/7,-0.0012645,22/7,,least denominator within the tolerance",
		"pi..3.3":                       "13/4,,13/4,,least denominator in the range",
	} {
		check(t, words, "fraction,error,reduced,tie,sense\n"+want+"\n", answer(t, new(approx), "csv", strings.Fields(words)...).Output)
	}
}

// With the denominator 1 and the numerators 0, each number is its own error.
func TestGreatestErrorComparesValues(t *testing.T) {
	for _, c := range []struct{ a, b, want string }{
		{"0.1", "-0.3", "0.3"},
		{"pi", "-pi", "3.1416"},
		{"sin(1)^2", "1-cos(1)^2", "0.70807"},
		{"0.24+-0.009", "0.21", "0.2"},  // its digits are below 0.21, and its value above
		{"0.22+-0.02", "0.21", "0.2"},   // either may be the greater
		{"0.16+-0.009", "0.19", "0.19"}, // its digits are above 0.19, and its value below
		{"0.5", "0+-0.1", ""},
	} {
		one := rational.SharedDenominator{Den: big.NewInt(1), Nums: []*big.Int{new(big.Int), new(big.Int)}}
		a, b := parse(t, c.a), parse(t, c.b)
		for _, xs := range [][]rational.Number{{a, b}, {b, a}} {
			got, err := greatestError(t.Context(), new(ask.Request).Rounder(t.Context()), xs, one)
			if err != nil || got.String() != c.want {
				t.Errorf("%v: got %q, %v, want %q", xs, got, err, c.want)
			}
		}
	}
}

func TestStatsStayNearKhinchinAndNameTheRecords(t *testing.T) {
	panels := answer(t, new(stats), "text", "pi", "--terms=30000", "--plot").Panels
	mean := panels[0].Framed().Y
	if mean.Min > rational.Khinchin || mean.Max < rational.Khinchin || mean.Max-mean.Min > 0.5 {
		t.Errorf("the mean's axis is from %v to %v", mean.Min, mean.Max)
	}
	tags := slices.Collect(maps.Values(panels[2].Series[0].Tags))
	if !slices.Contains(tags, "78629") || !slices.Contains(tags, "292") {
		t.Error(tags)
	}
}
