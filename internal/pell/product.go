package pell

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/surd"
)

// The product of two reduced ideals, reduced: Shanks's NUCOMP.
//
// Multiply. The product of [Q₁, P₁ + √D] and [Q₂, P₂ + √D] is spanned by the four
// products of their generators, whose coefficients of √D are 0, Q₁, Q₂ and P₁ + P₂.
// Write the gcd of those as s = uQ₁ + vQ₂ + w(P₁ + P₂), and put q₁ = Q₁/s and
// q₂ = Q₂/s. The same combination of the generators shows that the product is s·I:
//
//	I = [Q, P₂ + kq₂ + √D]    Q = q₁q₂    k = v(P₁ − P₂) + wR₂ modulo q₁
//
// Find a small element. Q is about D, so to reduce I step by step would take many
// steps in double words. But the elements of I are
//
//	rq₂ + y(P₂ + √D)    with r ≡ ky (mod q₁),
//
// and Euclid's algorithm on q₁ and k gives such pairs (r, y) in single words, with
// r falling and |y| rising. Any two in a row are a basis of I. Stop at the first
// whose rq₂ is at most √(Q√D), and call it α and the one before β. Euclid keeps |y|
// at most q₁ over the r before, so |y|√D is below √(Q√D) too, unless Q was below
// √D to begin with. The norm αᾱ is then within a few times Q√D.
//
// Divide by it. The ideal I·ᾱ/Q is [αᾱ/Q, ᾱβ/Q], so its Q is within a few times
// √D, and it is reduced or a few steps from that. Take those steps.
//
// Each of these is an exact identity, wherever Euclid's algorithm stops, so the
// floating point in that bound affects only the speed. The generator is the
// product of the two, times the known factors ᾱ/sQ and one for each last step.
// These are small numbers, so the distance is the sum of the two, give or take
// about log D.
//
// For D = 211, take [10, 11 + √D] at the distance 8.01, and [9, 7 + √D] at 7.02.
// Then s = 1 = 10 − 9, so k = −(11 − 7) mod 10 = 6, and I = [90, 61 + √D]. The pairs
// are (10, 0), (6, 1) and (4, −1), where 4·9 ≤ √(90√D) = 36.2. So β = 61 + √D and
// α = 29 − √D, with αᾱ = 630 and ᾱβ = 1980 + 90√D. That gives [7, 22 + √D], which is
// the reduced [7, 8 + √D]. Its distance is the sum plus ½·log|ᾱ/α| = 0.55, or 15.59.

// wideValues are the values in a product that need more than a word. They last
// from one product to the next, since allocating them would take most of its time.
type wideValues struct {
	alphaX, betaX big.Int // the rational parts of α and β
	conjugateY    big.Int // the coefficient of √D in ᾱ
	productQ      big.Int // the Q of I
	norm          big.Int // αᾱ
	cross         big.Int // the rational part of ᾱβ

	p, q, r big.Int // the ideal that is being reduced, with D = p² + qr
	qr      big.Int
	gap     big.Int // from p up to ⌊√D⌋

	// Temporaries, which hold nothing between calls.
	left, right, term, multiple, unused big.Int
}

// A pair stands for the element rq₂ + y(P₂ + √D) of I.
type pair struct{ r, y int64 }

// product returns a reduced ideal near the product of a and b. Unless mu is nil, it sets mu to
// the ratio of that ideal's generator to the product of theirs.
func (c *cycle) product(a, b ideal, mu *ratio) ideal {
	s, k := compose(a.WordWalker, b.WordWalker)
	q1, q2, p2 := int64(a.Q)/s, int64(b.Q)/s, int64(b.P)

	bound := int64(math.Sqrt(float64(q1) * c.sqrtD / float64(q2)))
	alpha, beta, even := partialEuclid(q1, k, bound)

	z := &c.wide
	z.setDot(&z.alphaX, alpha.r, q2, alpha.y, p2)
	z.setDot(&z.betaX, beta.r, q2, beta.y, p2)
	z.setProduct(&z.productQ, q1, q2)
	z.setCross(&z.norm, &z.alphaX, &z.alphaX, c.d, alpha.y, alpha.y)
	z.setCross(&z.cross, &z.alphaX, &z.betaX, c.d, alpha.y, beta.y)

	// ᾱβ = cross ∓ Q√D, and the sign turns with each step of Euclid's.
	z.p.QuoRem(&z.cross, &z.productQ, &z.unused)
	if even {
		z.p.Neg(&z.p)
	}
	z.q.QuoRem(&z.norm, &z.productQ, &z.unused)
	z.q.Abs(&z.q)

	conjugate := Element{&z.alphaX, z.conjugateY.SetInt64(-alpha.y)}
	if mu != nil {
		mu.above = Element{arith.Copy(conjugate.X), arith.Copy(conjugate.Y)}
		mu.below = new(big.Int).Mul(&z.productQ, big.NewInt(s))
	}
	return c.reduce(a.distance+b.distance+c.skew(conjugate, &z.norm), mu)
}

