package special

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
)

// An offset is a number f, in a form that makes work on many factors f + k quick. A block
// is the k = from … to−1, for which all these are positive.
type offset interface {
	// blockLength returns how many factors, with k up to last, are best taken at once.
	blockLength(c ball.Calc, last int64) int64
	// product encloses the product of the factors of a block.
	product(c ball.Calc, from, to int64) ball.Ball
	// block encloses the run of the ratios cut/(f + k): their product is p/q, and the sum
	// of their partial products t/q.
	block(c ball.Calc, cut, from, to int64) (p, q, t ball.Ball)
}

// A fracOffset is a fraction. Its blocks are exact, by binary splitting, and about as long
// as the precision.
type fracOffset struct{ arith.Frac }

// leafFactors is the number of factors that are taken one by one.
const leafFactors = 32

func (f fracOffset) blockLength(c ball.Calc, last int64) int64 {
	return c.PartLength(int64(f.Den.BitLen() + bits.Len64(uint64(last))))
}

func (f fracOffset) product(c ball.Calc, from, to int64) ball.Ball {
	first := arith.Add(f.Num, arith.Mul(c.Ctx, f.Den, big.NewInt(from)))
	z := c.SealedSplit(func(c ball.Calc) []*big.Int {
		return []*big.Int{Progression(c.Ctx, first, f.Den, to-from)}
	}, func() []arith.Residue {
		q, _ := f.residues(0, from, to)
		return []arith.Residue{q}
	})
	return c.Div(z[0], c.Pow(ball.Int(f.Den), big.NewInt(to-from)))
}

// residues returns the Q and the T of the ratios whole/(Num + k·Den) of a block, modulo the prime.
func (f fracOffset) residues(whole arith.Residue, from, to int64) (q, t arith.Residue) {
	den := arith.ResidueOf(f.Den)
	factor := den.Times(arith.SmallResidue(to)).Plus(arith.ResidueOf(f.Num))
	q = 1
	for range to - from {
		factor = factor.Minus(den)
		t = t.Plus(q).Times(whole)
		q = q.Times(factor)
	}
	return q, t
}

// Progression returns the product of first + k·step over k = 0 … count−1, by a tree.
func Progression(ctx context.Context, first, step *big.Int, count int64) *big.Int {
	factorBits := int64(max(first.BitLen(), step.BitLen()+bits.Len64(uint64(count))))
	if count <= 1 || count <= leafFactors && count*factorBits <= ball.LeafBits {
		product := big.NewInt(1)
		factor := arith.Copy(first)
		for range count {
			product.Mul(product, factor)
			factor.Add(factor, step)
		}
		return product
	}
	half := count / 2
	middle := arith.Add(first, arith.Mul(ctx, step, big.NewInt(half)))
	var left, right *big.Int
	work.Do(ctx, count*factorBits > ball.ParallelBits,
		func() { left = Progression(ctx, first, step, half) },
		func() { right = Progression(ctx, middle, step, count-half) })
	return arith.Mul(ctx, left, right)
}

func (f fracOffset) block(c ball.Calc, cut, from, to int64) (p, q, t ball.Ball) {
	whole := arith.Mul(c.Ctx, f.Den, big.NewInt(cut))
	twos := int(whole.TrailingZeroBits())
	split := gammaSplit{f: f.Frac, whole: whole, twos: twos, leafTerms: leafFactors}
	if f.inWords(to) {
		split.inWords = &ball.Series{A: []int64{1}, Q: []ball.Linear{{f.Den.Int64(), f.Num.Int64()}}, X: whole}
		split.leafTerms = ball.LeafBits / int64(whole.BitLen()+2)
	}
	odd := arith.Shift(whole, -twos)
	z := c.SealedSplit(func(c ball.Calc) []*big.Int {
		split.ctx = c.Ctx
		split.powers = arith.NewPowerTable(c.Ctx, odd, to-from, split.leafTerms)
		q, t := split.run(from, to)
		return []*big.Int{split.powers[to-from], q, t}
	}, func() []arith.Residue {
		q, t := f.residues(arith.ResidueOf(whole), from, to)
		return []arith.Residue{arith.ResidueOf(odd).Pow(to - from), q, t}
	})
	return c.Round(z[0]).Scale(int64(twos) * (to - from)), z[1], z[2]
}

// inWords reports whether Num + k·Den fits a word for every k up to last.
func (f fracOffset) inWords(last int64) bool {
	return max(f.Num.BitLen(), f.Den.BitLen()+bits.Len64(uint64(last))) < 62
}

// A gammaSplit splits the ratios whole/(f.Num + k·f.Den), where whole = odd·2^twos. The P of
// a run is a power of whole, so it is looked up and not built.
type gammaSplit struct {
	ctx    context.Context
	f      arith.Frac
	whole  *big.Int
	twos   int
	powers arith.PowerTable // of odd
	// inWords is the same ratios as a series, or nil if their factors are too long.
	inWords   *ball.Series
	leafTerms int64
}

