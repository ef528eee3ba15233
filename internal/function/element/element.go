// Package element holds the elements of a generalised continued fraction that are more than
// polynomials with rational coefficients, and finds the limit of such a fraction.
//
// The levels come in blocks of one period P, so that n = P·m + j for j from 1 to P. For each j,
// an element is a quotient of sums of terms c·mᵏ·qᵐ, with real c and q > 0.
//
// A failure of the arithmetic on c and q unwinds, as package work explains.
package element

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

// A term is coefficient·m^degree·baseᵐ.
type term struct {
	coefficient, base number.Value
	degree            int
}

// A sum has no zero term, and its terms are ordered from the one that grows fastest.
type sum []term

// maxTerms bounds the terms of a sum in an element.
const maxTerms = 2 * number.MaxDegree

var one = sum{{number.One, number.One, 0}}

func must[T any](v T, err error) T {
	if err != nil {
		work.Abort(err)
	}
	return v
}

// compareGrowth returns the sign of the growth of s less that of t.
func compareGrowth(ctx context.Context, s, t term) int {
	sign := must(number.Cmp(ctx, s.base, t.base))
	if sign != 0 {
		return sign
	}
	return s.degree - t.degree
}

// collect returns the sum of any terms.
func collect(ctx context.Context, terms ...term) (s sum) {
	for _, t := range terms {
		work.Check(ctx)
		i, found := slices.BinarySearchFunc(s, t, func(have, t term) int { return compareGrowth(ctx, t, have) })
		if found {
			s[i].coefficient = must(number.Add(ctx, s[i].coefficient, t.coefficient))
		} else {
			s = slices.Insert(s, i, t)
		}
	}
	return slices.DeleteFunc(s, func(t term) bool { return number.Is(t.coefficient, number.Zero) })
}

func (s sum) add(ctx context.Context, t sum) sum { return collect(ctx, slices.Concat(s, t)...) }

func (s sum) mul(ctx context.Context, t sum) sum {
	var terms []term
	for _, x := range s {
		for _, y := range t {
			terms = append(terms, term{must(number.Mul(ctx, x.coefficient, y.coefficient)), must(number.Mul(ctx, x.base, y.base)), x.degree + y.degree})
		}
	}
	return collect(ctx, terms...)
}

// at returns the exact value of s.
func (s sum) at(ctx context.Context, m int) number.Value {
	var total number.Value = number.Zero
	for _, t := range s {
		power := must(number.Pow(ctx, t.base, number.Small(int64(m), 1)))
		power = must(number.Mul(ctx, power, number.Int(wholePower(m, t.degree))))
		total = must(number.Add(ctx, total, must(number.Mul(ctx, t.coefficient, power))))
	}
	return total
}

func wholePower(m, degree int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(m)), big.NewInt(int64(degree)), nil)
}

// coefficients returns those of s, constant first, if it has no power qᵐ.
func (s sum) coefficients() (list []number.Value, ok bool) {
	list = []number.Value{number.Zero}
	for _, t := range slices.Backward(s) {
		if !number.Is(t.base, number.One) {
			return nil, false
		}
		for len(list) <= t.degree {
			list = append(list, number.Zero)
		}
		list[t.degree] = t.coefficient
	}
	return list, true
}

// polynomial returns s if it is a polynomial with rational coefficients.
func (s sum) polynomial() (poly.Poly, bool) {
	values, ok := s.coefficients()
	if !ok || !s.isRational() {
		return nil, false
	}
	var list []arith.Frac
	for _, v := range values {
		list = append(list, v.(number.Rational).Frac)
	}
	return poly.New(list...), true
}

// isRational reports whether s is made of rationals alone.
func (s sum) isRational() bool {
	return !slices.ContainsFunc(s, func(t term) bool {
		_, coefficient := t.coefficient.(number.Rational)
		_, base := t.base.(number.Rational)
		return !coefficient || !base
	})
}

// An Element is num/den. No factor cancels, so den is zero wherever the element is undefined.
type Element struct{ num, den sum }

// Term returns coefficient·m^degree·baseᵐ, for a positive base.
func Term(ctx context.Context, coefficient number.Value, degree int, base number.Value) Element {
	return Element{collect(ctx, term{coefficient, base, degree}), one}
}

// Constant returns the element that is always c.
func Constant(ctx context.Context, c number.Value) Element { return Term(ctx, c, 0, number.One) }

// Add returns x + y.
func (x Element) Add(ctx context.Context, y Element) Element {
	return Element{x.num.mul(ctx, y.den).add(ctx, y.num.mul(ctx, x.den)), x.den.mul(ctx, y.den)}
}

// Mul returns x·y.
func (x Element) Mul(ctx context.Context, y Element) Element {
	return Element{x.num.mul(ctx, y.num), x.den.mul(ctx, y.den)}
}

// Neg returns −x.
func (x Element) Neg(ctx context.Context) Element {
	return x.Mul(ctx, Constant(ctx, number.Small(-1, 1)))
}

// Inv returns 1/x, which stays undefined where x is.
func (x Element) Inv(ctx context.Context) Element {
	y := Element{x.den.mul(ctx, x.den), x.num.mul(ctx, x.den)}
	if len(y.den) != 1 || y.den[0].degree > 0 {
		return y
	}
	inverse := sum{{must(number.Div(ctx, number.One, y.den[0].coefficient)), must(number.Div(ctx, number.One, y.den[0].base)), 0}}
	return Element{y.num.mul(ctx, inverse), one}
}

func (x Element) hasDenominator() bool {
	list, ok := x.den.coefficients()
	return !ok || len(list) > 1 || !number.Is(list[0], number.One)
}

// Coefficients returns those of x, constant first, if it is a polynomial in m.
func (x Element) Coefficients() (list []number.Value, ok bool) {
	list, ok = x.num.coefficients()
	return list, ok && !x.hasDenominator()
}

// Fits reports whether x is within the limits on a polynomial.
func (x Element) Fits() bool {
	tooLarge := func(t term) bool {
		c, rational := t.coefficient.(number.Rational)
		return t.degree > number.MaxDegree || rational && c.Height() > number.MaxCoefficientBits
	}
	return max(len(x.num), len(x.den)) <= maxTerms && !slices.ContainsFunc(slices.Concat(x.num, x.den), tooLarge)
}

// Polynomial returns x as a polynomial in n = m + 1, if it is one with rational coefficients.
func (x Element) Polynomial(ctx context.Context) (poly.Poly, bool) {
	f, ok := x.num.polynomial()
	if !ok || x.hasDenominator() {
		return nil, false
	}
	m := poly.New(arith.SmallFrac(-1, 1), arith.SmallFrac(1, 1))
	return f.Compose(ctx, m), true
}

// next returns s at m + 1. Package poly cannot shift it, for its real coefficients and powers qᵐ.
func (s sum) next(ctx context.Context) sum {
	var terms []term
	for _, t := range s {
		c := must(number.Mul(ctx, t.coefficient, t.base))
		for k := range t.degree + 1 {
			binomial := new(big.Int).Binomial(int64(t.degree), int64(k))
			terms = append(terms, term{must(number.Mul(ctx, c, number.Int(binomial))), t.base, k})
		}
	}
	return collect(ctx, terms...)
}
