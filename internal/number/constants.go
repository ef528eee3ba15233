package number

import (
	"context"
	"math/big"
	"sync/atomic"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/surd"
)

// Constant returns the formula without arguments that is printed as text and enclosed by
// eval. Its magnitude must be moderate.
func Constant(text string, weight ball.Effort, eval func(ball.Calc) ball.Ball) *Real {
	x := &Real{text: text, eval: eval, weight: weight}
	x.measure()
	x.identify()
	return x
}

// Pi returns π.
func Pi() Value {
	x := Constant("pi", ball.Effort{Steps: 1}, ball.Calc.Pi)
	x.shape = piAtom
	x.chain = always(ball.PiChain)
	x.irrational = true // by Lambert
	return x
}

// E returns e.
func E() Value {
	x := expCall(One).formula()
	x.measure()
	x.identify()
	return x
}

// Phi returns the golden ratio.
func Phi() Value {
	return Quadratic{surd.Surd{A: arith.One, B: arith.One, C: arith.Two, D: big.NewInt(5)}}
}

// Euler returns Euler's constant γ.
func Euler() Value { return Constant("euler", ball.Effort{Steps: 16, Space: 16}, ball.Calc.Euler) }

// Catalan returns Catalan's constant.
func Catalan() Value {
	x := Constant("catalan", ball.Effort{Steps: 2, Space: 4}, ball.Calc.Catalan)
	x.chain = always(ball.CatalanChain)
	return x
}

// Zeta3 returns ζ(3).
func Zeta3() Value {
	x := Constant("zeta(3)", ball.Effort{Steps: 2, Space: 4}, ball.Calc.Zeta3)
	x.chain = always(ball.Zeta3Chain)
	x.irrational = true // by Apéry
	return x
}

// Degree returns π/180.
func Degree() Value {
	x, _ := join(context.Background(), Pi().(*Real), arith.SmallFrac(1, 180), Zero.Frac) // a moderate number cannot fail
	return x
}

// PiMultiple returns r if x is r·π for a rational r.
func PiMultiple(x Value) (r Rational, ok bool) {
	if Is(x, Zero) {
		return Zero, true
	}
	r, rest := factor(x)
	base, formula := rest.(*Real)
	return r, formula && base.shape == piAtom
}

// Named returns the real v under a text that its caller can read back.
func Named(text string, v ball.Real) Value { return Constant(text, v.Effort(), v.Enclose) }

var opaqueCount atomic.Int64

// Opaque returns the real that eval encloses, equal to no other formula.
func Opaque(name string, eval func(ball.Calc) ball.Ball) *Real {
	x := Constant(name, transcendental, eval)
	x.key = hashInts("opaque", big.NewInt(opaqueCount.Add(1)))
	x.opaque = true
	return x
}
