package render

import (
	"iter"
	"strconv"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/read/saved"
	"github.com/cfx/cfx/rational"
)

// An expansion may have billions of terms, which come in batches while it is written. So
// no format makes a string or a record of each, or needs to know how many there are. Each
// ends properly wherever the terms stop, so that what it wrote can be read back.

// termsPerSpan bounds the terms that are formatted at once.
const termsPerSpan = 1 << 16

// A termSpan is the terms from … to−1 of a batch, at least one. They share a mark, which
// tells a reader of the file how they go on.
type termSpan struct {
	rational.Batch
	from, to int
	mark     string
}

// index returns that of the first term in the whole expansion.
func (s termSpan) index() int { return s.First + s.from }

// spans yields the terms of an expansion. The first term is a span of its own.
func (p *Printer) spans(e *document.Expansion) iter.Seq[termSpan] {
	return func(yield func(termSpan) bool) {
		for batch := range each(p, e.Batches()) {
			p.begin()
			length := batch.Terms.Len()
			plain, endMark := length, ""
			switch {
			case batch.Terms.Period() > 0:
				plain, endMark = length-batch.Terms.Period(), saved.PeriodMark
			case batch.Terms.Complete():
				plain, endMark = length-1, saved.LastMark
			}
			for from := 0; from < length; {
				s := termSpan{batch, from, from + min(termsPerSpan, length-from), endMark}
				if from < plain {
					s.to, s.mark = min(s.to, plain), ""
				}
				if s.index() == 0 {
					s.to = 1
				}
				if !yield(s) || p.writeError() != nil {
					return
				}
				from = s.to
			}
			if p.Flush() != nil { // the next batch may be long in coming
				return
			}
		}
	}
}

// joined writes the terms with the separator between them.
func (p *Printer) joined(s termSpan, separator string) {
	p.scratch = s.Terms.AppendTerms(p.scratch[:0], s.from, s.to, separator)
	p.putBytes(p.scratch)
}

// indexed writes for each term: before, its index, between, the term, after.
func (p *Printer) indexed(s termSpan, before, between, after string) {
	text := p.scratch[:0]
	for i := s.from; i < s.to; i++ {
		text = append(text, before...)
		text = strconv.AppendInt(text, int64(s.First+i), 10)
		text = append(text, between...)
		text = s.Terms.AppendTerms(text, i, i+1, "")
		text = append(text, after...)
	}
	p.scratch = text
	p.putBytes(text)
}

// brackets are the symbols of the form [3; 7, (1, 2)] or [3; 7, ...].
type brackets struct{ open, openPeriod, closePeriod, dots string }

func (p *Printer) bracketed(e *document.Expansion, b brackets) {
	separator, mark := b.open, ""
	for s := range p.spans(e) {
		p.put(separator)
		if s.mark == saved.PeriodMark && mark == "" {
			p.put(b.openPeriod)
		}
		p.joined(s, ", ")
		separator, mark = ", ", s.mark
		if s.index() == 0 && mark == "" {
			separator = "; "
		}
	}
	switch {
	case separator == b.open: // there are no terms
		return
	case mark == saved.PeriodMark:
		p.put(b.closePeriod)
	case mark == "":
		p.put(separator, b.dots)
	}
	p.put("]\n")
}
