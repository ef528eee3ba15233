package render

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"iter"
	"strings"
	"time"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/work/fault"
)

// flushEvery is how long a row may wait in the buffer, once another follows it.
const flushEvery = 200 * time.Millisecond

// A Printer writes one result after another. A failure to write is kept, and ends every
// loop over rows.
type Printer struct {
	// Input, where there are many, is the one that the next result answers.
	Input string

	out     *bufio.Writer
	format  Format
	note    func(answer.Note)
	results int   // written so far
	headed  bool  // CSV has its header
	failure error // of the rows of the current result
	flushed time.Time
	row     record // room that each row of a range uses again
	scratch []byte // room for the text of terms
}

// NewPrinter returns a printer to w. It passes each note to note, after what it concerns.
func NewPrinter(w io.Writer, format Format, note func(answer.Note)) *Printer {
	return &Printer{out: bufio.NewWriterSize(w, 64<<10), format: format, note: note, flushed: time.Now()}
}

// Print writes a result as far as its rows go. It returns a failure to write, or else the
// error that ended the rows.
func (p *Printer) Print(r answer.Result) error {
	if !p.format.Suits(r) {
		return fault.New(fault.ErrInvalid, "this result cannot be written as %s: choose from %s", p.format.Name, strings.Join(Names(r), ", "))
	}
	e, ok := r.(*answer.Expansion)
	if ok && e.IsEmpty() && !p.format.holdsNoTerms {
		return nil
	}
	if !ok || p.format.holdsNoTerms { // else it begins with its first term, if that comes
		p.begin(r)
	}
	p.failure = nil
	p.format.write(p, r)
	for _, n := range r.Notes() {
		p.note(n)
	}
	if ok && e.Terms.Period() > 0 && p.format.Name == Lines {
		p.note(periodNote(e.Terms))
	}
	return cmp.Or(p.writeError(), p.failure)
}

// begin parts a result from the one before.
func (p *Printer) begin(r answer.Result) {
	if p.results > 0 && p.format.apart(r) {
		p.put("\n")
	}
	p.results++
}

// Flush writes out what is buffered, and returns the first failure to write.
func (p *Printer) Flush() error { return p.out.Flush() }

func (p *Printer) writeError() error {
	_, err := p.out.Write(nil)
	return err
}

func (p *Printer) put(parts ...string) {
	for _, s := range parts {
		_, _ = p.out.WriteString(s) // the writer keeps a failure
	}
}

func (p *Printer) putBytes(text []byte) {
	_, _ = p.out.Write(text) // the writer keeps a failure
}

func (p *Printer) printf(format string, args ...any) { p.put(fmt.Sprintf(format, args...)) }

// open reports whether the output takes more. It also shows rows that come slowly.
func (p *Printer) open() bool {
	if time.Since(p.flushed) <= flushEvery {
		return p.writeError() == nil
	}
	p.flushed = time.Now()
	return p.Flush() == nil
}

// each yields the rows until one fails or the output closes.
func each[T any](p *Printer, rows iter.Seq2[T, error]) iter.Seq[T] {
	return func(yield func(T) bool) {
		for row, err := range rows {
			if err != nil {
				p.failure = err
				return
			}
			if !yield(row) || !p.open() {
				return
			}
		}
	}
}
