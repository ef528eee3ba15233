package factor

import (
	"math/big"
	"math/bits"
)

// Arithmetic modulo an odd n with no division, by Montgomery's method.
//
// Let B be the base of the words, and R = Bᴸ ≥ 32n. The residue of x is xR modulo n.
// Residues add as they are, and the product t of two must be divided by R. For that,
// add the multiple qn, with q < R, that clears the low L words of t, and drop them.
// Each word of q comes from the lowest word left, times −1/n modulo B.
//
// For B = 10, n = 31 and R = 1000, the residues of 2 and 3 are 16 and 24. Their product
// is 384, and 384 + 536·31 = 17000. So 17 is the residue of 6.
//
// Nothing is ever compared with n. A product is below 2n, and a sum or difference of two
// products is below 4n. If only those are multiplied, t < 16n² ≤ nR/2, and the next
// product is below n/2 + n.
//
// Long numbers are quicker in math/big's assembly, which offers only whole products.
// So most low words are folded away first: t/Bʰ ≡ high + low·c, where low is the last h
// words of t, high the rest, and c = B⁻ʰ modulo n. While more than h words remain to
// be dropped afterwards, the term low·c < Bʰn adds less than n/B to the result. The bound
// of 2n has room for that.

const (
	// spareBits is the length by which R exceeds n, at least.
	spareBits = 5
	// foldedWords is the length from which folding is quicker.
	foldedWords = 14
	// lastWords is the most that is left to drop after the folds.
	lastWords = 2
)

// A residue is a number in Montgomery form. It has L words, the least significant first.
type residue []big.Word

// A fold is one reduction by a fixed number of low words.
type fold struct {
	words int
	c     *big.Int
}

// A modulus holds the constants of n. It never changes.
type modulus struct {
	n          *big.Int
	words      residue // of n
	twice      residue // 2n
	negInverse uint    // −1/n modulo B
	folds      []fold
}

func newModulus(n *big.Int) *modulus {
	length := (n.BitLen() + spareBits + bits.UintSize - 1) / bits.UintSize
	m := &modulus{n: n, words: make(residue, length), twice: make(residue, length)}
	copy(m.words, n.Bits())
	copy(m.twice, new(big.Int).Lsh(n, 1).Bits())
	inverse := new(big.Int).ModInverse(n, basePower(1))
	m.negInverse = -uint(inverse.Uint64())
	if length < foldedWords {
		return m
	}
	for left := length; left > lastWords; {
		h := (left - 1) / 2
		m.folds = append(m.folds, fold{h, new(big.Int).ModInverse(basePower(h), n)})
		left -= h
	}
	return m
}

// basePower returns Bᵏ.
func basePower(k int) *big.Int { return new(big.Int).SetBit(new(big.Int), k*bits.UintSize, 1) }

// zero returns a new residue.
func (m *modulus) zero() residue { return make(residue, len(m.words)) }

// residueOf returns a new residue for x, below n.
func (m *modulus) residueOf(x *big.Int) residue {
	scaled := new(big.Int).Lsh(x, uint(len(m.words)*bits.UintSize))
	z := m.zero()
	copy(z, scaled.Mod(scaled, m.n).Bits())
	return z
}

// shared returns the gcd of n and the number that x represents. R is prime to n.
func (m *modulus) shared(x residue) *big.Int {
	return new(big.Int).GCD(nil, nil, new(big.Int).SetBits(x), m.n)
}

// add sets z to x + y, for x and y below 2n.
func (m *modulus) add(z, x, y residue) {
	x, y = x[:len(z)], y[:len(z)]
	var carry uint
	for i := range z {
		var sum uint
		sum, carry = bits.Add(uint(x[i]), uint(y[i]), carry)
		z[i] = big.Word(sum)
	}
}

// sub sets z to x + 2n − y, for x and y below 2n.
func (m *modulus) sub(z, x, y residue) {
	x, y = x[:len(z)], y[:len(z)]
	twice := m.twice[:len(z)]
	var carry, borrow uint
	for i := range z {
		var word uint
		word, carry = bits.Add(uint(x[i]), uint(twice[i]), carry)
		word, borrow = bits.Sub(word, uint(y[i]), borrow)
		z[i] = big.Word(word)
	}
}

// A ring is a modulus with the scratch space of one goroutine.
type ring struct {
	*modulus
	sum        residue // L + lastWords words
	t, scaled  big.Int
	folded     big.Int
	xRef, yRef big.Int // these only point into other numbers
}

func newRing(m *modulus) *ring {
	return &ring{modulus: m, sum: make(residue, len(m.words)+lastWords)}
}

