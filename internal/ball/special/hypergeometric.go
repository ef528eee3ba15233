package special

// Hypergeometric sums
//
// The series of the error function, the Bessel functions and their kin all have the form
//
//	t(0) + t(1) + …, with t(0) = 1 and t(k) = t(k−1)·z·r(k),
//
// where r = p/q is a quotient of products of linear factors. Floating
// point picks the last term and the precision. The sum up to there and the first term left
// out are then enclosed, and the caller bounds the remainder by that term.
//
// A short fraction z goes to binary splitting. For any other z, Horner's rule would take a
// long product for each term. Rectangular splitting takes one for each block of m terms,
// once z, z², … zᵐ are known. Within a block it adds these powers in place of multiplying
// by z. With m = 2, and writing r₁ for r(1),
//
//	t(0) + … + t(5) = 1 + r₁(z + r₂z²(1 + r₃(z + r₄z²(1 + r₅z)))),
//
// as multiplying out shows. Every other step multiplies or divides by a short number. The
// time is still that of the terms times the bits, and so has a limit.

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// A hypergeometric is a series in z ≠ 0.
type hypergeometric struct {
	p, q []ball.Linear // products; truncatedSum needs every factor of q(k) positive
	z    Variable
}

// A truncation says how much of a series to add, and at what precision.
type truncation struct {
	count int64 // of the terms, which is also the k of the first one left out
	prec  int
}

// truncate finds where the terms fall below 2^floor, and the precision that keeps the
// rounding errors as small. It gives up if they rise again after the term k = turn.
func (h hypergeometric) truncate(c ball.Calc, floor float64, turn int64) (t truncation, ok bool) {
	logZ := h.logZ(c)
	size, peak := 0.0, 0.0 // binary logarithms of terms
	for k := int64(1); ; k++ {
		if k%(1<<16) == 0 {
			work.Check(c.Ctx)
		}
		step := logZ + h.logRatio(k)
		size += step
		peak = max(peak, size)
		if step < 0 && size < floor {
			return truncation{k, int(peak-floor) + 2*bits.Len64(uint64(k)) + 16}, true
		}
		if step >= 0 && k > turn {
			return t, false
		}
	}
}

// logZ returns roughly the binary logarithm of z.
func (h hypergeometric) logZ(c ball.Calc) float64 {
	_, size := h.z.Enclose(c.Coarse()).PlusMinus().Ends()
	return size.Log2Float()
}

// logRatio returns roughly the binary logarithm of |r(k)|.
func (h hypergeometric) logRatio(k int64) float64 {
	return math.Log2(math.Abs(roughProduct(h.p, k) / roughProduct(h.q, k)))
}

// roughProduct returns roughly the product of the factors at k.
func roughProduct(factors []ball.Linear, k int64) float64 {
	product := 1.0
	for _, f := range factors {
		product *= float64(f.At(k))
	}
	return product
}

// convergentSum encloses the whole series, to within about 2^floor. The size of r(k) must
// fall to 0 as k grows. Then |z·r(n+1)| bounds the ratios from t(n) on.
func (h hypergeometric) convergentSum(c ball.Calc, floor float64) ball.Ball {
	t, _ := h.truncate(c, floor, math.MaxInt64)
	low := c.Coarse()
	ratio := timesRatio(low, h.z.Enclose(low), h, t.count+1)
	return c.With(t.prec).Add(h.truncatedSum(c, t), h.tail(low, t.count, ratio.Abs()))
}

// tail encloses the sum of the terms from t(n) on, if no ratio of them exceeds rho in size.
// For ρ < 1 that is at most |t(n)|·(1 + ρ + ρ² + …) = |t(n)|/(1 − ρ).
func (h hypergeometric) tail(c ball.Calc, n int64, rho ball.Ball) ball.Ball {
	gap := c.Sub(ball.Small(1), rho)
	if gap.Sign() <= 0 {
		return ball.Ball{}
	}
	return c.Div(h.term(c, n), gap).PlusMinus()
}

// timesRatio encloses y·r(k).
func timesRatio(c ball.Calc, y ball.Ball, h hypergeometric, k int64) ball.Ball {
	p := multiplyFactors(big.NewInt(1), h.p, k)
	q := multiplyFactors(big.NewInt(1), h.q, k)
	return c.Div(c.Mul(y, ball.Int(p)), ball.Int(q))
}

// multiplyFactors multiplies z, in place, by the factors at k.
func multiplyFactors(z *big.Int, factors []ball.Linear, k int64) *big.Int {
	var factor big.Int
	for _, f := range factors {
		z.Mul(z, factor.SetInt64(f.At(k)))
	}
	return z
}

// term encloses t(k).
func (h hypergeometric) term(c ball.Calc, k int64) ball.Ball {
	power := c.Pow(h.z.Enclose(c), big.NewInt(k))
	return c.Div(c.Mul(power, productUpTo(c, h.p, k)), productUpTo(c, h.q, k))
}

