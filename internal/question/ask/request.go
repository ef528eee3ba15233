package ask

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/rational"
)

// A Request is one asking of a question: its arguments, and what the asker will do with the
// answer. It collects what goes beside the document.
type Request struct {
	Args      []string
	IsLine    bool          // the argument is one of many lines of input
	Command   []string      // the words of the command line that asks the same
	Files     Files         // nil where there are none
	View      document.View // in which the document will be read
	WantsPlot bool
	// PlotIsOptional says that the plot was not itself asked for, so one that says nothing is left out.
	PlotIsOptional bool
	// Readings, unless nil, collects how the arguments were read.
	Readings *[]Reading

	// Parser reads numbers as the parameters say. [Form.Ask] sets it.
	Parser rational.Parser
	// Plot is set by a question that has one. It is called once the document has been read.
	Plot func() []chart.Panel

	mu    sync.Mutex // rows may be computed on any goroutine
	notes []string
}

// A Reading is a text that shows how an argument, or a part of one, was read.
type Reading struct {
	Text  string
	As    Grammar
	Value *rational.Number // nil unless a number was evaluated
}

// A Grammar is that of the text of a [Reading].
type Grammar int

// The grammars.
const (
	AsNumber Grammar = iota
	AsEquation
	AsRow // of a table, written as f(n) = value
)

// NoteReading tells whoever collects them of a reading.
func (r *Request) NoteReading(reading Reading) {
	if r.Readings != nil {
		*r.Readings = append(*r.Readings, reading)
	}
}

// Note adds a remark to an answer that stands, unless it has been made. It takes format and
// args as [fmt.Sprintf] does.
func (r *Request) Note(format string, args ...any) {
	note := fmt.Sprintf(format, args...)
	r.mu.Lock()
	defer r.mu.Unlock()
	if !slices.Contains(r.notes, note) {
		r.notes = append(r.notes, note)
	}
}

// Notes returns the remarks so far. Reading the rows of the document may add some.
func (r *Request) Notes() []string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.notes
}

// RanOut returns err, unless it only says that inexact input has ended and no more was asked
// for. That becomes a note.
func (r *Request) RanOut(err error, asked bool) error {
	if asked || !errors.Is(err, rational.ErrInexact) {
		return err
	}
	r.Note("the input ran out: this is all that holds throughout it")
	return nil
}

// Draw sets the plot to panels that are known already.
func (r *Request) Draw(panels ...chart.Panel) { r.Plot = func() []chart.Panel { return panels } }
