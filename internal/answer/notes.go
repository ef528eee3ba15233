package answer

import (
	"errors"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A Note goes with a result that stands.
type Note struct {
	Kind NoteKind
	Text string
}

// A NoteKind says what a note is about.
type NoteKind int

// The kinds of note.
const (
	Remark          NoteKind = iota // how something was read, checked or written
	InputRanOut                     // inexact input gave all that it holds
	UndecidedFigure                 // a figure is missing
	UnprovenPrime                   // a list is complete if a probable prime is prime
	Warning                         // a plan has a drawback
)

// remarks makes a Result of the struct that embeds it.
type remarks struct{ notes []Note }

// Notes implements Result.
func (r *remarks) Notes() []Note { return r.notes }

// note adds a note, unless it is there already.
func (r *remarks) note(kind NoteKind, text string) {
	if !slices.Contains(r.notes, Note{kind, text}) {
		r.notes = append(r.notes, Note{kind, text})
	}
}

// ranOut turns the end of inexact input into a note, unless more was asked for.
func (r *remarks) ranOut(err error, asked bool) error {
	if asked || !errors.Is(err, rational.ErrInexact) {
		return err
	}
	r.note(InputRanOut, "the input ran out: this is all that holds throughout it")
	return nil
}

// A hinted error comes with the way out.
type hinted struct {
	error
	hint string
}

func (h hinted) Unwrap() error { return h.error }

// WithHint returns err with a hint of its own. An empty one says that there is none.
func WithHint(err error, hint string) error { return hinted{err, hint} }

// Hint returns the way out of err, or "" if none is known.
func Hint(err error) string {
	h, own := errors.AsType[hinted](err)
	hopeless := errors.Is(err, rational.ErrInexact) || errors.Is(err, fault.ErrUnprovable)
	switch {
	case errors.Is(err, rational.ErrMemory):
		return strings.TrimSpace(h.hint + "\nTo override the check of memory, set --max-memory.")
	case errors.Is(err, fault.ErrContent):
		return "Say which with --holds terms, --holds digits or --holds integer."
	case !own && errors.Is(err, rational.ErrUndecided) && !hopeless:
		return "To look further, raise --max-precision (in bits; the default is 2^18)."
	}
	return h.hint
}
