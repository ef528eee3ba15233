package gears

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/cfx/cfx/internal/work"
)

// A choice is a multiset of gears, as indexes into the sorted teeth.
type choice struct {
	product uint64
	gears   [MaxStages]uint16
}

// listChoices fills s.choices. There may be millions, so it deals them into buckets by the leading bits
// of their products, and sorts each bucket.
func (s *search) listChoices(ctx context.Context) {
	const leading = 11
	bucketOf := func(c choice) int {
		dropped := max(bits.Len64(c.product)-leading, 0)
		return dropped<<(leading-1) + int(c.product>>dropped)
	}
	most := uint64(1)
	for range s.stages {
		most *= uint64(s.teeth[len(s.teeth)-1])
	}
	next := make([]int, bucketOf(choice{product: most})+2) // the index of each bucket's next choice
	s.choose(ctx, choice{product: 1}, 0, 0, func(c choice) { next[bucketOf(c)+1]++ })
	for i := range next[1:] {
		next[i+1] += next[i]
	}
	s.choices = make([]choice, next[len(next)-1])
	s.choose(ctx, choice{product: 1}, 0, 0, func(c choice) {
		s.choices[next[bucketOf(c)]] = c
		next[bucketOf(c)]++
	})

	start := 0
	for _, end := range next {
		work.Check(ctx)
		slices.SortFunc(s.choices[start:end], func(a, b choice) int {
			if a.product != b.product {
				return cmp.Compare(a.product, b.product)
			}
			return s.totalTeeth(a) - s.totalTeeth(b)
		})
		start = end
	}
	if !s.once {
		s.choices = slices.CompactFunc(s.choices, func(a, b choice) bool { return a.product == b.product })
	}
}

// choose passes use every completion of c, which holds have gears, by the gears at index from or
// later.
func (s *search) choose(ctx context.Context, c choice, have, from int, use func(choice)) {
	work.Check(ctx)
	for i := from; i < len(s.teeth); i++ {
		next := c
		next.gears[have] = uint16(i)
		next.product *= uint64(s.teeth[i])
		switch {
		case have+1 == s.stages:
			use(next)
		case s.once:
			s.choose(ctx, next, have+1, i+1, use)
		default:
			s.choose(ctx, next, have+1, i, use)
		}
	}
}

func (s *search) totalTeeth(c choice) (total int) {
	for _, gear := range c.gears[:s.stages] {
		total += s.teeth[gear]
	}
	return total
}

// lastWithProduct returns the furthest index from i, by steps of 1 or −1, whose choice has the same product.
func (s *search) lastWithProduct(i, step int) int {
	product := s.choices[i].product
	for stride := 256; stride > 0; stride /= 16 {
		for j := i + stride*step; 0 <= j && j < len(s.choices) && s.choices[j].product == product; j += stride * step {
			i = j
		}
	}
	return i
}