// compose returns the s and k of the product of a and b.
func compose(a, b surd.WordWalker) (s, k int64) {
	difference := int64(a.P) - int64(b.P)
	sum := int64(a.P + b.P)
	g, _, v := bezout(int64(a.Q), int64(b.Q))
	if sum%g == 0 { // the usual case, in which w = 0
		return g, mulMod(v, difference, int64(a.Q)/g)
	}
	// Here s = tg + w·sum, so the coefficient of Q₂ in s is tv.
	s, t, w := bezout(g, sum)
	q1 := int64(a.Q) / s
	first := mulMod(mulMod(t, v, q1), difference, q1)
	second := mulMod(w, int64(b.R), q1)
	return s, (first + second) % q1
}

// bezout returns g = gcd(a, b) = ua + vb, for a, b > 0.
func bezout(a, b int64) (g, u, v int64) {
	u, v = 1, 0
	nextU, nextV := int64(0), int64(1)
	for b != 0 {
		quotient := a / b
		a, b = b, a%b
		u, nextU = nextU, u-quotient*nextU
		v, nextV = nextV, v-quotient*nextV
	}
	return a, u, v
}

// mulMod returns xy modulo m, from 0 to m − 1.
func mulMod(x, y, m int64) int64 {
	high, low := bits.Mul64(uint64(max(x, -x)), uint64(max(y, -y)))
	rest := int64(bits.Rem64(high, low, uint64(m)))
	if rest != 0 && (x < 0) != (y < 0) {
		return m - rest
	}
	return rest
}

// partialEuclid runs Euclid's algorithm on q1 and k until a remainder is at most
// bound. It returns the last two pairs, and whether it took an even number of steps.
func partialEuclid(q1, k, bound int64) (last, before pair, even bool) {
	before, last, even = pair{q1, 0}, pair{k, 1}, true
	for last.r > bound {
		quotient := before.r / last.r
		before, last = last, pair{before.r % last.r, before.y - quotient*last.y}
		even = !even
	}
	return last, before, even
}

// reduce reduces the ideal [q, p + √D] of c.wide. It updates distance, and mu unless that is
// nil. A step multiplies the ideal by (−p + √D)/q, which gives [|r|, −p + √D].
func (c *cycle) reduce(distance float64, mu *ratio) ideal {
	z := &c.wide
	for {
		z.normalise(c.root)
		z.qr.Mul(&z.p, &z.p)
		z.qr.Sub(c.d, &z.qr)
		z.r.QuoRem(&z.qr, &z.q, &z.unused)
		words, reduced := surd.Walker{P: &z.p, Q: &z.q, R: &z.r, Root: c.root}.Words()
		if reduced {
			return ideal{words, distance}
		}
		z.p.Neg(&z.p)
		step := Element{&z.p, arith.One}
		distance += c.skew(step, &z.qr)
		if mu != nil {
			mu.above = c.mul(mu.above, step)
			mu.below = new(big.Int).Mul(mu.below, &z.q)
		}
		z.q.Abs(&z.r)
	}
}

// normalise moves p by a multiple of q, which leaves the ideal as it is. A reduced
// ideal needs the greatest p below √D. Far from that, the least |p| makes the next
// q smallest.
func (z *wideValues) normalise(root *big.Int) {
	z.term.Sub(root, &z.p)
	z.unused.DivMod(&z.term, &z.q, &z.gap)
	z.p.Sub(root, &z.gap)
	if z.p.Sign() >= 0 {
		return
	}
	z.multiple.Lsh(&z.p, 1)
	if z.multiple.CmpAbs(&z.q) > 0 {
		z.p.Add(&z.p, &z.q)
	}
}

// setProduct sets result to ab.
func (z *wideValues) setProduct(result *big.Int, a, b int64) {
	result.Mul(z.left.SetInt64(a), z.right.SetInt64(b))
}

// setDot sets result to ab + ef.
func (z *wideValues) setDot(result *big.Int, a, b, e, f int64) {
	z.setProduct(result, a, b)
	z.setProduct(&z.term, e, f)
	result.Add(result, &z.term)
}

// setCross sets result to x₁x₂ − dy₁y₂, the rational part of (x₁ − y₁√d)(x₂ + y₂√d).
func (z *wideValues) setCross(result, x1, x2, d *big.Int, y1, y2 int64) {
	z.setProduct(&z.term, y1, y2)
	z.multiple.Mul(d, &z.term)
	result.Mul(x1, x2)
	result.Sub(result, &z.multiple)
}
