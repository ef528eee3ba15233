package answer

import (
	"context"
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/rational"
)

// A FareyRequest asks about the fractions from 0 to 1 with denominators up to Order.
// Each of its methods is one question.
type FareyRequest struct{ Order *big.Int }

// Fractions is a list of fractions in increasing order.
type Fractions struct {
	remarks
	Rows iter.Seq2[rational.Fraction, error]
}

// Sequence lists them all. Any error comes with the rows.
func (q FareyRequest) Sequence(ctx context.Context) (*Fractions, error) {
	return &Fractions{Rows: rational.Farey(ctx, q.Order)}, nil
}

// Neighbours gives the nearest strictly below and strictly above x.
func (q FareyRequest) Neighbours(ctx context.Context, x rational.Number) (*Fractions, error) {
	gap, err := x.FareyNeighbours(ctx, q.Order)
	if err != nil {
		return nil, err
	}
	return &Fractions{Rows: listed(gap.Left, gap.Right)}, nil
}

// Gaps is a list of gaps, the widest first.
type Gaps struct {
	remarks
	Rows iter.Seq2[rational.Gap, error]
}

// Gaps lists the count widest. Any error comes with the rows.
func (q FareyRequest) Gaps(ctx context.Context, count int) (*Gaps, error) {
	return &Gaps{Rows: first(rational.FareyGaps(ctx, q.Order), count)}, nil
}

// A Count is how many fractions there are.
type Count struct {
	remarks
	N *big.Int
}

// Count counts them.
func (q FareyRequest) Count(ctx context.Context) (*Count, error) {
	n, err := rational.FareyCount(ctx, q.Order)
	if err != nil {
		return nil, err
	}
	return &Count{N: n}, nil
}

// A FareySample is the denominator of the fraction nearest to X, and the size of its error.
type FareySample struct {
	X     float64
	Den   int64
	Error float64
}

// Samples gives points from 0 to 1, in order, for a picture. The ends and middles of the
// widest gaps are among them, and evenly spaced ones fill in the rest.
func (q FareyRequest) Samples(ctx context.Context) ([]FareySample, error) {
	const (
		count     = 3000 // of each sort
		scaleBits = 62
		scale     = 1 << scaleBits
	)
	if q.Order != nil && q.Order.BitLen() > 40 {
		return nil, invalid("a plot can show an order up to 2^40")
	}
	position := func(f rational.Fraction) int64 {
		scaled := new(big.Int).Lsh(f.Num(), scaleBits)
		return scaled.Div(scaled, f.Den()).Int64()
	}
	var xs []int64
	for gap, err := range first(rational.FareyGaps(ctx, q.Order), count/3) {
		if err != nil {
			return nil, err
		}
		left := position(gap.Left)
		right := position(gap.Right)
		xs = append(xs, left, left+(right-left)/2, right)
	}
	for i := range int64(count) {
		xs = append(xs, scale/count*i+scale/count/7)
	}
	slices.Sort(xs)
	samples := make([]FareySample, len(xs))
	for i, x := range xs {
		num, den, err := rational.ApproximateInt64(x, scale, math.MaxInt64, q.Order.Int64())
		if err != nil {
			return nil, err
		}
		miss, _ := new(big.Rat).Sub(big.NewRat(x, scale), big.NewRat(num, den)).Float64()
		samples[i] = FareySample{X: float64(x) / scale, Den: den, Error: math.Abs(miss)}
	}
	return samples, nil
}
