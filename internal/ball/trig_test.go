package ball

import "testing"

// An angle that is rounded after it was halved has a radius, which the doublings
// magnify along with the centre.
func TestDoublingsMagnifyTheRadius(t *testing.T) {
	c := Calc{t.Context(), 12}
	for _, x := range ballsOf(span(-3, 3), span(0, 2), []int64{-6, -2}) {
		for doublings := range int64(4) {
			sin, cos := c.sinCosDoubled(c.More(16), x, doublings)
			for _, angle := range x.Scale(doublings).points() {
				if !sin.holdsNear(plainSin(angle.float())) || !cos.holdsNear(plainCos(angle.float())) {
					t.Fatalf("%v doubled %d times gives %v and %v", x, doublings, sin, cos)
				}
			}
		}
	}
}
