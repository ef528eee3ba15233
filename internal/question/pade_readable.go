package question

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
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

// sides returns the texts of the numerator and the denominator, in LaTeX or not.
func (r readable) sides(latex bool) (num, den string) {
	notation := poly.Notation{Variable: "x", LaTeX: latex, Ascending: r.rising}
	ctx := context.Background() // the time is that of writing the text
	return notation.Text(ctx, poly.FromInts(r.num...)), notation.Text(ctx, poly.FromInts(r.den...))
}

func (r readable) text() string { return poly.QuotientText(r.sides(false)) }

func (r readable) latex() string {
	num, den := r.sides(true)
	if den == "1" {
		return num
	}
	return `\frac{` + num + "}{" + den + "}"
}
