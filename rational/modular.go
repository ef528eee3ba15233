package rational

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// Residue returns the r from 0 to m − 1 with p ≡ r·q (mod m), for f = p/q. If q
// shares a factor with m, the error is [ErrNoSolution].
func (f Fraction) Residue(ctx context.Context, m *big.Int) (*big.Int, error) {
	return work.Try(ctx, func() (*big.Int, error) {
		if err := checkModulus(m); err != nil {
			return nil, err
		}
		r, err := approx.Residue(ctx, f.value(), m)
		if err != nil {
			return nil, err
		}
		return arith.Copy(r), nil
	})
}

// Reconstruct returns the one fraction p/q with |p| ≤ maxNum and q ≤ maxDen
// whose residue modulo m is r, in near-linear time. [ErrNoSolution] is a proof
// that there is none.
//
// Twice the product of the bounds must be less than m. A nil bound is as large
// as that allows, and if both are nil each is about √(m/2).
func Reconstruct(ctx context.Context, r, m, maxNum, maxDen *big.Int) (Fraction, error) {
	return work.Try(ctx, func() (Fraction, error) {
		switch err := checkModulus(m); {
		case err != nil:
			return Fraction{}, err
		case r == nil:
			return Fraction{}, errNil
		case maxNum != nil && maxNum.Sign() < 0 || maxDen != nil && maxDen.Sign() <= 0:
			return Fraction{}, invalid("the bound on the numerator must be at least 0, and that on the denominator at least 1")
		}
		x, err := approx.Reconstruct(ctx, arith.Copy(r), m, maxNum, maxDen) // which may return r itself
		return Fraction{x}, err
	})
}

func checkModulus(m *big.Int) error {
	if m == nil || m.Cmp(arith.Two) < 0 {
		return invalid("the modulus must be at least 2")
	}
	return nil
}
