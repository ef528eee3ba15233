package rational

import (
	"context"
	"math"

	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/expand/stats"
	"github.com/cfx/cfx/internal/work"
)

// The limits, for almost every number, of [Stats.GeometricMean] and
// [Stats.LevyRatio].
const (
	Khinchin = 2.6854520010653064
	Levy     = 3.2758229187218112
)

// Stats describes the terms a₀ … aₙ. Counts and records are exact; the other
// figures are rounded, and are +Inf where they overflow.
type Stats struct {
	GeometricMean float64     // of a₁ … aₙ
	LevyRatio     float64     // the n-th root of the denominator qₙ
	Frequencies   []Frequency // of the values 1 to 10, and then of all above
	Records       []int       // the index of each term that exceeds all before it
	// RunningMean maps some k, evenly spaced in log k, to the geometric mean of
	// a₁ … aₖ.
	RunningMean map[int]float64
}

// A Frequency says how often a value occurs among a₁ … aₙ.
type Frequency struct {
	Term     int // the value, or 0 for all that have no entry of their own
	Count    int
	Share    float64
	Expected float64 // the share for almost every number, by Gauss and Kuzmin
}

// Stats describes e, which must have two terms or more.
func (e Expansion) Stats(ctx context.Context) (Stats, error) {
	return work.Try(ctx, func() (Stats, error) {
		if e.kind != kinds.Regular {
			return Stats{}, invalid("statistics describe a regular expansion")
		}
		if e.Len() < 2 {
			return Stats{}, invalid("statistics need at least two terms, since they leave out the integer part")
		}
		summary := stats.Summarise(ctx, e.terms)
		s := Stats{LevyRatio: math.Exp(stats.LogLevy(ctx, e.terms)), Records: summary.Records, RunningMean: map[int]float64{}}
		for i, k := range summary.Samples {
			s.RunningMean[k] = math.Exp(summary.LogMeans[i])
		}
		s.GeometricMean = s.RunningMean[e.Len()-1]
		for i := range summary.Counts {
			v := (i + 1) % len(summary.Counts)
			count := summary.Counts[v]
			s.Frequencies = append(s.Frequencies, Frequency{v, count, float64(count) / float64(e.Len()-1), stats.GaussKuzmin(v)})
		}
		return s, nil
	})
}
