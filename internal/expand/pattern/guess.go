package pattern

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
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
		work.Check(ctx)
		p, ok = lastBlock(ctx, terms, length)
		if !ok || !p.givesMiddleOf(ctx, terms) {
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
	degrees := make([]int, length)
	for i := range degrees {
		degrees[i], ok = degreeAt(terms, p.Head.Len()+i, length)
		if !ok {
			return p, false
		}
	}
	for i, degree := range degrees {
		var values []arith.Frac
		for back := degree; back >= 0; back-- {
			values = append(values, arith.Whole(terms.At(p.Head.Len()+i-back*length)))
		}
		p.Block = append(p.Block, poly.Through(ctx, 1-degree, values))
	}
	return p, true
}

// degreeAt returns the least degree of a polynomial that has the terms at last, last − step, …,
// with one to spare: their difference of the next order is 0. It leaves out the first term.
func degreeAt(terms arith.Terms, last, step int) (degree int, ok bool) {
	var differences []*big.Int // of each order, at the earliest term so far
	for i := last; i > 0 && len(differences) < maxGuessedDegree+2; i -= step {
		next := terms.At(i)
		for order, later := range differences {
			differences[order], next = next, arith.Sub(later, next)
		}
		if next.Sign() == 0 {
			return len(differences) - 1, true
		}
		differences = append(differences, next)
	}
	return 0, false
}

// givesMiddleOf reports whether the block of p, run backwards, gives a term just past the middle
// of terms, as that of a guess must. This spares most other patterns the way there.
func (p Pattern) givesMiddleOf(ctx context.Context, terms arith.Terms) bool {
	back := (p.Head.Len() - terms.Len()/2) / len(p.Block)
	return at(ctx, p.Block[0], 1-back).Equal(arith.Whole(terms.At(p.Head.Len() - back*len(p.Block))))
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
