package expand

import (
	"testing"

	"github.com/cfx/cfx/internal/ball"
)

func TestForecastFollowsItsFormula(t *testing.T) {
	f := forecast{overhead: 10}
	got := f.precision(3424, 1000)
	if got < 7269 || got > 7270 {
		t.Errorf("the example in the comment takes %d bits", got)
	}
	for m, want := range map[int64]int64{100: 200, 0: 0, -100: 100} {
		f = newForecast(ball.Small(1).Scale(m+7), ball.Small(1).Scale(7))
		if f.overhead != want {
			t.Errorf("2^%d has an overhead of %d, want %d", m, f.overhead, want)
		}
	}
	// Of the 40 bits of v the noise takes 5, and the whole part 10.
	f = forecast{}
	f.noteEnclosure(100, smallPair(1<<49, 1<<39, 5))
	if f.overhead != 75 {
		t.Errorf("25 good bits of 100 leave an overhead of %d", f.overhead)
	}
}
