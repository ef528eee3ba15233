package number

import (
	"math/big"
	"sync/atomic"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/surd"
)

// constant returns a formula without arguments that is known to be moderate.
func constant(name string, weight ball.Effort, eval func(ball.Calc) ball.Ball) *Real {
	x := &Real{name: name, eval: eval, weight: weight}
	x.measure()
	x.identify()
	return x
}

// Pi returns π.
func Pi() Value { return constant("pi", ball.Effort{Steps: 1}, ball.Calc.Pi) }

// E returns e.
func E() Value {
	x := unary("exp", one, ball.Calc.Exp)
	x.measure()
	x.identify()
	return x
}

// Phi returns the golden ratio.
func Phi() Value {
	return Quadratic{surd.Surd{A: arith.One, B: arith.One, C: arith.Two, D: big.NewInt(5)}}
}

// Euler returns Euler's constant γ.
func Euler() Value { return constant("euler", ball.Effort{Steps: 16, Space: 600}, ball.Calc.Euler) }

// Catalan returns Catalan's constant.
func Catalan() Value {
	return constant("catalan", ball.Effort{Steps: 2, Space: 250}, ball.Calc.Catalan)
}

// Zeta3 returns ζ(3).
func Zeta3() Value { return constant("zeta(3)", ball.Effort{Steps: 2, Space: 220}, ball.Calc.Zeta3) }

var opaqueCount atomic.Int64

// Opaque returns the real that eval encloses, equal to no other formula.
func Opaque(name string, eval func(ball.Calc) ball.Ball) *Real {
	x := constant(name, transcendental, eval)
	x.key = hashInts("opaque", big.NewInt(opaqueCount.Add(1)))
	return x
}
