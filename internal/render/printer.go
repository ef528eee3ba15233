package render

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"iter"
	"strings"
	"time"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/work/fault"
)

// flushEvery is how long a row may wait in the buffer, once another follows it.
const flushEvery = 200 * time.Millisecond

// A Printer writes one document after another. A failure to write is kept, and ends every
// loop over rows.
type Printer struct {
	// Input, where there are many, is the one that the next document answers.
	Input string
	// IsTerminal says that a person reads the output as it comes, so that asides are abridged.
	IsTerminal bool

	out       *bufio.Writer
	format    Format
	note      func(format string, args ...any) // takes what the format has to leave out of the current document
	documents int                              // begun so far
	waiting   bool                             // the current document has not begun
	spaced    bool                             // it needs an empty line after another
	headed    bool                             // CSV has its header
	failure   error                            // of the rows of the current document
	flushed   time.Time

	hasAbridged bool // a number of the current document

	scratch []byte                     // room for the text of terms
	room    document.Record            // for one row
	useRow  func(document.Record) bool // writes one
}

// NewPrinter returns a printer to w.
func NewPrinter(w io.Writer, format Format) *Printer {
	return &Printer{out: bufio.NewWriterSize(w, 64<<10), format: format, flushed: time.Now()}
}

// Begun reports whether p has begun a document. The first may differ from the rest.
func (p *Printer) Begun() bool { return p.documents > 0 }

// Forks returns a maker of printers, which any goroutine may call. Each writes its documents
// to w as if they followed those that p has written by now.
func (p *Printer) Forks() func(w io.Writer) *Printer {
	format, documents, headed, isTerminal := p.format, p.documents, p.headed, p.IsTerminal
	return func(w io.Writer) *Printer {
		return &Printer{IsTerminal: isTerminal, out: bufio.NewWriter(w), format: format, documents: documents, headed: headed, flushed: time.Now()}
	}
}

// Join writes text from a fork of p, and returns the first failure to write.
func (p *Printer) Join(text []byte) error {
	p.putBytes(text)
	p.open()
	return p.writeError()
}

// View returns the one that p reads.
func (p *Printer) View() document.View { return p.format.View }

// Print writes d as far as its rows go, and passes note what the format has to leave out. It
// returns a failure to write, or else the error that ended the rows.
func (p *Printer) Print(d document.Document, note func(format string, args ...any)) error {
	if !document.Has(d, p.format.View) {
		return fault.New(fault.ErrInvalid, "this result cannot be written as %s: choose from %s", p.format.Name, strings.Join(Names(d), ", "))
	}
	p.note = note
	p.failure = nil
	p.waiting = true
	p.hasAbridged = false
	p.spaced = p.format.spaced && (p.format.View != document.Shown || !isOneLine(d))
	switch d := d.(type) {
	case *document.Expansion:
		p.format.writeTerms(p, d) // it begins with its first term, if that comes
	case *document.Sequence:
		p.begin()
		p.sequence(d)
	default:
		p.begin()
		p.format.write(p, d)
	}
	return cmp.Or(p.writeError(), p.failure)
}

func isOneLine(d document.Document) bool {
	brief, ok := d.(document.Brief)
	return ok && brief.IsOneLine()
}

// begin parts the current document from the one before, unless it has begun.
func (p *Printer) begin() {
	if !p.waiting {
		return
	}
	if p.documents > 0 && p.spaced {
		p.put("\n")
	}
	p.waiting = false
	p.documents++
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
