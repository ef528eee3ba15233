package units

import (
	"fmt"
	"testing"
)

func TestUnits(t *testing.T) {
	for text, want := range map[string]string{
		"16MHz": "16 6", "16M": "16 6", "16mhz": "16 6", "16e6": "16e6 0", "20 kHz": "20  3", "20khz": "20 3", "50Hz": "50 0", "1/3 GHz": "1/3  9",
	} {
		if expression, power, _ := Frequency.Cut(text); fmt.Sprint(expression, " ", power) != want {
			t.Errorf("%s is %q times 10^%d", text, expression, power)
		}
	}
}
