package datafile

import (
	"cmp"
	"context"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work/fault"
)

// Names gives the values of the names in a formula.
type Names map[string]arith.Frac

// A Formula is an expression with C's operators on exact fractions. So / does not round, and
// the operators on bits need whole numbers.
type Formula struct {
	at    *Value
	eval  evaluator
	needs []string // the names that it uses, and does not test with defined()
}

type evaluator func(Names) arith.Frac

// maxBits bounds each value in a formula. With it every operation is quick, and needs no context.
const maxBits = 2048

var background = context.Background()

// Formula returns the text of v as a formula in the known names. If v is absent, so is the formula.
func (v *Value) Formula(known []string) Formula {
	if !v.Given() {
		return Formula{at: v}
	}
	return v.FormulaIn(v.Text(), known)
}

// FormulaIn is like Formula, for text that is a part of v.
func (v *Value) FormulaIn(text string, known []string) Formula {
	const maxTokens = 1000
	p := &parser{at: v, known: known, tokens: token().FindAllString(text, maxTokens)}
	if len(p.tokens) == maxTokens {
		v.Fail("the formula is too long")
	}
	eval := p.conditional()
	p.expect("")
	needs := slices.DeleteFunc(p.needs, func(name string) bool { return slices.Contains(p.tested, name) })
	return Formula{v, eval, needs}
}

// Given reports whether f is in the file.
func (f Formula) Given() bool { return f.eval != nil }

// Defined reports whether f is given, and names has all that it uses.
func (f Formula) Defined(names Names) bool {
	return f.Given() && !slices.ContainsFunc(f.needs, func(name string) bool { return names[name].Den == nil })
}

// Eval returns the value of f, which must be given.
func (f Formula) Eval(names Names) arith.Frac { return f.eval(names) }

// Holds reports whether the condition f is absent, or else defined and not 0.
func (f Formula) Holds(names Names) bool {
	return !f.Given() || f.Defined(names) && f.Eval(names).Sign() != 0
}

// Uint returns the value of f, and fails unless that is a whole number of 64 bits.
func (f Formula) Uint(names Names) uint64 {
	x := f.Eval(names)
	if !x.IsInt() || !x.Num.IsUint64() {
		f.Fail("%s comes to %s, and must be a whole number from 0 to 2^64-1", f.at.Key, fault.Brief(x.Text(background)))
	}
	return x.Num.Uint64()
}

// Fail is [Value.Fail] for the value that holds f.
func (f Formula) Fail(format string, args ...any) { f.at.Fail(format, args...) }

var token = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`0[xXb][\da-fA-F_]+|\d[\d_]*(\.\d+)?([eE][+-]?\d\d?\b)?( ?[kMG]?Hz)?|\w+|<<|>>|[<>=!]=|&&|\|\||\S`)
})

type parser struct {
	at     *Value
	tokens []string
	known  []string
	needs  []string
	tested []string // with defined()
}

// peek returns the next token, or "" at the end.
func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *parser) next() string {
	token := p.peek()
	p.tokens = p.tokens[min(len(p.tokens), 1):]
	return token
}

func (p *parser) accept(token string) bool { return p.peek() == token && p.next() == token }

func (p *parser) expect(token string) {
	found := p.peek()
	switch {
	case p.accept(token):
	case found == "^":
		p.at.Fail("in %s, there is no ^: write a power of two as 1 << N", p.at.Key)
	case slices.Contains([]string{"k", "m", "g", "hz", "khz", "mhz", "ghz"}, strings.ToLower(found)):
		p.at.Fail("in %s, %s is no unit here: write Hz, kHz, MHz or GHz after a number", p.at.Key, found)
	default:
		p.at.Fail("in %s, expected %s, not %s", p.at.Key, cmp.Or(token, "an operator"), fault.Brief(cmp.Or(p.peek(), "the end")))
	}
}

func (p *parser) conditional() evaluator {
	condition := p.binary(0)
	if !p.accept("?") {
		return condition
	}
	yes := p.conditional()
	p.expect(":")
	no := p.conditional()
	return func(names Names) arith.Frac {
		if condition(names).Sign() != 0 {
			return yes(names)
		}
		return no(names)
	}
}

