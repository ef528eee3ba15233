package arith

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/work"
)

// A Matrix is [[A, B], [C, D]]. The matrix of the terms a₀ … aₙ holds their
// last two convergents: A/C is pₙ/qₙ and B/D is pₙ₋₁/qₙ₋₁. It maps the tail
// [aₙ₊₁; …] to the whole number, and its determinant is (−1)ⁿ⁺¹.
type Matrix struct{ A, B, C, D *big.Int }

// Identity returns the matrix of no terms.
func Identity() Matrix { return Matrix{One, Zero, Zero, One} }

// Push appends the term a. This is the convergent recurrence.
func (m Matrix) Push(ctx context.Context, a *big.Int) Matrix {
	return m.PushRatio(ctx, One, a)
}

// PushRatio appends the level b/(a + …) of a generalised continued fraction:
// pₙ = a·pₙ₋₁ + b·pₙ₋₂, and the same for q.
func (m Matrix) PushRatio(ctx context.Context, b, a *big.Int) Matrix {
	if b == One && size(a) <= 1 {
		return m.pushWord(ctx, a)
	}
	z := Dots(ctx, Dot{m.A, a, m.B, b}, Dot{m.C, a, m.D, b})
	return Matrix{z[0], m.A, z[1], m.C}
}

// pushWord is the usual case of Push. The time of a short one goes into allocating, so
// the two new entries share their memory.
func (m Matrix) pushWord(ctx context.Context, a *big.Int) Matrix {
	pWord, pFits := wordRecurrence(m.A, a, m.B)
	qWord, qFits := wordRecurrence(m.C, a, m.D)
	if pFits && qFits {
		both := new([2]smallInt)
		return Matrix{both[0].set(pWord), m.A, both[1].set(qWord), m.C}
	}
	work.Check(ctx)
	const spare = 2 + 64/bits.UintSize // words for the term, a carry, and math/big's own
	room := max(len(m.A.Bits()), len(m.B.Bits()), len(m.C.Bits()), len(m.D.Bits())) + spare
	ints, words := new([2]big.Int), make([]big.Word, 2*room)
	p, q := ints[0].SetBits(words[:0:room]), ints[1].SetBits(words[room:room])
	p.Add(p.Mul(m.A, a), m.B)
	q.Add(q.Mul(m.C, a), m.D)
	return Matrix{p, m.A, q, m.C}
}

// wordRecurrence returns last·a + before, if that and all three are natural numbers of
// one word.
func wordRecurrence(last, a, before *big.Int) (next big.Word, fits bool) {
	var words [3]uint
	for i, x := range [...]*big.Int{last, a, before} {
		switch {
		case x.Sign() < 0 || len(x.Bits()) > 1:
			return 0, false
		case x.Sign() > 0:
			words[i] = uint(x.Bits()[0])
		}
	}
	high, low := bits.Mul(words[0], words[1])
	sum, carry := bits.Add(low, words[2], 0)
	return big.Word(sum), high|carry == 0
}

// Mul returns m·n.
func (m Matrix) Mul(ctx context.Context, n Matrix) Matrix {
	z := Dots(ctx, m.dots(n)...)
	return Matrix{z[0], z[1], z[2], z[3]}
}

// dots returns the entries of m·n, still to be evaluated.
func (m Matrix) dots(n Matrix) []Dot {
	return []Dot{{m.A, n.A, m.B, n.C}, {m.A, n.B, m.B, n.D}, {m.C, n.A, m.D, n.C}, {m.C, n.B, m.D, n.D}}
}

// Apply returns m·(u, v).
func (m Matrix) Apply(ctx context.Context, u, v *big.Int) (x, y *big.Int) {
	z := Dots(ctx, Dot{m.A, u, m.B, v}, Dot{m.C, u, m.D, v})
	return z[0], z[1]
}

// Solve returns m⁻¹·(x, y), for m of determinant ±1.
func (m Matrix) Solve(ctx context.Context, x, y *big.Int) (u, v *big.Int) {
	minusY := Neg(y)
	z := Dots(ctx, Dot{m.D, x, m.B, minusY}, Dot{m.C, x, m.A, minusY})
	return m.orient(z[0], z[1])
}

// Inverse returns m⁻¹, for m of determinant ±1.
func (m Matrix) Inverse() (z Matrix) {
	z.A, z.C = m.orient(m.D, m.C)
	z.B, z.D = m.orient(Neg(m.B), Neg(m.A))
	return z
}

// Pow returns mⁿ, for n ≥ 0.
func (m Matrix) Pow(ctx context.Context, n int64) Matrix {
	z := Identity()
	for i := bits.Len64(uint64(n)) - 1; i >= 0; i-- {
		z = z.Mul(ctx, z)
		if n>>i&1 == 1 {
			z = z.Mul(ctx, m)
		}
	}
	return z
}

// orient turns (Dx − By, Cx − Ay) into m⁻¹·(x, y).
func (m Matrix) orient(u, v *big.Int) (*big.Int, *big.Int) {
	if m.Det() > 0 {
		return u, Neg(v)
	}
	return Neg(u), v
}

// Det returns the determinant, which must be ±1 and so shows modulo 4.
func (m Matrix) Det() int {
	low := func(x *big.Int) int {
		if x.Sign() == 0 {
			return 0
		}
		return x.Sign() * int(x.Bits()[0]&3)
	}
	modFour := (low(m.A)*low(m.D) - low(m.B)*low(m.C)) & 3 // 1 or 3
	return 2 - modFour
}

// Convergent returns A/C, for a determinant of ±1 and C ≠ 0.
func (m Matrix) Convergent() Frac {
	if m.C.Sign() < 0 {
		return Frac{Neg(m.A), Neg(m.C)}
	}
	return Frac{m.A, m.C}
}
