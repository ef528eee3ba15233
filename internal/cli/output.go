package cli

import (
	"cmp"
	"fmt"
	"io"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/render"
)

// withOutput runs act with a.out open on standard output or on the -o file. A
// result that is cut short never replaces a file.
func (a *app) withOutput(act func() error) error {
	if a.outputPath == "" {
		return a.writeTo(a.messages.beside(a.stdout), act)
	}
	draft, err := a.drafts.Create(a.outputPath)
	if err != nil {
		return err
	}
	err = a.writeTo(draft, act)
	code := exitCode(err)
	suffix := ""
	switch {
	case a.ctx.Err() != nil:
		return a.ctx.Err()
	case err == nil:
	case !draft.Written() || code != exitInput && code != exitUndecided:
		return err
	default:
		suffix = draft.SpareSuffix()
	}
	if suffix != "" {
		a.tell(a.outputPath + " is unchanged; the partial result is in " + a.outputPath + suffix)
	}
	return cmp.Or(draft.Commit(suffix), err)
}

// writeTo runs act with a.out open on w. A failure to write outranks its error.
func (a *app) writeTo(w io.Writer, act func() error) error {
	format, err := render.Find(a.format)
	if err != nil {
		return err
	}
	a.out = render.NewPrinter(w, format, func(n answer.Note) {
		a.tellInputNotes()
		a.tell(n.Text)
	})
	err = act()
	return cmp.Or(a.out.Flush(), err)
}

// show prints a result, if there is one. With an error it is partial.
func (a *app) show(result answer.Result, err error) error {
	if result != nil {
		err = cmp.Or(a.out.Print(result), err)
	}
	a.tellInputNotes()
	return err
}

func (a *app) tellInputNotes() {
	for _, note := range a.inputNotes {
		a.tell(note)
	}
	a.inputNotes = nil
}

// tell writes a note on standard error, after the results so far.
func (a *app) tell(note string) {
	if a.out.Flush() == nil {
		_, _ = fmt.Fprintln(a.messages, "cfx: "+note) // nowhere to report a failure
	}
}
