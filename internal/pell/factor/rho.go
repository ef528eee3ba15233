package factor

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// Pollard's rho method, in Brent's form.
//
// Modulo a prime p of n, the sequence y → y² + c runs into a cycle after about √p
// steps. Keep the y of every step whose number is a power of 2. Once that lies in the
// cycle, and the cycle is short enough, a later y agrees with it modulo p, so their
// difference shares p with n. One gcd serves the product of many differences.

// rhoBatch is how many differences go into one gcd.
const rhoBatch = 64

// rho returns a proper divisor of n, or nil if about the given number of steps finds none.
func rho(ctx context.Context, n *big.Int, steps int) *big.Int {
	// If a batch contains every factor at once, there is no backtracking: the next polynomial
	// is as likely to succeed.
	for c := int64(1); steps > 0; c++ {
		g, taken := rhoWith(ctx, n, big.NewInt(c), steps)
		if proper(g, n) {
			return g
		}
		steps -= taken
	}
	return nil
}

// rhoWith follows y → y² + c until it finds a divisor g > 1 of n, which may be n.
// If that takes more than limit steps, g is 1.
func rhoWith(ctx context.Context, n, c *big.Int, limit int) (g *big.Int, steps int) {
	var y, kept, difference, product, unreduced, quotient big.Int
	y.SetInt64(2)
	product.SetInt64(1)
	for step := 1; step <= limit; step++ {
		if step&(step-1) == 0 {
			kept.Set(&y)
		}
		unreduced.Mul(&y, &y)
		unreduced.Add(&unreduced, c)
		quotient.QuoRem(&unreduced, n, &y)

		difference.Sub(&kept, &y)
		unreduced.Mul(&product, &difference)
		quotient.QuoRem(&unreduced, n, &product)

		if step%rhoBatch == 0 || step < rhoBatch {
			work.Check(ctx)
			g = arith.GCD(ctx, &product, n)
			if !arith.IsOne(g) {
				return g, step
			}
		}
	}
	return arith.One, limit
}
