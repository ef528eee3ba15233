// Package fault names the ways in which a request can fail. Every error that
// the engine makes matches one of these under errors.Is.
package fault

import (
	"errors"
	"fmt"
)

// The kinds of failure. Package rational documents and exports them.
var (
	ErrInvalid    = errors.New("invalid input")
	ErrNoSolution = errors.New("no solution")
	ErrUndecided  = errors.New("undecided")
	ErrInexact    = New(ErrUndecided, "the input ran out")
	ErrMismatch   = errors.New("verification failed")
	ErrTooLarge   = errors.New("too large")
	ErrMemory     = New(ErrTooLarge, "not enough memory")
)

// Failures for which the command has a hint of its own, or none.
var (
	ErrUnprovable = New(ErrUndecided, "no precision would help")
	ErrSeems      = New(ErrUndecided, "the number seems to be a fraction")
	ErrUnwritable = New(ErrTooLarge, "too long to write out")
	ErrContent    = New(ErrInvalid, "a file does not show what it holds")
	ErrUnfactored = New(ErrTooLarge, "too hard to factor")
)

// New returns an error that matches kind, and reads as [fmt.Sprintf] of format and args.
func New(kind error, format string, args ...any) error {
	return &failure{kind, fmt.Sprintf(format, args...)}
}

// Within returns err after the place where it arose, which format and args describe. It
// returns nil if err is nil.
func Within(err error, format string, args ...any) error {
	if err == nil {
		return nil
	}
	return New(err, "%s: %v", fmt.Sprintf(format, args...), err)
}

// Invalid returns a [New] error of the kind [ErrInvalid].
func Invalid(format string, args ...any) error { return New(ErrInvalid, format, args...) }

type failure struct {
	kind error
	text string
}

func (f *failure) Error() string { return f.text }
func (f *failure) Unwrap() error { return f.kind }

// Located is a failure at a known place in some text.
type Located struct {
	Offset int // in bytes
	Err    error
}

func (l *Located) Error() string { return l.Err.Error() }
func (l *Located) Unwrap() error { return l.Err }

// At ties err to a byte offset, unless it is nil or has a place already.
func At(offset int, err error) error {
	_, placed := errors.AsType[*Located](err)
	if placed || err == nil {
		return err
	}
	return &Located{offset, err}
}

// Brief shortens text that is too long to quote in a message.
func Brief(text string) string {
	const keep = 24
	if len(text) <= 3*keep {
		return text
	}
	// A cut may split a character, whose bytes then count as up to three runes. So
	// each end takes four bytes more, and gives up four runes.
	head := []rune(text[:keep+4])
	tail := []rune(text[len(text)-keep-4:])
	return string(head[:len(head)-4]) + " … " + string(tail[4:])
}
