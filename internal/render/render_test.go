package render

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// printed returns what a format makes of the results, with each note on a line of its own.
func printed(t *testing.T, name string, results ...document.Document) (string, error) {
	t.Helper()
	format, err := Find(name)
	if err != nil {
		t.Fatal(err)
	}
	var out, notes strings.Builder
	p := NewPrinter(&out, format)
	note := func(format string, args ...any) { fmt.Fprintf(&notes, "note: "+format+"\n", args...) }
	for _, r := range results {
		err = errors.Join(err, p.Print(r, note))
	}
	err = errors.Join(err, p.Flush())
	return out.String() + notes.String(), err
}

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// expansion returns the given number of terms of x, or with 0 all of them or else 20.
func expansion(t *testing.T, x string, kind rational.Kind, terms int) *document.Expansion {
	number := must(rational.Parse(x)).WithKind(kind)
	_, periodic := number.MinimalPolynomial()
	if terms == 0 && periodic {
		return &document.Expansion{Kind: kind, Terms: must(number.ExpandAll(t.Context()))}
	}
	if terms == 0 {
		terms = 20
	}
	return &document.Expansion{Kind: kind, Terms: must(number.Expand(t.Context(), terms))}
}

func streamed(t *testing.T, x string, terms int) *document.Expansion {
	return &document.Expansion{Stream: must(rational.Parse(x)).Batches(t.Context(), terms)}
}

// A square is a row, and a part of a sequence.
type square int

func (s square) Record() document.Record {
	return document.Record{document.Count("n", int(s)), document.Count("square", int(s*s))}
}

func (s square) EachRow(_ document.Record, use func(document.Record) bool) error {
	use(s.Record())
	return nil
}

// squares yields those below end, and then the failure if that is not nil.
func squares(end square, failure error) iter.Seq2[document.Part, error] {
	return func(yield func(document.Part, error) bool) {
		for s := range end {
			if !yield(s, nil) {
				return
			}
		}
		if failure != nil {
			yield(nil, failure)
		}
	}
}

func sequence(end square) *document.Sequence {
	return &document.Sequence{Columns: []string{"n", "square"}, Parts: squares(end, nil)}
}

func table(end square, failure error) *document.Tabular {
	rows := document.Map(squares(end, failure), document.Part.Record)
	return &document.Tabular{Name: "squares", Of: document.NewTable(rows, "n", "square"), Main: "square"}
}

func TestFormats(t *testing.T) {
	surd := expansion(t, "sqrt(3)", rational.Regular, 0)
	finite := expansion(t, "7/3", rational.Negative, 0)
	started := expansion(t, "pi", rational.Regular, 2)
	for _, c := range []struct {
		format  string
		results []document.Document
		want    string
	}{
		{"text", []document.Document{surd, finite}, "[1; (1, 2)]\nnegative[3; 2, 2]\n"},
		{"json", []document.Document{surd}, `{"terms":["1"],"period":["1","2"],"complete":true,"kind":"regular"}` + "\n"},
		{"csv", []document.Document{surd, started}, "index,term,note\n0,1,\n1,1,period\n2,2,period\n0,3,\n1,7,\n"},
		{"csv", []document.Document{finite}, "index,term,note,kind\n0,3,,negative\n1,2,,negative\n2,2,last,negative\n"},
		{"lines", []document.Document{started, surd}, "3\n7\n\n1\n1\n2\nnote: the period is the last 2 terms\n"},
		{"latex", []document.Document{started}, `3 + \cfrac{1}{7 + \ddots}` + "\n"},
		{"latex", []document.Document{surd, finite}, `[1; \overline{1, 2}]` + "\n" + `\mathrm{negative}[3; 2, 2]` + "\n"},
		{"bfile", []document.Document{surd}, "# continued fraction: regular\n0 1\n# period\n1 1\n2 2\n"},
		{"text", []document.Document{sequence(2)}, "n=0 square=0\nn=1 square=1\n"},
		{"csv", []document.Document{sequence(2)}, "n,square\n0,0\n1,1\n"},
		{"json", []document.Document{sequence(2)}, `{"n":0,"square":0}` + "\n" + `{"n":1,"square":1}` + "\n"},
		{"lines", []document.Document{sequence(2), table(3, nil)}, "0 0\n1 1\n\n0\n1\n4\n"},
		{"text", []document.Document{table(1, nil), table(1, nil)}, "n  square\n0       0\n\nn  square\n0       0\n"},
	} {
		got, err := printed(t, c.format, c.results...)
		diff := cmp.Diff(c.want, got)
		if err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", c.format, err, diff)
		}
	}
}

