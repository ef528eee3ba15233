package rational

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/poly"
)

// A Polynomial has integer coefficients. The zero value is 0.
type Polynomial struct{ f poly.Poly }

func polynomialOf(coefficients ...*big.Int) Polynomial {
	return Polynomial{poly.FromInts(coefficients...)}
}

// Degree returns the degree, or −1 for 0.
func (p Polynomial) Degree() int { return p.f.Degree() }

// Coefficients returns the coefficients, constant first. For 0 that is one zero.
func (p Polynomial) Coefficients() []*big.Int {
	ints := make([]*big.Int, max(len(p.f), 1))
	for i := range ints {
		ints[i] = arith.Copy(p.f.At(i).Num)
	}
	return ints
}

// Text returns p in the given variable, such as x^2 - x - 1.
func (p Polynomial) Text(variable string) string { return p.f.Text(context.Background(), variable) }

// String is Text in the variable x.
func (p Polynomial) String() string { return p.Text("x") }
