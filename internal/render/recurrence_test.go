package render

import (
	"testing"

	"github.com/cfx/cfx/rational"
)

func TestDecimalRecurrenceAgainstConversion(t *testing.T) {
	for _, x := range []string{"pi", "-e", "-1/2+phi/1e30", "[0; (1, 4294967295, 3, 4294967296, 99999999, 100000000)]"} {
		w := convergentWriter{consecutive: true}
		for step, err := range must(rational.Parse(x)).Steps(t.Context()) {
			if w.next(must(step, err)) != step.Fraction.String() {
				t.Fatalf("convergent %d of %s differs", step.Index, x)
			}
			if step.Index == 400 {
				break
			}
		}
	}
}
