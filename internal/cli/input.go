package cli

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// files are those of the system, and standard input.
type files struct{ stdin io.Reader }

func (f files) Open(name string) (io.ReadCloser, error) {
	if name == "-" {
		return io.NopCloser(f.stdin), nil
	}
	return os.Open(name)
}

func (f files) Exists(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.IsDir()
}

// answerLines asks the question of form about each line of standard input. A bad line is
// reported and the rest go on; the run then fails as the worst of them did.
func (a *app) answerLines(form *ask.Form) error {
	if a.plotPath != "" {
		return fault.Invalid("--plot draws one number, and cannot be used with -")
	}
	var worst error
	lines, failed := 0, 0
	for line, err := range textfile.Lines(flushFirst{a.Stdin, a.out}) {
		if err != nil {
			return fmt.Errorf("standard input: %w", err)
		}
		lines++
		a.out.Input = line.Text
		if strings.HasPrefix(line.Text, "@") {
			err = fault.Invalid("a line must hold a number, not the name of a file")
		} else {
			err = a.answer(form, []string{line.Text})
		}
		code := exitCode(err)
		switch {
		case err == nil:
		case code != exitInput && code != exitUndecided:
			return err
		default:
			failed++
			a.report(fmt.Errorf("line %d: %w", line.Number, err))
			if code == exitInput {
				worst = rational.ErrInvalid
			} else if worst == nil {
				worst = rational.ErrUndecided
			}
		}
	}
	if worst != nil {
		return ask.WithHint(fault.New(worst, "%d of %d inputs got no full answer", failed, lines), "")
	}
	return nil
}

// flushFirst shows the answers so far before waiting for more input.
type flushFirst struct {
	io.Reader
	out *render.Printer
}

func (f flushFirst) Read(p []byte) (int, error) {
	err := f.out.Flush()
	if err != nil {
		return 0, err
	}
	return f.Reader.Read(p)
}
