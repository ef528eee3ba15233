package equation

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// maxSteps bounds the length of a working.
const maxSteps = 1000

// A working is the expansion of √D, step by step, up to the least solution of x² − Dy² = 1.
type working struct {
	d     *big.Int
	root  rational.Expansion
	steps []rational.PellStep // at least one
}

func (t *pellTask) askWorking(ctx context.Context) (_ document.Document, err error) {
	w := &working{d: t.equation.D}
	for step, err := range rational.PellSteps(ctx, w.d) {
		if err != nil {
			return nil, err
		}
		if len(w.steps) == maxSteps {
			return nil, fault.New(rational.ErrTooLarge, "the working has more than %d steps: leave out --steps", maxSteps)
		}
		w.steps = append(w.steps, step)
	}
	w.root, err = rational.Sqrt(w.d).ExpandAll(ctx)
	if err != nil {
		return nil, err
	}
	t.noteUnknowns()
	return w, nil
}

// solution returns x and y, which are the two parts of the last convergent.
func (w *working) solution() document.Record {
	last := w.steps[len(w.steps)-1].Fraction
	return solutionRecord(rational.Solution{X: last.Num(), Y: last.Den()})
}

func (w *working) Table() document.Table {
	rows := document.RowsOf(w.steps, func(s rational.PellStep) document.Record {
		return document.Record{
			document.Count("index", s.Index),
			document.Integer("p", s.P),
			document.Integer("q", s.Q),
			document.Integer("term", s.Term),
			document.Fraction("fraction", s.Fraction),
			document.Integer("norm", s.Norm),
		}
	})
	return document.NewTable(rows, "index", "p", "q", "term", "fraction", "norm")
}

func (w *working) Record() document.Record {
	return document.Record{
		document.Integer("d", w.d),
		document.Objects("solutions", document.List(w.solution())),
		document.Count("period_length", w.root.Period()),
		document.Objects("steps", w.Table().Rows),
	}
}

func (w *working) Lines() document.Rows { return w.Table().Column("fraction") }

func (w *working) Show(l document.Layout) {
	l.Headline(fmt.Sprintf("sqrt(%v) = %v, with period %d", w.d, w.root, w.root.Period()))
	l.Gap()
	l.Table(document.Columns, w.Table().Titled("n", "P", "Q", "a(n)", "p/q", "p^2-D*q^2"))
	l.Gap()
	l.Fields(document.Assigned, w.solution()...)
}
