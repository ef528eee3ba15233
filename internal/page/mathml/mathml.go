// Package mathml typesets an expression from its tree. So what it shows is what the parser read:
// each bracket, bar and exponent has the extent that it has in the evaluation.
package mathml

import (
	"slices"
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/read/syntax"
)

// A Node is an element of MathML, with a text or with children.
type Node struct {
	Tag      string `json:"tag"`
	Text     string `json:"text,omitempty"`
	Children []Node `json:"children,omitempty"`
}

func element(tag string, children ...Node) Node { return Node{Tag: tag, Children: children} }
func row(children ...Node) Node                 { return element("mrow", children...) }
func number(digits string) Node                 { return Node{Tag: "mn", Text: strings.Replace(digits, "-", "−", 1)} }
func letter(name string) Node                   { return Node{Tag: "mi", Text: name} }
func sign(symbol string) Node                   { return Node{Tag: "mo", Text: symbol} }

// fenced returns inner between two symbols.
func fenced(open string, inner Node, shut string) Node { return row(sign(open), inner, sign(shut)) }

// listed returns the items with a separator between them.
func listed(separator string, items []Node) Node {
	var all []Node
	for _, item := range items {
		all = append(all, item, sign(separator))
	}
	return row(all[:max(len(all)-1, 0)]...)
}

// maxText bounds the length of a text that is typeset. A longer one would not fit a screen.
const maxText = 400

// Formula returns the typeset text, or nil if it is no formula, or is too long to show whole. It may
// have several sides, with " = " between them.
func Formula(text string) *Node {
	if len(text) > maxText { // which may be megabytes, and is then not to be searched
		return nil
	}
	runs := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
	hasLongNumber := slices.ContainsFunc(runs, func(digits string) bool { return len(digits) > maxDigits })
	hasLongList := strings.Count(text, ",") >= maxTerms-1
	if hasLongNumber || hasLongList {
		return nil
	}
	return Abridged(text)
}

// Abridged is like Formula, but cuts long numbers and lists short.
func Abridged(text string) *Node {
	if len(text) > maxText {
		return nil
	}
	var sides []Node
	for side := range strings.SplitSeq(text, " = ") {
		tree, err := syntax.Parse(side)
		if err != nil {
			return nil
		}
		sides = append(sides, setter{text: side}.set(tree))
	}
	return new(listed("=", sides))
}

// Lists says how a list of terms was taken, where its text leaves that open.
type Lists struct {
	Kind    string
	Inexact bool // every finite list goes on
	Whole   bool // a list without brackets ends
}

// Number is like Abridged, for a text that was read as one number.
func Number(text string, lists Lists) *Node {
	tree, err := syntax.Parse(text)
	_, isList := tree.(*syntax.List)
	if err != nil || len(text) > maxText && !isList {
		return nil
	}
	return new(setter{text, lists}.set(tree))
}

// Equation is like Abridged, for a text that was read as an equation.
func Equation(text string) *Node {
	equation, err := syntax.ParseEquation(text)
	if err != nil || len(text) > maxText {
		return nil
	}
	s := setter{text: text}
	sides := equation.Difference.(*syntax.Binary)
	return new(row(s.set(sides.Left), sign("="), s.set(sides.Right)))
}

// A setter typesets the tree of its text.
type setter struct {
	text  string
	lists Lists
}

// The levels at which an expression binds. One below the level that its place needs gets brackets.
const (
	uncertain = iota
	sum
	signed
	product
	fraction
	power
	atom
)

