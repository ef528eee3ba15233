package arith

import (
	"context"
	"math/big"
	"math/bits"
)

// The half-GCD
//
// A step of Euclid's algorithm takes (u, v) to (v, u − a·v), where a = ⌊u/v⌋.
// One step costs a pass over the whole pair and gains under two bits on average,
// so the plain algorithm is quadratic. But the first quotients depend only on the
// upper bits, and their matrix can be applied to the rest by a few fast products.
// The question is how many quotients of the upper bits can be trusted.
//
// Say that a pair keeps the floor s if v ≥ 2ˢ and u − v ≥ 2ˢ. A step is allowed
// if the pair after it does. If u has n bits, call n − s the room. Let the steps
// taken have the matrix M = [[A, B], [C, D]] and leave (u′, v′), so that
//
//	u = A·u′ + B·v′        u′ = ±(D·u − B·v)
//	v = C·u′ + D·v′        v′ = ∓(C·u − A·v)
//
// 1. Order is proof. If M is the matrix of any positive terms, and u′ > v′ > 0,
// then those terms are the first quotients of u/v. For the pair before the last
// term a is (a·u′ + v′, u′), whose quotient is a, and which is in order too.
//
// 2. The room bounds the matrix. As u′ and v′ are at least 2ˢ, 2ⁿ > u ≥ (A + B)·2ˢ,
// so A + B < 2ⁿ⁻ˢ. The lower row is no greater: C ≤ A and C + D ≤ A + B.
//
// 3. Low bits cost one bit of floor. Write u = U·2ᵏ + u₀ and v = V·2ᵏ + v₀, and
// reduce (U, V) to (U′, V′) with a floor t that is greater than its room. The
// same matrix takes the whole pair to
//
//	v′      = V′·2ᵏ        ∓ (C·u₀ − A·v₀)
//	u′ − v′ = (U′ − V′)·2ᵏ ± ((C + D)·u₀ − (A + B)·v₀)
//
// Each first part is at least 2^(t+k), and by 2 each second part is less than
// half of that in size. So the whole pair keeps the floor t + k − 1, and by 1 the
// quotients are its own. Nothing has to be checked afterwards, or taken back.
//
// For example, cut 8 bits off (2718281, 1000000). That leaves (10618, 3906), of
// 14 bits, and the low parts are (73, 64). With the floor 8 the room is 6:
//
//	(10618, 3906) → (3906, 2806) → (2806, 1100) → (1100, 606)
//
// The quotients are 2, 1 and 2. The next pair, (606, 494), differs by less than
// 2⁸. So M = [[8, 3], [3, 1]], and the whole pair goes to
//
//	u′ = 1100·2⁸ − (1·73 − 3·64) = 281719
//	v′ =  606·2⁸ + (3·73 − 8·64) = 154843
//
// which is where three steps of Euclid's algorithm take it, and keeps the floor 15.
//
// By 3, a room of r bits needs only the upper 2r bits or so, and byUpperBits cuts
// off the rest. Then byHalves uses up half of the room, which takes half of those
// bits, and then the other half. That is two problems of half the size and a few
// products, so the whole costs about log n products. Small rooms go to lehmer.go,
// which makes the same cut to get down to single words.
//
// See Niels Möller, "On Schönhage's algorithm and subquadratic integer gcd
// computation", 2008.

// Reduce runs Euclid's algorithm on u > v > 0 in near-linear time, while the
// pair keeps v ≥ 2ˢ and u − v ≥ 2ˢ. It appends the quotients to terms, and
// returns their matrix and the pair that is left. It may stop a few bits early,
// or before a quotient that takes much of the room.
func Reduce(ctx context.Context, u, v *big.Int, s int, terms *Terms) (m Matrix, ru, rv *big.Int) {
	r := reduction{ctx: ctx, terms: terms, m: Identity(), u: u, v: v}
	r.byUpperBits(s, false)
	return r.m, r.u, r.v
}

// FastSize returns the room, from about most/2 to most > 0, for which Reduce is fastest.
// It is a little under a power of two. The products at every level of the recursion then
// are too, and their transforms are neither padded nor truncated.
func FastSize(most int) int {
	power := 1 << (bits.Len(uint(most)) - 1)
	return power - power/50
}

