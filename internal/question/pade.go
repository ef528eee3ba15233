package question

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/taylor"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// pade asks for the Padé approximant of a series.
type pade struct {
	degrees *degrees // if nil, those that use all the coefficients
}

// degrees are those of a numerator and a denominator.
type degrees struct{ num, den int }

// coefficients returns how many of them determine an approximant of the degrees d.
func (d degrees) coefficients() int { return d.num + d.den + 1 }

// parseDegrees reads L/M, and returns nil for no text.
func parseDegrees(text string) (*degrees, error) {
	if text == "" {
		return nil, nil
	}
	above, below, _ := strings.Cut(text, "/")
	num, numErr := strconv.ParseUint(strings.TrimSpace(above), 10, 30)
	den, denErr := strconv.ParseUint(strings.TrimSpace(below), 10, 30)
	if numErr != nil || denErr != nil {
		return nil, fault.Invalid("it takes two whole numbers, as in 2/2")
	}
	return &degrees{int(num), int(den)}, nil
}

func (q *pade) Define() ask.Definition {
	return ask.Definition{
		Name:    "pade",
		Group:   ask.NumberGroup,
		Summary: "The Padé approximant and continued fraction of a power series",
		Description: `Give the exact Padé approximant of a power series, and the series' continued
fraction as far as the same coefficients determine it.

SERIES is one of:
  an expression in one letter whose series at 0 is rational, such as sin(x)/x
  its rational coefficients, constant first: 1,1,1/2 or [1, 1, 1/2] or 1;1;1/2
  exp, tan, atan, log1p, or erf without its factor 2/sqrt(pi)
  @FILE or @- with any of these; coefficients may then stand one on a line

In a degenerate table the approximant matches fewer coefficients than L + M + 1,
and cfx says so.`,
		Examples: `  cfx pade 'tanh(x)' --degree 3/2
  cfx pade 1,1,1/2,1/6,1/24 --degree 2/2
  cfx pade 'x/(exp(x)-1)' --degree 4/4 --format c`,
		Argument: ask.Argument{Arity: ask.One, Usage: "SERIES", Label: "Series", Example: "sin(x)/x",
			Wanted: "an expression such as sin(x)/x, or coefficients such as 1,1,1/2"},
		Params: []ask.Param{
			{Name: "degree", Label: "Degrees", Main: true, Example: "3/3", Value: param.Parsed(&q.degrees, parseDegrees),
				Help: "the degrees `L/M` of numerator and denominator (default: all coefficients, or 3/3)"},
		},
		Result: (*approximant)(nil),
	}
}

func (q *pade) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	s, err := readSeries(ctx, r)
	if err != nil {
		return nil, err
	}
	if s.function != "" {
		r.NoteReading(ask.Reading{Text: s.function})
		s.coefficients, err = q.expand(ctx, s.function)
	}
	if err != nil {
		return nil, r.HintAtFile(r.Args[0], param.PointAt(s.function, err))
	}
	a := &approximant{degrees: *cmp.Or(q.degrees, &degrees{len(s.coefficients) / 2, (len(s.coefficients) - 1) / 2})}
	a.PadeApproximant, err = rational.Pade(ctx, s.coefficients, a.degrees.num, a.degrees.den)
	if err != nil {
		return nil, err
	}
	if a.isDegenerate() && (r.View == document.AsLaTeX || r.View == document.AsC) { // they have no place to say so
		r.Note("%s", a.degeneracy())
	}
	return a, nil
}

// expand returns the coefficients of a function. Of a pasted series with no degrees, it takes
// fewer than the default if no more are known.
func (q *pade) expand(ctx context.Context, function string) ([]rational.Fraction, error) {
	if q.degrees != nil {
		return rational.Series(ctx, function, q.degrees.coefficients())
	}
	series, err := rational.Series(ctx, function, degrees{3, 3}.coefficients())
	short, isShort := errors.AsType[taylor.ShortError](err)
	pasted := strings.Contains(function, "O") // as in O(x^3)
	if isShort && pasted {
		return rational.Series(ctx, function, max(short.Known, 1))
	}
	return series, err
}

type approximant struct {
	rational.PadeApproximant
	degrees degrees
}

// isDegenerate reports whether no function of the degrees matches all the coefficients.
func (a *approximant) isDegenerate() bool { return a.Matched < a.degrees.coefficients() }

func (a *approximant) degeneracy() string {
	return fmt.Sprintf("degenerate: no function of these degrees matches all %d coefficients; this one matches %d", a.degrees.coefficients(), a.Matched)
}

func (a *approximant) Record() document.Record {
	levels := document.RowsOf(a.Levels, func(l rational.Monomial) document.Record {
		return document.Record{document.Fraction("coefficient", l.Coefficient), document.Count("power", l.Power)}
	})
	return append(functionFields(a.Function, "x"),
		document.Count("matched", a.Matched),
		document.Boolean("degenerate", a.isDegenerate()),
		document.Text("continued_fraction", nestedText(a.Levels)),
		document.Objects("levels", levels))
}

func (a *approximant) Table() document.Table { return document.OneRow(a.Record()) }

func (a *approximant) LaTeX() string { return readableOf(a.Function).latex() }

func (a *approximant) Show(l document.Layout) {
	l.Formula(readableOf(a.Function).text(), "")
	l.Fields(document.Labelled, document.Expression("continued fraction", nestedText(a.Levels)))
	if a.isDegenerate() {
		l.Sentence(a.degeneracy())
	}
}

// nestedText writes c₀ + c₁/(1 + c₂/(1 + ...)), without a c₀ of 0 that a plus would follow.
func nestedText(levels []rational.Monomial) string {
	var b strings.Builder
	sign := func(i int) int { return levels[i].Coefficient.Num().Sign() }
	if len(levels) == 1 || sign(0) != 0 || sign(1) < 0 {
		b.WriteString(levels[0].Coefficient.Number().String())
	}
	for i := 1; i < len(levels); i++ {
		switch {
		case sign(i) < 0:
			b.WriteString(" - ")
		case b.Len() > 0:
			b.WriteString(" + ")
		}
		c := levels[i].Coefficient
		if c.Num().CmpAbs(c.Den()) != 0 {
			b.WriteString(c.Number().Abs().String() + "*")
		}
		b.WriteString("x")
		if levels[i].Power > 1 {
			b.WriteString("^" + strconv.Itoa(levels[i].Power))
		}
		b.WriteString("/(1")
	}
	return b.String() + " + ..." + strings.Repeat(")", len(levels)-1)
}
