package work

import (
	"context"
	"sync/atomic"
)

// A Reporter receives the progress of a stage. A total of 0 means unknown. It
// may be called from several goroutines at once.
type Reporter func(stage string, done, total int64)

type reporterKey struct{}

// WithReporter returns a context whose work reports to r.
func WithReporter(ctx context.Context, r Reporter) context.Context {
	return context.WithValue(ctx, reporterKey{}, r)
}

func reporterOf(ctx context.Context) Reporter {
	r, _ := ctx.Value(reporterKey{}).(Reporter)
	return r
}

// Watched reports whether ctx has a Reporter.
func Watched(ctx context.Context) bool { return reporterOf(ctx) != nil }

// Report tells the reporter of ctx, if there is one, how far a stage has come. Under a
// Meter only the stage counts.
func Report(ctx context.Context, stage string, done, total int64) {
	if m := MeterOf(ctx); m != nil {
		m.stage.Store(&stage)
		m.report()
	} else if r := reporterOf(ctx); r != nil {
		r(stage, done, total)
	}
}

// A Meter measures a job of several stages by the cost of its long products, which is
// where the time goes. Its reports are of the whole job, so that the share that is done
// says how much time is left.
type Meter struct {
	reporter Reporter // nil for a trial run
	total    int64
	done     atomic.Int64
	stage    atomic.Pointer[string]
}

type meterKey struct{}

// WithMeter returns a context whose work is measured against the total that is expected.
// With a total of 0 it is measured, and nothing is reported.
func WithMeter(ctx context.Context, total int64) (context.Context, *Meter) {
	m := &Meter{total: total}
	if total > 0 {
		m.reporter = reporterOf(ctx)
	}
	return context.WithValue(ctx, meterKey{}, m), m
}

// MeterOf returns the meter of ctx, or nil.
func MeterOf(ctx context.Context) *Meter {
	m, _ := ctx.Value(meterKey{}).(*Meter)
	return m
}

// Done returns the cost so far.
func (m *Meter) Done() int64 { return m.done.Load() }

// Spend adds cost, and reports each thousandth of the total.
func (m *Meter) Spend(cost int64) {
	done, step := m.done.Add(cost), m.total/1000+1
	if done/step != (done-cost)/step {
		m.report()
	}
}

// report gives the total as unknown once the job has outrun it.
func (m *Meter) report() {
	stage, done := m.stage.Load(), m.done.Load()
	switch {
	case m.reporter == nil || stage == nil:
	case done > m.total:
		m.reporter(*stage, 0, 0)
	default:
		m.reporter(*stage, done, m.total)
	}
}