// productUpTo encloses the product of the factors over k = 1 … last.
func productUpTo(c ball.Calc, factors []ball.Linear, last int64) ball.Ball {
	const batchBits = 1 << 11
	product := ball.Small(1)
	batch := big.NewInt(1)
	for k := int64(1); k <= last; k++ {
		multiplyFactors(batch, factors, k)
		if batch.BitLen() > batchBits {
			work.Check(c.Ctx)
			product = c.Mul(product, ball.Int(batch))
			batch = big.NewInt(1)
		}
	}
	return c.Mul(product, ball.Int(batch))
}

// truncatedSum encloses the first t.count terms.
func (h hypergeometric) truncatedSum(c ball.Calc, t truncation) ball.Ball {
	if t.count == 1 {
		return ball.Small(1)
	}
	w := c.With(t.prec)
	s, short := h.asSeries(c, t.count)
	if short {
		return w.Sum(s)
	}
	return h.rectangularSum(w, t.count)
}

// asSeries returns the first terms of h for binary splitting, if z is a fraction whose
// denominator can be split into words, and the series does not end.
func (h hypergeometric) asSeries(c ball.Calc, count int64) (s ball.Series, ok bool) {
	z := h.z.Exact
	vanishes := func(f ball.Linear) bool { return f[0] != 0 && f[1]%f[0] == 0 && f[1]/f[0] < 0 }
	if z.Num == nil || slices.ContainsFunc(h.p, vanishes) {
		return s, false
	}
	twos := int(z.Den.TrailingZeroBits())
	words, ok := wordFactors(c, arith.Shift(z.Den, -twos))
	return ball.Series{
		A:      []int64{1},
		P:      h.p,
		Q:      slices.Concat(h.q, words),
		X:      z.Num,
		Shift:  int64(twos),
		Last:   count - 1,
		Finite: true,
	}, ok
}

// wordFactors writes n > 0 as a product of constant factors. It succeeds at least for a
// word times a power of five, and for the square of that.
func wordFactors(c ball.Calc, n *big.Int) (factors []ball.Linear, ok bool) {
	const fives = 1220703125 // 5¹³
	if n.IsInt64() {
		return []ball.Linear{{0, n.Int64()}}, true
	}
	root, excess := arith.Sqrt(c.Ctx, n)
	if excess.Sign() == 0 {
		factors, ok = wordFactors(c, root)
		return slices.Concat(factors, factors), ok
	}
	common := arith.GCD(c.Ctx, n, big.NewInt(fives))
	if arith.IsOne(common) {
		return nil, false
	}
	factors, ok = wordFactors(c, arith.Div(c.Ctx, n, common))
	return append(factors, ball.Linear{0, common.Int64()}), ok
}

const (
	// maxRectangle bounds the terms times the bits of a sum by rectangular splitting.
	maxRectangle = 1 << 37
	// maxBlock is the length of a block from which its one long product costs little.
	maxBlock = 64
)

// rectangularSum encloses the first count terms. It aborts if that would take too long.
func (h hypergeometric) rectangularSum(c ball.Calc, count int64) ball.Ball {
	if float64(count)*float64(c.Prec) > maxRectangle {
		work.Abort(fault.New(fault.ErrTooLarge, "this needs %.3g terms of a series at %.3g bits, and the limit on their product is %.3g: "+
			"ask for fewer digits, or give the function a short fraction", float64(count), float64(c.Prec), float64(maxRectangle)))
	}
	block := min(int64(math.Sqrt(float64(count))), maxBlock)
	err := memory.Afford(c.Ctx, float64(block)*float64(c.Prec)/8, "the powers of an argument")
	if err != nil {
		work.Abort(err)
	}
	powers := []ball.Ball{ball.Small(1), h.z.Enclose(c)}
	for i := int64(2); i <= block; i++ {
		powers = append(powers, c.Mul(powers[i/2], powers[i-i/2]))
	}
	saved := h.savedBits(c, count, block)
	sum := powers[(count-1)%block]
	for k := count - 1; k > 0; k-- {
		w := c.More(-saved[(k-1)/block])
		if k%block == 0 {
			work.Check(c.Ctx)
			sum = w.Mul(sum, powers[block])
		}
		sum = w.Add(powers[(k-1)%block], timesRatio(w, sum, h, k))
	}
	return sum
}

// savedBits returns, for each block, the bits by which its first term is below the greatest
// before it. The sum from there on can drop those from its precision.
func (h hypergeometric) savedBits(c ball.Calc, count, block int64) (saved []int) {
	logZ := h.logZ(c)
	fall := 0.0
	for k := range count {
		if k%block == 0 {
			saved = append(saved, int(fall))
		}
		fall = max(fall-logZ-h.logRatio(k+1), 0)
	}
	return saved
}
