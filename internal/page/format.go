package page

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/internal/work/fault"
)

// A noter takes what a format has to leave out.
type noter = func(format string, args ...any)

// A format writes one view of a document.
type format struct {
	view  document.View
	write func(*boundedBuffer, document.Document, noter) error
}

// findFormat returns the page's blocks, or the command's format with the given name.
func (f *filledForm) findFormat(name string) (format, error) {
	if name == "blocks" {
		return format{document.Shown, f.writeBlocks}, nil
	}
	return commandFormat(name)
}

func commandFormat(name string) (format, error) {
	found, err := render.Find(strings.ToLower(name))
	write := func(out *boundedBuffer, d document.Document, note noter) error {
		printer := render.NewPrinter(out, found)
		cut := printer.Print(d, note)
		return cmp.Or(printer.Flush(), cut)
	}
	return format{found.View, write}, err
}

// text returns d as far as its rows go, with the error that ended them.
func (f format) text(d document.Document, note noter) (string, error) {
	var out boundedBuffer
	err := f.write(&out, d, note)
	if out.isFull {
		return "", errTooLong // it ends anywhere, even within a number
	}
	return out.kept.String(), err
}

var errTooLong = fault.New(fault.ErrTooLarge, "the answer is longer than the page's limit of %.0f MB", maxOutput/1e6)

// A boundedBuffer takes nothing more once a write would pass the limit.
type boundedBuffer struct {
	kept   bytes.Buffer
	isFull bool
}

func (b *boundedBuffer) Write(p []byte) (int, error) {
	b.isFull = b.isFull || b.kept.Len()+len(p) > maxOutput
	if b.isFull {
		return 0, errTooLong
	}
	return b.kept.Write(p)
}
