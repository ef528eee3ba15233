package poly

// Removing repeated factors
//
// These are the common factors of f and f′. Euclid's algorithm finds them, but its
// remainders have coefficients as many times longer as the degree. Modulo a prime they
// stay short, and that nearly always shows that there is no common factor.
//
// Otherwise one GCD of integers serves. Let X = 2ᵏ exceed four times every coefficient of f.
// Write gcd(f(X), f′(X)) in base X, with digits from −X/2 to X/2, and read those as a
// polynomial c·g, where c is its content. If g divides f and f′, their GCD is some g·h, and
// h(X) divides c ≤ X/2. But the roots of f are below X/2 in absolute value, so |h(X)| is above
// X/2 unless h is constant. Hence g is the GCD. If g does not divide them, k is doubled. That
// ends, since the integers share only a bounded factor by accident.
//
// For f = x³ − 3x + 2 and X = 16, gcd(4050, 765) = 45 = 3·16 − 3. So g = x − 1.

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// squareFree returns the square-free part of f ≠ 0, primitive and with a positive leading
// coefficient.
func (f Poly) squareFree(ctx context.Context) Poly {
	f = f.Primitive(ctx)
	slope := f.Derivative(ctx)
	if !coprimeModPrime(f, slope) {
		f = f.overGCD(ctx, slope)
	}
	if f.Lead().Sign() < 0 {
		return f.Neg()
	}
	return f
}

// overGCD divides the primitive f by its GCD with the integer polynomial g.
func (f Poly) overGCD(ctx context.Context, g Poly) Poly {
	const spare = 32 // bits for a factor that is shared by accident
	for k := f.Height() + spare; ; k *= 2 {
		common := fromDigits(arith.GCD(ctx, f.atPowerOfTwo(k), g.atPowerOfTwo(k)), k).Primitive(ctx)
		rest, dividesF := f.exactQuotient(ctx, common)
		_, dividesG := g.exactQuotient(ctx, common)
		if dividesF && dividesG {
			return rest
		}
	}
}

// atPowerOfTwo returns f(2ᵏ), for an integer polynomial f.
func (f Poly) atPowerOfTwo(k int) *big.Int {
	sum := arith.Zero
	for _, c := range slices.Backward(f) {
		sum = arith.Add(arith.Shift(sum, k), c.Num)
	}
	return sum
}

// fromDigits returns the polynomial f with f(2ᵏ) = n and coefficients of at most 2ᵏ⁻¹ in
// absolute value.
func fromDigits(n *big.Int, k int) Poly {
	var digits []*big.Int
	half := arith.Shift(arith.One, k-1)
	for n.Sign() != 0 {
		rest := arith.Shift(arith.Add(n, half), -k)
		digits = append(digits, arith.Sub(n, arith.Shift(rest, k)))
		n = rest
	}
	return FromInts(digits...)
}

// exactQuotient returns f/g for an integer f and a primitive g, if the division is exact. By
// Gauss's lemma the quotient then has integer coefficients, so it fails at the first fraction.
func (f Poly) exactQuotient(ctx context.Context, g Poly) (q Poly, ok bool) {
	q = make(Poly, max(len(f)-g.Degree(), 0))
	r := slices.Clone(f)
	for k := len(q) - 1; k >= 0; k-- {
		q[k] = r[k+g.Degree()].Div(ctx, g.Lead())
		if !q[k].IsInt() {
			return nil, false
		}
		for i, c := range g {
			r[k+i] = r[k+i].Sub(ctx, q[k].Mul(ctx, c))
		}
	}
	return q, len(New(r...)) == 0
}
