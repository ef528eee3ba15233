package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/cfx/cfx/internal/question/ask"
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
	hint := hintFor(err)
	if hint != "" {
		message += "\n" + hint
	}
	if a.out != nil {
		_ = a.out.Flush() // only for the order on a terminal; a failure shows at the end
	}
	_, _ = fmt.Fprintln(a.writes.of(a.messages), message) // nowhere to report a failure
	return code
}

func hintFor(err error) string {
	u, isUsage := errors.AsType[usageError](err)
	if isUsage {
		return fmt.Sprintf("Run '%s --help' for the usage.", u.command)
	}
	return ask.Hint(err)
}
