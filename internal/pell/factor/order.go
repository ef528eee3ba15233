package factor

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// Order returns the least t > 0 with bᵗ ≡ 1 (mod n), for b > 1 coprime to n, and whether that rests
// on a prime that is unproven. It is the least common multiple of the orders modulo the prime powers.
func Order(ctx context.Context, b, n *big.Int) (order *big.Int, unproven bool, err error) {
	powers, err := Factor(ctx, n, nil)
	if err != nil {
		return nil, false, err
	}
	order = arith.One
	for _, p := range powers {
		t := arith.Sub(p.Prime, arith.One) // which the order modulo p divides
		divisors, err := Factor(ctx, t, nil)
		if err != nil {
			return nil, false, err
		}
		unproven = unproven || p.Unproven
		for _, d := range divisors {
			unproven = unproven || d.Unproven
			for range d.Exponent {
				less := arith.Div(ctx, t, d.Prime)
				if !isUnity(ctx, b, less, p.Prime) {
					break
				}
				t = less
			}
		}
		t = liftOrder(ctx, b, t, p)
		order = arith.Mul(ctx, order, arith.Div(ctx, t, arith.GCD(ctx, order, t)))
	}
	return order, unproven, nil
}

// liftOrder returns the order of b modulo the power p, given its order t modulo the prime.
//
// If pᵛ is the greatest power that divides bᵗ − 1, each further power multiplies the order by p.
// For p = 2 that needs v ≥ 2, which a square has.
func liftOrder(ctx context.Context, b, t *big.Int, p Power) *big.Int {
	if p.Prime.Cmp(arith.Two) == 0 && p.Exponent > 1 && b.Bit(1) == 1 {
		t = arith.Two
	}
	v := 1
	for v < p.Exponent && isUnity(ctx, b, t, arith.Pow(ctx, p.Prime, v+1)) {
		v++
	}
	return arith.Mul(ctx, t, arith.Pow(ctx, p.Prime, p.Exponent-v))
}

// isUnity reports whether bᵗ ≡ 1 (mod n).
func isUnity(ctx context.Context, b, t, n *big.Int) bool {
	work.Check(ctx)
	return arith.IsOne(new(big.Int).Exp(b, t, n))
}
