package render

import (
	"context"
	"strconv"

	"github.com/cfx/cfx/internal/read/saved"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/rational"
)

// An expansion may have billions of terms, so no format makes a string or a record of
// each. They are appended to a buffer, a block at a time.

// termsPerBlock is how many terms are formatted at once.
const termsPerBlock = 1 << 16

// A termSpan is the terms from … to−1 of an expansion.
type termSpan struct {
	terms    rational.Expansion
	from, to int
}

func allTerms(e rational.Expansion) termSpan { return termSpan{e, 0, e.Len()} }

// A markedSpan is terms that share a mark, which tells a reader of the file how they go on.
type markedSpan struct {
	termSpan
	mark string
}

// marked splits an expansion into the plain terms, and the period or the last term.
// Either may be empty.
func marked(e rational.Expansion) [2]markedSpan {
	split := e.Len()
	mark := ""
	switch {
	case e.Period() > 0:
		split -= e.Period()
		mark = saved.PeriodMark
	case e.Complete():
		split--
		mark = saved.LastMark
	}
	return [2]markedSpan{{termSpan{e, 0, split}, ""}, {termSpan{e, split, e.Len()}, mark}}
}

// blocks writes what format appends for each block of a span. One block is written while
// the next is formatted.
func (p *Printer) blocks(s termSpan, format func(dst []byte, from, to int) []byte) {
	var ready, next []byte
	for from := s.from; from < s.to && p.writeError() == nil; from += min(termsPerBlock, s.to-from) {
		to := from + min(termsPerBlock, s.to-from)
		work.Do(context.Background(), len(ready) > 0,
			func() { p.putBytes(ready) },
			func() { next = format(next[:0], from, to) })
		ready, next = next, ready
	}
	p.putBytes(ready)
}

// joined writes the terms with the separator between them.
func (p *Printer) joined(s termSpan, separator string) {
	p.blocks(s, func(dst []byte, from, to int) []byte {
		if from > s.from {
			dst = append(dst, separator...)
		}
		return s.terms.AppendTerms(dst, from, to, separator)
	})
}

// indexed writes for each term: before, its index, between, the term, after.
func (p *Printer) indexed(s termSpan, before, between, after string) {
	p.blocks(s, func(dst []byte, from, to int) []byte {
		for i := from; i < to; i++ {
			dst = append(dst, before...)
			dst = strconv.AppendInt(dst, int64(i), 10)
			dst = append(dst, between...)
			dst = s.terms.AppendTerms(dst, i, i+1, "")
			dst = append(dst, after...)
		}
		return dst
	})
}
