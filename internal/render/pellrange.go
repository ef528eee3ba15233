package render

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"sync"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/work/ordered"
)

// A page is the output for some consecutive D of a range.
type page struct {
	text  bytes.Buffer
	out   *Printer // writes to text
	notes []answer.Note
}

// eachOfRange has write format each D of a range, and writes the results in order.
// Decimal digits cost about as much as solving, so they too are made on all cores.
func (p *Printer) eachOfRange(r *answer.PellRange, write func(*Printer, *answer.Pell)) {
	spare := sync.Pool{New: func() any {
		blank := new(page)
		blank.out = NewPrinter(&blank.text, p.format, nil)
		return blank
	}}
	fill := func(_ context.Context, rows []*answer.Pell) (*page, error) {
		filled := spare.Get().(*page)
		return filled, filled.fill(rows, write)
	}
	for filled, err := range ordered.Map(context.Background(), r.Rows, fill) {
		p.failure = err
		if filled == nil {
			return
		}
		p.putBytes(filled.text.Bytes())
		for _, n := range filled.notes {
			p.note(n)
		}
		spare.Put(filled)
		if !p.open() {
			return
		}
	}
}

func (g *page) fill(rows []*answer.Pell, write func(*Printer, *answer.Pell)) (err error) {
	g.text.Reset()
	g.notes = nil
	g.out.failure = nil
	for _, row := range rows {
		write(g.out, row)
		g.notes = append(g.notes, row.Notes()...)
		if g.out.failure != nil {
			err = fmt.Errorf("D = %v: %w", row.D, g.out.failure)
			break
		}
	}
	return cmp.Or(g.out.Flush(), err)
}

// rangeRows has write format a row for each solution of a range: D, x, y and the
// regulator, as far as they were asked for.
func (p *Printer) rangeRows(r *answer.PellRange, write func(*Printer, record)) {
	p.eachOfRange(r, func(p *Printer, one *answer.Pell) {
		d := integer("d", one.D)
		regulator := regulatorRecord(one.Regulator)
		if one.Solutions == nil {
			write(p, append(record{d}, regulator...))
			return
		}
		for s, err := range one.Solutions {
			if err != nil {
				p.failure = err
				return
			}
			x, y := digitsOf(s)
			write(p, append(record{d, numeral("x", x), numeral("y", y)}, regulator...))
		}
	})
}
