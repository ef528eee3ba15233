package approx

// The closest fraction in machine words
//
// A rational that fits words goes straight to the search of small.go. A longer one, n/d, is
// cut to its leading bits n′ and d′, and then lies between n′/(d′+1) and (n′+1)/d′. The numbers
// for which one fraction is strictly best form an interval, so a fraction that is so at both
// ends is so for n/d. Anything else, a tie included, is left to the general search.

import (
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// leadingBits is how many bits are kept of a long rational. With 1 added they stay below 2⁶³.
const leadingBits = 62

// closestInWords returns the best fraction for x, if machine words show that it has no tie.
func closestInWords(x arith.Frac, b Bounds) (_ Pair, ok bool) {
	maxNum, numFits := wordBound(b.MaxNum)
	maxDen, denFits := wordBound(b.MaxDen)
	if !numFits || !denFits || b.Residual || !arith.IsOne(b.MinDen) {
		return Pair{}, false
	}
	side := b.Side * x.Sign()
	dropped := max(x.Height()-leadingBits, 0)
	n, d := bitsFrom(x.Num, dropped), bitsFrom(x.Den, dropped)
	var best Small
	switch {
	case dropped == 0:
		best, ok = Small{n, d}.soleBest(maxNum, maxDen, side)
	case n > 0 && d > 0:
		lower, lowerOK := Small{n, d + 1}.soleBest(maxNum, maxDen, side)
		upper, upperOK := Small{n + 1, d}.soleBest(maxNum, maxDen, side)
		best, ok = lower, lowerOK && upperOK && lower == upper
	}
	if !ok {
		return Pair{}, false
	}
	f := arith.WordFrac(x.Sign() < 0, best.P, best.Q)
	return Pair{f.Num, f.Den, f}, true
}

// wordBound returns bound as a word, and whether it is below 2⁶³. For nil it returns the
// greatest such word. No search in words reaches that, since no convergent or semiconvergent
// of a fraction has a greater numerator or denominator than the fraction.
func wordBound(bound *big.Int) (uint64, bool) {
	if bound == nil {
		return math.MaxInt64, true
	}
	return bound.Uint64(), bound.IsInt64()
}

// bitsFrom returns ⌊|x|/2^first⌋, which must fit a word.
func bitsFrom(x *big.Int, first int) uint64 {
	if first > 0 {
		x = arith.Shift(arith.Abs(x), -first)
	}
	word, _ := arith.Magnitude(x)
	return word
}

// soleBest returns the fraction nearest to x within the bounds of [Small.Closest], on the side
// that [Bounds] describes. It reports whether there is one, and none that ties with it.
func (x Small) soleBest(maxNum, maxDen uint64, side int) (Small, bool) {
	last, semi, order := x.straddle(maxNum, maxDen)
	useSemi := order < 0
	if side != 0 {
		useSemi = last.Cmp(x)*side < 0
	}
	best := last
	if useSemi {
		best = semi
	}
	return best, best.Q > 0 && order != 0
}