// mul sets z to xy/R, below 2n, for x and y below 4n. The arguments may alias.
func (r *ring) mul(z, x, y residue) {
	switch {
	case len(z) == 2:
		r.mulTwo(z, x, y)
	case len(z) == 3:
		r.mulThree(z, x, y)
	case r.folds == nil:
		r.mulByRows(z, x, y)
	default:
		r.mulByFolds(z, x, y)
	}
}

// mulAdd returns the two words of xy + a + b, which cannot overflow.
func mulAdd(x, y, a, b uint) (high, low uint) {
	high, low = bits.Mul(x, y)
	low, carry := bits.Add(low, a, 0)
	high, _ = bits.Add(high, 0, carry)
	low, carry = bits.Add(low, b, 0)
	high, _ = bits.Add(high, 0, carry)
	return high, low
}

// mulByRows adds x times one word of y, and drops one word, by turns. The sum stays
// below x + n < R.
func (r *ring) mulByRows(z, x, y residue) {
	n := r.words
	sum := r.sum[:len(n)]
	x = x[:len(n)]
	clear(sum)
	for _, word := range y {
		carryX, low := mulAdd(uint(x[0]), uint(word), uint(sum[0]), 0)
		q := low * r.negInverse
		carryN, _ := mulAdd(uint(n[0]), q, low, 0)
		for i := 1; i < len(n); i++ {
			carryX, low = mulAdd(uint(x[i]), uint(word), uint(sum[i]), carryX)
			carryN, low = mulAdd(uint(n[i]), q, low, carryN)
			sum[i-1] = big.Word(low)
		}
		sum[len(n)-1] = big.Word(carryX + carryN)
	}
	copy(z, sum)
}

// mulTwo is mulByRows for two words, with the sum in registers.
func (r *ring) mulTwo(z, x, y residue) {
	var sum0, sum1 uint
	for _, word := range y {
		carryX, low := mulAdd(uint(x[0]), uint(word), sum0, 0)
		q := low * r.negInverse
		carryN, _ := mulAdd(uint(r.words[0]), q, low, 0)
		carryX, low = mulAdd(uint(x[1]), uint(word), sum1, carryX)
		carryN, sum0 = mulAdd(uint(r.words[1]), q, low, carryN)
		sum1 = carryX + carryN
	}
	z[0], z[1] = big.Word(sum0), big.Word(sum1)
}

// mulThree is mulByRows for three words, with the sum in registers.
func (r *ring) mulThree(z, x, y residue) {
	a, n := (*[3]big.Word)(x), (*[3]big.Word)(r.words)
	var sum0, sum1, sum2 uint
	for _, word := range y {
		carryX, low := mulAdd(uint(a[0]), uint(word), sum0, 0)
		q := low * r.negInverse
		carryN, _ := mulAdd(uint(n[0]), q, low, 0)
		carryX, low = mulAdd(uint(a[1]), uint(word), sum1, carryX)
		carryN, sum0 = mulAdd(uint(n[1]), q, low, carryN)
		carryX, low = mulAdd(uint(a[2]), uint(word), sum2, carryX)
		carryN, sum1 = mulAdd(uint(n[2]), q, low, carryN)
		sum2 = carryX + carryN
	}
	z[0], z[1], z[2] = big.Word(sum0), big.Word(sum1), big.Word(sum2)
}

// mulByFolds multiplies and folds in math/big, and drops the last words itself.
func (r *ring) mulByFolds(z, x, y residue) {
	t, folded := &r.t, &r.folded
	t.Mul(r.xRef.SetBits(x), r.yRef.SetBits(y))
	for _, f := range r.folds {
		words := t.Bits()
		cut := min(f.words, len(words))
		low := r.xRef.SetBits(words[:cut])
		high := r.yRef.SetBits(words[cut:])
		folded.Add(high, r.scaled.Mul(f.c, low))
		t, folded = folded, t
	}
	filled := copy(r.sum, t.Bits())
	clear(r.sum[filled:])
	n := r.words
	var overflow uint
	for dropped := range lastWords {
		sum := r.sum[dropped:][:len(n)]
		q := uint(sum[0]) * r.negInverse
		var carry, low uint
		for i, word := range n {
			carry, low = mulAdd(uint(word), q, uint(sum[i]), carry)
			sum[i] = big.Word(low)
		}
		top := &r.sum[dropped+len(n)]
		low, overflow = bits.Add(uint(*top), carry, overflow)
		*top = big.Word(low)
	}
	copy(z, r.sum[lastWords:])
}
