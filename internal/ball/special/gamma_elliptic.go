package special

// Γ at thirds, quarters and sixths
//
// These are periods of elliptic curves with complex multiplication. The Eisenstein series
// E₄ at a point with the invariant j is F⁴, where
//
//	F = ₂F₁(1/12, 5/12; 1; 1728/j),
//
// and at the discriminants −27 and −16 the formula of Chowla and Selberg gives E₄ in Γ:
//
//	Γ(1/3)¹² = 72/5·π⁸F⁴      Γ(1/6)⁶ = 486/5·π⁵F⁴      at j = −12288000,
//	Γ(1/4)⁸ = 1024/33·π⁶F⁴                              at j = 287496.
//
// The terms of F have the ratio 12(12k − 11)(12k − 7)/(jk²), which is below 1728/|j| in
// size. So the tail is less than the last term. For example, the first two terms at
// j = −12288000 give F ≈ 1 − 5/1024000, and that gives Γ(1/3) = 2.6789385 to all 8 digits.

import (
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/ball"
)

// An ellipticFormula says that Γ(1/q)^degree = num/den·π^piPower·F⁴.
type ellipticFormula struct {
	degree, num, den, piPower int64
	// j/12 is sign·odd·2^twos.
	sign, odd, twos int64
	// chordSquare is (2·sin(π/q))².
	chordSquare int64
}

// ellipticFormulas holds the formula for each q.
var ellipticFormulas = map[int64]ellipticFormula{
	3: {degree: 12, num: 72, den: 5, piPower: 8, sign: -1, odd: 125, twos: 13, chordSquare: 3},
	4: {degree: 8, num: 1024, den: 33, piPower: 6, sign: 1, odd: 11979, twos: 1, chordSquare: 2},
	6: {degree: 6, num: 486, den: 5, piPower: 5, sign: -1, odd: 125, twos: 13, chordSquare: 1},
}

// HasEllipticGamma reports whether den is 3, 4 or 6.
func HasEllipticGamma(den *big.Int) bool {
	_, found := ellipticFormulas[den.Int64()]
	return found && den.IsInt64()
}

// ellipticGamma encloses Γ(p/q), where p is 1 or q − 1.
func ellipticGamma(c ball.Calc, p, q int64) ball.Ball {
	e := ellipticFormulas[q]
	f := c.Sum(ball.Series{
		A:     []int64{1},
		P:     []ball.Linear{{12 * e.sign, -11 * e.sign}, {12, -7}},
		Q:     []ball.Linear{{e.odd, 0}, {1, 0}},
		Shift: e.twos,
		Last:  c.TermsFor(math.Log2(float64(e.odd<<e.twos) / 144)),
	})
	pi := c.Pi()
	power := c.Mul(c.Pow(f, big.NewInt(4)), c.Pow(pi, big.NewInt(e.piPower)))
	power = c.Div(c.Mul(power, ball.Small(e.num)), ball.Small(e.den))
	gamma := c.Root(power, big.NewInt(e.degree))
	if p == 1 {
		return gamma
	}
	return c.Div(pi.Scale(1), c.Mul(c.Sqrt(ball.Small(e.chordSquare)), gamma))
}
