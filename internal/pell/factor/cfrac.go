package factor

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
)

// The continued-fraction method of Morrison and Brillhart. The convergents p/q of
// √(kn) have p² ≡ ±Q (mod n) with Q below 2√(kn). Some Q have only small primes,
// some product of those is a square y², and then gcd(∏p − y, n) is a proper
// divisor half of the time. Floating point here only tunes the search.

// A relation says that root² ≡ value (mod n), where value is a square times the
// primes whose bits are set in odd. Bit 0 stands for −1.
type relation struct {
	root, value *big.Int
	odd         *big.Int
}

// cfrac returns a proper divisor of n, which is odd, composite and no power.
func cfrac(ctx context.Context, n *big.Int) *big.Int {
	size := float64(n.BitLen()) * math.Ln2
	primes := primesBelow(500 + int(math.Exp(0.48*math.Sqrt(size*math.Log(size)))))
	for _, k := range multipliers(n, primes) {
		if d := collect(ctx, n, arith.Mul(ctx, n, big.NewInt(k)), primes); d != nil {
			return d
		}
	}
	return nil
}

// multipliers orders the k by how many small primes can divide the Q of √(kn).
func multipliers(n *big.Int, primes []uint64) (ks []int64) {
	const most = 200
	var score [most]float64
	for k := int64(1); k < most; k++ {
		kn := new(big.Int).Mul(n, big.NewInt(k))
		ks, score[k] = append(ks, k), -math.Log(float64(k))/2
		for _, p := range primes[1:40] {
			share := 1 + big.Jacobi(kn, new(big.Int).SetUint64(p))
			score[k] += float64(share) * math.Log(float64(p)) / float64(p)
		}
		if kn.Bits()[0]%8 == 1 {
			score[k] += math.Ln2
		}
	}
	slices.SortStableFunc(ks, func(a, b int64) int { return cmp.Compare(score[b], score[a]) })
	return ks
}

// collect walks along √kn until its relations split n, or its period ends.
func collect(ctx context.Context, n, kn *big.Int, primes []uint64) *big.Int {
	base := newBase(kn, primes)
	system := system{n: n, rows: make([]row, len(base)+2)}
	partials := map[uint64]relation{} // by their one prime beyond the base
	w := surd.NewWalker(ctx, arith.Zero, arith.One, kn)
	for m, step := (arith.Matrix{A: arith.One, B: arith.Zero, C: arith.Zero, D: arith.Zero}), 1; ; step++ {
		m = m.Push(ctx, w.Step(ctx))
		if _, m.A = arith.DivMod(ctx, m.A, n); arith.IsOne(w.Q) {
			return nil
		}
		odd, large := base.smooth(w.Q)
		if odd == nil {
			continue
		}
		r := relation{m.A, w.Q, odd.SetBit(odd, 0, uint(step%2))}
		if large > 1 {
			other, met := partials[large]
			if !met {
				partials[large] = r
				continue
			}
			r = relation{arith.Mul(ctx, r.root, other.root), arith.Mul(ctx, r.value, other.value), odd.Xor(odd, other.odd)}
		}
		work.Report(ctx, "factoring", int64(len(system.relations)), int64(len(base)))
		if d := system.add(ctx, r); d != nil {
			return d
		}
	}
}

// A basePrime is an odd prime, with what a test of divisibility needs.
type basePrime struct{ p, inverse, limit uint64 }

type base []basePrime

// newBase keeps the odd primes modulo which kn is a square. No other divides a Q.
func newBase(kn *big.Int, primes []uint64) (b base) {
	word := arith.Shift(arith.One, 64)
	for _, p := range primes[1:] {
		if prime := new(big.Int).SetUint64(p); big.Jacobi(kn, prime) >= 0 {
			b = append(b, basePrime{p, prime.ModInverse(prime, word).Uint64(), math.MaxUint64 / p})
		}
	}
	return b
}

// smooth divides the primes of the base out of q < 2¹²⁸. If at most one modest
// prime is left, it returns that, and the primes with odd exponents from bit 1 on.
func (b base) smooth(q *big.Int) (odd *big.Int, large uint64) {
	twos := q.TrailingZeroBits()
	q = arith.Shift(q, -int(twos))
	hi, lo := arith.Shift(q, -64).Uint64(), q.Uint64()
	var found [128]int32
	count, size := 0, q.BitLen()+int(twos)
	for i, p := range b {
		// Most values are given up early, unless they have shrunk by now.
		if i == len(b)/16 && size > 50 && bits.Len64(hi)+bits.Len64(lo|-min(hi, 1)) > size*5/6 {
			return nil, 0
		}
		for { // an exact division from the low word up
			low := lo * p.inverse
			borrow, _ := bits.Mul64(low, p.p)
			high := (hi - borrow) * p.inverse
			if high > p.limit || hi < borrow {
				break
			}
			hi, lo, found[count] = high, low, int32(i)
			count++
		}
	}
	if hi != 0 || lo > 200*b[len(b)-1].p {
		return nil, 0
	}
	odd = new(big.Int).SetUint64(uint64(twos%2) << 1)
	for _, i := range found[:count] {
		odd.SetBit(odd, int(i)+2, odd.Bit(int(i)+2)^1)
	}
	return odd, lo
}

// A system does Gaussian elimination modulo 2 as the relations arrive.
type system struct {
	n         *big.Int
	relations []relation
	rows      []row // by their highest bit
}

// A row is the odd primes of a product of relations, and which those are.
type row struct{ odd, members *big.Int }

// add returns a proper divisor of n if r completes a square that gives one.
func (s *system) add(ctx context.Context, r relation) *big.Int {
	odd, members := arith.Copy(r.odd), arith.Shift(big.NewInt(1), len(s.relations))
	s.relations = append(s.relations, r)
	for odd.Sign() != 0 {
		pivot := &s.rows[odd.BitLen()-1]
		if pivot.odd == nil {
			*pivot = row{odd, members}
			return nil
		}
		odd.Xor(odd, pivot.odd)
		members.Xor(members, pivot.members)
	}
	x, square := arith.One, arith.One
	for i, r := range s.relations {
		if members.Bit(i) == 1 {
			_, x = arith.DivMod(ctx, arith.Mul(ctx, x, r.root), s.n)
			square = arith.Mul(ctx, square, r.value)
		}
	}
	y, _ := arith.Sqrt(ctx, square)
	if d := arith.GCD(ctx, arith.Sub(x, y), s.n); !arith.IsOne(d) && d.Cmp(s.n) != 0 {
		return d
	}
	return nil
}
