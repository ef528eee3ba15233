package arith

import (
	"math/big"
	"math/bits"
)

// A Residue is an integer modulo the prime 2⁶⁴ − 2³² + 1, which the transform does not use.
// It is below the prime. Since 2¹⁹² ≡ 1, the residue of a long number takes only additions.
type Residue uint64

const (
	checkPrime = 1<<64 - wrap
	wrap       = 1<<32 - 1 // 2⁶⁴ modulo the prime
	orderOfTwo = 192
)

// reduced returns the residue of hi·2⁶⁴ + lo, by 2⁶⁴ ≡ wrap and 2⁹⁶ ≡ −1.
func reduced(hi, lo uint64) Residue {
	lo, borrow := bits.Sub64(lo, hi>>32, 0)
	lo -= wrap & -borrow
	sum, carry := bits.Add64(lo, hi&wrap*wrap, 0)
	sum += wrap & -carry
	if sum >= checkPrime {
		sum -= checkPrime
	}
	return Residue(sum)
}

// SmallResidue returns the residue of n.
func SmallResidue(n int64) Residue { return Residue(uint64(n) - wrap&uint64(n>>63)) }

// ResidueOf returns the residue of x.
func ResidueOf(x *big.Int) Residue {
	r := WordsResidue(wordsOf(x))
	if x.Sign() < 0 {
		return r.Neg()
	}
	return r
}

// WordsResidue returns the residue of the natural number with the given words, the lowest first.
// Words that are three apart have the same weight, as 2¹⁹² ≡ 1. So it adds them up in three
// lanes, a, b and c, and a carry out of c has the weight 1.
func WordsResidue(words []uint64) Residue {
	var a, b, c, carries, carry uint64
	for ; len(words) >= 12; words = words[12:] {
		a, carry = bits.Add64(a, words[0], 0)
		b, carry = bits.Add64(b, words[1], carry)
		c, carry = bits.Add64(c, words[2], carry)
		a, carry = bits.Add64(a, words[3], carry)
		b, carry = bits.Add64(b, words[4], carry)
		c, carry = bits.Add64(c, words[5], carry)
		a, carry = bits.Add64(a, words[6], carry)
		b, carry = bits.Add64(b, words[7], carry)
		c, carry = bits.Add64(c, words[8], carry)
		a, carry = bits.Add64(a, words[9], carry)
		b, carry = bits.Add64(b, words[10], carry)
		c, carry = bits.Add64(c, words[11], carry)
		carries, _ = bits.Add64(carries, 0, carry)
	}
	var rest Residue
	for i := len(words) - 1; i >= 0; i-- {
		rest = reduced(uint64(rest), words[i])
	}
	lanes := reduced(uint64(reduced(c, b)), a)
	return lanes.Plus(Residue(carries)).Plus(rest)
}

// Plus returns r + s.
func (r Residue) Plus(s Residue) Residue { return r.Minus(s.Neg()) }

// Minus returns r − s.
func (r Residue) Minus(s Residue) Residue {
	difference, borrow := bits.Sub64(uint64(r), uint64(s), 0)
	return Residue(difference - wrap&-borrow)
}

// Neg returns −r.
func (r Residue) Neg() Residue { return Residue(0).Minus(r) }

// Times returns r·s.
func (r Residue) Times(s Residue) Residue { return reduced(bits.Mul64(uint64(r), uint64(s))) }

// Pow returns rⁿ, for n ≥ 0.
func (r Residue) Pow(n int64) Residue {
	z := Residue(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			z = z.Times(r)
		}
		r = r.Times(r)
	}
	return z
}

// Inverse returns 1/r, by Fermat's little theorem, or 0 if r is 0.
func (r Residue) Inverse() Residue {
	const half = (checkPrime - 3) / 2 // the exponent is the prime less 2
	root := r.Pow(half)
	return root.Times(root).Times(r)
}

// Shifted returns r·2ⁿ, for n of either sign.
func (r Residue) Shifted(n int64) Residue {
	for n = (n%orderOfTwo + orderOfTwo) % orderOfTwo; n >= 64; n -= 64 {
		r = reduced(uint64(r), 0)
	}
	return r.Times(1 << n)
}

// A DualResidue is Value + Slope·ε modulo the prime, where ε² = 0.
type DualResidue struct{ Value, Slope Residue }

// Plus returns x + y.
func (x DualResidue) Plus(y DualResidue) DualResidue {
	return DualResidue{x.Value.Plus(y.Value), x.Slope.Plus(y.Slope)}
}

// Times returns x·y.
func (x DualResidue) Times(y DualResidue) DualResidue {
	return DualResidue{x.Value.Times(y.Value), x.Value.Times(y.Slope).Plus(x.Slope.Times(y.Value))}
}

// Scaled returns x·r.
func (x DualResidue) Scaled(r Residue) DualResidue {
	return DualResidue{x.Value.Times(r), x.Slope.Times(r)}
}

// A ResidueMatrix is a [Matrix] modulo the prime.
type ResidueMatrix struct{ A, B, C, D Residue }

// Residues returns m modulo the prime.
func (m Matrix) Residues() ResidueMatrix {
	return ResidueMatrix{ResidueOf(m.A), ResidueOf(m.B), ResidueOf(m.C), ResidueOf(m.D)}
}

// Apply returns m·(u, v).
func (m ResidueMatrix) Apply(u, v Residue) (x, y Residue) {
	return m.A.Times(u).Plus(m.B.Times(v)), m.C.Times(u).Plus(m.D.Times(v))
}

// Mul returns m·n.
func (m ResidueMatrix) Mul(n ResidueMatrix) (z ResidueMatrix) {
	z.A, z.C = m.Apply(n.A, n.C)
	z.B, z.D = m.Apply(n.B, n.D)
	return z
}

// residueMatrix returns the matrix of t modulo the prime, and whether all terms are positive.
func (t Terms) residueMatrix() (m ResidueMatrix, positive bool) {
	m = ResidueMatrix{A: 1, D: 1}
	open := wordIdentity() // of the latest terms, with entries below 2³² before each push
	closeOpen := func(s wordStep) { m = m.Mul(ResidueMatrix{Residue(s.a), Residue(s.b), Residue(s.c), Residue(s.d)}) }
	for i, a := range t.words {
		if a-1 < escape-1 {
			open = open.push(uint64(a))
			if open.a >= 1<<32 {
				closeOpen(open)
				open = wordIdentity()
			}
			continue
		}
		if t.At(i).Sign() <= 0 {
			return m, false
		}
		closeOpen(open)
		open = wordIdentity()
		m = m.Mul(ResidueMatrix{A: ResidueOf(t.At(i)), B: 1, C: 1})
	}
	closeOpen(open)
	return m, true
}
