package syntax

import (
	"github.com/cfx/cfx/internal/work/fault"
)

// Each constant that a bracket can multiply is a function elsewhere: π(x) counts primes,
// φ(n) is the totient, γ(s, x) and E(m) are integrals. So the bracket is taken as a factor
// only where a product is the one likely reading: it holds a variable, or else a sum, which
// needs the bracket, with an irrational part.

// bracketAfterConstant reads the bracket that follows a constant, as a factor.
func (p *parser) bracketAfterConstant(constant phrase) (phrase, error) {
	spelled, start := withoutLastSpace(p.since(constant.start)), p.next()
	c := &Call{Name: constant.constant}
	_, err := p.arguments(c, p.openArguments()...)
	if err != nil {
		return phrase{}, err
	}
	if len(c.Args) > 1 || !p.isLikelyFactor(c.Args[0]) {
		return phrase{}, invalid(constant.start, "%s is a constant, and cfx has no function of that name: write %[1]s*(…) to multiply", fault.Brief(spelled))
	}
	bracket, err := p.afterBracket(start, c.Args[0])
	if err != nil {
		return bracket, err
	}
	return p.suffixed(bracket)
}

// withoutLastSpace returns text without the space at its end, which may be a command such as \left.
func withoutLastSpace(text string) string {
	end := 0
	for s := (scanner{text: text}); !s.ended(); end = s.at {
		s.at = s.next() + 1
	}
	return text[:end]
}

func (p *parser) isLikelyFactor(n Node) bool {
	return contains(n, IsVariable) || isSum(n) && contains(n, p.looksIrrational)
}

// IsVariable reports whether n is a single letter that names no constant.
func IsVariable(n Node) bool {
	c, ok := n.(*Call)
	return ok && len(c.Name) == 1 && c.Name != "e" && len(c.Args) == 0
}

// looksIrrational reports whether n is a root, a constant, or a call that is seldom whole.
func (p *parser) looksIrrational(n Node) bool {
	switch n := n.(type) {
	case *Call:
		return !p.integerValued(n.Name)
	case *Binary:
		exponent, ok := n.Right.(*Binary)
		return n.Op == Power && ok && exponent.Op == Divide
	}
	return false
}
