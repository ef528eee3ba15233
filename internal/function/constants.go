package function

import (
	"context"

	"github.com/cfx/cfx/internal/number"
)

func constants() []*Entry {
	return []*Entry{
		{Name: "pi", aliases: "m_pi", constant: number.Pi},
		{Name: "e", aliases: "m_e", constant: number.E},
		{Name: "phi", aliases: "goldenratio golden_ratio golden", constant: number.Phi},
		{Name: "euler", aliases: "eulergamma euler_gamma", constant: number.Euler},
		{Name: "catalan", constant: number.Catalan},
		{Name: "apery", constant: number.Zeta3},
		// The series of deg(x) is asked of deg(0), so that it fails with the same message.
		{Name: "deg", aliases: "degree degrees", constant: number.Degree, unary: unary{exact: refuseDegrees, series: byFormula("deg(0)")}},
	}
}

// refuseDegrees answers deg(x), which in Python turns radians into degrees.
func refuseDegrees(context.Context, number.Value) (number.Value, error) {
	return nil, invalid("deg is the angle pi/180: write 30*deg for 30 degrees, or x/deg for the degrees in x")
}
