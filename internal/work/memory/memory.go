// Package memory refuses a job that would not fit the memory, before it starts, and
// supplies the large blocks that long arithmetic needs.
//
// The limit is the user's, in [work.Limits], or else what the system, its control groups
// and ulimit leave.
package memory

import (
	"context"
	"fmt"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// smallJob is the size, in bytes, below which the system is not asked.
const smallJob = 4 << 20

// Afford returns nil if a job that holds the given bytes may start, and otherwise an
// ErrMemory that names the job. bytes is a float, so that an estimate cannot overflow.
func Afford(ctx context.Context, bytes float64, job string) error {
	large := isLarge(ctx, bytes)
	needed := footprint(ctx, bytes)
	limit := work.LimitsOf(ctx).Memory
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
		job, ByteSize(needed), ByteSize(float64(limit)), source)
}

// Allowance returns the bytes that a job may hold which fits itself to the memory. With no limit
// from the user, it leaves the system half for its cache of files.
func Allowance(ctx context.Context) float64 {
	limit := work.LimitsOf(ctx).Memory
	if limit <= 0 {
		limit = availableMemory() / 2
	}
	return float64(limit)
}

// ByteSize returns bytes to three digits, with a unit.
func ByteSize(bytes float64) string {
	units := []string{"B", "kB", "MB", "GB", "TB", "PB"}
	for len(units) > 1 && bytes >= 999.5 {
		bytes /= 1000
		units = units[1:]
	}
	return fmt.Sprintf("%.3g %s", bytes, units[0])
}
