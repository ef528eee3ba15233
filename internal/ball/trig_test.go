package ball

import (
	"testing"

	"github.com/cfx/cfx/internal/ball/oracle"
)

// An angle that is rounded after it was halved has a radius, which the doublings
// magnify along with the midpoint.
func TestDoublingsMagnifyTheRadius(t *testing.T) {
	c := Calc{t.Context(), 12}
	for _, x := range ballsOf(span(-3, 3), span(0, 2), []int64{-6, -2}) {
		for doublings := range int64(4) {
			sin, cos := c.sinCosDoubled(c.More(16), x, doublings)
			for _, angle := range x.Scale(doublings).points() {
				if !oracle.HoldsNear(sin, oracle.Sin(oracle.Mid(angle))) || !oracle.HoldsNear(cos, oracle.Cos(oracle.Mid(angle))) {
					t.Fatalf("%v doubled %d times gives %v and %v", x, doublings, sin, cos)
				}
			}
		}
	}
}
