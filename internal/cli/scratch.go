package cli

import (
	"cmp"
	"errors"
	"path/filepath"

	"github.com/cfx/cfx/internal/cli/outfile"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/scratch"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// scratchName returns the text of --scratch. An empty one, as an unset variable of the shell gives,
// is refused, since the run would keep no checkpoint.
func scratchName(text string) (string, error) {
	if text == "" {
		return "", fault.Invalid("it must name a directory")
	}
	return text, nil
}

// withScratch runs act with the directory of --scratch, if there is one. Its files go only once
// act has put the whole answer in place, so that no failure before that loses a pass.
func (a *app) withScratch(act func() error) error {
	if a.scratchPath == "" {
		return act()
	}
	dir, err := scratch.Open(a.scratchPath)
	if err != nil {
		return err
	}
	output, err := outfile.Follow(a.outputPath)
	if err == nil && dir.Reserves(output) {
		return cmp.Or(fault.Invalid("--scratch keeps a file of its own at %s: give -o another name", output), dir.Close())
	}
	a.ctx = scratch.With(a.ctx, dir)
	a.drafts.Owner, _ = filepath.Abs(a.scratchPath) // with an error there is none
	a.resumable.Store(true)
	err = act()
	if err == nil || errors.Is(err, rational.ErrInexact) || !dir.HasPasses() {
		a.resumable.Store(false)
		err = cmp.Or(err, dir.Remove())
	}
	return cmp.Or(err, dir.Close())
}

// hintAtScratch tells of --scratch if err refuses for lack of memory, and form takes that flag.
func (a *app) hintAtScratch(form *ask.Form, err error) error {
	if !form.OnDisk || a.scratchPath != "" || !errors.Is(err, rational.ErrMemory) {
		return err
	}
	return ask.WithHint(err, "To work on disk within --max-memory, add --scratch DIR: it serves pi and some other numbers.")
}