// levels holds the binary operators, from the loosest to the tightest. Since ^ is a power to many
// and an exclusive or in C, it is left out.
var levels = [][]string{{"||"}, {"&&"}, {"|"}, {"&"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"}}

func (p *parser) binary(level int) evaluator {
	if level == len(levels) {
		return p.operand()
	}
	result := p.binary(level + 1)
	for slices.Contains(levels[level], p.peek()) {
		left, operator, right := result, p.next(), p.binary(level+1)
		result = func(names Names) arith.Frac {
			x := left(names)
			if operator == "&&" && x.Sign() == 0 || operator == "||" && x.Sign() != 0 {
				return Truth(x.Sign() != 0)
			}
			z := p.at.operate(operator, x, right(names))
			if z.Height() > maxBits {
				p.at.Fail("a value in %s has over %d bits", p.at.Key, maxBits)
			}
			return z
		}
	}
	return result
}

func (p *parser) operand() evaluator {
	switch token := p.next(); {
	case token == "(":
		inner := p.conditional()
		p.expect(")")
		return inner
	case token == "-":
		inner := p.operand()
		return func(names Names) arith.Frac { return inner(names).Neg() }
	case token == "!":
		inner := p.operand()
		return func(names Names) arith.Frac { return Truth(inner(names).Sign() == 0) }
	case token != "" && '0' <= token[0] && token[0] <= '9':
		x := p.number(token)
		return func(Names) arith.Frac { return x }
	case token == "defined" && p.accept("("):
		name := p.name(p.next())
		p.tested = append(p.tested, name)
		p.expect(")")
		return func(names Names) arith.Frac { return Truth(names[name].Den != nil) }
	case IsName(token) && p.accept("("):
		return p.call(token)
	default:
		p.needs = append(p.needs, p.name(token))
		return func(names Names) arith.Frac {
			if names[token].Den == nil {
				p.at.Fail("%s has no value where %s needs it", token, p.at.Key)
			}
			return names[token]
		}
	}
}

func (p *parser) name(token string) string {
	switch {
	case !IsName(token):
		p.at.Fail("in %s, expected a number or a name, not %s", p.at.Key, fault.Brief(cmp.Or(token, "the end")))
	case !slices.Contains(p.known, token):
		p.at.Fail("unknown name %s in %s: %s", fault.Brief(token), p.at.Key, suggest(token, p.known))
	}
	return token
}

// IsName reports whether text could name a value, in a formula and in C.
func IsName(text string) bool {
	const digits, letters = "0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz"
	return strings.IndexAny(text, letters) == 0 && strings.Trim(text, letters+digits) == ""
}

var units = strings.NewReplacer(" ", "", "kHz", "e3", "MHz", "e6", "GHz", "e9", "Hz", "")

func (p *parser) number(token string) arith.Frac {
	x, ok := new(big.Rat).SetString(units.Replace(token))
	octal := len(token) > 1 && token[0] == '0' && '0' <= token[1] && token[1] <= '9' // in C, at least
	if !ok || octal || len(token) > 80 {
		p.at.Fail("in %s, %s is no number: write one such as 255, 0xFF, 1.5 or 48MHz", p.at.Key, fault.Brief(token))
	}
	return arith.Frac{Num: x.Num(), Den: x.Denom()}
}

func (p *parser) call(name string) evaluator {
	first := p.conditional()
	if name == "min" || name == "max" {
		p.expect(",")
		second := p.conditional()
		p.expect(")")
		return func(names Names) arith.Frac {
			x, y := first(names), second(names)
			if (x.Cmp(background, y) < 0) == (name == "min") {
				return x
			}
			return y
		}
	}
	f := functions[name]
	if f == nil {
		p.at.Fail("unknown function %s in %s: there are min, max, abs, floor, ceil, round, log2, num, den and defined", fault.Brief(name), p.at.Key)
	}
	p.expect(")")
	return func(names Names) arith.Frac {
		x := first(names)
		if name == "log2" && floor(x).Sign() <= 0 {
			p.at.Fail("in %s, log2 needs a value of at least 1, not %s", p.at.Key, fault.Brief(x.Text(background)))
		}
		return f(x)
	}
}
