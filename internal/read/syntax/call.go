package syntax

import (
	"slices"
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/work/fault"
)

// symbols are the names that have a character of their own.
var symbols = map[rune]string{'π': "pi", 'φ': "phi", 'ϕ': "phi", 'γ': "euler", 'Γ': "gamma", 'ζ': "zeta", 'ℯ': "e"}

// modules are the prefixes that programs put before a name.
var modules = []string{"math", "cmath", "np", "numpy", "sp", "sympy", "s", "mp", "mpmath", "scipy", "special", "constants", "fractions", "decimal", "gmpy2"}

// Kinds are the words that make square brackets a continued fraction.
var Kinds = []string{"regular", "negative", "nearest"}

// Engel is the word that makes them an Engel expansion.
const Engel = "engel"

// factors are the names that a round bracket can multiply, as in n(n+1) and pi(1+e).
var factors = []string{"x", "n", "k", "e", "pi", "phi", "euler"}

// ofParameter maps Mathematica's elliptic integrals to cfx's. With round brackets the same
// names are Maple's, which take the modulus.
var ofParameter = map[string]string{"elliptick": "ellipk", "elliptice": "ellipe"}

// name consumes a name, and returns it in lower case and without its modules.
func (s *scanner) name() string {
	if name := symbols[s.peek()]; name != "" {
		s.take(string(s.peek()))
		return name
	}
	if s.take(raisedN) {
		return raisedN // it has no base, and is refused as an unknown name
	}
	for {
		name := strings.ToLower(s.while(func(r rune) bool {
			return unicode.IsLetter(r) && symbols[r] == "" && string(r) != raisedN || unicode.IsDigit(r) || r == '_'
		}))
		ahead := *s
		if !slices.Contains(modules, name) || !ahead.take(".") || !unicode.IsLetter(ahead.peek()) {
			return name
		}
		*s = ahead
	}
}

// A head is the part of a call that stands before its arguments.
type head struct {
	start int
	name  string
	// base, unless nil, is the subscript of a logarithm.
	base Node
	// command says that the name is a LaTeX command, whose argument needs no brackets.
	command bool
}

// named reads what starts with a name in plain letters.
func (p *parser) named() (phrase, error) {
	h := head{start: p.at}
	h.name = p.name()
	if h.name == "g" && p.latex { // as SymPy prints it
		h.name = "catalan"
	}
	if digits := p.logSubscript(h.name); digits != "" {
		h.name, h.base = "log", p.integer(h.start, digits)
	}
	return p.call(h)
}

var subscripts = strings.NewReplacer("₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9")

// logSubscript returns the base of log_3 or log₃.
func (s *scanner) logSubscript(name string) string {
	if name == "log" {
		return subscripts.Replace(s.while(func(r rune) bool { return '₀' <= r && r <= '₉' }))
	}
	if digits, found := strings.CutPrefix(name, "log_"); found && strings.Trim(digits, "0123456789") == "" {
		return digits
	}
	return ""
}

// call reads what follows the head h in any dialect, and returns a constant, a call, or a
// list of a named kind.
func (p *parser) call(h head) (phrase, error) {
	if (slices.Contains(Kinds, h.name) || h.name == Engel) && p.sees("[") {
		p.space()
		list, err := p.list(h.start, h.name)
		return phrase{Node: list, start: h.start}, err
	}
	p.operations++
	c := &Call{position: p.place(h.start), Name: h.name}
	result := phrase{Node: c, start: h.start}
	var err error
	switch {
	case slices.Contains(factors, h.name) && !p.sees("["):
		if !IsVariable(c) {
			result.constant = h.name
		}
	case p.seesArguments():
		err = p.bracketedArguments(h.start, c)
	case h.command:
		result.loose, err = p.bareArgument(h.start, c)
	default:
		err = p.checkMissingBrackets(h.start, h.name)
	}
	if h.base != nil && len(c.Args) > 0 {
		c.Args = append(c.Args, h.base)
	}
	return markUnit(result, h.name), err
}

// openArguments consumes the brackets that open a list of arguments, and returns the closers
// that must follow, in order. LaTeX may put braces around round brackets.
func (p *parser) openArguments() (closers []string) {
	ahead := p.scanner
	switch {
	case p.accept("("):
		return []string{")"}
	case p.accept("["):
		return []string{"]"}
	case p.latex && ahead.accept("{") && ahead.accept("(") && ahead.seesAfterBracket("}"):
		p.scanner = ahead
		return []string{")", "}"}
	}
	return nil
}

func (p parser) seesArguments() bool { return p.openArguments() != nil }

// seesAfterBracket reports whether symbol follows the closer of the open round bracket.
func (s scanner) seesAfterBracket(symbol string) bool {
	for open := 1; open > 0; s.at++ {
		switch {
		case s.at == len(s.text) || open > MaxDepth:
			return false
		case s.text[s.at] == '(':
			open++
		case s.text[s.at] == ')':
			open--
		}
	}
	return s.sees(symbol)
}

