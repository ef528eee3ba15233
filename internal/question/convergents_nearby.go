package question

import (
	"iter"
	"math"
	"math/big"
	"strconv"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/rational"
)

// The error of a convergent, from the terms near it
//
// For convergent n of a regular expansion, with q its denominator,
//
//	x − p/q = (−1)ⁿ/(q²·(t + r)),  t = [aₙ₊₁; aₙ₊₂, …],  r = [0; aₙ, aₙ₋₁, …, a₁].
//
// For 22/7 that is −1/(49·(15.9966 + 1/7)) = −0.0012645. So five digits need neither x nor
// a long subtraction, but only the top of q and some terms on each side.
//
// They are found in floats, with a bound. Cutting t and r after reach terms moves each by
// less than 1/F², for the Fibonacci number F of that index, which is below 2⁻⁵³. All else
// adds, multiplies or divides positive numbers, so the relative errors add up: at most three
// roundings for each term, and k − 1 for 10ᵏ. A figure that this leaves near the edge of a
// digit is not given, and the caller subtracts.

const (
	// reach is how many terms on each side are used.
	reach = 41
	// firstNearby is the first index that is worth it.
	firstNearby = 64
)

// nearby holds the terms n − reach + 1 … n + reach.
type nearby [2 * reach]float64

// push moves on by one term.
func (terms *nearby) push(a *big.Int) {
	copy(terms[:], terms[1:])
	terms[len(terms)-1], _ = a.Float64()
}

// figures returns the error and the alpha of a step, if the terms settle them.
func (terms *nearby) figures(step rational.Step) (miss, alpha ask.Figure, ok bool) {
	const (
		unit      = 0x1p-52 // twice a rounding
		roundings = 6*reach + 16
		huge      = 1e100 // no term of which the reciprocal could underflow is taken
	)
	t, r := math.Inf(1), 0.0
	for i := range reach {
		before, after := terms[i], terms[len(terms)-1-i]
		if max(before, after) > huge {
			return miss, alpha, false
		}
		r = 1 / (before + r)
		t = after + 1/t
	}
	size := 1 / (t + r)
	negative := step.Index%2 == 1

	q := step.Fraction.Den()
	twos := max(q.BitLen()-64, 0)
	top, _ := q.Rsh(q, uint(twos)).Float64()
	tens := int(2 * float64(twos) * math.Log10(2)) // any number would do
	power, powerTwos := powerOfTen(tens)
	scaled := math.Ldexp(size/(top*top)*power, int(powerTwos-2*int64(twos)))

	alpha, alphaHolds := figureNear(size, roundings*unit, 0, negative)
	miss, missHolds := figureNear(scaled, float64(roundings+tens)*unit, -tens, negative)
	return miss, alpha, alphaHolds && missHolds
}

// powerOfTen returns 10ᵏ as f·2^twos.
func powerOfTen(k int) (f float64, twos int64) {
	if k == 0 {
		return 1, 0
	}
	f, twos = powerOfTen(k / 2)
	f, more := math.Frexp(f * f * float64(1+k%2*9))
	return f, 2*twos + int64(more)
}

// figureNear rounds a number that is within a relative error of x·10^exp, for x > 0. It
// fails if that may be a tie, or may have no more digits than are given.
func figureNear(x, relative float64, exp int, negative bool) (f ask.Figure, ok bool) {
	const least, most = 1e4, 1e5 // the numbers of ask.ErrorDigits digits
	for ; x < least; x *= 10 {
		exp--
		relative += 0x1p-52
	}
	halves := 2 * x
	if x > most-1 || math.Abs(halves-math.Round(halves)) <= halves*relative {
		return f, false
	}
	digits := strconv.Itoa(int(math.Round(x)))
	return ask.Figure{State: ask.Rounded, Decimal: ask.Decimal{Negative: negative, Digits: digits, Exp: exp + ask.ErrorDigits - 1}}, true
}

// A placedStep is a step with the terms near it, if they are known.
type placedStep struct {
	rational.Step
	terms *nearby
}

// withNearby places the steps of a regular expansion, by reading some ahead. The terms
// of a step last until the next is yielded.
func withNearby(steps iter.Seq2[rational.Step, error]) iter.Seq2[placedStep, error] {
	return func(yield func(placedStep, error) bool) {
		var terms nearby
		var waiting []rational.Step
		var failure error
		for step, err := range steps {
			if err != nil {
				failure = err
				break
			}
			terms.push(step.Term)
			next := placedStep{Step: step}
			if step.Index >= firstNearby {
				waiting = append(waiting, step)
				if len(waiting) <= reach {
					continue
				}
				next, waiting = placedStep{waiting[0], &terms}, waiting[1:]
			}
			if !yield(next, nil) {
				return
			}
		}
		for _, step := range waiting {
			if !yield(placedStep{Step: step}, nil) {
				return
			}
		}
		if failure != nil {
			yield(placedStep{}, failure)
		}
	}
}

// unplaced gives steps no terms.
func unplaced(steps iter.Seq2[rational.Step, error]) iter.Seq2[placedStep, error] {
	return func(yield func(placedStep, error) bool) {
		for step, err := range steps {
			if !yield(placedStep{Step: step}, err) {
				return
			}
		}
	}
}
