package arith

import (
	"context"
	"math/big"
)

// Reduce runs Euclid's algorithm on u > v > 0 in near-linear time, while the
// pair keeps v ≥ 2ˢ and u − v ≥ 2ˢ. It appends the quotients to terms, and
// returns their matrix and the pair that is left. It may stop a few bits early,
// or before a quotient that takes much of the room.
//
// Why the upper bits are enough (Schönhage's half-GCD, in Möller's form): say u
// has n bits, and call r = n − s the room. The matrix of any steps allowed has
// entries below 2ʳ, since u ≥ A·u′. Cut k low bits off u and v, leaving at least
// 2r + 2, and reduce what is left with one bit less of room. Putting the low bits
// back moves v′ and u′ − v′ by less than 2^(r+k), which is within that bit. So
// they stay at least 2ˢ, and the quotients are those of the whole pair.
//
// The work is therefore to reduce by half the room, which takes the upper half
// of the bits, and then by the other half.
func Reduce(ctx context.Context, u, v *big.Int, s int, terms *Terms) (m Matrix, ru, rv *big.Int) {
	r := reduction{ctx: ctx, terms: terms, m: Identity(), u: u, v: v}
	r.byUpperBits(s, false)
	return r.m, r.u, r.v
}

// A reduction is a pair, with the matrix of the steps that led to it.
type reduction struct {
	ctx   context.Context
	terms *Terms
	m     Matrix
	u, v  *big.Int
	held  reuse // the transforms of m, which the next product with it needs
}

// moved reports whether any step was taken.
func (r *reduction) moved() bool { return r.m.C.Sign() != 0 }

// byUpperBits reduces as many of the upper bits as the room takes, and then
// brings the lower ones along. More says that other steps will follow.
func (r *reduction) byUpperBits(s int, more bool) {
	n := r.u.BitLen()
	if r.v.BitLen() <= s {
		return
	}
	k := max(n-2*(n-s)-2, 0) &^ 63
	upper := reduction{ctx: r.ctx, terms: r.terms, m: Identity()}
	var u, v *big.Int
	upper.u, u = cut(r.u, k)
	upper.v, v = cut(r.v, k)
	if upper.byHalves(s - k + min(k, 1)); !upper.moved() {
		return
	}
	m, v := upper.m, Neg(v)
	dots := append(make([]Dot, 0, 6), Dot{m.D, u, m.B, v}, Dot{m.C, u, m.A, v})
	if r.moved() {
		dots = append(dots, r.m.dots(m)...)
	} else if more {
		r.held.keep(m.A, m.B, m.C, m.D)
	}
	z := r.held.dots(r.ctx, dots...)
	u, v = m.orient(z[0], z[1])
	r.u, r.v = joined(upper.u, k, u), joined(upper.v, k, v)
	if r.moved() {
		m = Matrix{z[2], z[3], z[4], z[5]}
	}
	r.m = m
}

// byHalves reduces a pair all of whose bits matter.
func (r *reduction) byHalves(s int) {
	room := r.u.BitLen() - s
	if room <= 64*thresholds().lehmer {
		for r.byWords(s); r.u.BitLen()-s > 64 && r.divide(s); {
			r.byWords(s)
		}
		return
	}
	defer r.held.release()
	blocked := func() bool { return r.u.BitLen()-s > room/4*3 }
	for blocked() {
		if r.byUpperBits(r.u.BitLen()-room/2, true); blocked() && !r.divide(s) {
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
	r.m, r.u, r.v = r.m.Push(r.ctx, a), r.v, rest
	return true
}

// GCD returns the greatest common divisor of x and y, which is not negative.
func GCD(ctx context.Context, x, y *big.Int) *big.Int {
	x, y = Abs(x), Abs(y)
	for n := min(size(x), size(y)); n >= smallWords && n >= 4*thresholds().lehmer; n = size(y) {
		_, r := DivMod(ctx, x, y)
		if x, y = y, r; r.Sign() != 0 {
			_, x, y = Reduce(ctx, x, y, x.BitLen()-x.BitLen()/3, new(Terms))
		}
	}
	return new(big.Int).GCD(nil, nil, x, y)
}
