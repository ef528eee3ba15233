package arith

// Products that cancel
//
// A remainder x − q·y is far shorter than q·y, so most of that product is wasted. If the
// remainder is known to have fewer than n words, its residue modulo Bⁿ − 1 tells it, where
// B = 2⁶⁴. A transform of length n gives that residue, since it lets the upper words of a
// product wrap around onto the lower ones.
//
// That needs n to be a power of two. A remainder with k words more is told by its residue and by
// its k lowest words, which a short product gives. For if z ≡ w modulo Bⁿ − 1, and k ≤ n, then
//
//	z = w + t·(Bⁿ − 1),  with  t ≡ w − z  modulo Bᵏ.
//
// In base ten, with n = 2 and k = 1: 56088 − 123·450 has the residue 54 − 24·54 ≡ 45 modulo 99,
// and the last digit 8. So t ≡ 45 − 8 ≡ 7, and it is 45 + 7·99 = 738.

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith/ntt"
	"github.com/cfx/cfx/internal/work"
)

// remainder returns x − a·b, for natural numbers. The caller has proven that this is less than
// 2^bound in size.
func (r *transformCache) remainder(ctx context.Context, x, a, b *big.Int, bound int) *big.Int {
	words := bound/64 + 1 // with room for the sign
	n := 1 << bits.Len(uint(words-1))
	k := 0
	if n/2+3*(words-n/2) < n {
		n, k = n/2, words-n/2
	}
	shorter := 8*(n+3*k) <= 7*(size(a)+size(b))
	if !shorter || min(size(a), size(b)) < thresholds().shared || !ntt.CanWrap(n) {
		product := r.dots(ctx, Dot{A: a, B: b})[0]
		return made(product.Sub(x, product))
	}
	work.Check(ctx)
	var operands []operand
	sums := []ntt.Sum{{A: r.factor(a, &operands), B: r.factor(b, &operands), Wrap: n}}
	ntt.Sums(ctx, sums)
	z := fromWords(sums[0].Words, false)
	z.Sub(fromWords(ntt.Fold(wordsOf(x), n), false), z) // of at most n + 2 words
	// Three more words of t hold its sign, and make up for a residue that is not the least.
	k += 3
	t := Dots(ctx, Dot{A: lowWords(a, k), B: lowWords(b, k)})[0]
	t.Sub(t, lowWords(x, k))
	t.Add(t, withSign(lowWords(z, k).Bits(), z.Sign() < 0))
	_, digits := cutWords(t, k)
	t = FromTwosComplement(digits, int64(digits[k-1]) < 0)
	residue := z.Sub(z, t)
	z = ShiftAdd(t, 64*n, residue)
	Recycle(residue)
	if Checked(ctx) {
		Require(ResidueOf(x).Minus(ResidueOf(a).Times(ResidueOf(b))) == ResidueOf(z))
	}
	return z
}

// lowWords returns |x| modulo 2⁶⁴ⁿ, which shares the memory of x.
func lowWords(x *big.Int, n int) *big.Int {
	_, low := splitAt(x, 64*n)
	return low
}