// run returns the Q and the T of the terms from … to−1.
func (s gammaSplit) run(from, to int64) (q, t *big.Int) {
	if to-from <= s.leafTerms {
		return s.leaf(from, to)
	}
	half := (to - from) / 2
	var leftQ, leftT, rightQ, rightT *big.Int
	work.Do(s.ctx, (to-from)*int64(s.whole.BitLen()) > ball.ParallelBits,
		func() { leftQ, leftT = s.run(from, from+half) },
		func() { rightQ, rightT = s.run(from+half, to) })
	z := arith.Dots(s.ctx, arith.Dot{A: leftQ, B: rightQ}, arith.Dot{A: leftT, B: rightQ})
	later := arith.Dots(s.ctx, arith.Dot{A: s.powers[half], B: rightT})[0]
	t = arith.ShiftAdd(later, s.twos*int(half), z[1])
	arith.Recycle(leftQ, leftT, rightQ, rightT, later, z[1])
	return z[0], t
}

// leaf puts terms in front one by one, in place: t/q becomes whole·(1 + t/q)/factor.
func (s gammaSplit) leaf(from, to int64) (q, t *big.Int) {
	if s.inWords != nil {
		return s.inWords.SumLeaf(from, to, int64(s.whole.BitLen()+2))
	}
	ints := arith.AllocInts(2, (to-from)*int64(s.whole.BitLen()+4))
	q, t = ints[0].SetInt64(1), &ints[1]
	factor := big.NewInt(to)
	factor.Mul(factor, s.f.Den)
	factor.Add(factor, s.f.Num)
	for range to - from {
		factor.Sub(factor, s.f.Den)
		t.Add(t, q)
		t.Mul(t, s.whole)
		q.Mul(q, factor)
	}
	return q, t
}

// A realOffset is any number with |f| ≤ 1. The Q and the T of a block are polynomials in f
// with short coefficients. Given the powers of f, they need no long product, so a block
// costs little more than one term would (rectangular splitting).
type realOffset struct {
	value ball.Ball
	// powers holds f⁰, f¹ and so on, all with one exponent.
	powers []ball.Ball
}

func newRealOffset(c ball.Calc, f ball.Ball) realOffset {
	powers := make([]ball.Ball, 4+int(math.Cbrt(float64(c.Prec))))
	power := ball.Small(1)
	for i := range powers {
		powers[i] = c.SealedAt(power, -int64(c.Prec))
		power = c.Mul(power, f)
	}
	return realOffset{f, powers}
}

func (f realOffset) blockLength(ball.Calc, int64) int64 { return int64(len(f.powers) - 1) }

func (f realOffset) product(c ball.Calc, from, to int64) ball.Ball {
	q := unitPolynomial(to - from)
	for k := from; k < to; k++ {
		timesLinear(q[:k-from+2], k)
	}
	return f.at(c, q)
}

func (f realOffset) block(c ball.Calc, cut, from, to int64) (p, q, t ball.Ball) {
	qOfF := unitPolynomial(to - from)
	tOfF := make([]big.Int, to-from)
	n := big.NewInt(cut)
	for k := to - 1; k >= from; k-- {
		for i := range to - k {
			tOfF[i].Add(&tOfF[i], &qOfF[i])
			tOfF[i].Mul(&tOfF[i], n)
		}
		timesLinear(qOfF[:to-k+1], k)
	}
	return ball.Int(arith.Pow(c.Ctx, n, int(to-from))), f.at(c, qOfF), f.at(c, tOfF)
}

// unitPolynomial returns the coefficients of 1, the lowest first, padded up to the given degree.
func unitPolynomial(degree int64) []big.Int {
	coefficients := make([]big.Int, degree+1)
	coefficients[0].SetInt64(1)
	return coefficients
}

// timesLinear multiplies a polynomial in f, whose last coefficient is 0, by f + k.
func timesLinear(coefficients []big.Int, k int64) {
	factor := big.NewInt(k)
	for i := len(coefficients) - 1; i > 0; i-- {
		coefficients[i].Mul(&coefficients[i], factor)
		coefficients[i].Add(&coefficients[i], &coefficients[i-1])
	}
	coefficients[0].Mul(&coefficients[0], factor)
}

// at encloses a polynomial in f with no negative coefficient.
func (f realOffset) at(c ball.Calc, coefficients []big.Int) ball.Ball {
	work.Check(c.Ctx)
	sum := ball.Ball{Mid: new(big.Int), Rad: new(big.Int), Exp: f.powers[0].Exp}
	var term big.Int
	for i := range coefficients {
		sum.Mid.Add(sum.Mid, term.Mul(&coefficients[i], f.powers[i].Mid))
		sum.Rad.Add(sum.Rad, term.Mul(&coefficients[i], f.powers[i].Rad))
	}
	if f.powers[0].Seal.IsSet() {
		var want arith.Residue
		for i, power := range f.powers[:len(coefficients)] {
			want = want.Plus(arith.ResidueOf(&coefficients[i]).Times(power.Seal.Of(power.Mid)))
		}
		sum.Seal = want.Seal()
	}
	return c.Round(sum)
}
