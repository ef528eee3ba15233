// Package textfile reads text as people, Windows and spreadsheets save it, and
// splits tables into cells. It is the one place that knows about encodings.
package textfile

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// MaxBytes bounds the text of one number or table.
const MaxBytes = 1 << 30

var (
	errBinary = fault.New(fault.ErrInvalid, "this is not a text file: save it as text or CSV, in UTF-8 or UTF-16")
	errSize   = fault.New(fault.ErrTooLarge, "the text is longer than the limit of %d bytes", MaxBytes)
)

// A stickyReader repeats its first error at every later read. A bufio.Reader reports an error
// only once, so after a Peek the text could seem to go on, or to end, where it was cut off.
type stickyReader struct {
	r   io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.r.Read(p)
	}
	return n, s.err
}

// A cleaner is a reader that converts text to UTF-8, and line ends to line feeds.
type cleaner struct {
	r       io.Reader
	afterCR bool
}

// NewReader returns the text of r in UTF-8, with line feeds for its line ends.
func NewReader(r io.Reader) io.Reader { return newCleaner(r) }

// newCleaner detects UTF-16 by its byte-order mark or by its zero bytes, and
// drops any mark.
func newCleaner(r io.Reader) *cleaner {
	in := bufio.NewReader(&stickyReader{r: r})
	head, _ := in.Peek(2) // a failure shows again on reading
	utf16 := func(order unicode.Endianness) *cleaner {
		return &cleaner{r: transform.NewReader(in, unicode.UTF16(order, unicode.UseBOM).NewDecoder())}
	}
	switch {
	case len(head) < 2:
	case head[0] == 0xFF && head[1] == 0xFE || head[0] != 0 && head[1] == 0:
		return utf16(unicode.LittleEndian)
	case head[0] == 0xFE && head[1] == 0xFF || head[0] == 0 && head[1] != 0:
		return utf16(unicode.BigEndian)
	case head[0] == 0xEF:
		mark, _ := in.Peek(3)
		if string(mark) == "\uFEFF" {
			_, _ = in.Discard(3) // cannot fail after Peek
		}
	}
	return &cleaner{r: in}
}

func (c *cleaner) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	if bytes.IndexByte(p[:n], 0) >= 0 {
		return 0, errBinary
	}
	if !c.afterCR && bytes.IndexByte(p[:n], '\r') < 0 && bytes.IndexByte(p[:n], dosEnd) < 0 {
		return n, err
	}
	kept := p[:0]
	for _, b := range p[:n] {
		switch {
		case b == '\r':
			kept = append(kept, '\n')
		case b != dosEnd && (b != '\n' || !c.afterCR):
			kept = append(kept, b)
		}
		c.afterCR = b == '\r'
	}
	return len(kept), err
}

// dosEnd is the Ctrl-Z with which old tools end a file.
const dosEnd = 0x1A

// ReadAll returns the whole text of r.
func ReadAll(ctx context.Context, r io.Reader) (string, error) {
	var text strings.Builder
	in := newCleaner(r)
	chunk := make([]byte, 64<<10)
	afforded := 1 << 20 // the length up to which memory is known to suffice
	for {
		work.Check(ctx)
		n, err := in.Read(chunk)
		text.Grow(n) // doubles, where Write alone would grow by quarters
		text.Write(chunk[:n])
		switch {
		case errors.Is(err, io.EOF):
			return text.String(), nil
		case err != nil:
			return "", err
		case text.Len() > MaxBytes:
			return "", errSize
		case text.Len() > afforded:
			afforded *= 2
			err = memory.Afford(ctx, 2*float64(afforded), "reading so much text")
			if err != nil {
				return "", err
			}
		}
	}
}

// A Line is one nonblank line of input.
type Line struct {
	Number int
	Text   string
}

// readSize is how many bytes of lines are asked for at a time.
const readSize = 64 << 10

// Lines yields each line of r as it arrives, trimmed and unquoted. It skips
// empty lines and comments. A line that ends in a backslash is kept
// together with the next. A line that a failure cuts off is not yielded.
func Lines(r io.Reader) iter.Seq2[Line, error] {
	return func(yield func(Line, error) bool) {
		in := bufio.NewScanner(newCleaner(r))
		in.Buffer(make([]byte, readSize), MaxBytes)
		in.Split(func(data []byte, atEnd bool) (int, []byte, error) {
			return bufio.ScanLines(data, atEnd && in.Err() == nil)
		})
		number := 1
		for in.Scan() {
			parts, whole := continued(in)
			if !whole {
				break
			}
			text := unquote(strings.TrimRight(strings.Join(parts, "\n"), ",;\t"))
			if text != "" && !IsComment(text) && !yield(Line{number, text}, nil) {
				return
			}
			number += len(parts)
		}
		err := in.Err()
		if errors.Is(err, bufio.ErrTooLong) {
			err = errSize
		}
		if err != nil {
			yield(Line{}, err)
		}
	}
}

// continued returns the current line of in and those that continue it, trimmed. They are
// whole unless a failure came before the last of them.
func continued(in *bufio.Scanner) (parts []string, whole bool) {
	parts = []string{trim(in.Text())}
	if IsComment(parts[0]) {
		return parts, true
	}
	for strings.HasSuffix(parts[len(parts)-1], `\`) {
		if !in.Scan() {
			return parts, in.Err() == nil
		}
		parts = append(parts, trim(in.Text()))
	}
	return parts, true
}

// Position returns the line and the column, both from 1, of a byte offset.
func Position(text string, offset int) (line, column int) {
	before := text[:min(offset, len(text))]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	return 1 + strings.Count(before, "\n"), 1 + utf8.RuneCountInString(before[lineStart:])
}
