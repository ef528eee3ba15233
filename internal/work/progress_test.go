package work

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestMeterReportsTheWholeJob(t *testing.T) {
	var heard []string
	watched := WithReporter(t.Context(), func(stage string, done, total int64) {
		heard = append(heard, fmt.Sprint(stage, " ", done, "/", total))
	})
	trial, meter := WithMeter(watched, 0)
	Report(trial, "trial", 1, 2)
	meter.Spend(7)
	if meter.Done() != 7 {
		t.Errorf("the trial cost %d, want 7", meter.Done())
	}

	ctx, meter := WithMeter(watched, 9000)
	Report(ctx, "first", 1, 2)
	meter.Spend(1) // too little to report
	meter.Spend(2999)
	Report(ctx, "second", 0, 5)
	meter.Spend(6001)
	diff := cmp.Diff([]string{"first 0/9000", "first 3000/9000", "second 3000/9000", "second 0/0"}, heard)
	if diff != "" {
		t.Error(diff)
	}
}
