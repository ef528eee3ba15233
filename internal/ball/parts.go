package ball

import (
	"math"
	"slices"

	"github.com/cfx/cfx/internal/work"
)

// An exact run grows much longer than the precision that it gains: eleven times, for
// ζ(3). So a series is cut into parts whose runs are about as long as the precision, and
// these are put together in balls, from the last to the first, by Horner's rule:
//
//	sum from this part on = (T + P·sum from the next part on)/Q.
//
// Only two parts are held at a time. And since P/Q is small, the sum from the next part on
// needs fewer bits, by those that this part gains.

// A Part is the terms From … To−1 of a series, with the precision that they need.
type Part struct {
	From, To int64
	Prec     int
}

// Horner calls split on each of the parts, which run from the last of a series to the
// first, and passes the results to prepend in that order. At a high precision one part is
// split while the one before is prepended.
func Horner[Run any](c Calc, parts []Part, split func(Part) Run, prepend func(Part, Run)) {
	work.Pipeline(c.Ctx, c.Prec > ParallelBits, parts, split, prepend)
}

// Cut returns the terms 1 … last as parts, from the last to the first. calcFrom(k) has the
// precision that the terms from k on need, and length(w, to) is the number of terms in a
// part that ends before to, where w is calcFrom(to).
func Cut(last int64, calcFrom func(k int64) Calc, length func(w Calc, to int64) int64) (parts []Part) {
	for to := last + 1; to > 1; {
		from := max(to-length(calcFrom(to), to), 1)
		parts = append(parts, Part{from, to, calcFrom(from).Prec})
		to = from
	}
	return parts
}

// PartLength returns the number of terms, of termBits each, whose run is about as long as
// the precision of c.
func (c Calc) PartLength(termBits int64) int64 {
	return max(max(int64(c.Prec), 4*LeafBits)/termBits, 1)
}

// cutEvenly is Cut for the terms from … s.Last, of which the first needs the precision of
// c. It leaves no short part. The gains are estimates: a bad one could only widen the ball.
func (c Calc) cutEvenly(s Series, from int64) (parts []Part) {
	size := s.termBits(s.Last)
	for prec := c.Prec; from <= s.Last; {
		left := s.Last + 1 - from
		most := max(int64(prec)*5/4, 4*LeafBits)/size + 1
		partsLeft := (left-1)/most + 1
		to := from + left/partsLeft
		parts = append(parts, Part{from, to, prec})
		if partsLeft > 1 {
			prec = max(prec-int(max(s.gain(from, to), 0))+PartGuard, PartGuard)
		}
		from = to
	}
	slices.Reverse(parts)
	return parts
}

// PartGuard is the spare precision of each part over the one before.
const PartGuard = 64

// gain returns roughly the binary logarithm of Q/P for the terms from … to−1.
func (s Series) gain(from, to int64) float64 {
	count := float64(to - from)
	bits := count * float64(s.Shift)
	if s.X != nil {
		bits -= count * Int(s.X).Log2Float()
	}
	for _, f := range s.Q {
		bits += f.Log2Product(from, to)
	}
	for _, f := range s.P {
		bits -= f.Log2Product(from, to)
	}
	return bits
}

// Log2Product returns roughly the binary logarithm of |f(from) … f(to−1)|.
func (f Linear) Log2Product(from, to int64) float64 {
	count, slope, constant := float64(to-from), float64(f[0]), float64(f[1])
	if slope == 0 {
		return count * math.Log2(math.Abs(constant))
	}
	above, _ := math.Lgamma(float64(to) + constant/slope)
	below, _ := math.Lgamma(float64(from) + constant/slope)
	return count*math.Log2(math.Abs(slope)) + (above-below)/math.Ln2
}

// A Quotient is Num/Den, with an exact Den > 0. The zero value stands for no terms.
type Quotient struct{ Num, Den Ball }

// sumFrom encloses the terms from k = from on, over the ratios before them.
func (c Calc) sumFrom(s Series, from int64) (sum Quotient) {
	size := s.termBits(s.Last)
	Horner(c, c.cutEvenly(s, from),
		func(t Part) run { return c.split(s, t.From, t.To, size) },
		func(t Part, h run) { sum = c.With(t.Prec).prepend(s, h, sum) })
	return sum
}

// prepend encloses the terms from those of h on, given the sum of those after h.
func (c Calc) prepend(s Series, h run, rest Quotient) Quotient {
	t := SealedInt(h.t, h.seals.t)
	q := SealedInt(h.q, h.seals.q).Scale(h.twos)
	if !rest.Den.Known() && s.Finite {
		return c.ExactDen(c.Round(t), q)
	}
	if !rest.Den.Known() {
		// The last term is a·P/Q, and all that follow add up to no more.
		a := s.weight(h.to - 1)
		omitted := Within(int64(h.p.BitLen() + a.BitLen()))
		return c.ExactDen(c.Add(t, omitted), q)
	}
	later := c.after(h).Mul(SealedInt(h.p, h.seals.p), rest.Num)
	scaled := c.mulEach([]Ball{t, q}, []Ball{rest.Den})
	return c.ExactDen(c.Add(scaled[0], later), scaled[1])
}

// after returns a Calc with the precision that the terms after h need.
func (c Calc) after(h run) Calc {
	gained := int64(h.q.BitLen()-h.p.BitLen()) + h.twos
	return c.With(c.Prec - int(min(max(gained, 0), int64(c.Prec))) + PartGuard)
}

// withTermZero adds a(0) to the sum from k = 1 on.
func (c Calc) withTermZero(s Series, sum Quotient) (num, den Ball) {
	return c.Add(sum.Num, c.Mul(sum.Den, Small(s.A[len(s.A)-1]))), sum.Den
}

// ExactDen rounds a narrow den > 0 to a point, and widens num to make up for it:
// a relative change ε ≤ 1/2 in den makes one of at most 2ε in the quotient.
func (c Calc) ExactDen(num, den Ball) Quotient {
	den = c.Round(den)
	if den.Rad.Sign() == 0 {
		return Quotient{num, den}
	}
	relativeMag := den.RadMag() - den.Midpoint().Mag() + 1 // ε < 2^relativeMag
	return Quotient{c.Add(num, Within(num.Mag()+relativeMag+1)), den.Midpoint()}
}
