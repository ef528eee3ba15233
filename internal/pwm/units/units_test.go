package units

import (
	"fmt"
	"math/big"
	"testing"
)

func TestUnits(t *testing.T) {
	for text, want := range map[string]string{
		"16MHz": "16 6", "16M": "16 6", "16mhz": "16 6", "16e6": "16e6 0", "20 kHz": "20  3", "20khz": "20 3", "50Hz": "50 0", "1/3 GHz": "1/3  9",
	} {
		expression, power, _ := Frequency.Cut(text)
		if fmt.Sprint(expression, " ", power) != want {
			t.Errorf("%s is %q times 10^%d", text, expression, power)
		}
	}
}

func TestHertz(t *testing.T) {
	for want, f := range map[string]*big.Rat{
		"0.3333333 Hz": big.NewRat(1, 3), "999 Hz": big.NewRat(999, 1), "1 kHz": big.NewRat(1000, 1), "5000 GHz": big.NewRat(5e12, 1),
	} {
		if Hertz(f) != want {
			t.Errorf("got %s, want %s", Hertz(f), want)
		}
	}
}
