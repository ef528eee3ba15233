package ask

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"math/big"
	"path"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// Files are what an argument may name after an @.
type Files interface {
	// Open opens the named file, or standard input for "-".
	Open(name string) (io.ReadCloser, error)
	// Exists reports whether there is a file with the name.
	Exists(name string) bool
}

// errNoFiles refuses a file or standard input where a request has no [Files].
var errNoFiles = fault.Invalid("files and standard input cannot be read here: give the value itself")

// ReadFile passes read the named file, or standard input for "-". An error gains the name.
func (r *Request) ReadFile(name string, read func(io.Reader) error) error {
	if r.Files == nil {
		return errNoFiles
	}
	file, err := r.Files.Open(name)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // nothing was written
	if name == "-" {
		name = "standard input"
	}
	err = read(file)
	_, named := errors.AsType[*fs.PathError](err)
	if err == nil || named {
		return err
	}
	at, ok := errors.AsType[*rational.ParseError](err)
	if ok {
		return fault.Within(at.Err, "%s, line %d, column %d", name, at.Line, at.Column)
	}
	return fault.Within(err, "%s", name)
}

// Text returns arg itself, or for @FILE the text of that file.
func (r *Request) Text(ctx context.Context, arg string) (text string, err error) {
	name, isFile := strings.CutPrefix(arg, "@")
	if !isFile {
		return arg, nil
	}
	err = r.ReadFile(name, func(file io.Reader) error {
		text, err = readAll(ctx, file)
		return err
	})
	return text, err
}

// FileText returns the text of the file that value names. Where there are no files, value is
// that text itself.
func (r *Request) FileText(ctx context.Context, value string) (string, error) {
	if r.Files == nil {
		return value, nil
	}
	return r.Text(ctx, "@"+strings.TrimPrefix(value, "@"))
}

func readAll(ctx context.Context, file io.Reader) (string, error) {
	return work.Try(ctx, func() (string, error) { return textfile.ReadAll(ctx, file) })
}

// Number reads arg, which is an expression or @FILE.
func (r *Request) Number(ctx context.Context, arg string) (rational.Number, error) {
	x, size, err := r.sizedNumber(ctx, arg)
	if err == nil && r.Parser.Holds == rational.Unstated && lacksPoint(x, size) {
		r.Note("the file has no decimal point, so it was read as one integer; for the digits of a decimal, add the point or --holds digits")
	}
	return x, err
}

// WrittenNumber is like [Request.Number], and also returns the text that it read. For a file
// of hexadecimal digits, which may be too long to hold, that is its name.
func (r *Request) WrittenNumber(ctx context.Context, arg string) (x rational.Number, written string, err error) {
	name, isFile := strings.CutPrefix(arg, "@")
	if !isFile || r.Parser.Holds == rational.HexDigits {
		x, err = r.Number(ctx, arg)
		return x, arg, err
	}
	err = r.ReadFile(name, func(file io.Reader) error {
		written, err = readAll(ctx, file)
		if err != nil {
			return err
		}
		x, err = r.Parser.Read(ctx, strings.NewReader(written))
		return err
	})
	return x, written, err
}

// Integer is like [Request.Number], for a number that must be whole.
func (r *Request) Integer(ctx context.Context, arg string) (*big.Int, error) {
	x, _, err := r.sizedNumber(ctx, arg)
	if err != nil {
		return nil, err
	}
	return param.AsInteger(arg, x)
}

// sizedNumber reads arg, and counts the bytes of a file whose content is unstated.
func (r *Request) sizedNumber(ctx context.Context, arg string) (x rational.Number, size int, err error) {
	defer func() {
		if err == nil && r.Readings != nil && len(r.Args) > 0 {
			r.noteNumber(arg, x)
		}
	}()
	name, isFile := strings.CutPrefix(arg, "@")
	switch {
	case isFile:
		err = r.ReadFile(name, func(file io.Reader) error {
			if r.Parser.Holds == rational.Unstated {
				file = io.TeeReader(file, (*byteCount)(&size))
			}
			x, err = r.Parser.Read(ctx, file)
			return err
		})
		return x, size, err
	case r.Parser.Holds != rational.Unstated:
		x, err = r.Parser.Read(ctx, strings.NewReader(arg))
	default:
		x, err = r.Parser.Parse(ctx, arg)
	}
	return x, 0, r.HintAtFile(arg, param.PointAt(arg, err))
}

// noteNumber notes that arg was read as x. What a file holds, or Holds says, is not the syntax of arg.
func (r *Request) noteNumber(arg string, x rational.Number) {
	if strings.HasPrefix(arg, "@") || r.Parser.Holds != rational.Unstated {
		arg = ""
	}
	r.NoteReading(Reading{Text: arg, Value: &x})
}

// A byteCount counts what is written to it.
type byteCount int

func (c *byteCount) Write(p []byte) (int, error) {
	*c += byteCount(len(p))
	return len(p), nil
}

// lacksPoint reports whether x is an integer that a file of the given size spells out, and so
// long that it is more likely the digits of a constant whose point was left out.
func lacksPoint(x rational.Number, size int) bool {
	const leastDigits, bitsPerDigit = 999, 3.33
	if size <= leastDigits {
		return false
	}
	f, ok := x.Fraction()
	if !ok || f.Den().BitLen() > 1 {
		return false
	}
	digits := float64(f.Num().BitLen()) / bitsPerDigit
	return digits > leastDigits*0.99 && digits <= float64(size)
}

// HintAtFile tells of @ if err says that arg is bad input, and arg names a file or ends as
// the name of one does.
func (r *Request) HintAtFile(arg string, err error) error {
	if !errors.Is(err, rational.ErrInvalid) || r.Files == nil || r.IsLine || strings.HasPrefix(arg, "@") {
		return err
	}
	extensions := []string{".txt", ".csv", ".tsv", ".json", ".dat", ".tex"}
	if !r.Files.Exists(arg) && !slices.Contains(extensions, strings.ToLower(path.Ext(arg))) {
		return err
	}
	return WithHint(err, "To read a file, put @ before its name: @%s", arg)
}
