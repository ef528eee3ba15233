package question

import (
	"testing"
)

func TestDecimalRecurrenceAgainstConversion(t *testing.T) {
	for _, x := range []string{"pi", "-e", "-1/2+phi/1e30", "[0; (1, 4294967295, 3, 4294967296, 99999999, 100000000)]"} {
		w := convergentWriter{consecutive: true}
		for step, err := range parse(t, x).Steps(t.Context()) {
			if err != nil || w.next(step) != step.Fraction.String() {
				t.Fatalf("convergent %d of %s differs", step.Index, x)
			}
			if step.Index == 400 {
				break
			}
		}
	}
}
