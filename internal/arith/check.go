package arith

// Self-checks
//
// A proof assumes that the machine computes correctly, and over hours it may not. So a long
// run repeats its arithmetic modulo a prime, which costs a few operations on words for each
// operation on long numbers.
//
// A long number carries a seal: the residue that it should have, found from the seals of the
// operands and not from its own words. A bit that flips in a product, in a sum, or while the
// number waits in memory, sets the two apart. They stay apart through every later sum and
// product, so it is enough to compare them where a number is used to decide something.
//
// For example, modulo 7, the product of 12 and 10 gets the seal 5·3 ≡ 1. If it comes out as 112
// and not 120, adding 9 gives 121 ≡ 2, with the seal 1 + 2 = 3.
//
// Some work has a cheaper check of its own, from end to end: a series is summed again in
// residues, the quotients of Euclid's algorithm are multiplied out in them, and digits are
// read back. Any other long product of [Mul] or [Dots] is checked by itself.
//
// A factor whose residue is 0 would hide a fault in the other factor. That is no rare chance:
// the prime divides 2¹⁹² − 1, and so 192 bits of 1/3. Package ball guards against it.
//
// None of this can see a wrong bound on an error. That is left to package verify.

import (
	"context"
	"errors"
	"math/big"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// CheckedBits is the size of the numbers from which a run checks itself. It is the precision
// of 750,000 terms, or of as many digits.
const CheckedBits = 2_500_000

// SealedBits is the length from which a number counts as long, and so gets a seal.
const SealedBits = 1 << 13

type checksKey struct{}

// WithChecks returns a context whose arithmetic is checked by residues.
func WithChecks(ctx context.Context) context.Context {
	return context.WithValue(ctx, checksKey{}, true)
}

// WithoutChecks returns a context for products whose caller checks them by itself.
func WithoutChecks(ctx context.Context) context.Context {
	return context.WithValue(ctx, checksKey{}, false)
}

// Checked reports whether the arithmetic of ctx is checked.
func Checked(ctx context.Context) bool {
	checked, _ := ctx.Value(checksKey{}).(bool)
	return checked
}

// ErrResidue is the error with which a check aborts.
var ErrResidue = fault.New(fault.ErrMismatch,
	"a self-check found the arithmetic wrong: the likely cause is the hardware, such as faulty memory or an overclocked processor")

// Require aborts with [ErrResidue] unless a check holds.
func Require(holds bool) {
	if !holds {
		work.Abort(ErrResidue)
	}
}

// Repeat calls step, and once more if a check fails in it, which it reports as a warning that
// names what the step is. A step that fails must leave its inputs as they were.
func Repeat(ctx context.Context, what string, step func()) {
	var err error
	func() {
		defer work.Catch(&err)
		step()
	}()
	switch {
	case errors.Is(err, ErrResidue):
		work.Warn(ctx, "a self-check failed, so "+what+" is repeated; the hardware may be faulty")
		step()
	case err != nil:
		work.Abort(err)
	}
}

// A Seal is the residue that an integer should have. The zero value is no seal.
type Seal struct {
	residue Residue
	set     bool
}

// Seal returns r as a seal.
func (r Residue) Seal() Seal { return Seal{r, true} }

// IsSet reports whether s is a seal.
func (s Seal) IsSet() bool { return s.set }

// Of returns the residue that x should have: that of its seal s, or with none its own.
func (s Seal) Of(x *big.Int) Residue {
	if s.set {
		return s.residue
	}
	return ResidueOf(x)
}

// Holds reports whether x agrees with s, as it does with no seal.
func (s Seal) Holds(x *big.Int) bool { return !s.set || s.residue == ResidueOf(x) }

// Neg returns the seal of −x, where s is that of x.
func (s Seal) Neg() Seal { return Seal{s.residue.Neg(), s.set} }

// Shifted returns the seal of x·2ⁿ, rounded toward zero, where s is that of x.
func (s Seal) Shifted(x *big.Int, n int) Seal {
	if !s.set {
		return s
	}
	if n < 0 {
		s.residue = s.residue.Minus(lowResidue(x, -n)) // what is left is a multiple of 2⁻ⁿ
	}
	return s.residue.Shifted(int64(n)).Seal()
}

// lowResidue returns the residue of the n lowest bits of |x|, with the sign of x.
func lowResidue(x *big.Int, n int) Residue {
	inWords, beyond := n&^63, n&63
	high, low := splitAt(x, inWords)
	_, nextWord := splitAt(high, 64)
	partial := Residue(nextWord.Uint64() & (1<<beyond - 1))
	r := ResidueOf(low).Plus(partial.Shifted(int64(inWords)))
	if x.Sign() < 0 {
		return r.Neg()
	}
	return r
}

// result returns z, the new value of d by any method. If ctx is checked and one of its products
// is long, it aborts unless z is right modulo the prime.
func (d Dot) result(ctx context.Context, z *big.Int) *big.Int {
	made(z)
	words := size(d.A) + size(d.B)
	if d.C != nil {
		words = max(words, size(d.C)+size(d.D))
	}
	if 64*words < SealedBits || !Checked(ctx) {
		return z
	}
	sum := ResidueOf(d.A).Times(ResidueOf(d.B))
	if d.C != nil {
		sum = sum.Plus(ResidueOf(d.C).Times(ResidueOf(d.D)))
	}
	Require(sum == ResidueOf(z))
	return z
}

// CheckedInverse returns m⁻¹ modulo the prime, for the matrix m of some terms. That needs no
// seal, since any change in an entry shows in the determinant, which must be ±1.
func (m Matrix) CheckedInverse() ResidueMatrix {
	r := m.Residues()
	det := r.A.Times(r.D).Minus(r.B.Times(r.C))
	Require(det == 1 || det.Neg() == 1)
	return ResidueMatrix{r.D.Times(det), r.B.Times(det).Neg(), r.C.Times(det).Neg(), r.A.Times(det)}
}

// CheckQuotients aborts unless the terms t are positive and have the matrix m, modulo the prime.
func (t Terms) CheckQuotients(ctx context.Context, m Matrix) {
	half := t.Len() / 2
	var first, second ResidueMatrix
	var positive [2]bool
	work.Do(ctx, half > wordTerms*parallelWords,
		func() { first, positive[0] = t.Slice(0, half).residueMatrix() },
		func() { second, positive[1] = t.Slice(half, t.Len()).residueMatrix() })
	Require(positive[0] && positive[1] && first.Mul(second) == m.Residues())
}

// Tamper is passed the result of each sum, shift, [Mul] and [Dot], unless it is nil. Tests
// set it to play faulty hardware.
var Tamper func(*big.Int)

// made returns the new result z.
func made(z *big.Int) *big.Int {
	if Tamper != nil {
		Tamper(z)
	}
	return z
}
