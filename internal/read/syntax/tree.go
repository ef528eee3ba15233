package syntax

import (
	"iter"
	"strings"
)

// A Node is a *Literal, *Unary, *Binary, *Call, *List, *Ladder, *Path, *Definitions or,
// only in an equation, *Unknown.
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
	Base   int
	Digits string // without the point
	Places int    // how many of Digits follow the point
	Repeat string
	Exp    int64
	// Inexact says that the number is known only to within Radius or, if that is
	// nil, to within one unit in its last place.
	Inexact bool
	Radius  *Literal
}

// An Operator is the operation of a Unary or a Binary.
type Operator int

// The operators. The first two take one operand.
const (
	Negate Operator = iota
	Percent
	Add
	Subtract
	Multiply
	Divide
	Power
	PlusMinus
)

// A Unary is an operator with one operand.
type Unary struct {
	position
	Op      Operator
	Operand Node
}

// A Binary is an operator with two operands.
type Binary struct {
	position
	Op          Operator
	Left, Right Node
}

// A Call is a name, in lower case, with its arguments. A constant has none. The
// base of a logarithm is always the second.
type Call struct {
	position
	Name string
	Args []Node
	// Lists holds the lists of parameters that stand before Args, as in hyper([1], [2], 3).
	Lists [][]Node
	// Quoted says that the first argument is in quotes.
	Quoted bool
}

// Definitions name values. Each value may use the earlier ones, and the result may use all.
type Definitions struct {
	position
	Names  []string
	Values []Node
	Result Node
}

// A Path leads down the Stern–Brocot tree from 1.
type Path struct {
	position
	Runs []Run
	End  PathEnd
}

// A Run is some steps to one side in the Stern–Brocot tree.
type Run struct {
	Right  bool
	Digits string
}

// A PathEnd says what follows the runs of a path.
type PathEnd int

// The ends of a path.
const (
	Stops  PathEnd = iota // RRL: nothing
	Turns                 // R2 L1 ...: a run to the other side
	GoesOn                // RRL...: steps to either side
)

// A List is the terms of a continued fraction. It may have millions of them, so
// they stay in the text.
type List struct {
	position
	Kind         string // the word before the bracket, if any
	Head, Period Span
	Open         bool // ends in an ellipsis
	Bare         bool // has no brackets, so that nothing says whether it ends

	// Block takes the place of Period if its terms depend on Variable, which counts from the
	// digits From on.
	Block          []Node
	Variable, From string
}

// Repeats reports whether l has a period or a block.
func (l *List) Repeats() bool { return l.Period.text != "" || l.Block != nil }

// A Span is a stretch of text that holds well-formed terms.
type Span struct {
	text     string
	offset   int
	joins    joins
	unsigned bool // the minus signs are to be ignored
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
			if !s.unsigned && endsInMinus(s.text[:start]) {
				term = "-" + term
			}
			if !yield(s.joins.original(s.offset+start), term) {
				return
			}
		}
	}
}

func endsInMinus(text string) bool {
	for _, minus := range minusSigns {
		if strings.HasSuffix(text, minus) {
			return true
		}
	}
	return false
}
