package arith

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cfx/cfx/internal/arith/rows"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

type checksKey struct{}

// WithChecks returns a context under which every transformed product is checked
// modulo a prime that the transform does not use.
func WithChecks(ctx context.Context) context.Context {
	return context.WithValue(ctx, checksKey{}, true)
}

var errProduct = fault.New(fault.ErrMismatch, "verification failed: a large product is wrong modulo a prime")

// checkPrime is 2⁶⁴ − wrap.
const (
	wrap       = 59
	checkPrime = 1<<64 - wrap
)

// residue returns an integer of one word that is congruent to x. It is Horner's
// rule, with 2⁶⁴ ≡ wrap: (hi·2⁶⁴ + lo)·2⁶⁴ + w ≡ hi·wrap² + lo·wrap + w.
func residue(x *big.Int) *big.Int {
	var hi, lo uint64 // hi is at most wrap + 1
	for _, w := range slices.Backward(wordsOf(x)) {
		folded := hi * (wrap * wrap)
		hi, lo = rows.MulAdd(0, w, lo, wrap)
		hi, lo = rows.MulAdd(hi, lo, folded, 1)
	}
	return fromWords([]uint64{bits.Rem64(hi, lo, checkPrime)}, x.Sign() < 0)
}

// check aborts unless z is the value of d modulo the prime.
func (d Dot) check(z *big.Int) {
	sum := new(big.Int).Mul(residue(d.A), residue(d.B))
	if d.C != nil {
		sum.Add(sum, new(big.Int).Mul(residue(d.C), residue(d.D)))
	}
	sum.Sub(sum, residue(z))
	if residue(sum).Sign() != 0 {
		work.Abort(errProduct)
	}
}
