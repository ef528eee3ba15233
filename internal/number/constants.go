package number

import (
	"math/big"
	"sync/atomic"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/surd"
)

// constant returns a formula without arguments that is known to be moderate.
func constant(text string, weight ball.Effort, eval func(ball.Calc) ball.Ball) *Real {
	x := &Real{text: text, eval: eval, weight: weight}
	x.measure()
	x.identify()
	return x
}

// Pi returns π.
func Pi() Value {
	x := constant("pi", ball.Effort{Steps: 1}, ball.Calc.Pi)
	x.shape = circle
	x.irrational = true // by Lambert
	return x
}

// E returns e.
func E() Value {
	x := functionNamed(string(NameExp)).formula(one)
	x.measure()
	x.identify()
	return x
}

// Phi returns the golden ratio.
func Phi() Value {
	return Quadratic{surd.Surd{A: arith.One, B: arith.One, C: arith.Two, D: big.NewInt(5)}}
}

// Euler returns Euler's constant γ.
func Euler() Value { return constant("euler", ball.Effort{Steps: 16, Space: 16}, ball.Calc.Euler) }

// Catalan returns Catalan's constant.
func Catalan() Value {
	return constant("catalan", ball.Effort{Steps: 2, Space: 4}, ball.Calc.Catalan)
}

// Named returns the real v under a text that its caller can read back.
func Named(text string, v ball.Real) Value { return constant(text, v.Effort(), v.Enclose) }

var opaqueCount atomic.Int64

// Opaque returns the real that eval encloses, equal to no other formula.
func Opaque(name string, eval func(ball.Calc) ball.Ball) *Real {
	x := constant(name, transcendental, eval)
	x.key = hashInts("opaque", big.NewInt(opaqueCount.Add(1)))
	x.opaque = true
	return x
}
