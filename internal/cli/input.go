package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/answer/param"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// numberFlags adds the flags that say how to read a number.
func (a *app) numberFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.parser.Inexact, "inexact", false, "take a decimal as known to one unit in its last place")
	cmd.Flags().BoolVar(&a.parser.Whole, "whole", false, "take a file of terms or digits, or a bare list, as all of the number, not its start")
	choice(cmd, &a.holds, "holds", []string{"", rational.TermList.String(), rational.DecimalDigits.String(), rational.OneInteger.String()},
		"what the integers in a file are, where it does not show")
}

// number reads an expression, @FILE or @-.
func (a *app) number(arg string) (x rational.Number, err error) {
	name, isFile := strings.CutPrefix(arg, "@")
	if !isFile && a.holds != "" {
		x, err = a.fileParser().Read(a.ctx, strings.NewReader(arg))
		return x, a.hintAtFile(arg, param.PointAt(arg, err))
	}
	if !isFile {
		x, err = a.parser.Parse(a.ctx, arg)
		return x, a.hintAtFile(arg, param.PointAt(arg, err))
	}
	x, size, err := a.numberFile(name)
	if err == nil && a.holds == "" && size > unpointedDigits {
		a.hintAtPoint(x, size)
	}
	return x, err
}

// hintAtFile tells of @ if err says that the argument arg is bad input, and arg names a
// file or ends as the name of one does.
func (a *app) hintAtFile(arg string, err error) error {
	isLine := a.out.Input != "" // of many inputs, which cannot name a file
	if !errors.Is(err, rational.ErrInvalid) || a.isEmbedded() || isLine || strings.HasPrefix(arg, "@") {
		return err
	}
	info, statErr := os.Stat(arg)
	exists := statErr == nil && !info.IsDir()
	if !exists && !slices.Contains([]string{".txt", ".csv", ".tsv", ".json", ".dat", ".tex"}, strings.ToLower(filepath.Ext(arg))) {
		return err
	}
	return answer.WithHint(err, "To read a file, put @ before its name: @"+arg)
}

// fileParser returns the parser that --holds asks for.
func (a *app) fileParser() rational.Parser {
	parser := a.parser
	for _, content := range []rational.Content{rational.TermList, rational.DecimalDigits, rational.OneInteger} {
		if a.holds == content.String() {
			parser.Holds = content
		}
	}
	return parser
}

// numberFile returns the number in a file, and how many bytes that has.
func (a *app) numberFile(name string) (x rational.Number, size int, err error) {
	err = a.readFile(name, func(r io.Reader) error {
		x, err = a.fileParser().Read(a.ctx, io.TeeReader(r, (*byteCount)(&size)))
		return err
	})
	return x, size, err
}

// A byteCount counts what is written to it.
type byteCount int

func (c *byteCount) Write(p []byte) (int, error) {
	*c += byteCount(len(p))
	return len(p), nil
}

// unpointedDigits is the length from which an integer in a file is more likely the
// digits of a constant whose point was left out.
const unpointedDigits = 999

// hintAtPoint adds a note if x is a long integer that a file of that size spells out.
func (a *app) hintAtPoint(x rational.Number, size int) {
	const bitsPerDigit = 3.33
	f, ok := x.Fraction()
	if !ok || f.Den().BitLen() > 1 {
		return
	}
	digits := float64(f.Num().BitLen()) / bitsPerDigit
	if digits > unpointedDigits*0.99 && digits <= float64(size) {
		a.inputNotes = append(a.inputNotes, "the file has no decimal point, so it was read as one integer; for the digits of a decimal, add the point or --holds digits")
	}
}

// integer reads a number that must be whole.
func (a *app) integer(arg string) (*big.Int, error) {
	notes := a.inputNotes // a long integer is no surprise here
	x, err := a.number(arg)
	a.inputNotes = notes
	if err != nil {
		return nil, err
	}
	return param.AsInteger(arg, x)
}

// readFile passes read a file, or standard input for "-", and names it in an error.
func (a *app) readFile(name string, read func(io.Reader) error) error {
	if a.isEmbedded() {
		return errNoFiles
	}
	r := a.Stdin
	if name == "-" {
		name = "standard input"
	} else {
		file, err := os.Open(name)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }() // nothing was written
		r = file
	}
	err := read(r)
	_, named := errors.AsType[*fs.PathError](err)
	if err == nil || named {
		return err
	}
	at, ok := errors.AsType[*rational.ParseError](err)
	if ok {
		return fmt.Errorf("%s, line %d, column %d: %w", name, at.Line, at.Column, at.Err)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// eachNumber prints the answer for the number arg or, if arg is "-", for each
// line of standard input.
func (a *app) eachNumber(arg string, ask func(rational.Number) (answer.Result, error)) error {
	return a.eachInput(arg, func(text string) (answer.Result, error) {
		x, err := a.number(text)
		if err != nil {
			return nil, err
		}
		return ask(x)
	})
}

// eachInput is eachNumber for any text. A bad line is reported and the rest go
// on; the run then fails as the worst of them did.
func (a *app) eachInput(arg string, ask func(text string) (answer.Result, error)) error {
	if arg != "-" {
		return a.show(ask(arg))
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
			err = badInput("a line must hold a number, not the name of a file")
		} else {
			err = a.show(ask(line.Text))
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
		return answer.WithHint(fault.New(worst, "%d of %d inputs got no full answer", failed, lines), "")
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
