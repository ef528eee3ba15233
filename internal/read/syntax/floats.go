package syntax

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// floatTypes are the Python types that convert an unquoted decimal to a binary float, and keep
// that float exactly.
var floatTypes = []string{"fraction", "rational", "mpq", "decimal", "mpf"}

// maxFloatText bounds the text that is compared with a float. No float has more digits.
const maxFloatText = 1100

// checkFloatArguments refuses a call such as Fraction(0.1). The call of name starts at start,
// and texts are its arguments.
func (p *parser) checkFloatArguments(start int, name string, texts []string) error {
	if !slices.Contains(floatTypes, name) {
		return nil
	}
	for i, decimal := range texts {
		float, err := strconv.ParseFloat(decimal, 64)
		if err != nil || float == 0 || !strings.ContainsAny(decimal, ".eE") || len(decimal) > maxFloatText {
			continue
		}
		exact, ok := new(big.Rat).SetString(decimal)
		if !ok || exact.Cmp(new(big.Rat).SetFloat64(float)) == 0 {
			continue
		}
		rounded := slices.Clone(texts)
		rounded[i] = strconv.FormatFloat(float, 'x', -1, 64)
		return p.ambiguous(start, "Python would take the nearest binary float", strings.Join(texts, "/"), strings.Join(rounded, "/"))
	}
	return nil
}

// skipPrecision consumes the last argument of SymPy's Float('0.1', precision=53), unless
// it would round away digits of the first argument, value.
func (s *scanner) skipPrecision(value Node) bool {
	ahead := *s
	inBits := ahead.accept("precision=")
	if !inBits && !ahead.accept("dps=") {
		return false
	}
	digits, err := strconv.Atoi(ahead.digits())
	if inBits {
		digits = digits/3 + 3 // at least as many as SymPy prints
	}
	lit := SignedLiteral(value)
	if err != nil || lit == nil || len(strings.Trim(lit.Digits, "0")) > digits {
		return false
	}
	*s = ahead
	return true
}

// SignedLiteral returns the Literal if n is one or the negation of one, and else nil.
func SignedLiteral(n Node) *Literal {
	if u, ok := n.(*Unary); ok && u.Op == Negate {
		n = u.Operand
	}
	lit, _ := n.(*Literal)
	return lit
}
