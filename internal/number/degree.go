package number

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
)

// Degree returns π/180.
func Degree() Value {
	x, _ := join(context.Background(), Pi().(*Real), arith.SmallFrac(1, 180), zero.Frac) // a moderate number cannot fail
	return x
}

// refuseDegrees answers deg(x), which in Python turns radians into degrees.
func refuseDegrees(context.Context, Value) (Value, error) {
	return nil, invalid("deg is the angle pi/180: write 30*deg for 30 degrees, or x/deg for the degrees in x")
}
