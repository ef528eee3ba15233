package function_test

import (
	"testing"

	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
)

// The remainder is the one r between 0 and y, y excluded, for which (x − r)/y is whole.
func TestModOfFractions(t *testing.T) {
	for x := int64(-13); x <= 13; x++ {
		for _, y := range []int64{-6, -5, -1, 1, 4, 6} {
			want := number.Small((x%y+y)%y, 6)
			got, err := function.Mod.OfTwo(t.Context(), number.Small(x, 6), number.Small(y, 6))
			if err != nil || !number.Is(got, want) {
				t.Errorf("mod(%d/6, %d/6) = %v, %v, want %v", x, y, got, err, want)
			}
		}
	}
}

func TestModOfRealsAndIntervals(t *testing.T) {
	for text, want := range map[string]string{
		"mod(100, 2pi)":    "100-30pi",
		"mod(1e20, pi)":    "1e20-31830988618379067153pi",
		"mod(7pi, -2pi)":   "-pi",
		"mod(6pi, 2pi)":    "0",
		"mod(-sqrt(2), 1)": "2-sqrt(2)",
		"mod(7+-0.5, 3)":   "1+-0.5",
		"mod(6+-0.5, -3)":  "-1.5+-1.5",
	} {
		got := evaltest.Parse(t, text)
		if number.IsInterval(got) {
			if got.Text(t.Context()) != evaltest.Parse(t, want).Text(t.Context()) {
				t.Errorf("%s = %s, want %s", text, got.Text(t.Context()), want)
			}
			continue
		}
		if !number.Is(evaltest.Parse(t, text+"-("+want+")"), number.Zero) {
			t.Errorf("%s = %s, want %s", text, got.Text(t.Context()), want)
		}
	}
}
