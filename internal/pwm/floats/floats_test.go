package floats

import (
	"math"
	"testing"
)

func TestOperations(t *testing.T) {
	v, w := Between(1, 4), Between(2, 3)
	for name, c := range map[string]struct{ got, want Interval }{
		"Around":    {Around(1, 2), Between(0, 3)},
		"Widen":     {v.Widen(), Between(1-Margin, 4+4*Margin)},
		"Inv":       {Between(0, 4).Inv(), Between(0.25, math.Inf(1))},
		"Scale":     {v.Scale(2), Between(2, 8)},
		"Max":       {v.Max(w), Between(2, 4)},
		"Intersect": {v.Intersect(w), w},
		"Hull":      {w.Hull(v), v},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
	if Between(2, 2).IsEmpty() || !w.Intersect(Between(5, 6)).IsEmpty() {
		t.Error("a point must not be empty, and the intersection of disjoint intervals must be")
	}
}
