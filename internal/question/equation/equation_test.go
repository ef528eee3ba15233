package equation

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// write asks q about arg, with settings such as "count=3 classes=on", and writes the answer to
// w in the named format. It returns the notes.
func write(ctx context.Context, w io.Writer, q ask.Question, arg, settings, name string) ([]string, error) {
	format, err := render.Find(name)
	if err != nil {
		return nil, err
	}
	form := ask.NewForm(q)
	for setting := range strings.FieldsSeq(settings) {
		key, text, _ := strings.Cut(setting, "=")
		p, _ := form.Find(key)
		err = errors.Join(err, form.Set(p, text))
	}
	ctx, refused := form.Start(ctx, 0)
	if err != nil || refused != nil {
		return nil, errors.Join(err, refused)
	}
	r := &ask.Request{Args: []string{arg}, View: format.View}
	d, err := form.Ask(ctx, r)
	if err != nil {
		return nil, err
	}
	out := render.NewPrinter(w, format)
	err = errors.Join(out.Print(d, r.Note), out.Flush())
	return r.Notes(), err
}

// printed returns the output of [write], and then a line for each note and for any error.
func printed(t *testing.T, q ask.Question, arg, settings, format string) string {
	var text strings.Builder
	notes, err := write(t.Context(), &text, q, arg, settings, format)
	for _, note := range notes {
		fmt.Fprintln(&text, "note:", note)
	}
	if err != nil {
		fmt.Fprintln(&text, "error:", err)
	}
	return text.String()
}

func check(t *testing.T, what, want, got string) {
	t.Helper()
	diff := cmp.Diff(want, got)
	if diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestPellInEachFormat(t *testing.T) {
	for _, c := range []struct{ arg, settings, format, want string }{
		{"3..5", "", "text", "d=3 x=2 y=1\nd=5 x=9 y=4\n"},
		{"3..5", "", "csv", "d,x,y\n3,2,1\n5,9,4\n"},
		{"3..5", "count=1", "csv", "d,x,y\n3,2,1\n5,9,4\n"},
		{"3..5", "", "lines", "3 2 1\n5 9 4\n"},
		{"4..4", "", "json", `{"d":"4","solutions":[],"finite":true}` + "\n"},
		{"2", "count=2 mod=10", "text", "x = 3 (mod 10)\ny = 2 (mod 10)\n\nx = 7 (mod 10)\ny = 2 (mod 10)\n"},
		{"2", "count=2", "lines", "3\n2\n17\n12\n"},
		{"2", "regulator=on digits=4", "csv", "regulator,norm,digits\n0.8814,-1,1\n"},
		{"2", "steps=on", "lines", "1/1\n3/2\n"},
		{"2x^2 + 1 = y^2", "", "text", "x = 2\ny = 3\n"},
		{"a^2 - 2b^2 = -1", "", "text", "x = 1\ny = 1\nnote: x stands for a, and y for b\n"},
		{"2", "digits=4", "text", "error: --digits goes with --regulator or --field\n"},
		{"5..3", "", "text", "error: the range is empty: give the lower end first\n"},
	} {
		check(t, fmt.Sprint(c.arg, " ", c.settings, " as ", c.format), c.want, printed(t, new(Pell), c.arg, c.settings, c.format))
	}
}

func TestFactorsNeedARightHandSide(t *testing.T) {
	const want = "error: 3 is not a factor of N, which is 1 unless --rhs gives another\n"
	for _, arg := range []string{"7", "2..9", "x^2 - 7y^2 = 1"} {
		check(t, arg, want, printed(t, new(Pell), arg, "factors=-1,3", "text"))
	}
}

func TestRangeEqualsOneDAfterAnother(t *testing.T) {
	for _, settings := range []string{"", "count=3 rhs=-4 mod=97", "classes=on rhs=36", "regulator=on digits=6"} {
		var want, got strings.Builder
		_, err := write(t.Context(), &got, new(Pell), "-5..70", settings, "json")
		if err != nil {
			t.Fatal(err)
		}
		for d := -5; d <= 70; d++ {
			_, _ = write(t.Context(), &want, new(Pell), fmt.Sprint(d), settings, "json") // a D with no regulator writes nothing
		}
		check(t, settings, want.String(), got.String())
	}
}

func TestRecordsAgainstAPlainLoop(t *testing.T) {
	var want strings.Builder
	record := new(big.Int)
	for d := int64(1); d <= 1000; d++ {
		s, err := rational.Pell(t.Context(), big.NewInt(d))
		if err == nil && s.X.Cmp(record) > 0 {
			record = s.X
			fmt.Fprintln(&want, d, s.X, s.Y)
		}
	}
	for _, settings := range []string{"records=on", "records=on rhs=1"} {
		check(t, settings, want.String(), printed(t, new(Pell), "1..1000", settings, "lines"))
	}
}

func TestHintNamesTheWayOut(t *testing.T) {
	for want, err := range map[string]error{
		"--regulator": withPellHint(fault.ErrUnwritable),
		"--factors":   atD(big.NewInt(2), withPellHint(fault.ErrUnfactored)),
	} {
		if !strings.Contains(ask.Hint(err), want) {
			t.Errorf("%v: the hint %q lacks %s", err, ask.Hint(err), want)
		}
	}
}

type closedWriter struct{}

func (closedWriter) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

// Neither list would ever end by itself.
func TestClosedOutputEndsTheRows(t *testing.T) {
	for _, format := range render.Names(new(Pell).Define().Result) {
		_, rangeErr := write(t.Context(), closedWriter{}, new(Pell), "2..1e18", "", format)
		_, solveErr := write(t.Context(), closedWriter{}, new(Solve), "x = y", "within=1e18", format)
		if !errors.Is(rangeErr, io.ErrClosedPipe) || !errors.Is(solveErr, io.ErrClosedPipe) {
			t.Errorf("%s: %v and %v", format, rangeErr, solveErr)
		}
	}
}

func TestSolveInEachFormat(t *testing.T) {
	for _, c := range []struct{ arg, settings, format, want string }{
		{"x^2 + y^2 = 25", "positive=on", "csv", "x,y\n3,4\n4,3\n"},
		{"x^2 - 2y^2 = 1", "positive=on within=20", "lines", "3 2\n17 12\n"},
		{"a^2 + b^2 = 2", "positive=on count=2", "text", "a^2 + b^2 - 2 = 0 (ellipse)\nThere are finitely many positive solutions.\n\n" +
			"The smallest positive solutions:\n  a = 1, b = 1\nThere are no others.\n"},
		{"x = y", "within=-1", "text", "error: --within must not be negative\n"},
	} {
		check(t, fmt.Sprint(c.arg, " ", c.settings, " as ", c.format), c.want, printed(t, new(Solve), c.arg, c.settings, c.format))
	}
}

func TestOutlineAgreesWithTheSolver(t *testing.T) {
	for _, text := range []string{"x^2 + xy + y^2 = 7", "x^2 = y", "xy = 6", "x^2 - 4y^2 = 5", "x^2 - 2y^2 = 1"} {
		eq, err := parseEquation(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		found, err := eq.Solve(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		check(t, text, fmt.Sprintln(found.Shape(), found.Finite()), fmt.Sprintln(outline(eq)))
	}
}
