package syntax

import (
	"math/big"
	"slices"
	"strconv"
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

// factors are the names that a bracket multiplies, as in n(n+1) and pi(1+e).
var factors = []string{"x", "n", "e", "pi", "phi", "euler"}

// name consumes a name, and returns it in lower case and without its modules.
func (s *scanner) name() string {
	if name := symbols[s.peek()]; name != "" {
		s.take(string(s.peek()))
		return name
	}
	for {
		name := strings.ToLower(s.while(func(r rune) bool {
			return unicode.IsLetter(r) && symbols[r] == "" || unicode.IsDigit(r) || r == '_'
		}))
		ahead := *s
		if !slices.Contains(modules, name) || !ahead.take(".") || !unicode.IsLetter(ahead.peek()) {
			return name
		}
		*s = ahead
	}
}

// named reads a constant, a call, or a list of a named kind.
func (p *parser) named() (phrase, error) {
	start := p.at
	name := p.name()
	if slices.Contains(Kinds, name) && p.sees("[") {
		p.space()
		list, err := p.list(start, name)
		return phrase{Node: list, start: start}, err
	}
	if name == "g" && p.latex { // as SymPy prints it
		name = "catalan"
	}
	var base Node
	if digits := p.logSubscript(name); digits != "" {
		name, base = "log", p.integer(start, digits)
	}
	call, err := p.call(start, name, base)
	return markUnit(phrase{Node: call, start: start}, name), err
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

// call reads the arguments of the name at start, if it has any. A base, unless nil,
// is added to them.
func (p *parser) call(start int, name string, base Node) (Node, error) {
	p.operations++
	c := &Call{position: p.place(start), Name: name}
	// A whole number after a constant may be meant as an argument: pi(100) counts primes.
	if slices.Contains(factors, name) && (len(name) == 1 && name != "e" || new(p.scanner).scanBracketedDigits() == "") && !p.sees("[") {
		return c, nil
	}
	closer := ")"
	switch {
	case p.accept("["):
		closer = "]"
	case !p.accept("("):
		return c, p.checkMissingBrackets(start, name)
	}
	texts, err := p.arguments(c, closer)
	if err != nil {
		return nil, err
	}
	if name == "log" && closer == "]" {
		if err := p.checkMapleLog(start, texts); err != nil {
			return nil, err
		}
		slices.Reverse(c.Args) // Mathematica puts the base first
	}
	if name == "fraction" || name == "rational" || name == "decimal" || name == "mpf" {
		if err := p.checkFloatArgument(start, texts[0]); err != nil {
			return nil, err
		}
	}
	if base != nil {
		c.Args = append(c.Args, base)
	}
	return c, nil
}

// checkMissingBrackets explains ln 2 and sin^2(1), where the name ends here.
func (s scanner) checkMissingBrackets(start int, name string) error {
	switch {
	case s.seesPower() && (name == "sin" || name == "cos" || name == "tan"):
		return invalid(start, "a power goes after the brackets, as in %s(1)^2; the inverse function is a%[1]s", name)
	case !partsCells(s.space()) && s.digitAt(0):
		return invalid(start, "a number follows this name: write %s(2) to apply a function, or * to multiply", fault.Brief(s.since(start)))
	}
	return nil
}

// checkFloatArgument refuses Fraction(0.1), which ends here. Python rounds a decimal
// that is not in quotes to a float, and then gives that exactly.
func (p *parser) checkFloatArgument(start int, decimal string) error {
	float, err := strconv.ParseFloat(decimal, 64)
	if err != nil || float == 0 || !strings.ContainsAny(decimal, ".eE") || len(decimal) > maxFloatText {
		return nil
	}
	if exact, ok := new(big.Rat).SetString(decimal); ok && exact.Cmp(new(big.Rat).SetFloat64(float)) != 0 {
		return p.ambiguous(start, "Python would take the nearest binary float", decimal, strconv.FormatFloat(float, 'x', -1, 64))
	}
	return nil
}

// maxFloatText bounds the text that is compared with a float: none has more digits.
const maxFloatText = 1100

// arguments reads those of c and the closer, and returns the text of each.
func (p *parser) arguments(c *Call, closer string) (texts []string, err error) {
	inCall, inBrackets := p.inCall, p.inBrackets
	defer func() { p.inCall, p.inBrackets = inCall, inBrackets }()
	p.inCall, p.inBrackets = true, true
	for len(c.Args) == 0 || p.accept(",") {
		if c.Name == "float" && p.skipPrecision() {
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
	if !p.accept(closer) {
		return nil, p.unfinished(`an operator or the "` + closer + `" that ends ` + fault.Brief(c.Name))
	}
	return texts, nil
}

// skipPrecision consumes the last argument of SymPy's Float('0.1', precision=53).
func (s *scanner) skipPrecision() bool {
	ahead := *s
	if !strings.HasSuffix(s.text[:s.at], ",") || !ahead.accept("precision=", "dps=") || ahead.digits() == "" {
		return false
	}
	*s = ahead
	return true
}

// argument reads an expression, which may be in quotes. An equation, where one may
// stand, is read as the difference of its sides.
func (p *parser) argument(equation bool) (Node, error) {
	for _, quote := range []string{"'", `"`} {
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

// checkMapleLog refuses log[2](3), whose first argument ends here.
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
