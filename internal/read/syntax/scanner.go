package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The spellings of each symbol, a longer one before its prefix.
var (
	minusSigns = []string{"-", "−", "–"}
	plusMinus  = []string{"+-", "±", "+/-", "+−", "+/−", `\pm`}
	// typesetTimes are the signs that stand before the 10 of scientific notation.
	typesetTimes = []string{"×", "·", "⋅", "∙", `\times`, `\cdot`}
	timesSigns   = append([]string{"*", "∗"}, typesetTimes...)
	slashes      = []string{"/", "⁄", "∕"}
	overSigns    = append([]string{"÷", `\div`}, slashes...)
	powerSigns   = []string{"^", "**"}
	percentSigns = []string{"%", `\%`}
	ratioSigns   = []string{":", "∶"}
	ellipses     = []string{"...", "…", "⋯", "⋱", `\ldots`, `\cdots`, `\ddots`, `\dotsb`, `\dotsc`, `\dots`}
	// latexSpaces are the commands that change only how a formula looks.
	latexSpaces = []string{
		`\,`, `\;`, `\:`, `\!`, `\ `, `\quad`, `\qquad`, `\displaystyle`, `\textstyle`,
		`\left`, `\right`, `\big`, `\bigl`, `\bigr`, `\Big`, `\Bigl`, `\Bigr`,
	}
)

// A scanner is a position in the text. To look ahead, copy it.
type scanner struct {
	text string
	at   int
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isASCIILetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// isSpace also accepts the invisible characters that come along with copied text.
func isSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200B' || r == '\u2060' || r == '\u2061' || r == '\uFEFF'
}

func (s *scanner) rest() string { return s.text[s.at:] }

// since returns the text from offset to the current offset, without surrounding space.
func (s *scanner) since(offset int) string { return strings.TrimFunc(s.text[offset:s.at], isSpace) }

// peek returns the next character, or 0 at the end.
func (s *scanner) peek() rune {
	if s.at == len(s.text) {
		return 0
	}
	r, _ := utf8.DecodeRuneInString(s.rest())
	return r
}

// digitAt reports whether the byte at s.at + ahead is a decimal digit.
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

// space consumes and returns any space.
func (s *scanner) space() string {
	start := s.at
	s.while(isSpace)
	for s.peek() == '\\' && s.take(latexSpaces...) {
		s.while(isSpace)
	}
	return s.text[start:s.at]
}

// take consumes one of the symbols if it comes next, with no space before it. A
// LaTeX command must match as a whole word.
func (s *scanner) take(symbols ...string) bool {
	for _, symbol := range symbols {
		after, found := strings.CutPrefix(s.rest(), symbol)
		if !found {
			continue
		}
		word := symbol[0] == '\\' && isASCIILetter(symbol[len(symbol)-1])
		if word && after != "" && isASCIILetter(after[0]) {
			continue
		}
		s.at += len(symbol)
		return true
	}
	return false
}

// accept is like take, but skips space first. It moves only if it succeeds.
func (s *scanner) accept(symbols ...string) bool {
	ahead := *s
	ahead.space()
	if !ahead.take(symbols...) {
		return false
	}
	*s = ahead
	return true
}

// sees reports whether one of the symbols comes next, after any space.
func (s scanner) sees(symbols ...string) bool { return s.accept(symbols...) }

// next returns the offset of whatever follows any space.
func (s scanner) next() int {
	s.space()
	return s.at
}

// ended reports whether only space is left.
func (s scanner) ended() bool { return s.next() == len(s.text) }

// joins records where continued lines were joined, to map offsets back to the original text.
type joins []join

type join struct {
	at      int // in the joined text
	removed int // bytes, here and before
}

func (j joins) original(offset int) int {
	after, _ := slices.BinarySearchFunc(j, offset+1, func(j join, offset int) int { return j.at - offset })
	if after == 0 {
		return offset
	}
	return offset + j[after-1].removed
}

// joinLines removes each backslash that ends a line, with the line break and the
// indentation after it. Mathematica's terminal starts that with a ">".
func joinLines(text string) (string, joins) {
	var (
		joined strings.Builder
		places joins
		copied int
	)
	for s := (scanner{text: text}); ; {
		backslash := strings.IndexByte(s.rest(), '\\')
		if backslash < 0 {
			break
		}
		backslash += s.at
		s.at = backslash + 1
		if !strings.ContainsAny(s.while(isSpace), "\n\r") {
			continue
		}
		if s.take(">") {
			s.while(isSpace)
		}
		joined.WriteString(text[copied:backslash])
		copied = s.at
		places = append(places, join{at: joined.Len(), removed: copied - joined.Len()})
	}
	if places == nil {
		return text, nil
	}
	return joined.String() + text[copied:], places
}
