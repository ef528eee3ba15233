package syntax

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/cfx/cfx/internal/work/fault"
)

func invalid(offset int, format string, args ...any) error {
	return fault.At(offset, fault.New(fault.ErrInvalid, format, args...))
}

// An Ambiguity is text with two readings.
type Ambiguity struct {
	Text string
	// Why completes "… is ambiguous, since".
	Why string
	// Readings are two unambiguous texts that can replace Text.
	Readings [2]string
}

func (a *Ambiguity) Error() string {
	return fmt.Sprintf("%s is ambiguous, since %s: write %s or %s",
		fault.Brief(a.Text), a.Why, fault.Brief(a.Readings[0]), fault.Brief(a.Readings[1]))
}

func (a *Ambiguity) Unwrap() error { return fault.ErrInvalid }

// ambiguous returns an Ambiguity for the text from start to the current offset.
func (s *scanner) ambiguous(start int, why, one, other string) error {
	return fault.At(start, &Ambiguity{Text: s.since(start), Why: why, Readings: [2]string{one, other}})
}

// pointAt returns err with its position moved to offset.
func pointAt(offset int, err error) error { return fault.At(offset, errors.Unwrap(err)) }

// expected returns the error that what should have come next, and names what did.
func (s *scanner) expected(what string) error {
	s.space()
	switch r := s.peek(); {
	case s.at == len(s.text):
		return invalid(s.at, "the text ends where %s should follow", what)
	case r == utf8.RuneError:
		return invalid(s.at, "this character is not in UTF-8: save the text as UTF-8, or use plain ASCII")
	default:
		return invalid(s.at, "expected %s, not %q", what, r)
	}
}

// unfinished is like expected, after a complete operand. There the likeliest cause is a missing
// operator.
func (s *scanner) unfinished(what string) error {
	gap := s.space()
	switch {
	case s.digitAt(0) && separatesCells(gap):
		return errSecondLine(s.at)
	case s.digitAt(0):
		return invalid(s.at, "expected an operator before this number: write 2*3 for a product, 1 500 for thousands, or [3; 7] for terms")
	case s.sees("=", "≈"):
		return invalid(s.at, "a number is no equation: give just one side of this sign")
	case s.sees("|"):
		return invalid(s.at, "this bar has nothing to close: to open one here, put * before it, or write abs(x)")
	case s.seesPostfix():
		return invalid(s.at, "it is unclear how much this sign applies to: put its operand in brackets")
	case s.sees(ratioSigns...):
		return invalid(s.at, "a ratio has two parts, as in 16:9: put brackets around a part that is a sum or a product")
	}
	return s.expected(what)
}
