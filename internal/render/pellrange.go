package render

import (
	"bytes"
	"cmp"
	"context"
	"iter"
	"math/big"
	"sync"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/work/ordered"
	"github.com/cfx/cfx/rational"
)

// A page is the output for some consecutive D of a range.
type page struct {
	text  bytes.Buffer
	out   *Printer // writes to text, and adds to notes
	notes []answer.Note
}

func newPage(format Format) *page {
	g := new(page)
	g.out = NewPrinter(&g.text, format, func(n answer.Note) { g.notes = append(g.notes, n) })
	return g
}

// onAllCores has write format each row, and writes the results in order. In a range,
// decimal digits cost about as much as solving, and would hold one core back.
func onAllCores[T any](p *Printer, rows iter.Seq2[T, error], write func(*Printer, T)) {
	spare := sync.Pool{New: func() any { return newPage(p.format) }}
	fill := func(_ context.Context, run []T) (*page, error) {
		g := spare.Get().(*page)
		g.text.Reset()
		g.notes = nil
		for i := 0; i < len(run) && g.out.failure == nil; i++ {
			write(g.out, run[i])
		}
		return g, cmp.Or(g.out.Flush(), g.out.failure)
	}
	for g, err := range ordered.Map(context.Background(), rows, fill) {
		if g != nil {
			p.putBytes(g.text.Bytes())
			for _, n := range g.notes {
				p.note(n)
			}
		}
		p.failure = err
		if err != nil || !p.open() {
			return
		}
		spare.Put(g)
	}
}

// eachOfRange has write format each D of a range.
func (p *Printer) eachOfRange(r *answer.PellRange, write func(*Printer, *answer.Pell)) {
	onAllCores(p, r.Rows, func(p *Printer, one *answer.Pell) {
		write(p, one)
		for _, n := range one.Notes() {
			p.note(n)
		}
		if p.failure != nil {
			p.failure = answer.AtD(one.D, p.failure)
		}
	})
}

// rangeRows has write format a row for each solution of a range: D, x, y and the
// regulator, as far as they were asked for.
func (p *Printer) rangeRows(r *answer.PellRange, write func(*Printer, record)) {
	writeSolution := func(p *Printer, d *big.Int, s rational.Solution, regulator record) {
		x, y := digitsOf(s)
		p.row = append(p.row[:0], integer("d", d), numeral("x", x), numeral("y", y))
		p.row = append(p.row, regulator...)
		write(p, p.row)
	}
	if r.Least != nil {
		onAllCores(p, r.Least, func(p *Printer, s rational.RangeSolution) {
			writeSolution(p, s.D, rational.Solution{X: s.X, Y: s.Y}, nil)
		})
		return
	}
	p.eachOfRange(r, func(p *Printer, one *answer.Pell) {
		regulator := regulatorRecord(one.Regulator)
		if one.Solutions == nil {
			write(p, append(record{integer("d", one.D)}, regulator...))
			return
		}
		for s := range each(p, one.Solutions) {
			writeSolution(p, one.D, s, regulator)
		}
	})
}
