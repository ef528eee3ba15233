package special

// The complete elliptic integral of the second kind
//
// Start the arithmetic–geometric mean M at a₀ = 1 and b₀ = √(1 − m). Let cₙ² = aₙ² − bₙ², so
// that c₀² = m and cₙ₊₁ = (aₙ − bₙ)/2. By Gauss and Legendre,
//
//	E(m) = π/(2M) · (1 − Σ 2ⁿ⁻¹·cₙ²).
//
// As cₙ₊₁²/cₙ² = (aₙ − bₙ)/(4(aₙ + bₙ)), each term is at most half the one before in size.
// So all that follow a term add up to no more than it.

import "github.com/cfx/cfx/internal/ball"

// EllipticE encloses E(m), for the points of complement = 1 − m that are not negative. It
// rises with that, from 1.
func EllipticE(c ball.Calc, complement ball.Ball) ball.Ball {
	switch {
	case !complement.Known():
		return complement
	case complement.Wide(int64(c.Prec/2 + 2)):
		return c.ByEnds(func(end ball.Ball) ball.Ball { return EllipticE(c, end) }, complement)
	case complement.Sign() <= 0:
		return ball.Small(1)
	}
	w := c.More(64)
	a, b := ball.Small(1), w.Sqrt(complement)
	rest := w.Add(a, complement).Scale(-1) // 1 − m/2
	for n := int64(0); ; n++ {
		gap := w.Sub(a, b).Scale(-1)
		term := w.Mul(gap, gap).Scale(n)
		rest = w.Sub(rest, term)
		if gap.Sign() == 0 || term.Mag() < rest.Mag()-int64(w.Prec) {
			rest = w.Add(rest, term.PlusMinus())
			return c.Div(w.Mul(w.Pi(), rest), AGM(w, a, b).Scale(1))
		}
		a, b = w.Add(a, b).Scale(-1), w.Sqrt(w.Mul(a, b))
	}
}
