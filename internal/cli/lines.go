package cli

// Many numbers, one a line
//
// Lines are gathered until more input must be read, and all are answered before that read.
// Where the question allows, other cores answer short numbers ahead of their turn, into
// memory. They keep only an answer that comes with no error and no note. Every other line
// is answered in its turn, so the output and the messages are those of one line after another.

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/ordered"
	"github.com/cfx/cfx/rational"
)

// leastSharedLines is the least number of waiting lines that is worth sharing among the cores.
const leastSharedLines = 64

// A lineRun asks one question about each line of standard input.
type lineRun struct {
	app           *app
	form          *ask.Form
	waiting       []textfile.Line
	lines, failed int
	worst         error // the kind of the worst failure of a line
	fatal         error // what has ended the run
}

// answerLines asks the question of form about each line of standard input. A bad line is
// reported and the rest go on; the run then fails as the worst of them did.
func (a *app) answerLines(form *ask.Form) error {
	if a.plotPath != "" {
		return fault.Invalid("--plot draws one number, and cannot be used with -")
	}
	run := &lineRun{app: a, form: form}
	var readErr error
	for line, err := range textfile.Lines(readAfter{a.Stdin, run.showAnswers}) {
		readErr = err
		if err != nil {
			break
		}
		run.lines++
		run.waiting = append(run.waiting, line)
	}
	run.answerWaiting()
	switch {
	case run.fatal != nil:
		return run.fatal
	case readErr != nil:
		return fmt.Errorf("standard input: %w", readErr)
	case run.worst != nil:
		return ask.WithHint(fault.New(run.worst, "%d of %d inputs got no full answer", run.failed, run.lines), "")
	}
	return nil
}

// readAfter calls first before each read, and fails if that does.
type readAfter struct {
	io.Reader
	first func() error
}

func (r readAfter) Read(p []byte) (int, error) {
	err := r.first()
	if err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}

// showAnswers answers the lines so far, and writes the answers out.
func (run *lineRun) showAnswers() error {
	run.answerWaiting()
	return cmp.Or(run.fatal, run.app.out.Flush())
}

// answerWaiting answers the waiting lines, unless the run has ended.
func (run *lineRun) answerWaiting() {
	lines := run.waiting
	run.waiting = run.waiting[:0]
	mayShare := run.form.Concurrent && runtime.GOMAXPROCS(0) > 1
	for ; len(lines) > 0 && run.fatal == nil; lines = lines[1:] {
		if mayShare && len(lines) >= leastSharedLines && run.app.out.Begun() {
			run.fatal = run.answerOnAllCores(lines)
			return
		}
		run.fatal = run.answer(lines[0])
	}
}

// answer answers one line in its turn. It returns only an error that ends the run.
func (run *lineRun) answer(line textfile.Line) (err error) {
	a := run.app
	a.out.Input = line.Text
	if strings.HasPrefix(line.Text, "@") {
		err = fault.Invalid("a line must hold a number, not the name of a file")
	} else {
		err = a.answer(run.form, []string{line.Text})
	}
	switch exitCode(err) {
	case exitInput:
		run.worst = rational.ErrInvalid
	case exitUndecided:
		run.worst = cmp.Or(run.worst, rational.ErrUndecided)
	default:
		return err
	}
	run.failed++
	a.report(fmt.Errorf("line %d: %w", line.Number, err))
	return nil
}

// A stretch is the output for some consecutive lines, and the line after them if that was
// left for its turn.
type stretch struct {
	text []byte
	left *textfile.Line
}

// answerOnAllCores answers lines in order. It returns only an error that ends the run.
func (run *lineRun) answerOnAllCores(lines []textfile.Line) error {
	out := run.app.out
	fork := out.Forks()
	ahead := func(ctx context.Context, some []textfile.Line) (_ []stretch, err error) {
		defer catchPanic(&err)
		var text bytes.Buffer
		page := fork(&text)
		var stretches []stretch
		start := 0
		for i, line := range some {
			end := text.Len()
			if !run.answerAhead(ctx, line.Text, page) {
				stretches = append(stretches, stretch{text.Bytes()[start:end], &some[i]})
				start = text.Len()
			}
		}
		return append(stretches, stretch{text: text.Bytes()[start:]}), nil
	}
	for s, err := range ordered.Each(run.app.ctx, document.List(lines...), ahead) {
		err = cmp.Or(err, out.Join(s.text))
		if err == nil && s.left != nil {
			err = run.answer(*s.left)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// answerAhead writes the answer for input to page, and reports whether that is all there is to say.
func (run *lineRun) answerAhead(ctx context.Context, input string, page *render.Printer) bool {
	if !isShortNumber(input) {
		return false
	}
	page.Input = input
	r := run.app.request([]string{input}, page)
	d, err := run.form.Ask(ctx, r)
	if err != nil || d == nil {
		return false
	}
	err = cmp.Or(page.Print(d, r.Note), page.Flush())
	return err == nil && len(r.Notes()) == 0
}

// isShortNumber reports whether text is only a few digits, points, signs and slashes, with
// at most a short exponent at its end. Any other may need all the cores or all the memory.
func isShortNumber(text string) bool {
	const mostBytes, mostExponentBytes = 200, len("e-308")
	for i := range len(text) {
		c := text[i]
		exponent := (c == 'e' || c == 'E') && i > 0 && len(text)-i <= mostExponentBytes
		if (c < '0' || c > '9') && !exponent && strings.IndexByte(".+-/", c) < 0 {
			return false
		}
	}
	return len(text) <= mostBytes
}
