package mathml

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/read/syntax"
)

// A run of up to maxDigits digits is shown whole, as is a list of up to maxTerms terms.
const maxDigits, maxTerms = 60, 24

// abridged returns digits with a count in the place of their middle, if they are many.
func abridged(digits string) string {
	const kept = 20
	if len(digits) <= maxDigits {
		return digits
	}
	return fmt.Sprintf("%s⟨%d digits⟩%s", digits[:kept], len(digits)-2*kept, digits[len(digits)-kept:])
}

func literal(n *syntax.Literal) Node {
	point := len(n.Digits) - n.Places
	digits := cmp.Or(abridged(n.Digits[:point]), "0")
	if n.Places > 0 || n.Repeat != "" {
		digits += "." + abridged(n.Digits[point:])
	}
	parts := []Node{number(digits)}
	if n.Repeat != "" {
		parts = append(parts, overlined(number(abridged(n.Repeat))))
	}
	scale := "10"
	if n.Base != 10 {
		parts, scale = []Node{element("msub", parts[0], number(strconv.Itoa(n.Base)))}, "2"
	}
	if n.Inexact && n.Radius == nil {
		parts = append(parts, letter("…"))
	}
	if n.Exp != 0 {
		parts = append(parts, sign("×"), element("msup", number(scale), number(strconv.FormatInt(n.Exp, 10))))
	}
	if n.Radius != nil {
		return fenced("(", row(row(parts...), sign("±"), literal(n.Radius)), ")")
	}
	return row(parts...)
}

// overlined puts a bar over inner. Browsers differ on menclose, so the page's style draws it.
func overlined(inner Node) Node { return element("mstyle", inner) }

// symbols holds the names that are not written as they are typed.
var symbols = map[string]string{"pi": "π", "phi": "φ", "euler": "γ", "eulergamma": "γ", "goldenratio": "φ", "gamma": "Γ", "zeta": "ζ", "log": "ln"}

var fences = map[string][2]string{"abs": {"|", "|"}, "floor": {"⌊", "⌋"}, "ceil": {"⌈", "⌉"}}

func (s setter) call(n *syntax.Call) Node {
	name, args := letter(cmp.Or(symbols[n.Name], n.Name)), s.each(n.Args)
	fence, isFence := fences[n.Name]
	switch {
	case syntax.IsVariable(n) && strings.HasPrefix(s.text[n.Offset():], strings.ToUpper(n.Name)): // a tree has lower case
		return letter(strings.ToUpper(n.Name))
	case len(args) == 0:
		return name
	case len(args) == 1 && isFence:
		return fenced(fence[0], args[0], fence[1])
	case len(args) == 1 && n.Name == "o": // the end of a series
		name = letter("O")
	case len(args) == 1 && n.Name == "sqrt":
		return element("msqrt", args[0])
	case len(args) == 1 && n.Name == "cbrt":
		return element("mroot", args[0], number("3"))
	case len(args) == 1 && n.Name == "factorial":
		return row(s.within(atom, n.Args[0]), letter("!"))
	case len(args) == 2 && n.Name == "log":
		name, args = element("msub", letter("log"), args[1]), args[:1]
	case len(args) == 3 && n.Name == "gcf":
		levels := element("munderover", sign("K"), row(letter("n"), sign("="), number("1")), letter("∞"))
		return row(args[0], sign("+"), levels, element("mfrac", args[1], args[2]))
	}
	var lists []Node
	for _, list := range n.Lists {
		lists = append(lists, fenced("[", listed(",", s.each(list)), "]"))
	}
	return row(name, fenced("(", listed(",", append(lists, args...)), ")"))
}

// terms returns the first few terms of span, and a mark for any more.
func terms(span syntax.Span) (all []Node) {
	for _, term := range span.Terms() {
		if len(all) == maxTerms {
			return append(all, Node{Tag: "mtext", Text: "and more"})
		}
		all = append(all, number(abridged(term)))
	}
	return all
}

func (s setter) list(l *syntax.List) Node {
	items := terms(l.Head)
	if l.Repeats() {
		items = append(items, overlined(listed(",", append(terms(l.Period), s.each(l.Block)...))))
	}
	if l.Open || !l.Repeats() && (s.lists.Inexact || l.Bare && !s.lists.Whole) {
		items = append(items, letter("…"))
	}
	inner := listed(",", items)
	kind := cmp.Or(l.Kind, s.lists.Kind, "regular")
	if len(items) > 1 && kind != syntax.Engel {
		inner.Children[1] = sign(";")
	}
	whole := fenced("[", inner, "]")
	if l.Block != nil {
		whole = element("msubsup", whole, row(letter(l.Variable), sign("="), number(l.From)), letter("∞"))
	}
	if kind != "regular" {
		return row(letter(kind), whole)
	}
	return whole
}

func (s setter) ladder(l *syntax.Ladder) Node {
	// over returns the sign and the fraction of a level.
	over := func(numerator syntax.Node, below Node) []Node {
		negated, ok := numerator.(*syntax.Unary)
		if ok && negated.Op == syntax.Negate {
			return []Node{sign("−"), element("mfrac", s.set(negated.Operand), below)}
		}
		return []Node{sign("+"), element("mfrac", s.set(numerator), below)}
	}
	rest := []Node{sign("+"), letter("⋱")}
	switch {
	case l.Last != nil:
		rest = over(l.Last, letter("⋱"))
	case l.Falls:
		rest[0] = sign("−")
	}
	for _, level := range slices.Backward(l.Levels) {
		rest = over(level.Numerator, row(append([]Node{s.set(level.Denominator)}, rest...)...))
	}
	switch {
	case l.Start != nil:
		return row(append([]Node{s.set(l.Start)}, rest...)...)
	case rest[0].Text == "+":
		return rest[1]
	}
	return row(rest...)
}

func path(p *syntax.Path) Node {
	var runs []Node
	for _, run := range p.Runs {
		side := "L"
		if run.Right {
			side = "R"
		}
		runs = append(runs, element("msup", letter(side), number(run.Digits)))
	}
	switch {
	case p.End != syntax.Stops:
		runs = append(runs, letter("…"))
	case runs == nil:
		return letter("I")
	}
	return row(runs...)
}
