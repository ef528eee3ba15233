package expand

import (
	"math"

	"github.com/cfx/cfx/internal/ball"
)

// BitsPerTerm is twice the binary logarithm of Lévy's constant: the precision
// that a term of almost every number takes.
const BitsPerTerm = 3.4238

// BitsFor returns the precision that n terms take, with a margin of four
// standard deviations.
func BitsFor(n int) float64 { return BitsPerTerm*float64(n) + 11*math.Sqrt(float64(n)) + 64 }

// A forecast guesses the precision at which to enclose a real next. No proof
// rests on it: too little costs another enclosure, and too much a slower one.
//
// The numbers that share the terms up to a convergent p/q fill an interval about
// 1/q² wide. So the terms found so far have spent twice the bits of q, and
//
//	precision = spent + overhead + BitsFor(new terms)·costFactor.
//
// For example, after 1000 terms of a typical number q has about 1712 bits. With an
// overhead of 10, another 1000 terms call for 3424 + 10 + 3836 = 7270 bits.
type forecast struct {
	// magnitude is the precision that the mere size of the number takes. It is the
	// first estimate of the overhead.
	magnitude int64
	// overhead is the most bits of precision that an enclosure has failed to pass on
	// to the terms, through its magnitude or through cancellation.
	overhead int64
	// costFactor is the bits that the latest terms took, over BitsFor of their number.
	// Below 1 it counts as 1.
	costFactor float64
	// rates are the bits that a term took in the last two runs, or 0 for a long run.
	rates [2]float64
}

// newForecast starts from a rough enclosure num/den of the number. One near 2ᵐ
// spends m bits on a₀, and the pair adds as many to its noise in taking that
// term. One near 2⁻ᵐ has a term a₁ of m bits.
func newForecast(num, den ball.Ball) forecast {
	if num.Sign() == 0 || den.Sign() == 0 {
		return forecast{}
	}
	m := num.Mag() - den.Mag()
	magnitude := max(2*m, -m)
	return forecast{magnitude: magnitude, overhead: magnitude}
}

// precision returns the precision for count new terms, where spent is the bits that the
// earlier terms took.
func (f *forecast) precision(spent, count int) int {
	// Huge terms come few to an enclosure. One such run may be chance. After two the
	// precision grows to match, but at most doubles, in case they stop.
	ifHuge := min(min(f.rates[0], f.rates[1])*float64(count), float64(spent))
	prec := float64(spent) + float64(f.overhead) + max(BitsFor(count)*max(f.costFactor, 1), ifHuge)
	return int(min(prec, 2*ball.MaxPrec)) // fits an int, and is still refused
}

// noteEnclosure updates the overhead from the pair p that prec bits gave, before any
// term is taken from it.
func (f *forecast) noteEnclosure(prec int, p *pair) {
	if p.v.Sign() <= 0 {
		return
	}
	wholeBits := max(p.u.BitLen()-p.v.BitLen(), 0)
	goodBits := p.v.BitLen() - p.noise - wholeBits // of u/v, after the point
	f.overhead = max(f.overhead, int64(prec-goodBits))
}

// noteTerms updates costFactor from a run of count terms that took spent bits.
func (f *forecast) noteTerms(spent, count int) {
	const (
		sample    = 256  // fewer terms say too little
		tolerance = 1.05 // up to here the number counts as typical
		margin    = 1.15 // large terms tend to be followed by larger ones
	)
	if count == 0 {
		return
	}
	f.rates = [2]float64{f.rates[1], 0}
	if count < sample {
		f.rates[1] = float64(spent) / float64(count)
		return
	}
	f.costFactor = 1
	if float64(spent) > tolerance*BitsFor(count) {
		f.costFactor = margin * float64(spent) / BitsFor(count)
	}
}
