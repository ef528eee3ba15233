package equation

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/pell/conic"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/asktest"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// printed asks q about arg, with flags such as "--count=3 --classes". It returns the output,
// and then a line for each note and for any error.
func printed(t *testing.T, q ask.Question, arg, flags, format string) string {
	reply := asktest.Ask(t.Context(), q, format, append(strings.Fields(flags), arg)...)
	text := reply.Output
	for _, note := range reply.Notes {
		text += fmt.Sprintln("note:", note)
	}
	if reply.Err != nil {
		text += fmt.Sprintln("error:", reply.Err)
	}
	return text
}

func check(t *testing.T, what, want, got string) {
	t.Helper()
	diff := cmp.Diff(want, got)
	if diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestPellInEachFormat(t *testing.T) {
	for _, c := range []struct{ arg, flags, format, want string }{
		{"3..5", "", "text", "d=3 x=2 y=1\nd=5 x=9 y=4\n"},
		{"3..5", "", "csv", "d,x,y\n3,2,1\n5,9,4\n"},
		{"3..5", "--count=1", "csv", "d,x,y\n3,2,1\n5,9,4\n"},
		{"3..5", "", "lines", "3 2 1\n5 9 4\n"},
		{"4..4", "", "json", `{"d":"4","solutions":[],"finite":true}` + "\n"},
		{"2", "--count=2 --mod=10", "text", "x = 3 (mod 10)\ny = 2 (mod 10)\n\nx = 7 (mod 10)\ny = 2 (mod 10)\n"},
		{"2", "--count=2", "lines", "3\n2\n17\n12\n"},
		{"2", "--regulator --digits=4", "csv", "regulator,norm,digits\n0.8814,-1,1\n"},
		{"2", "--steps", "lines", "1/1\n3/2\n"},
		{"2x^2 + 1 = y^2", "", "text", "x = 2\ny = 3\n"},
		{"a^2 - 2b^2 = -1", "", "text", "x = 1\ny = 1\nnote: x stands for a, and y for b\n"},
		{"2", "--digits=4", "text", "error: --digits goes with --regulator\n"},
		{"5..3", "", "text", "error: the range is empty: give the lower end first\n"},
	} {
		check(t, fmt.Sprint(c.arg, " ", c.flags, " as ", c.format), c.want, printed(t, new(Pell), c.arg, c.flags, c.format))
	}
}

func TestAnUnwrittenSolutionKeepsItsColumns(t *testing.T) {
	got := printed(t, new(Pell), "10^20+39..10^20+39", "--regulator --rhs=2", "csv")
	if !strings.HasPrefix(got, "d,x,y,regulator,norm,digits\n100000000000000000039,,,") {
		t.Error(got)
	}
}

func TestFactorsNeedARightHandSide(t *testing.T) {
	const want = "error: 3 is not a factor of N, which is 1 unless --rhs gives another\n"
	for _, arg := range []string{"7", "2..9", "x^2 - 7y^2 = 1"} {
		check(t, arg, want, printed(t, new(Pell), arg, "--factors=-1,3", "text"))
	}
}

func TestRangeEqualsOneDAfterAnother(t *testing.T) {
	for _, flags := range []string{"", "--count=3 --rhs=-4 --mod=97", "--classes --rhs=36", "--regulator --digits=6"} {
		asJSON := func(arg string) asktest.Reply {
			return asktest.Ask(t.Context(), new(Pell), "json", append(strings.Fields(flags), arg)...)
		}
		got := asJSON("-5..70")
		if got.Err != nil {
			t.Fatal(got.Err)
		}
		want := ""
		for d := -5; d <= 70; d++ {
			want += asJSON(fmt.Sprint(d)).Output // a D with no regulator writes nothing
		}
		check(t, flags, want, got.Output)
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
	for _, flags := range []string{"--records", "--records --rhs=1"} {
		check(t, flags, want.String(), printed(t, new(Pell), "1..1000", flags, "lines"))
	}
}

func TestHintNamesTheWayOut(t *testing.T) {
	for want, err := range map[string]error{
		"--regulator": withPellHint(fault.ErrUnwritable),
		"--factors":   atD(big.NewInt(2), withPellHint(fault.ErrUnfactored)),
	} {
		if !strings.Contains(ask.Hint(err).String(), want) {
			t.Errorf("%v: the hint %q lacks %s", err, ask.Hint(err), want)
		}
	}
}

type closedWriter struct{}

func (closedWriter) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

// Neither list would ever end by itself.
func TestClosedOutputEndsTheRows(t *testing.T) {
	for _, format := range render.Names(new(Pell).Define().Result) {
		rangeErr := asktest.AskInto(t.Context(), closedWriter{}, new(Pell), format, "2..1e18").Err
		solveErr := asktest.AskInto(t.Context(), closedWriter{}, new(Solve), format, "x = y", "--within=1e18").Err
		if !errors.Is(rangeErr, io.ErrClosedPipe) || !errors.Is(solveErr, io.ErrClosedPipe) {
			t.Errorf("%s: %v and %v", format, rangeErr, solveErr)
		}
	}
}

func TestSolveInEachFormat(t *testing.T) {
	for _, c := range []struct{ arg, flags, format, want string }{
		{"x^2 + y^2 = 25", "--positive", "csv", "x,y\n3,4\n4,3\n"},
		{"x^2 - 2y^2 = 1", "--positive --within=20", "lines", "3 2\n17 12\n"},
		{"a^2 + b^2 = 2", "--positive --count=2", "text", "a^2 + b^2 - 2 = 0 (ellipse)\nThere are finitely many positive solutions.\n\n" +
			"The smallest positive solutions:\n  a = 1, b = 1\nThere are no others.\n"},
		{"x = y", "--within=-1", "text", "error: --within must not be negative\n"},
	} {
		check(t, fmt.Sprint(c.arg, " ", c.flags, " as ", c.format), c.want, printed(t, new(Solve), c.arg, c.flags, c.format))
	}
}

func TestClassifyAgreesWithTheSolver(t *testing.T) {
	for _, text := range []string{"x^2 + xy + y^2 = 7", "x^2 = y", "xy = 6", "x^2 - 4y^2 = 5", "x^2 - 2y^2 = 1"} {
		eq, err := parseEquation(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		found, err := eq.Solve(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		curve := conic.Equation{A: eq.A, B: eq.B, C: eq.C, D: eq.D, E: eq.E, F: eq.F}
		check(t, text, fmt.Sprintln(found.Shape(), found.Finite()), fmt.Sprintln(curve.Classify(t.Context())))
	}
}
