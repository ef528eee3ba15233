package saved

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"unicode"

	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A HexLayout says what number the digits of a hexadecimal file stand for.
type HexLayout struct {
	Negative bool
	Digits   int64 // in all
	Whole    int64 // the digits before the point
}

// WordDigits is the number of hexadecimal digits in a word.
const WordDigits = 16

// A PlacedError is a failure at a place in a text that is too long to be kept.
type PlacedError struct {
	Line, Column int // from 1
	Err          error
}

func (e *PlacedError) Error() string {
	return fmt.Sprintf("line %d, column %d: %v", e.Line, e.Column, e.Err)
}

func (e *PlacedError) Unwrap() error { return e.Err }

// ScanHex reads hexadecimal digits with a point, such as 3.243f6a88, and holds only a buffer of
// them. It passes them to use in words, the highest first. Zeros fill up the last word.
func ScanHex(ctx context.Context, r io.Reader, use func(word uint64)) (HexLayout, error) {
	const compressed = "#Compressed Digit File"
	raw := bufio.NewReader(r)
	head, err := raw.Peek(len(compressed))
	if err != nil && !errors.Is(err, io.EOF) {
		return HexLayout{}, err
	}
	s := hexScanner{in: bufio.NewReaderSize(textfile.NewReader(raw), 64<<10), use: use, line: 1, column: 1}
	if string(head) == compressed {
		return HexLayout{}, s.invalid("this is a compressed .ycd file: have y-cruncher's digit viewer write it as text")
	}
	for err = nil; err == nil; err = s.readMark() {
		work.Check(ctx)
		s.readDigits()
	}
	switch {
	case !errors.Is(err, io.EOF):
		return HexLayout{}, err
	case s.Digits == 0:
		return HexLayout{}, s.invalid("the file holds no digits")
	case !s.point:
		return HexLayout{}, s.invalid(noPoint)
	}
	if rest := s.Digits % WordDigits; rest > 0 {
		use(s.word << (4 * (WordDigits - rest)))
	}
	return s.HexLayout, nil
}

const noPoint = "the point is missing: the digits must start like 3.243f, with no title, and no space before the point"

// A hexScanner is the state of [ScanHex].
type hexScanner struct {
	HexLayout
	in           *bufio.Reader
	use          func(uint64)
	word         uint64 // the latest digits
	line, column int    // of the next character

	signed, prefixed, point, ended bool // whether a sign, 0x, the point and an ellipsis were read
}

// hexValues has the value of each byte as a digit, or notHex.
var hexValues = func() (values [256]byte) {
	for i := range values {
		values[i] = notHex
	}
	for value := range byte(16) {
		values["0123456789abcdef"[value]] = value
		values["0123456789ABCDEF"[value]] = value
	}
	return values
}()

const notHex = 0xFF

// readDigits consumes the run of digits that is at the start of the buffer.
func (s *hexScanner) readDigits() {
	if s.ended {
		return
	}
	buffer, _ := s.in.Peek(s.in.Buffered()) // which cannot fail
	word, digits := s.word, s.Digits
	for _, b := range buffer {
		if hexValues[b] == notHex {
			break
		}
		word = word<<4 | uint64(hexValues[b])
		digits++
		if digits%WordDigits == 0 {
			s.use(word)
		}
	}
	read := int(digits - s.Digits)
	_, _ = s.in.Discard(read) // likewise
	s.word, s.Digits = word, digits
	s.column += read
}

// readMark consumes the next character, unless that is a digit. At the end it returns io.EOF.
func (s *hexScanner) readMark() error {
	r, _, err := s.in.ReadRune()
	if err != nil {
		return err
	}
	switch {
	case unicode.IsSpace(r) && s.Digits > 0 && !s.point:
		return s.invalid(noPoint) // else a title or an index could pass for digits
	case r == '\n':
		s.line++
		s.column = 0
	case unicode.IsSpace(r):
	case s.ended:
		return s.invalid("nothing may follow the final ...")
	case r <= unicode.MaxASCII && hexValues[r] != notHex:
		return s.in.UnreadRune()
	case r == '…' || r == '.' && s.accept(".."):
		s.ended = true
	case r == '.' && s.point:
		return s.invalid("this is a second point, and the file should hold one number")
	case r == '.':
		s.point, s.Whole = true, s.Digits
	case (r == '-' || r == '−' || r == '+') && s.Digits == 0 && !s.signed && !s.prefixed && !s.point:
		s.signed, s.Negative = true, r != '+'
	case (r == 'x' || r == 'X') && s.Digits == 1 && s.word == 0 && !s.prefixed && !s.point:
		s.prefixed, s.Digits = true, 0
	case (r == 'p' || r == 'P') && s.prefixed:
		return s.invalid("%q is not a hexadecimal digit: for a number with an exponent, such as 0x1.8p3, leave out --holds hex", r)
	default:
		return s.invalid("%q is not a hexadecimal digit: the file should hold only digits, one point and spaces", r)
	}
	s.column++
	return nil
}

// accept consumes text, and reports whether that came next.
func (s *hexScanner) accept(text string) bool {
	next, err := s.in.Peek(len(text))
	if err != nil && !errors.Is(err, io.EOF) {
		work.Abort(err) // the reader gives it only once
	}
	if string(next) != text {
		return false
	}
	_, _ = s.in.Discard(len(text)) // cannot fail after Peek
	s.column += len(text)
	return true
}

func (s *hexScanner) invalid(format string, args ...any) error {
	return &PlacedError{s.line, s.column, fault.Invalid(format, args...)}
}
