package rational

import (
	"errors"
	"fmt"

	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work/fault"
)

// These errors classify failures, for use with [errors.Is]. Every error from
// this package matches one of them, unless it comes from a context, a reader or
// a function that the caller supplied.
var (
	// ErrInvalid reports bad syntax, or an argument outside a function's domain.
	ErrInvalid = fault.ErrInvalid
	// ErrNoSolution reports that an equation or a set of bounds provably has no
	// solution. For [Fit], the proof covers coefficients up to the size that the
	// error states.
	ErrNoSolution = fault.ErrNoSolution
	// ErrUndecided reports that a result could not be proven within
	// [Limits.Precision]. The usual cause is a formula whose value is rational
	// but is not recognised as such.
	ErrUndecided = fault.ErrUndecided
	// ErrInexact reports that an inexact number does not determine the result. It
	// also matches ErrUndecided.
	ErrInexact = fault.ErrInexact
	// ErrTooLarge reports that a computation would exceed a limit.
	ErrTooLarge = fault.ErrTooLarge
	// ErrMemory reports that a computation would exceed [Limits.Memory]. It also
	// matches ErrTooLarge.
	ErrMemory = fault.ErrMemory
	// ErrMismatch reports that a result failed a check, such as [Number.Verify].
	ErrMismatch = fault.ErrMismatch
)

// A ParseError records an error and its position in a text or a file. The cause
// may be bad syntax, or an undefined value such as 1/0.
type ParseError struct {
	Line, Column int // from 1; the column counts characters
	Err          error
}

// Error returns the position and the cause.
func (e *ParseError) Error() string {
	if e.Line > 1 {
		return fmt.Sprintf("line %d, column %d: %v", e.Line, e.Column, e.Err)
	}
	return fmt.Sprintf("column %d: %v", e.Column, e.Err)
}

// Unwrap returns the cause.
func (e *ParseError) Unwrap() error { return e.Err }

// locate returns err as a *ParseError if it carries an offset into text, and
// unchanged otherwise.
func locate(text string, err error) error {
	at, ok := errors.AsType[*fault.Located](err)
	if !ok {
		return err
	}
	line, column := textfile.Position(text, at.Offset)
	return &ParseError{line, column, at.Err}
}

func invalid(format string, args ...any) error { return fault.New(ErrInvalid, format, args...) }

var errNil = invalid("an argument is nil")
