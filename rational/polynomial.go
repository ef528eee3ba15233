package rational

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
)

// A Polynomial is a polynomial in one variable with integer coefficients. The
// zero value is 0.
type Polynomial struct{ f poly.Poly }

func polynomialOf(coefficients ...*big.Int) Polynomial {
	return Polynomial{poly.FromInts(coefficients...)}
}

// Degree returns the degree of p, or −1 if p is 0.
func (p Polynomial) Degree() int { return p.f.Degree() }

// Coefficients returns the coefficients of p, constant term first. If p is 0,
// the result is a single zero.
func (p Polynomial) Coefficients() []*big.Int {
	ints := make([]*big.Int, max(len(p.f), 1))
	for i := range ints {
		ints[i] = arith.Copy(p.f.At(i).Num)
	}
	return ints
}

// Text returns p written in the given variable, such as "x^2 - x - 1".
func (p Polynomial) Text(variable string) string { return p.f.Text(context.Background(), variable) }

// String returns p.Text("x").
func (p Polynomial) String() string { return p.Text("x") }

// A Function is a rational function: a quotient of two polynomials with no
// common factor, not even an integer one. The leading coefficient of the
// denominator is positive. The zero value is 0.
type Function struct{ ratio poly.Ratio }

// Num returns the numerator of f.
func (f Function) Num() Polynomial { return Polynomial{f.ratio.Num} }

// Den returns the denominator of f.
func (f Function) Den() Polynomial {
	if len(f.ratio.Den) == 0 {
		return polynomialOf(arith.One)
	}
	return Polynomial{f.ratio.Den}
}

// Text returns f written in the given variable, such as "(6*n - 3)/(n^2 - 1)".
func (f Function) Text(variable string) string { return f.ratio.Text(context.Background(), variable) }

// String returns f.Text("x").
func (f Function) String() string { return f.Text("x") }