func TestAFormatRefusesADocumentWithoutItsView(t *testing.T) {
	for _, name := range []string{"latex", "tower", "bfile", "c"} {
		got, err := printed(t, name, table(1, nil))
		if got != "" || !errors.Is(err, fault.ErrInvalid) {
			t.Errorf("%s: %q, %v", name, got, err)
		}
	}
}

func TestTermsAcrossBlocks(t *testing.T) {
	for _, n := range []int{termsPerSpan, termsPerSpan + 1, 2*termsPerSpan + 1} {
		r := &document.Expansion{Terms: must(rational.E().Expand(t.Context(), n))}
		var lines, rows strings.Builder
		for i := range n {
			term := r.Terms.Term(i).String()
			lines.WriteString(term + "\n")
			rows.WriteString(strconv.Itoa(i) + "," + term + ",\n")
		}
		if must(printed(t, "lines", r)) != lines.String() || must(printed(t, "csv", r)) != "index,term,note\n"+rows.String() {
			t.Errorf("%d terms differ from a plain loop", n)
		}
	}
}

func TestTermsCostNoAllocationEach(t *testing.T) {
	const n = 50_000
	r := expansion(t, "e", rational.Regular, n)
	for _, name := range []string{"lines", "csv", "bfile", "json"} {
		p := NewPrinter(io.Discard, must(Find(name)))
		allocations := testing.AllocsPerRun(1, func() { _ = p.Print(r, nil) })
		if allocations > n/100 {
			t.Errorf("%s allocates %v times for %d terms", name, allocations, n)
		}
	}
}

func TestRowsThatFailLeaveValidJSON(t *testing.T) {
	got, err := printed(t, "json", table(3, rational.ErrInexact))
	if !errors.Is(err, rational.ErrInexact) || !json.Valid([]byte(got)) || !strings.Contains(got, `"square":4`) {
		t.Errorf("got %s, %v", got, err)
	}
}

type closedWriter struct{}

func (closedWriter) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

// Neither result would ever end by itself.
func TestClosedOutputEndsTheRows(t *testing.T) {
	for _, r := range []document.Document{table(math.MaxInt, nil), sequence(math.MaxInt)} {
		for _, name := range Names(r) {
			err := NewPrinter(closedWriter{}, must(Find(name))).Print(r, nil)
			if !errors.Is(err, io.ErrClosedPipe) {
				t.Errorf("%T as %s: %v", r, name, err)
			}
		}
	}
}

func TestInputIsQuoted(t *testing.T) {
	for name, want := range map[string]string{
		"csv":  "input,n,square\n\"'-a,\"\"b\",0,0\n",
		"json": `{"input":"-a,\"b","squares":[{"n":0,"square":0}]}` + "\n",
	} {
		var out strings.Builder
		p := NewPrinter(&out, must(Find(name)))
		p.Input = `-a,"b`
		err := errors.Join(p.Print(table(1, nil), nil), p.Flush())
		if err != nil || out.String() != want {
			t.Errorf("got %q, %v, want %q", out.String(), err, want)
		}
	}
}

func TestStreamedTermsPrintAsHeldOnes(t *testing.T) {
	const n = 150_000
	for _, x := range []string{"pi", "3^100000/2^158000", "sqrt(19)"} {
		held := &document.Expansion{Terms: must(must(rational.Parse(x)).Expand(t.Context(), n))}
		for _, name := range []string{"text", "lines", "csv", "bfile", "json", "latex"} {
			if must(printed(t, name, streamed(t, x, n))) != must(printed(t, name, held)) {
				t.Errorf("%s differs as %s", x, name)
			}
		}
	}
}

// withAside shows a number as its answer, and again as an aside.
type withAside struct {
	*document.Tabular
	digits string
}

func (d withAside) Show(l document.Layout) {
	l.Headline(d.digits)
	document.Aside(l).Sentence("-" + d.digits + "*x")
	document.Aside(l).Table(document.Bare, document.TableOf(document.Record{document.Numeral("n", d.digits), document.Count("k", 7)}))
}

func TestAsidesAreAbridgedOnlyOnATerminal(t *testing.T) {
	long := strings.Repeat("12", 1000)
	for isTerminal, aside := range map[bool]string{false: long, true: "1212121212121212...1212121212121212 (2000 digits)"} {
		var out strings.Builder
		p := NewPrinter(&out, must(Find("text")))
		p.IsTerminal = isTerminal
		notes := 0
		err := errors.Join(p.Print(withAside{digits: long}, func(string, ...any) { notes++ }), p.Flush())
		if err != nil || out.String() != long+"\n-"+aside+"*x\n"+aside+" 7\n" || (notes == 1) != isTerminal {
			t.Errorf("on a terminal: %t; %d notes, %v, and\n%s", isTerminal, notes, err, &out)
		}
	}
}
