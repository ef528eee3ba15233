package ball

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestRefineRaisesThePrecisionUntilItMustStop(t *testing.T) {
	diagnosis := func(context.Context) string { return "no use" }
	for name, test := range map[string]struct {
		limits  work.Limits
		effort  Effort
		start   int
		settles int // the least precision that does, or 0
		tried   []int
		err     error
	}{
		"settles":           {start: 100, settles: 200, tried: []int{100, 164, 228}},
		"long start":        {start: 8000, settles: 9500, tried: []int{8000, 9000, 10_000}},
		"user's limit":      {limits: work.Limits{Precision: 1}, start: 10, tried: []int{10, 11}, err: ErrPrecision},
		"size is free":      {limits: work.Limits{Precision: 100}, effort: Effort{Size: 50}, start: 10, tried: []int{10, 74, 138, 210}, err: ErrPrecision},
		"short formula":     {start: 1 << 20, tried: []int{8 << 17, 9 << 17, 10 << 17}, err: ErrPrecision},
		"long formula":      {effort: Effort{Steps: 1024}, start: 8000, tried: []int{8000, 9000, 10_000, 10_048}, err: ErrPrecision},
		"least extra bits":  {effort: Effort{Steps: 1 << 20}, start: 8000, tried: []int{8000, 9000, 9024}, err: ErrPrecision},
		"diagnosis":         {effort: Effort{Diagnose: diagnosis}, start: 4096, tried: []int{4096, 4608, 5120}, err: fault.ErrUndecided},
		"too precise":       {start: MaxPrec + 1, err: fault.ErrTooLarge},
		"grows too precise": {start: MaxPrec - 10, limits: work.Limits{Memory: math.MaxInt64}, tried: []int{MaxPrec - 10}, err: fault.ErrTooLarge},
		"own space":         {limits: work.Limits{Memory: 1 << 30}, effort: Effort{Space: 1 << 20}, start: 1 << 20, err: fault.ErrTooLarge},
		"no memory":         {limits: work.Limits{Memory: 1 << 20}, start: 1 << 24, err: fault.ErrTooLarge},
	} {
		var tried []int
		err := Refine(work.WithLimits(t.Context(), test.limits), test.start, test.effort, func(c Calc) bool {
			tried = append(tried, c.Prec)
			return test.settles > 0 && c.Prec >= test.settles
		})
		if !errors.Is(err, test.err) || !cmp.Equal(test.tried, tried) {
			t.Errorf("%s: tried %v, then %v; want %v, then %v", name, tried, err, test.tried, test.err)
		}
	}
}
