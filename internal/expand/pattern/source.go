package pattern

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
)

// Terms returns a new source of the terms of p.
func (p Pattern) Terms(ctx context.Context) expand.Source {
	s := &source{head: p.Head}
	for _, f := range p.Block {
		values := make([]arith.Frac, max(len(f), 1))
		for i := range values {
			values[i] = at(ctx, f, i+1)
		}
		var differences []*big.Int
		for _, d := range poly.Differences(ctx, values) {
			differences = append(differences, arith.Copy(d.Num))
		}
		s.block = append(s.block, differences)
	}
	return s
}

// A source steps each polynomial on by adding its differences.
type source struct {
	head  arith.Terms  // that is still to come
	block [][]*big.Int // the next value of each polynomial, and its differences there
	next  int          // the index in block of the next term
}

func (s *source) Next(_ context.Context, dst *arith.Terms, d expand.Demand) error {
	if s.head.Len() > 0 {
		dst.Extend(s.head)
		s.head = arith.Terms{}
		return nil
	}
	for range min(d.Terms, expand.Batch) {
		differences := s.block[s.next]
		if differences[0].IsUint64() {
			dst.AppendWord(differences[0].Uint64())
		} else {
			dst.Append(arith.Copy(differences[0]))
		}
		for i, higher := range differences[1:] {
			differences[i].Add(differences[i], higher)
		}
		s.next++
		if s.next == len(s.block) {
			s.next = 0
		}
	}
	return nil
}

// LongTermBytes returns about the mean memory of the first n terms of p, beyond the four
// bytes that each term has.
func (p Pattern) LongTermBytes(ctx context.Context, n int) (bytes float64) {
	const header = 64 // of a big.Int, with its pointer and its rounding
	for _, f := range p.Block {
		bits := at(ctx, f, 1+n/len(p.Block)).Height()
		if bits >= 32 {
			bytes += header + float64(bits)/8
		}
	}
	return bytes / float64(len(p.Block))
}
