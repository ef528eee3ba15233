package question

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

// The table is of 1/(2n − 5).
func TestFitBreaksItsCurveAtAPole(t *testing.T) {
	panels := answer(t, new(fit), "text", "-", "--plot", "<1 -0.333\n2 -1.000\n3 1/1\n4 0.333\n").Panels
	var sides []bool
	for _, s := range panels[0].Series[1:] {
		if len(s.X) > 0 {
			sides = append(sides, s.X[0] > 2.5, s.X[len(s.X)-1] > 2.5)
		}
	}
	diff := cmp.Diff([]bool{false, false, true, true}, sides)
	diff += cmp.Diff([]float64{1.0 / 3, 0, 0, -1.0 / 3}, panels[1].Series[0].Y, cmpopts.EquateApprox(0, 1e-9))
	if diff != "" {
		t.Error(diff)
	}
}
