package ball

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// A series is Σ a(k)·r(1)·r(2)…r(k) over k ≥ 0, with r(k) = x·p(k)/(q(k)·2^shift).
//
// Binary splitting keeps, for a run of terms, the products P and Q of the
// numerators and denominators, and the T that makes T/Q its sum. Two runs join
// as P = P₁P₂, Q = Q₁Q₂ and T = T₁Q₂ + P₁T₂, so the cost is that of a few
// balanced product trees.
type series struct {
	a     []int64  // a polynomial with positive coefficients, the highest first
	p, q  []linear // products, with q(k) > 0
	x     *big.Int // nil for 1
	shift int64
	// count is the last k to add. From there on each term must be at most half
	// the one before: the tail is then no larger than the last term, whose size
	// is computed and not estimated.
	count int64
}

// A linear is the factor [0]·k + [1].
type linear [2]int64

// A run is the state of binary splitting for some consecutive terms. The power
// of two is left out of Q.
type run struct {
	p, q, t *big.Int
}

const (
	// leafBits is the size of a run that is summed term by term.
	leafBits = 4096
	// parallelBits is the size of a run from which its halves go to two cores.
	parallelBits = 1 << 16
)

// sum encloses the series as a quotient, which the caller may not need to form.
func (c Calc) sum(s series) (num, den Ball) {
	w := c.More(8)
	num, den = w.tail(s, 1)
	return w.Add(num, w.Mul(den, Small(s.a[len(s.a)-1]))), den
}

// value encloses the series.
func (c Calc) value(s series) Ball { return c.Div(c.sum(s)) }

// tail encloses the terms from k = from on, over the ratios before them, with an
// exact denominator. An exact run grows longer than the precision it gains, so
// runs stop at about that precision, and later ones are worked to less.
func (c Calc) tail(s series, from int64) (num, den Ball) {
	end, size := s.count+1, s.termBits(s.count)
	to := min(from+max(int64(c.Prec)*5/4, 4*leafBits)/size+1, end)
	short := c
	if to < end {
		to = from + (end-from)/((end-from-1)/(to-from)+1) // equal shares
		gain := float64(to-from) * s.gain(from)
		short = c.With(c.Prec - int(min(gain, float64(c.Prec))) + 64)
		num, den = short.tail(s, to)
	}
	r := c.split(s, from, to, size)
	t, q := Int(r.t), Int(r.q).Scale(s.shift*(to-from))
	if to == end {
		return c.exactDen(c.Add(t, within(int64(r.p.BitLen()+s.weight(new(big.Int), s.count).BitLen()))), q)
	}
	work.Do(c.Ctx, c.Prec > parallelBits,
		func() { t = c.Add(c.Mul(t, den), short.Mul(Int(r.p), num)) },
		func() { q = c.Mul(q, den) })
	return c.exactDen(t, q)
}

// exactDen rounds a narrow den > 0 to a point, and widens num to make up for it:
// moving den by a share ε ≤ 1/2 of itself moves the quotient by at most 2ε.
func (c Calc) exactDen(num, den Ball) (Ball, Ball) {
	if den = c.Round(den); den.Rad.Sign() == 0 {
		return num, den
	}
	return c.Add(num, within(num.Mag()+den.Spread()-den.Centre().Mag()+2)), den.Centre()
}

// log2 returns roughly the logarithm of a product at k.
func log2(factors []linear, k int64) (sum float64) {
	for _, f := range factors {
		sum += math.Log2(math.Abs(float64(f[0]*k + f[1])))
	}
	return sum
}

func (s series) xBits() float64 {
	if s.x == nil {
		return 0
	}
	return Int(s.x).Log2Float()
}

// termBits returns roughly how many bits term k adds to a run.
func (s series) termBits(k int64) int64 { return int64(log2(s.q, k)) + s.shift + 1 }

// gain returns roughly the least number of bits by which a term from k on is
// smaller than the one before.
func (s series) gain(k int64) float64 {
	at := func(k int64) float64 { return log2(s.q, k) + float64(s.shift) - log2(s.p, k) - s.xBits() }
	return min(at(k), at(s.count))
}

// split returns the run from … to−1.
func (c Calc) split(s series, from, to, termBits int64) run {
	if to-from == 1 || (to-from)*termBits <= leafBits {
		return s.leaf(from, to, termBits)
	}
	mid := (from + to) / 2
	var l, r run
	work.Do(c.Ctx, (to-from)*termBits > parallelBits,
		func() { l = c.split(s, from, mid, termBits) },
		func() { r = c.split(s, mid, to, termBits) })
	z := arith.Dots(c.Ctx,
		arith.Dot{A: l.p, B: r.p}, arith.Dot{A: l.q, B: r.q},
		arith.Dot{A: arith.Shift(l.t, int(s.shift*(to-mid))), B: r.q, C: l.p, D: r.t})
	return run{z[0], z[1], z[2]}
}

// leaf adds terms one by one, in place.
func (s series) leaf(from, to, termBits int64) run {
	room := int((to-from)*termBits/bits.UintSize) + 8
	words := make([]big.Word, 4*room)
	var ints [5]big.Int
	for i := range 4 {
		ints[i].SetBits(words[i*room : i*room : (i+1)*room])
	}
	r, term, a := run{ints[0].SetInt64(1), ints[1].SetInt64(1), &ints[2]}, &ints[3], &ints[4]
	for k := from; k < to; k++ {
		s.numerator(r.p, k)
		multiply(s.q, k, r.q, r.t)
		r.t.Add(r.t.Lsh(r.t, uint(s.shift)), term.Mul(r.p, s.weight(a, k)))
	}
	return r
}

// numerator multiplies z by x·p(k).
func (s series) numerator(z *big.Int, k int64) {
	if multiply(s.p, k, z, nil); s.x != nil {
		z.Mul(z, s.x)
	}
}

// multiply multiplies y, and z unless it is nil, by the factors at k, as many at
// a time as fit a word.
func multiply(factors []linear, k int64, y, z *big.Int) {
	var (
		store [2]big.Word
		n     big.Int
	)
	n.SetBits(store[:0])
	word := int64(1)
	flush := func() {
		if y.Mul(y, n.SetInt64(word)); z != nil {
			z.Mul(z, &n)
		}
		word = 1
	}
	for _, f := range factors {
		v := f[0]*k + f[1]
		if hi, lo := bits.Mul64(uint64(max(word, -word)), uint64(max(v, -v))); hi != 0 || lo > math.MaxInt64 {
			flush()
		}
		word *= v
	}
	if word != 1 {
		flush()
	}
}

// weight sets z to a(k).
func (s series) weight(z *big.Int, k int64) *big.Int {
	var sum, overflow uint64
	for _, c := range s.a {
		hi, lo := bits.Mul64(sum, uint64(k))
		sum, overflow = lo+uint64(c), overflow|hi|lo>>63
	}
	if overflow == 0 {
		return z.SetUint64(sum)
	}
	z.SetInt64(0)
	for _, c := range s.a {
		z.Add(z.Mul(z, big.NewInt(k)), big.NewInt(c))
	}
	return z
}
