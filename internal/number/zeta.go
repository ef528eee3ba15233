package number

import (
	"context"

	"github.com/cfx/cfx/internal/ball"
)

// gammaFamily is the part of the table for Γ, ζ and what is made of them.
func gammaFamily() []*function {
	return []*function{
		{name: "apery", constant: Zeta3},
		{name: "zeta", exact: zeta},
	}
}

// Zeta3 returns ζ(3).
func Zeta3() Value {
	x := constant("zeta(3)", ball.Effort{Steps: 2, Space: 4}, ball.Calc.Zeta3)
	x.irrational = true // by Apéry
	return x
}

func zeta(_ context.Context, x Value) (Value, error) {
	if !is(x, Small(3, 1)) {
		return nil, invalid("of the zeta values only zeta(3) is known; zeta(2) is pi^2/6")
	}
	return Zeta3(), nil
}
