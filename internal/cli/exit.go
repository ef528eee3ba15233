package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

const (
	exitAnswer      = 0
	exitFailure     = 1
	exitInput       = 2
	exitUndecided   = 3
	exitInterrupted = 130
)

// A usageError is a command line that was not understood.
type usageError struct {
	error
	command string
}

func (u usageError) Unwrap() error { return u.error }

// A hinted error comes with the way out.
type hinted struct {
	error
	hint string
}

func (h hinted) Unwrap() error { return h.error }

func badInput(format string, args ...any) error {
	return fault.New(rational.ErrInvalid, format, args...)
}

func exitCode(err error) int {
	_, usage := errors.AsType[usageError](err)
	switch {
	case err == nil || closedPipe(err):
		return exitAnswer
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	case errors.Is(err, rational.ErrUndecided), errors.Is(err, rational.ErrTooLarge), errors.Is(err, rational.ErrNoSolution):
		return exitUndecided
	case usage || errors.Is(err, rational.ErrInvalid):
		return exitInput
	}
	return exitFailure
}

// report explains err on standard error and returns its exit code.
func (a *app) report(err error) int {
	code := exitCode(err)
	if code == exitAnswer || code == exitInterrupted {
		return code
	}
	message := "cfx: " + err.Error()
	if hint := hintFor(err); hint != "" {
		message += "\n" + hint
	}
	if a.out != nil {
		_ = a.out.Flush() // only for the order on a terminal; a failure shows at the end
	}
	_, _ = fmt.Fprintln(a.messages, message) // nowhere to report a failure
	return code
}

func hintFor(err error) (hint string) {
	if u, ok := errors.AsType[usageError](err); ok {
		return fmt.Sprintf("Run '%s --help' for the usage.", u.command)
	}
	h, own := errors.AsType[hinted](err)
	switch {
	case errors.Is(err, rational.ErrMemory):
		return strings.TrimSpace(h.hint + "\nTo override the check of memory, set --max-memory.")
	case errors.Is(err, fault.ErrContent):
		return "Say which with --holds terms, --holds digits or --holds integer."
	case !own && errors.Is(err, rational.ErrUndecided) && !errors.Is(err, rational.ErrInexact) && !errors.Is(err, fault.ErrUnprovable):
		return "To look further, raise --max-precision (in bits; the default is 2^18)."
	}
	return h.hint
}

func noSolution(format string, args ...any) error {
	return fault.New(rational.ErrNoSolution, format, args...)
}

// within says where err arose, unless it is nil.
func within(place string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", place, err)
}

// brief shortens text that is too long to quote in a message.
func brief(text string) string { return fault.Brief(text) }

// ranOut turns the end of inexact input into a note, unless more was asked for.
func (a *app) ranOut(err error, asked bool) error {
	if asked || !errors.Is(err, rational.ErrInexact) {
		return err
	}
	a.notes = append(a.notes, "the input ran out: this is all that holds throughout it")
	return nil
}
