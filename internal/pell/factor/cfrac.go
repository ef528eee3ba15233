package factor

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
)

// The continued-fraction method of Morrison and Brillhart.
//
// If x² ≡ y² (mod n) and x is not ±y, then gcd(x − y, n) is a proper divisor of n. To find such
// a pair, walk along √(kn) for a small multiplier k. After i terms, the convergent p/q and the
// next tail's Q have p² − kn·q² = (−1)ⁱQ. So p² ≡ ±Q (mod n), and Q is below 2√(kn), which is
// small enough that now and then it has only primes from a short list, the factor base. Each
// such relation gives a vector: the exponents of −1 and of those primes, modulo 2. With more
// vectors than primes, some of them add up to 0. The product of their ±Q is then a square y²,
// and x is the product of their p. That splits n about half of the time.
//
// For n = 2041 and k = 1, the first five terms give
//
//	p modulo n    45  226  271  497  768
//	±Q           −16   51  −35   48  −25
//
// The first and last make (45·768)² ≡ 20², and gcd(45·768 − 20, 2041) = 157.
//
// A Q with one prime beyond the base is kept until that prime comes again, since
// the product of the two holds it as a square.
//
// The answer is a gcd with n, so it is always a divisor. Floating point, and giving up on a Q
// early, only tune the search.

// A relation says that root² ≡ value (mod n), where value is a square times the
// primes whose bits are set in odd.
type relation struct {
	root  *big.Int
	value *big.Int // without its sign
	odd   *big.Int
}

// The bits of relation.odd stand for −1, for 2, and for the primes of the base.
const (
	signBit = iota
	twoBit
	firstBaseBit
)

// times returns the product of two relations.
func (r relation) times(ctx context.Context, s relation) relation {
	return relation{
		root:  arith.Mul(ctx, r.root, s.root),
		value: arith.Mul(ctx, r.value, s.value),
		odd:   new(big.Int).Xor(r.odd, s.odd),
	}
}

// cfrac returns a proper divisor of n, or nil if no multiplier gives one. The number n must be
// odd, composite and not a perfect power.
func cfrac(ctx context.Context, n *big.Int) *big.Int {
	logN := float64(n.BitLen()) * math.Ln2
	bound := 500 + int(math.Exp(0.48*math.Sqrt(logN*math.Log(logN))))
	primes := Primes(bound)
	for _, k := range multipliers(n, primes) {
		d := collect(ctx, n, arith.Mul(ctx, n, big.NewInt(k)), primes)
		if d != nil {
			return d
		}
	}
	return nil
}

// multipliers returns the small k, the most promising first.
func multipliers(n *big.Int, primes []uint64) (ks []int64) {
	const most = 200
	var scores [most]float64
	for k := int64(1); k < most; k++ {
		ks = append(ks, k)
		scores[k] = score(n, k, primes)
	}
	slices.SortStableFunc(ks, func(a, b int64) int { return cmp.Compare(scores[b], scores[a]) })
	return ks
}

// score is the Knuth–Schroeppel function of the multiplier k. It estimates the logarithm of the
// part of a Q that primes divide out, minus log √k, by which Q grows.
func score(n *big.Int, k int64, primes []uint64) float64 {
	kn := new(big.Int).Mul(n, big.NewInt(k))
	sum := -math.Log(float64(k)) / 2
	for _, p := range primes[1:40] {
		roots := 1 + big.Jacobi(kn, new(big.Int).SetUint64(p))
		sum += float64(roots) * math.Log(float64(p)) / float64(p)
	}
	if kn.Bits()[0]%8 == 1 {
		sum += math.Ln2
	}
	return sum
}

// collect walks along √kn until its relations split n, or its period ends.
func collect(ctx context.Context, n, kn *big.Int, primes []uint64) *big.Int {
	base := newBase(kn, primes)
	system := system{n: n, rows: make([]row, firstBaseBit+len(base))}
	waiting := map[uint64]relation{} // partial relations, by their large prime
	w := surd.NewWalker(ctx, arith.Zero, arith.One, kn)
	// Only the numerators are needed, so the row of the denominators stays 0.
	numerators := arith.Matrix{A: arith.One, B: arith.Zero, C: arith.Zero, D: arith.Zero}
	for terms := 1; ; terms++ {
		numerators = numerators.Push(ctx, w.Step(ctx))
		numerators.A = arith.Mod(ctx, numerators.A, n)
		if arith.IsOne(w.Q) {
			return nil
		}
		odd, large := base.smooth(w.Q)
		if odd == nil {
			continue
		}
		odd.SetBit(odd, signBit, uint(terms%2))
		r := relation{root: numerators.A, value: w.Q, odd: odd}
		if large > 1 {
			other, met := waiting[large]
			if !met {
				waiting[large] = r
				continue
			}
			r = r.times(ctx, other)
		}
		work.Report(ctx, "factoring", int64(len(system.relations)), int64(len(base)))
		d := system.add(ctx, r)
		if d != nil {
			return d
		}
	}
}

// A system does Gaussian elimination modulo 2 as the relations arrive.
type system struct {
	n         *big.Int
	relations []relation
	rows      []row // by their highest bit
}

// A row is a product of relations. The bits of odd are its primes with odd exponents, and the
// bits of members are the relations.
type row struct{ odd, members *big.Int }

// add returns a proper divisor of n if r completes a square that gives one.
func (s *system) add(ctx context.Context, r relation) *big.Int {
	odd := arith.Copy(r.odd)
	members := new(big.Int).SetBit(arith.Zero, len(s.relations), 1)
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
	return s.split(ctx, members)
}

// split returns a proper divisor of n, or nil. The bits of members select relations whose
// values multiply to a square.
func (s *system) split(ctx context.Context, members *big.Int) *big.Int {
	x, square := arith.One, arith.One
	for i, r := range s.relations {
		if members.Bit(i) == 1 {
			x = arith.Mod(ctx, arith.Mul(ctx, x, r.root), s.n)
			square = arith.Mul(ctx, square, r.value)
		}
	}
	y, _ := arith.Sqrt(ctx, square)
	d := arith.GCD(ctx, arith.Sub(x, y), s.n)
	if !proper(d, s.n) {
		return nil
	}
	return d
}
