package pattern

import (
	"context"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
)

// The limits of a guess.
const (
	maxGuessedBlock  = 2000
	maxGuessedDegree = 8
	// leastSpare is the fewest terms that must agree with a pattern without having shaped it.
	leastSpare = 3
)

// Guess returns the pattern with the shortest block that gives these terms, and how many of
// them are spare: not needed to fix it. It takes only a pattern in which each polynomial has a
// spare term, and that has more spare terms than its head has terms.
func Guess(ctx context.Context, terms arith.Terms) (p Pattern, spare int, ok bool) {
	for length := 1; length <= min((terms.Len()-1)/2, maxGuessedBlock); length++ {
		p, ok = lastBlock(ctx, terms, length)
		if !ok {
			continue
		}
		p = p.Shortest(ctx)
		spare = terms.Len() - p.Head.Len()
		for _, f := range p.Block {
			spare -= len(f)
		}
		if spare >= max(leastSpare, p.Head.Len()+1) && p.fitsEach(terms.Len()) && p.isRegular(ctx) {
			return p, spare, true
		}
	}
	return Pattern{}, 0, false
}

// lastBlock returns the pattern whose first block is the last terms, length in all. It fits a
// polynomial to the end of each class of terms that lie so far apart.
func lastBlock(ctx context.Context, terms arith.Terms, length int) (p Pattern, ok bool) {
	p.Head = terms.Slice(0, terms.Len()-length)
	for last := p.Head.Len(); last < terms.Len(); last++ {
		var values []arith.Frac // the latest first
		for i := last; i > 0 && len(values) < maxGuessedDegree+2; i -= length {
			values = append(values, arith.Whole(terms.At(i)))
		}
		needed := slices.IndexFunc(poly.Differences(ctx, values), func(d arith.Frac) bool { return d.Sign() == 0 })
		if needed < 0 {
			return p, false
		}
		values = values[:needed]
		slices.Reverse(values)
		p.Block = append(p.Block, poly.Through(ctx, 2-needed, values))
	}
	return p, true
}

// fitsEach reports whether each polynomial of p gives more of the first count terms than it has
// coefficients.
func (p Pattern) fitsEach(count int) bool {
	for i, f := range p.Block {
		if p.Head.Len()+i+len(f)*len(p.Block) >= count {
			return false
		}
	}
	return true
}
