package ask

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A sum is a question for these tests.
type sum struct {
	left, right int
	more        []string
}

func (q *sum) Define() Definition {
	return Definition{
		Name:     "sum",
		Argument: Number("1"),
		Params: []Param{
			{Name: "left", Synonyms: []string{"first"}, Value: param.Count(&q.left).WithDefault("7")},
			{Name: "right", Value: param.Count(&q.right)},
			{Name: "more", Value: param.Texts(&q.more)},
		},
		Exclusions: []Exclusion{Exclusive("each is the last", "right", "more")},
	}
}

func (q *sum) Ask(context.Context, *Request) (document.Document, error) { return nil, nil }

func TestFormChecksWhatWasGiven(t *testing.T) {
	for line, want := range map[string]string{
		"x":                              "7",
		"x first=2 left=2 more=a more=b": "2",
		"x first=2 right=1 left=3":       `LEFT is given twice, as "2" and as "3": leave one out`,
		"x more=a left=1 right=1":        "MORE and RIGHT do not go together, since each is the last: leave one out",
		"left=1":                         "sum needs a number, such as 1",
		"x y":                            "sum takes one argument, not 2: put quotes around one that has spaces",
	} {
		q := new(sum)
		form := NewForm(q)
		var args []string
		for word := range strings.FieldsSeq(line) {
			name, text, _ := strings.Cut(word, "=")
			p, known := form.Find(name)
			if !known {
				args = append(args, word)
			} else if form.Set(p, text) != nil {
				t.Fatal(word)
			}
		}
		got := strconv.Itoa(q.left)
		err := form.Check(args)
		if err != nil {
			got = fault.Spell(err.Error(), func(p fault.Parameter) string { return strings.ToUpper(string(p)) })
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", line, got, want)
		}
	}
}

func TestFigureKnowsItsState(t *testing.T) {
	impatient := rational.WithLimits(t.Context(), rational.Limits{Precision: 400})
	for _, c := range []struct {
		x, digits string
		state     FigureState
		notes     int
	}{
		{"0", "0", Zero, 0},
		{"1e-400", "1e-400", Rounded, 0},
		{"-pi", "-3.1416", Rounded, 0},
		{"0.123+-0.001", "0.12", Inexact, 0},
		{"0+-0.001", "", Inexact, 0},
		{"sin(1)^2+cos(1)^2-1", "", Undecided, 1},
	} {
		r := new(Request)
		figures := r.Rounder(impatient)
		x, _ := rational.Parse(c.x) // x holds any error
		for range 2 {
			f := figures.Round(x, ErrorDigits)
			if figures.Err != nil || f.State != c.state || f.String() != c.digits || len(r.Notes()) != c.notes {
				t.Errorf("%s: got %q in state %d, %v, %v", c.x, f, f.State, figures.Err, r.Notes())
			}
		}
	}
}

func TestHintNamesTheWayOut(t *testing.T) {
	for want, err := range map[string]error{
		"Own.":              fmt.Errorf("D = 2: %w", WithHint(rational.ErrUndecided, "Own.")),
		"Own.\nTo override": WithHint(rational.ErrMemory, "Own."),
		"--max-memory":      rational.ErrMemory,
		"--max-precision":   rational.ErrUndecided,
		"--holds":           fault.ErrContent,
	} {
		if !strings.Contains(Hint(err), want) {
			t.Errorf("%v: the hint %q lacks %s", err, Hint(err), want)
		}
	}
}
