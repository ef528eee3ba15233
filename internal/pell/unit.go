package pell

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Unit is the fundamental unit of Z[√D].
type Unit struct {
	compact
	Norm int
}

// shortWalk is the half period up to which a walk is faster than the search. Two consecutive
// complete quotients have a product above 2, so a longer half period gives a unit above
// 2^shortWalk.
const shortWalk = 1 << 15

// IrrationalRoot returns ⌊√d⌋, or an error unless d is positive and no square.
func IrrationalRoot(ctx context.Context, d *big.Int) (*big.Int, error) {
	if d != nil && d.Sign() > 0 {
		root, rest := arith.Sqrt(ctx, d)
		if rest.Sign() != 0 {
			return root, nil
		}
	}
	return nil, fault.New(fault.ErrInvalid, "D must be positive and not a square, or its root has no period and no regulator")
}

// FindUnit returns the fundamental unit for a nonsquare d > 0, where root is ⌊√d⌋.
func FindUnit(ctx context.Context, d, root *big.Int) (Unit, error) {
	r := ring{ctx: ctx, d: d}
	if !searchable(root) {
		reach := start(d, root).Reach() / 2
		u, found := r.walkUnit(root, new(arith.Terms), reach)
		if !found {
			return u, fault.New(fault.ErrTooLarge, "D is beyond both methods: giant steps need D below 2^%d, and a walk needs a period of sqrt(D) of at most %d terms", 2*maxRootBits, 2*reach)
		}
		return u, nil
	}
	u, short := r.walkUnit(root, new(arith.Terms), shortWalk)
	if short {
		return u, nil
	}
	u, _, err := newSearch(newCycle(ctx, d, root)).unit()
	return u, err
}

// unit returns the fundamental unit, and about its logarithm.
func (s *search) unit() (u Unit, regulator float64, err error) {
	regulator, err = s.regulator()
	if err != nil {
		return u, 0, err
	}
	u.compact, u.Norm, err = s.generatorNear(s.identity().WordWalker, regulator, regulator)
	return u, regulator, err
}

// generator returns the least unit above 1 of norm 1.
func (u Unit) generator() compact {
	if u.Norm > 0 {
		return u.compact
	}
	return u.then(link{ratio{one, arith.One}, minusOne})
}

// Regulator returns the logarithm of the unit.
func (u Unit) Regulator() number.Value { return number.Opaque("regulator", u.log) }

// Digits returns how many digits x has in the least solution of x² − Dy² = 1.
func (u Unit) Digits(ctx context.Context) (*big.Int, error) {
	return u.generator().digits(ctx, arith.One)
}