func levelOf(n syntax.Node) int {
	switch n := n.(type) {
	case *syntax.Unary:
		if n.Op == syntax.Negate {
			return signed
		}
		return power
	case *syntax.Binary:
		return map[syntax.Operator]int{
			syntax.PlusMinus: uncertain, syntax.Add: sum, syntax.Subtract: sum, syntax.Multiply: product, syntax.Divide: fraction, syntax.Power: power,
		}[n.Op]
	case *syntax.Literal:
		if n.Exp != 0 || n.Radius != nil {
			return product
		}
	case *syntax.Call:
		if n.Name == "gcf" { // what follows it could seem to be under its K
			return uncertain
		}
		if n.Name == "factorial" { // 3!! is another number than (3!)!
			return power
		}
	}
	return atom
}

// within typesets n for a place that needs the given level.
func (s setter) within(level int, n syntax.Node) Node {
	if levelOf(n) < level {
		return fenced("(", s.set(n), ")")
	}
	return s.set(n)
}

func (s setter) each(nodes []syntax.Node) (all []Node) {
	for _, n := range nodes {
		all = append(all, s.set(n))
	}
	return all
}

func (s setter) set(n syntax.Node) Node {
	switch n := n.(type) {
	case *syntax.Literal:
		return literal(n)
	case *syntax.Unknown:
		name, subscript := strings.TrimRight(n.Name, "_0123456789"), strings.TrimLeftFunc(n.Name, func(r rune) bool { return r < '0' || r > '9' })
		if subscript != "" {
			return element("msub", letter(name), number(subscript))
		}
		return letter(n.Name)
	case *syntax.Unary:
		if n.Op == syntax.Negate {
			return row(sign("−"), s.within(product, n.Operand))
		}
		return row(s.within(atom, n.Operand), letter("%"))
	case *syntax.Binary:
		return s.binary(n)
	case *syntax.Call:
		return s.call(n)
	case *syntax.List:
		return s.list(n)
	case *syntax.Ladder:
		return s.ladder(n)
	case *syntax.Path:
		return path(n)
	case *syntax.Definitions:
		var parts []Node
		for i, name := range n.Names {
			parts = append(parts, row(letter(name), sign("="), s.set(n.Values[i])))
		}
		return listed(";", append(parts, s.set(n.Result)))
	}
	return Node{}
}

func (s setter) binary(n *syntax.Binary) Node {
	switch n.Op {
	case syntax.PlusMinus:
		return row(s.within(sum, n.Left), sign("±"), s.within(product, n.Right))
	case syntax.Add:
		return row(s.within(sum, n.Left), sign("+"), s.within(product, n.Right))
	case syntax.Subtract:
		return row(s.within(sum, n.Left), sign("−"), s.within(product, n.Right))
	case syntax.Multiply:
		times := "⋅"
		if isLetter(n.Right) && needsNoSign(n.Left) {
			times = "\u2062" // the invisible one
		}
		return row(s.within(signed, n.Left), sign(times), s.within(fraction, n.Right))
	case syntax.Divide:
		return element("mfrac", s.set(n.Left), s.set(n.Right))
	}
	return element("msup", s.within(atom, n.Left), s.set(n.Right))
}

// isLetter reports whether n is a name of one letter, or a power of one.
func isLetter(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Binary:
		return n.Op == syntax.Power && isLetter(n.Left)
	case *syntax.Call:
		return syntax.IsVariable(n) || n.Name == "pi"
	}
	_, unknown := n.(*syntax.Unknown)
	return unknown
}

// needsNoSign reports whether a letter after n is plainly a factor, as in 2x and −3xy.
func needsNoSign(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Literal:
		return n.Exp == 0 && n.Base == 10 && !n.Inexact
	case *syntax.Unary:
		return n.Op == syntax.Negate && needsNoSign(n.Operand)
	case *syntax.Binary:
		if n.Op == syntax.Multiply {
			return needsNoSign(n.Left) && isLetter(n.Right)
		}
	}
	_, unknown := n.(*syntax.Unknown)
	return unknown
}

// Equal reports whether n and other show the same.
func (n Node) Equal(other Node) bool {
	return n.Tag == other.Tag && n.Text == other.Text && slices.EqualFunc(n.Children, other.Children, Node.Equal)
}