// bracketedArguments reads the list of arguments of c, whose name is at start.
func (p *parser) bracketedArguments(start int, c *Call) error {
	spelled := withoutLastSpace(p.since(start))
	closers := p.openArguments()
	texts, err := p.arguments(c, closers...)
	if err != nil {
		return err
	}
	if parameter := ofParameter[c.Name]; parameter != "" && closers[0] == "]" {
		c.Name = parameter
	}
	if c.Name == "log" && closers[0] == "]" {
		slices.Reverse(c.Args) // Mathematica puts the base first
		return p.checkMapleLog(start, texts)
	}
	if spelled == "Mod" && closers[0] == ")" && p.couldBeResidue(start, c) {
		return invalid(start, "Mod is a residue class in PARI, and cfx has no modular arithmetic: write mod(x, y) for the remainder as a plain number")
	}
	if c.Quoted && strings.HasSuffix(spelled, "Float") {
		c.Name = "decimal" // SymPy's keeps every digit, unlike Python's float
	}
	err = groupParameters(start, c)
	if err != nil {
		return err
	}
	return p.checkFloatArguments(start, c.Name, texts)
}

// couldBeResidue reports whether the call c of Mod, from start up to here, may have another
// value in PARI than in SymPy, as Mod(2, 7)^-1 and Mod(1/2, 7) do.
func (p parser) couldBeResidue(start int, c *Call) bool {
	holds := func(test func(Node) bool) bool {
		return slices.ContainsFunc(c.Args, func(arg Node) bool { return contains(arg, test) })
	}
	alone := (scanner{text: p.text}).next() == start && p.ended()
	foreign := holds(p.looksIrrational) || p.seesPostfix() // PARI takes neither with a residue
	return !foreign && (!alone || holds(couldInvert))
}

// couldInvert reports whether n is a quotient, or a power whose exponent may be negative.
func couldInvert(n Node) bool {
	b, ok := n.(*Binary)
	if !ok {
		return false
	}
	_, plain := b.Right.(*Literal)
	return b.Op == Divide || b.Op == Power && !plain
}

// checkMissingBrackets returns an error for ln 2 and sin^2(1), where name was just consumed.
func (s scanner) checkMissingBrackets(start int, name string) error {
	switch {
	case s.seesPower() && (name == "sin" || name == "cos" || name == "tan"):
		return invalid(start, "a power goes after the brackets, as in %s(1)^2; the inverse function is a%[1]s", name)
	case (name == "mod" || name == "modulo" || name == "rem") && !s.ended():
		return invalid(start, "the remainder is a function: write mod(5, 3) for 5 modulo 3")
	case name == "div" && !s.ended():
		return invalid(start, "write 7/2 to divide, or floor(7/2) to round the quotient down")
	case !separatesCells(s.space()) && s.digitAt(0):
		return invalid(start, "a number follows this name: write %s(2) to apply a function, or * to multiply", fault.Brief(s.since(start)))
	}
	return nil
}

// arguments reads the arguments of c and then closers, and returns the text of each argument.
func (p *parser) arguments(c *Call, closers ...string) (texts []string, err error) {
	inCall, inBrackets := p.inCall, p.inBrackets
	defer func() { p.inCall, p.inBrackets = inCall, inBrackets }()
	p.inCall, p.inBrackets = true, true
	c.Quoted = p.sees(quotes...)
	err = p.parameterLists(c)
	if err != nil {
		return nil, err
	}
	for len(c.Args) == 0 || p.accept(",") {
		if c.Name == "float" && len(c.Args) == 1 && p.skipPrecision(c.Args[0]) {
			break
		}
		start := p.next()
		arg, err := p.argument(c.Name == "root" && len(c.Args) == 0)
		if err != nil {
			return nil, err
		}
		c.Args = append(c.Args, arg)
		texts = append(texts, p.since(start))
	}
	for _, closer := range closers {
		if !p.accept(closer) {
			return nil, p.unfinished(`an operator or the "` + closer + `" that ends ` + fault.Brief(c.Name))
		}
	}
	return texts, nil
}

var quotes = []string{"'", `"`}

// argument reads an expression, which may be in quotes. If equation is set, it also reads an
// equation, as the difference of its sides.
func (p *parser) argument(equation bool) (Node, error) {
	for _, quote := range quotes {
		if p.accept(quote) {
			return p.enclosed(quote)
		}
	}
	left, err := p.expression()
	sign := p.next()
	if err != nil || !equation || !p.accept("==", "=") {
		return left.Node, err
	}
	right, err := p.expression()
	return p.binary(sign, Subtract, left.Node, right.Node), err
}

// checkMapleLog refuses log[2](3), where the first argument was just consumed.
func (p parser) checkMapleLog(start int, texts []string) error {
	if len(texts) != 1 || !p.take("(") {
		return nil
	}
	first := p.at
	if _, err := p.enclosed(")"); err != nil {
		return err
	}
	x := p.text[first : p.at-1]
	return p.ambiguous(start, "the square brackets may hold a base or an argument", "log("+x+", "+texts[0]+")", "log("+texts[0]+")*("+x+")")
}
