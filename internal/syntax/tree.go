// Package syntax turns text into an expression tree. It does no arithmetic and
// knows no names: both belong to package number.
//
// From loosest to tightest, the operators are ±, then + and −, then × and ÷,
// then a sign, then ^ (which groups to the right), then √ and %.
package syntax

import (
	"iter"
	"strings"
)

// A Node is a *Literal, a *Call or a *List.
type Node interface {
	// Offset returns the byte at which to point in a message.
	Offset() int
}

type position int

func (p position) Offset() int { return int(p) }

// A Literal is an unsigned number written in digits. It equals Digits, with
// Repeat repeating after them, times 10^Exp, or times 2^Exp in base 2, 8 or 16.
type Literal struct {
	position
	Base    int
	Digits  string // without the point
	Places  int    // how many of Digits follow the point
	Repeat  string
	Exp     int64
	Inexact bool // followed by an ellipsis
}

// A Call is a name or an operator with its arguments. A constant has none.
// Names are in lower case; the operators are +, -, *, /, ^, % and ±, and a
// sign is - with one argument.
type Call struct {
	position
	Name string
	Args []Node
}

// A List is a continued fraction in brackets. It may have millions of terms, so
// they stay in the text.
type List struct {
	position
	Kind         string // the word before the bracket, if any
	Head, Period Span
	Open         bool // ends in an ellipsis
}

// A Span is a stretch of text that holds well-formed terms.
type Span struct {
	text   string
	offset int
}

// Terms yields the offset and the digits of each term, with "-" before them if
// it is negative.
func (s Span) Terms() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for i := 0; i < len(s.text); i++ {
			start := i
			for i < len(s.text) && isDigit(s.text[i]) {
				i++
			}
			if i == start {
				continue
			}
			term := s.text[start:i]
			for _, minus := range minusSigns {
				if strings.HasSuffix(s.text[:start], minus) {
					term = "-" + term
				}
			}
			if !yield(s.offset+start, term) {
				return
			}
		}
	}
}
