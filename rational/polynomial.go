package rational

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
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

// A Function is a quotient of polynomials with no common factor, not even an
// integer. The last coefficient of its denominator is positive. The zero value is 0.
type Function struct{ ratio poly.Ratio }

// Num returns the numerator.
func (f Function) Num() Polynomial { return Polynomial{f.ratio.Num} }

// Den returns the denominator.
func (f Function) Den() Polynomial {
	if len(f.ratio.Den) == 0 {
		return polynomialOf(arith.One)
	}
	return Polynomial{f.ratio.Den}
}

// Text returns f in the given variable, such as (6*n - 3)/(n^2 - 1).
func (f Function) Text(variable string) string { return f.ratio.Text(context.Background(), variable) }

// String is Text in the variable x.
func (f Function) String() string { return f.Text("x") }