// A reduction is a pair on its way down: m·(u, v) is always the pair that it
// started with, and m is the matrix of the quotients that it has added to terms.
// The reductions of its upper bits add to the same terms.
type reduction struct {
	ctx   context.Context
	terms *Terms
	m     Matrix
	u, v  *big.Int
	// The entries of m never share their memory. ownPair says that u and v do not either.
	ownPair bool
	held    transformCache // the transforms of m, which the next product with it needs
}

// moved reports whether any step was taken.
func (r *reduction) moved() bool { return r.m.C.Sign() != 0 }

// byUpperBits reduces as many of the upper bits as the room above the floor s
// takes, and then brings the lower ones along. If more is set, other steps will
// follow, and the transforms of the matrix are cached for them.
func (r *reduction) byUpperBits(s int, more bool) {
	if r.v.BitLen() <= s {
		return
	}
	// Leave at least 2·room + 2 bits, which puts their floor above their room.
	n := r.u.BitLen()
	room := n - s
	k := max(n-2*room-2, 0) &^ 63
	highU, lowU := splitAt(r.u, k)
	highV, lowV := splitAt(r.v, k)
	upper := reduction{ctx: r.ctx, terms: r.terms, m: Identity(), u: highU, v: highV}
	upper.byHalves(upperFloor(s, k))
	if !upper.moved() {
		return
	}

	// One batch finds m⁻¹·(lowU, lowV) and r.m·m, so that m is transformed once.
	m := upper.m
	minusV := Neg(lowV)
	dots := make([]Dot, 0, 6)
	dots = append(dots, Dot{m.D, lowU, m.B, minusV}, Dot{m.C, lowU, m.A, minusV})
	if r.moved() {
		dots = append(dots, r.m.dots(m)...)
	} else if more {
		r.held.keep(m.A, m.B, m.C, m.D)
	}
	z := r.held.dots(r.ctx, dots...)
	deltaU, deltaV := m.orient(z[0], z[1])
	r.replacePair(ShiftAdd(upper.u, k, deltaU), ShiftAdd(upper.v, k, deltaV))
	upper.replacePair(nil, nil)
	Recycle(z[0], z[1])
	if !r.moved() {
		r.m = m
		return
	}
	r.held.release() // it knows the entries by their memory
	Recycle(r.m.A, r.m.B, r.m.C, r.m.D, m.A, m.B, m.C, m.D)
	r.m = Matrix{z[2], z[3], z[4], z[5]}
}

// replacePair takes a pair that shares no memory, in place of the present one.
func (r *reduction) replacePair(u, v *big.Int) {
	if r.ownPair {
		Recycle(r.u, r.v)
	}
	r.u, r.v = u, v
	r.ownPair = true
}

// upperFloor returns the floor that a pair must keep with k bits cut off, for the
// whole pair to keep s. The cut costs a bit, unless it takes nothing.
func upperFloor(s, k int) int { return s - k + min(k, 1) }

// byHalves reduces a pair all of whose bits matter, down to the floor s.
//
// The upper bits cannot show a quotient that is larger than their room. So where
// they stall, a full division takes that one quotient, and they are tried again.
func (r *reduction) byHalves(s int) {
	room := r.u.BitLen() - s
	if room <= 64*thresholds().lehmer {
		r.terms.FlushIfLong()
		r.byWords(s)
		for r.u.BitLen()-s > 64 {
			stepped := r.divide(s)
			if !stepped {
				return
			}
			r.byWords(s)
		}
		return
	}
	defer r.held.release()
	// The last call must get a smaller problem, or the recursion would not end.
	mostRoomLeft := func() bool { return r.u.BitLen()-s > room/4*3 }
	for mostRoomLeft() {
		r.byUpperBits(r.u.BitLen()-room/2, true)
		if !mostRoomLeft() {
			break
		}
		stepped := r.divide(s)
		if !stepped {
			return
		}
	}
	r.byUpperBits(s, false)
}

// divide takes one step of any size, if it is allowed.
func (r *reduction) divide(s int) bool {
	if r.v.BitLen() <= s {
		return false
	}
	a, rest := DivMod(r.ctx, r.u, r.v)
	if rest.BitLen() <= s || Sub(r.v, rest).BitLen() <= s {
		return false
	}
	r.terms.Append(a)
	r.m = r.m.Push(r.ctx, a)
	r.u, r.v = r.v, rest
	r.ownPair = false
	return true
}
