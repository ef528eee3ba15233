package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cfx/cfx/internal/fault"
)

// The spellings of each symbol, a longer one before its prefix.
var (
	minusSigns = []string{"-", "−", "–"}
	plusMinus  = []string{"+-", "±", "+/-", "+−"}
	timesSigns = []string{"*", "×", "·", "⋅"}
	overSigns  = []string{"/", "÷", "⁄"}
	powerSigns = []string{"^", "**"}
	ellipses   = []string{"...", "…"}
)

// A scanner is a place in the text.
type scanner struct {
	text string
	at   int
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (s *scanner) rest() string { return s.text[s.at:] }

// peek returns the next character, or 0 at the end.
func (s *scanner) peek() rune {
	if s.at == len(s.text) {
		return 0
	}
	r, _ := utf8.DecodeRuneInString(s.rest())
	return r
}

// digitAt reports whether a decimal digit stands so many bytes ahead.
func (s *scanner) digitAt(ahead int) bool {
	return s.at+ahead < len(s.text) && isDigit(s.text[s.at+ahead])
}

// while consumes and returns the characters that pass the test.
func (s *scanner) while(test func(rune) bool) string {
	start := s.at
	for s.at < len(s.text) {
		r, size := utf8.DecodeRuneInString(s.rest())
		if !test(r) {
			break
		}
		s.at += size
	}
	return s.text[start:s.at]
}

// digits consumes and returns a run of decimal digits.
func (s *scanner) digits() string {
	start := s.at
	for s.digitAt(0) {
		s.at++
	}
	return s.text[start:s.at]
}

func (s *scanner) skipSpace() { s.while(unicode.IsSpace) }

// take consumes one of the symbols if it comes next, with no space before it.
func (s *scanner) take(symbols ...string) bool {
	for _, symbol := range symbols {
		if strings.HasPrefix(s.rest(), symbol) {
			s.at += len(symbol)
			return true
		}
	}
	return false
}

// accept is take after any space.
func (s *scanner) accept(symbols ...string) bool {
	s.skipSpace()
	return s.take(symbols...)
}

// sees reports whether one of the symbols comes next, after any space.
func (s *scanner) sees(symbols ...string) bool {
	s.skipSpace()
	ahead := *s
	return ahead.take(symbols...)
}

func invalid(offset int, format string, args ...any) error {
	return fault.At(offset, fault.New(fault.ErrInvalid, format, args...))
}

// expected describes what should have come next, and what did.
func (s *scanner) expected(what string) error {
	if s.skipSpace(); s.at == len(s.text) {
		return invalid(s.at, "the text ends where %s should follow", what)
	}
	return invalid(s.at, "expected %s, not %q", what, s.peek())
}
