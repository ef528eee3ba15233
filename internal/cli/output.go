package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/cfx/cfx/internal/cli/outfile"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/rational"
)

// withOutput runs act with a.out open on standard output or on the -o file. A
// result that is cut short never replaces a file.
func (a *app) withOutput(act func() error) error {
	if a.usesStdout() {
		return a.writeTo(a.writes.of(a.messages.beside(a.Stdout)), act)
	}
	draft, err := a.create(a.outputPath)
	if err != nil {
		return err
	}
	if draft.Direct() {
		err = a.writeTo(a.writes.of(draft), act)
		return cmp.Or(draft.Commit(), err)
	}
	err = a.writeTo(draft, act)
	err = cmp.Or(err, a.ctx.Err())
	switch {
	case err == nil:
		return draft.Commit()
	case a.resumable.Load() && a.ctx.Err() != nil:
		return a.ctx.Err()
	case !draft.Written() || exitCode(err) == exitFailure && !errors.Is(err, rational.ErrMismatch):
		return err // after a failure to write, the last term may be cut in two
	case a.ctx.Err() != nil && !a.keepsTerms.Load():
		return a.ctx.Err()
	case a.ctx.Err() != nil:
		return cmp.Or(a.setAside(draft, "interrupted; the terms proven so far are in "), a.ctx.Err())
	case draft.Replaces():
		return cmp.Or(a.setAside(draft, a.outputPath+" is unchanged; the partial result is in "), err)
	}
	return cmp.Or(draft.Commit(), err)
}

func (a *app) usesStdout() bool { return a.outputPath == "" || a.outputPath == "-" }

// create starts a file. One that is standard output or error is written through
// that descriptor, since others may be writing there too.
func (a *app) create(name string) (*outfile.Draft, error) {
	switch {
	case outfile.Names(name, a.Stdout):
		return outfile.Through(name, a.messages.beside(a.Stdout)), nil
	case outfile.Names(name, a.Stderr):
		return outfile.Through(name, a.messages), nil
	}
	return a.drafts.Create(name)
}

// setAside keeps a partial result, and tells the user its name after the given words.
func (a *app) setAside(draft *outfile.Draft, words string) error {
	path, err := draft.SetAside()
	if err == nil {
		a.tell(words + path)
	}
	return err
}

// writeTo runs act with a.out open on w. A failure to write outranks its error.
func (a *app) writeTo(w io.Writer, act func() error) error {
	format, err := render.Find(a.format)
	if err != nil {
		return err
	}
	a.out = render.NewPrinter(w, format)
	a.out.IsTerminal = a.usesStdout() && isTerminal(a.Stdout)
	err = act()
	return cmp.Or(a.out.Flush(), err)
}

// tell writes a note on standard error, after the results so far.
func (a *app) tell(note string) {
	if a.out.Flush() == nil {
		_, _ = fmt.Fprintln(a.writes.of(a.messages), "cfx: "+note) // nowhere to report a failure
	}
}

// warn writes a message on standard error at once. Any goroutine may call it.
func (a *app) warn(message string) {
	_, _ = fmt.Fprintln(a.messages, "cfx: "+message) // nowhere to report a failure
}
