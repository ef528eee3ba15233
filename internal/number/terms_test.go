package number_test

import (
	"sync/atomic"
	"testing"

	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

func TestMeteredForeseesTheCost(t *testing.T) {
	const n = 1 << 22
	for _, text := range []string{"pi", "2^(1/3)"} {
		var foreseen atomic.Int64
		ctx := work.WithReporter(t.Context(), func(_ string, _, total int64) { foreseen.CompareAndSwap(0, total) })
		x := evaltest.Parse(t, text)
		ctx = number.Metered(ctx, x, n)
		_, _, err := expand.Take(ctx, x.Terms(ctx), n)
		share := float64(work.MeterOf(ctx).Done()) / float64(foreseen.Load())
		if err != nil || share < 0.75 || share > 1.25 {
			t.Errorf("%s cost %.2f of what was foreseen: %v", text, share, err)
		}
	}
}
