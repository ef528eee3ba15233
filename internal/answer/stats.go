package answer

import (
	"cmp"
	"context"
	"math/big"

	"github.com/cfx/cfx/rational"
)

const defaultStatsTerms = 10_000

// A StatsRequest asks how the first terms of X compare with those of almost every number.
type StatsRequest struct {
	X     rational.Number
	Terms int
}

// Stats describes so many terms, and does not hold them.
type Stats struct {
	remarks
	Count         int
	GeometricMean float64
	LevyRatio     float64
	Frequencies   []rational.Frequency
	RunningMean   map[int]float64
	Records       []Record
}

// A Record is a term that exceeds all before it.
type Record struct {
	Index int
	Term  *big.Int
}

// Ask describes the terms.
func (q StatsRequest) Ask(ctx context.Context) (*Stats, error) {
	s, cut := q.X.Stats(ctx, cmp.Or(q.Terms, defaultStatsTerms))
	if s.Count == 0 || ctx.Err() != nil {
		return nil, cut
	}
	r := &Stats{
		Count:         s.Count,
		GeometricMean: s.GeometricMean,
		LevyRatio:     s.LevyRatio,
		Frequencies:   s.Frequencies,
		RunningMean:   s.RunningMean,
	}
	for i, index := range s.Records {
		r.Records = append(r.Records, Record{index, s.RecordTerms[i]})
	}
	return r, r.ranOut(cut, q.Terms != 0)
}
