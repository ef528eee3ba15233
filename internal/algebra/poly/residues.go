package poly

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// prime is small enough that ab + c fits in a word, for residues a, b and c.
const prime = 1<<31 - 1

// residues are the coefficients of a polynomial modulo prime. The last is not zero.
type residues []uint64

func (f Poly) residues() residues {
	r := make(residues, len(f))
	modulus := big.NewInt(prime)
	for i, c := range f {
		r[i] = new(big.Int).Mod(c.Num, modulus).Uint64()
	}
	return r.trimmed()
}

func (r residues) trimmed() residues {
	for len(r) > 0 && r[len(r)-1] == 0 {
		r = r[:len(r)-1]
	}
	return r
}

// coprimeModPrime reports whether the integer polynomials f and g are proven coprime. If f
// keeps its degree modulo the prime, so would a common factor.
func coprimeModPrime(f, g Poly) bool {
	u, v := f.residues(), g.residues()
	if len(u) < len(f) {
		return false
	}
	for len(v) > 0 {
		for len(u) >= len(v) { // cancel the leading term of u, after scaling it by that of v
			shift := len(u) - len(v)
			factor := prime - u[len(u)-1]
			for i := range u {
				u[i] = u[i] * v[len(v)-1] % prime
			}
			for i, c := range v {
				u[shift+i] = (u[shift+i] + factor*c) % prime
			}
			u = u.trimmed()
		}
		u, v = v, u
	}
	return len(u) == 1
}

// FirstZero returns the least n from 1 to last with f(n) = 0, or 0 if there is none. The
// coefficients of f must be integers. A test modulo prime rules out nearly every n.
func (f Poly) FirstZero(ctx context.Context, last int) int {
	r := f.Primitive(ctx).residues()
	for n := 1; n <= last; n++ {
		var sum uint64
		for _, c := range slices.Backward(r) {
			sum = (sum*uint64(n) + c) % prime
		}
		if sum == 0 && f.Eval(ctx, arith.SmallFrac(int64(n), 1)).Sign() == 0 {
			return n
		}
	}
	return 0
}
