package work

import (
	"context"
	"fmt"

	"github.com/cfx/cfx/internal/work/fault"
)

// Limits are the bounds that a user can move. Zero selects a default.
type Limits struct {
	Precision int   // bits spent on a question that does not settle
	Memory    int64 // bytes
}

type limitsKey struct{}

// WithLimits returns a context whose work keeps to l.
func WithLimits(ctx context.Context, l Limits) context.Context {
	return context.WithValue(ctx, limitsKey{}, l)
}

// LimitsOf returns the limits that ctx carries.
func LimitsOf(ctx context.Context) Limits {
	l, _ := ctx.Value(limitsKey{}).(Limits)
	return l
}

// smallJob is the size, in bytes, below which the system is not asked.
const smallJob = 4 << 20

// Afford reports whether a job estimated at so many bytes may start. The
// estimate is a float so that callers need not guard against overflow.
func Afford(ctx context.Context, bytes float64, job string) error {
	large := isLarge(ctx, bytes)
	needed := footprint(ctx, bytes)
	limit := LimitsOf(ctx).Memory
	source := "allowed"
	if limit <= 0 {
		if !large {
			return nil
		}
		limit = roomFor(ctx, needed)
		source = "available"
	}
	if needed <= float64(limit) {
		if large {
			PrepareHeap(ctx, int64(needed))
		}
		return nil
	}
	return fault.New(fault.ErrMemory, "%s would take about %s of memory, and %s is %s",
		job, byteSize(needed), byteSize(float64(limit)), source)
}

func byteSize(bytes float64) string {
	units := []string{"B", "kB", "MB", "GB", "TB", "PB"}
	for len(units) > 1 && bytes >= 999.5 {
		bytes /= 1000
		units = units[1:]
	}
	return fmt.Sprintf("%.3g %s", bytes, units[0])
}
