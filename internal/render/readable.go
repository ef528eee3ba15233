package render

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/rational"
)

// A readable is a rational function as people write an approximant at 0, where its
// denominator is positive. The coefficients are listed constant first.
type readable struct {
	num, den []*big.Int
	// rising says to write the lowest powers first, which is done where that spares a
	// leading minus: (2 + x)/(2 - x), but (x^3 + 15*x)/(6*x^2 + 15).
	rising bool
}

func readableOf(f rational.Function) readable {
	r := readable{num: f.Num().Coefficients(), den: f.Den().Coefficients()}
	if lowestSign(r.den) < 0 {
		for _, c := range slices.Concat(r.num, r.den) {
			c.Neg(c)
		}
	}
	r.rising = highestSign(r.den) < 0 || highestSign(r.num) < 0 && lowestSign(r.num) > 0
	return r
}

func highestSign(coefficients []*big.Int) int { return coefficients[len(coefficients)-1].Sign() }

func lowestSign(coefficients []*big.Int) int {
	for _, c := range coefficients {
		if c.Sign() != 0 {
			return c.Sign()
		}
	}
	return 0
}

// A spelling is how a format writes a term: the sign of a product, and a power.
type spelling struct{ times, power string }

func (r readable) text() string {
	plain := spelling{"*", "x^%d"}
	num := r.polynomial(r.num, plain)
	den := r.polynomial(r.den, plain)
	if den == "1" {
		return num
	}
	if strings.Contains(num, " ") {
		num = "(" + num + ")"
	}
	if strings.ContainsAny(den, " *") {
		den = "(" + den + ")"
	}
	return num + "/" + den
}

func (r readable) latex() string {
	typeset := spelling{"", "x^{%d}"}
	num := r.polynomial(r.num, typeset)
	den := r.polynomial(r.den, typeset)
	if den == "1" {
		return num
	}
	return `\frac{` + num + "}{" + den + "}"
}

func (r readable) polynomial(coefficients []*big.Int, s spelling) string {
	terms := slices.Backward(coefficients)
	if r.rising {
		terms = slices.All(coefficients)
	}
	var text strings.Builder
	for power, c := range terms {
		switch {
		case c.Sign() == 0:
			continue
		case c.Sign() > 0 && text.Len() > 0:
			text.WriteString(" + ")
		case c.Sign() < 0 && text.Len() > 0:
			text.WriteString(" - ")
		case c.Sign() < 0:
			text.WriteString("-")
		}
		text.WriteString(s.term(rational.FormatInt(new(big.Int).Abs(c)), power))
	}
	if text.Len() == 0 {
		return "0"
	}
	return text.String()
}

func (s spelling) term(coefficient string, power int) string {
	variable := "x"
	switch {
	case power == 0:
		return coefficient
	case power > 1:
		variable = fmt.Sprintf(s.power, power)
	}
	if coefficient == "1" {
		return variable
	}
	return coefficient + s.times + variable
}
