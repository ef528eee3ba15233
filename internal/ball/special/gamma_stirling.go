package special

// Γ of a large number, by Stirling's series
//
//	log Γ(x) = (x − 1/2)·log x − x + log √(2π) + Σ B₂ₖ/(2k·(2k − 1)·x²ᵏ⁻¹)    over k ≥ 1
//
// It diverges, but for x > 0 what is left out is smaller than its first term. For the sum
// stands for Binet's integral of 2·atan(t/x)/(e^(2πt) − 1) over t > 0, the terms come from
// those of the arctangent, and its series has that property at every real number.
//
// For example, at x = 10 the part before the sum is 12.793497 and the first term is 1/120.
// That gives 12.801830, within the second term, 1/360000, of log 9! = 12.801827.

import (
	"math"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// stirlingTerms returns the number of the first term that is below the precision. The
// coefficients cost about its cube, and the series is worthwhile if that is less than the cost of
// the x factors that would bring x down to 1.
func stirlingTerms(c ball.Calc, x, factorCost float64) (terms int, worthwhile bool) {
	for k := 1.0; k < x && k*k*k < x*factorCost; k++ {
		// |B₂ₖ| is below 4·(2k)!/(2π)²ᵏ.
		logFactorial, _ := math.Lgamma(2*k - 1)
		logTerm := logFactorial - (2*k-1)*math.Log(2*math.Pi*x)
		if logTerm < -float64(c.Prec)*math.Ln2 {
			return int(k), true
		}
	}
	return 0, false
}

// stirling encloses Γ(x) for x > 0. The last of the terms serves as the bound.
func stirling(c ball.Calc, x ball.Ball, terms int) ball.Ball {
	log := c.Sub(c.Mul(c.Sub(x, ball.Small(1).Scale(-1)), c.Log(x)), x)
	power := c.Div(ball.Small(1), x)
	ratio := c.Mul(power, power).Neg()
	for i, tangent := range tangentNumbers(c.Ctx, terms) {
		// |B₂ₖ|/2k = Tₖ/(4ᵏ·(4ᵏ − 1))
		k := i + 1
		divisor := c.Mul(ball.Int(arith.Sub(arith.Shift(arith.One, 2*k), arith.One)), ball.Small(int64(2*k-1)))
		term := c.Div(c.Mul(ball.Int(tangent), power), divisor).Scale(int64(-2 * k))
		if k == terms {
			term = term.PlusMinus()
		}
		log = c.Add(log, term)
		power = c.Mul(power, ratio)
	}
	return c.Mul(c.Exp(log), c.Sqrt(c.Pi().Scale(1)))
}
