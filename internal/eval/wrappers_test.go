package eval_test

import (
	"errors"
	"testing"

	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestAFractionOfAFloatIsNotItsPrintedDigits(t *testing.T) {
	for text, want := range map[string]error{
		"Fraction(float(0.1))":      fault.ErrInvalid,
		"Fraction(np.float64(0.1))": fault.ErrInvalid,
		"Fraction(float(0.5))":      nil,
		"Fraction(Decimal('0.1'))":  nil,
		"S(Float('0.1'))":           nil,
	} {
		_, _, err := eval.Measured(t.Context(), text)
		if !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", text, err, want)
		}
	}
}
