package arith

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/work"
)

// Mul returns x·y.
func Mul(ctx context.Context, x, y *big.Int) *big.Int {
	work.Check(ctx)
	return new(big.Int).Mul(x, y)
}

// A Dot stands for A·B + C·D, or for A·B alone if C is nil.
type Dot struct{ A, B, C, D *big.Int }

// Dots evaluates several sums of products at once. An integer that appears
// more than once, as the same pointer, is transformed only once.
func Dots(ctx context.Context, dots ...Dot) []*big.Int {
	z := make([]*big.Int, len(dots))
	for i, d := range dots {
		z[i] = Mul(ctx, d.A, d.B)
		if d.C != nil {
			z[i].Add(z[i], Mul(ctx, d.C, d.D))
		}
	}
	return z
}

// DivMod returns q = ⌊x/y⌋ and r = x − q·y, for y ≠ 0.
func DivMod(ctx context.Context, x, y *big.Int) (q, r *big.Int) {
	work.Check(ctx)
	q, r = new(big.Int).QuoRem(x, y, new(big.Int))
	if r.Sign()*y.Sign() < 0 {
		return q.Sub(q, One), r.Add(r, y)
	}
	return q, r
}

// Div returns ⌊x/y⌋ for y ≠ 0.
func Div(ctx context.Context, x, y *big.Int) *big.Int {
	q, _ := DivMod(ctx, x, y)
	return q
}

// Sqrt returns s = ⌊√x⌋ and r = x − s², for x ≥ 0.
func Sqrt(ctx context.Context, x *big.Int) (s, r *big.Int) {
	s = new(big.Int).Sqrt(x)
	return s, Sub(x, Mul(ctx, s, s))
}

// GCD returns the greatest common divisor of x and y, which is not negative.
func GCD(ctx context.Context, x, y *big.Int) *big.Int {
	work.Check(ctx)
	return new(big.Int).GCD(nil, nil, x, y)
}

// Decimal returns x in base ten.
func Decimal(ctx context.Context, x *big.Int) string {
	work.Check(ctx)
	return x.String()
}

// ParseDecimal returns the value of a string of the digits 0 to 9.
func ParseDecimal(ctx context.Context, digits string) *big.Int {
	work.Check(ctx)
	z, _ := new(big.Int).SetString("0"+digits, 10)
	return z
}

// Reduce runs Euclid's algorithm on u > v > 0 for as long as the pair keeps
// v ≥ 2ˢ and u − v ≥ 2ˢ. It appends the quotients to terms, and returns their
// matrix and the pair that is left.
func Reduce(ctx context.Context, u, v *big.Int, s int, terms *Terms) (m Matrix, ru, rv *big.Int) {
	m = Identity()
	for {
		a, r := DivMod(ctx, u, v)
		if r.BitLen() <= s || Sub(v, r).BitLen() <= s {
			return m, u, v
		}
		terms.Append(a)
		m, u, v = m.Push(ctx, a), v, r
	}
}

// Matrix returns the product of [[a, 1], [1, 0]] over the terms a.
func (t Terms) Matrix(ctx context.Context) Matrix {
	switch n := t.Len(); n {
	case 0:
		return Identity()
	case 1:
		return Identity().Push(ctx, t.At(0))
	default:
		return t.Slice(0, n/2).Matrix(ctx).Mul(ctx, t.Slice(n/2, n).Matrix(ctx))
	}
}
