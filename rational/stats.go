package rational

import (
	"cmp"
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/stats"
	"github.com/cfx/cfx/internal/work"
)

// Khinchin's and Lévy's constants are the limits of [Stats.GeometricMean] and
// [Stats.LevyRatio] for almost every real number.
const (
	Khinchin = 2.6854520010653064
	Levy     = 3.2758229187218112
)

// Stats holds statistics of the terms a₀ … aₙ. Counts and records are exact.
// The other values are rounded, and are +Inf if they overflow.
type Stats struct {
	GeometricMean float64     // of a₁ … aₙ
	LevyRatio     float64     // the n-th root of the denominator qₙ
	Frequencies   []Frequency // of the values 1 to 10, and then of all above
	Records       []int       // the index of each term that exceeds all before it
	// RunningMean maps k to the geometric mean of a₁ … aₖ, for a sample of k
	// evenly spaced in log k.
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

// Stats returns statistics of the terms of e, which must be regular and have at
// least two terms.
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

// Stats returns statistics of the first n terms of x, without keeping the terms
// in memory. If it fails, it returns statistics of the terms proven so far
// along with the error. If fewer than two were proven, Count is 0.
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
