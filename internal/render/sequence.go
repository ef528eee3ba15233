package render

import (
	"bytes"
	"cmp"
	"context"
	"sync"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/work/ordered"
)

// A page is the output for some consecutive parts of a sequence.
type page struct {
	text bytes.Buffer
	out  *Printer // writes to text
}

// sequence formats the parts of s on all cores, and writes them in order.
func (p *Printer) sequence(s *document.Sequence) {
	if p.format.View == document.AsTable {
		p.csvHeader(s.Columns)
	}
	spare := sync.Pool{New: func() any {
		g := new(page)
		g.out = NewPrinter(&g.text, p.format)
		g.out.room = make(document.Record, 0, len(s.Columns))
		return g
	}}
	fill := func(_ context.Context, parts []document.Part) (*page, error) {
		g := spare.Get().(*page)
		g.text.Reset()
		for i := 0; i < len(parts) && g.out.failure == nil; i++ {
			p.format.writePart(g.out, parts[i])
		}
		return g, cmp.Or(g.out.Flush(), g.out.failure)
	}
	for g, err := range ordered.Map(context.Background(), s.Parts, fill) {
		if g != nil {
			p.putBytes(g.text.Bytes())
		}
		p.failure = err
		if err != nil || !p.open() {
			return
		}
		spare.Put(g)
	}
}

// byRow returns a writer of parts that passes each row to write.
func byRow(write func(*Printer, document.Record)) func(*Printer, document.Part) {
	return func(p *Printer, part document.Part) {
		if p.useRow == nil {
			p.useRow = func(row document.Record) bool {
				write(p, row)
				return true
			}
		}
		p.failure = part.EachRow(p.room, p.useRow)
	}
}
