package series

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// A Vector lists the integer coefficients of a polynomial, constant first. With fractions, each
// sum and product would cost a GCD. A vector needs about one GCD for all its entries.
type Vector []*big.Int

// parallelBits is the size of a vector from which its entries are computed in parallel.
const parallelBits = 1 << 17

// Cleared returns the coefficients as a vector over their least common denominator.
func Cleared(ctx context.Context, coefficients []arith.Frac) (v Vector, den *big.Int) {
	den = arith.One
	for _, c := range coefficients {
		lacking := arith.Div(ctx, c.Den, arith.GCD(ctx, den, c.Den))
		den = arith.Mul(ctx, den, lacking)
	}
	v = make(Vector, len(coefficients))
	for i, c := range coefficients {
		v[i] = arith.Mul(ctx, c.Num, arith.Div(ctx, den, c.Den))
	}
	return v, den
}

// At returns the coefficient of xⁱ, for any i.
func (v Vector) At(i int) *big.Int {
	if i < 0 || i >= len(v) {
		return arith.Zero
	}
	return v[i]
}

// Order returns the number of leading zeros of v.
func (v Vector) Order() (n int) {
	for n < len(v) && v[n].Sign() == 0 {
		n++
	}
	return n
}

// Height returns the most bits in any entry.
func (v Vector) Height() (bits int) {
	for _, c := range v {
		bits = max(bits, c.BitLen())
	}
	return bits
}

func (v Vector) isLarge() bool { return v.Height() > parallelBits/max(len(v), 1) }

// ProductAt returns the coefficient of xᵏ in v·w.
func (v Vector) ProductAt(ctx context.Context, w Vector, k int) *big.Int {
	sum := new(big.Int)
	for i := max(0, k-len(w)+1); i <= min(k, len(v)-1); i++ {
		if v[i].Sign() != 0 && w[k-i].Sign() != 0 {
			sum.Add(sum, arith.Mul(ctx, v[i], w[k-i]))
		}
	}
	return sum
}

// Product returns the first n coefficients of v·w.
func (v Vector) Product(ctx context.Context, w Vector, n int) Vector {
	z := make(Vector, n)
	work.For(ctx, v.isLarge() || w.isLarge(), n, func(k int) { z[k] = v.ProductAt(ctx, w, k) })
	return z
}

// Combine returns the first n coefficients of a·v + b·x^shift·w.
func Combine(ctx context.Context, a *big.Int, v Vector, b *big.Int, shift int, w Vector, n int) Vector {
	z := make(Vector, n)
	work.For(ctx, v.isLarge() || w.isLarge(), n, func(i int) {
		z[i] = arith.Dots(ctx, arith.Dot{A: a, B: v.At(i), C: b, D: w.At(i - shift)})[0]
	})
	return z
}

// Primitive returns v over its content, the GCD of its entries, which is 0 if they all are.
//
// A GCD costs many divisions, so it takes only one of long numbers: that of the first
// entry and a weighted sum of them all. This guess is a multiple of the content, and rarely
// more than a few bits longer. With each entry written as q·guess + r, the content is the
// GCD of the guess and every r, and the result is q·(guess/content) + r/content.
//
// For (12, 6, 4) the sum is 12 + 2·6 + 3·4 = 36, and the guess 12. The remainders 0, 6 and
// 4 bring it down to 2, and the quotients 1, 0 and 0 become 6, 3 and 2.
func (v Vector) Primitive(ctx context.Context) (primitive Vector, content *big.Int) {
	if v.Order() == len(v) {
		return v, arith.Zero
	}
	sum := new(big.Int)
	for i, c := range v {
		sum.Add(sum, arith.Mul(ctx, c, big.NewInt(int64(i+1))))
	}
	guess := arith.GCD(ctx, v[v.Order()], sum)
	if arith.IsOne(guess) {
		return v, guess
	}
	primitive = make(Vector, len(v))
	remainders := make(Vector, len(v))
	work.For(ctx, v.isLarge(), len(v), func(i int) { primitive[i], remainders[i] = arith.DivMod(ctx, v[i], guess) })
	content = guess
	for _, r := range remainders {
		content = arith.GCD(ctx, content, r)
	}
	excess := arith.Div(ctx, guess, content)
	for i, r := range remainders {
		primitive[i] = arith.Add(arith.Mul(ctx, primitive[i], excess), arith.Div(ctx, r, content))
	}
	return primitive, content
}
