package rational

import (
	"cmp"
	"context"
	"math"
	"math/big"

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

	Count       int        // of the terms, n + 1
	RecordTerms []*big.Int // the term at each of Records
}

// A Frequency says how often a value occurs among a₁ … aₙ.
type Frequency struct {
	Term     int // the value, or 0 for all that have no entry of their own
	Count    int
	Share    float64
	Expected float64 // the share for almost every number, by Gauss and Kuzmin
}

var errTooFewTerms = invalid("statistics need at least two terms, since they leave out the integer part")

var errIrregular = invalid("statistics describe a regular expansion")

// Stats describes e, which must have two terms or more.
func (e Expansion) Stats(ctx context.Context) (Stats, error) {
	return work.Try(ctx, func() (Stats, error) {
		const atOnce = 1 << 16
		switch {
		case e.kind != kinds.Regular:
			return Stats{}, errIrregular
		case e.Len() < 2:
			return Stats{}, errTooFewTerms
		}
		tally := stats.NewTally()
		for from := 0; from < e.Len(); from += min(atOnce, e.Len()-from) {
			work.Check(ctx)
			tally.Add(e.terms.Slice(from, from+min(atOnce, e.Len()-from)))
		}
		return statsOf(tally.Summary()), nil
	})
}

// Stats describes the first n terms of x, without holding them. With an error it describes
// those that were proven, if they are two or more, and else has a Count of 0.
func (x Number) Stats(ctx context.Context, n int) (Stats, error) {
	if x.kind != Regular {
		return Stats{}, errIrregular
	}
	tally := stats.NewTally()
	var cut error
	for batch, err := range x.Batches(ctx, n) {
		tally.Add(batch.Terms.terms)
		cut = err
	}
	if tally.Len() < 2 {
		return Stats{}, cmp.Or(cut, errTooFewTerms)
	}
	return statsOf(tally.Summary()), cut
}

func statsOf(summary stats.Summary) Stats {
	s := Stats{
		Count:       summary.Len,
		LevyRatio:   math.Exp(summary.LogLevy),
		Records:     summary.Records,
		RecordTerms: copyInts(summary.RecordTerms),
		RunningMean: map[int]float64{},
	}
	for i, k := range summary.Samples {
		s.RunningMean[k] = math.Exp(summary.LogMeans[i])
	}
	s.GeometricMean = s.RunningMean[s.Count-1]
	for i := range summary.Counts {
		v := (i + 1) % len(summary.Counts)
		count := summary.Counts[v]
		s.Frequencies = append(s.Frequencies, Frequency{v, count, float64(count) / float64(s.Count-1), stats.GaussKuzmin(v)})
	}
	return s
}
