package eval

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

// A monomial holds the exponents of x and y.
type monomial [2]int

func (m monomial) degree() int { return m[0] + m[1] }

// A bivariate is a polynomial in x and y. It holds no zero.
type bivariate map[monomial]arith.Frac

func (f bivariate) at(m monomial) arith.Frac {
	c, ok := f[m]
	if !ok {
		return number.Zero.Frac
	}
	return c
}

func (f bivariate) degree() (degree int) {
	for m := range f {
		degree = max(degree, m.degree())
	}
	return degree
}

// addTerm adds c·m to f.
func (f bivariate) addTerm(ctx context.Context, m monomial, c arith.Frac) {
	f[m] = f.at(m).Add(ctx, c)
	if f[m].Sign() == 0 {
		delete(f, m)
	}
}

func constantBivariate(ctx context.Context, c arith.Frac) bivariate {
	f := bivariate{}
	f.addTerm(ctx, monomial{}, c)
	return f
}

func (f bivariate) checkSize() error {
	for _, c := range f {
		if c.Height() > MaxEquationBits {
			return errEquationSize
		}
	}
	return nil
}

func (f bivariate) mul(ctx context.Context, g bivariate) (bivariate, error) {
	if f.degree()+g.degree() > maxEquationDegree {
		return nil, invalid("this part has a degree above %d, and only equations of degree up to 2 can be solved", maxEquationDegree)
	}
	product := f.times(ctx, g)
	return product, product.checkSize()
}

// times is mul with no limits.
func (f bivariate) times(ctx context.Context, g bivariate) bivariate {
	product := bivariate{}
	for m, a := range f {
		work.Check(ctx)
		for n, b := range g {
			product.addTerm(ctx, monomial{m[0] + n[0], m[1] + n[1]}, a.Mul(ctx, b))
		}
	}
	return product
}

func (f bivariate) minus(ctx context.Context, g bivariate) bivariate {
	difference := maps.Clone(f)
	for m, c := range g {
		difference.addTerm(ctx, m, c.Neg())
	}
	return difference
}

// leading returns the greatest monomial of f ≠ 0, by the exponent of x and then of y.
func (f bivariate) leading() monomial {
	return slices.MaxFunc(slices.Collect(maps.Keys(f)), func(m, n monomial) int { return slices.Compare(m[:], n[:]) })
}

// over returns f/g, where g divides f.
func (f bivariate) over(ctx context.Context, g bivariate) bivariate {
	quotient := bivariate{}
	for len(f) > 0 {
		m, n := f.leading(), g.leading()
		term := bivariate{{m[0] - n[0], m[1] - n[1]}: f[m].Mul(ctx, g[n].Inv())}
		maps.Copy(quotient, term)
		f = f.minus(ctx, g.times(ctx, term))
	}
	return quotient
}

// powersOf returns the coefficients of f as a polynomial in the unknown v, which is 0 for x and
// 1 for y. The constant comes first, and the last is not zero.
func (f bivariate) powersOf(v int) (coefficients []bivariate) {
	for m, c := range f {
		exponent := m[v]
		for len(coefficients) <= exponent {
			coefficients = append(coefficients, bivariate{})
		}
		m[v] = 0
		coefficients[exponent][m] = c
	}
	return coefficients
}

// pseudoRemainder returns a·f − b·g of lower degree than g ≠ 0 in the unknown v, where a is free of v.
func (f bivariate) pseudoRemainder(ctx context.Context, g bivariate, v int) bivariate {
	below := g.powersOf(v)
	for above := f.powersOf(v); len(above) >= len(below); above = f.powersOf(v) {
		var shift monomial
		shift[v] = len(above) - len(below)
		multiplier := above[len(above)-1].times(ctx, bivariate{shift: number.One.Frac})
		f = f.times(ctx, below[len(below)-1]).minus(ctx, g.times(ctx, multiplier))
	}
	return f
}

// inY returns f, which is free of x, as a polynomial in y.
func (f bivariate) inY() poly.Poly {
	var coefficients []arith.Frac
	for _, c := range f.powersOf(1) {
		coefficients = append(coefficients, c.at(monomial{}))
	}
	return poly.New(coefficients...)
}

func bivariateInY(ctx context.Context, p poly.Poly) bivariate {
	f := bivariate{}
	for i, c := range p {
		f.addTerm(ctx, monomial{0, i}, c)
	}
	return f
}

// content returns a greatest common divisor of the coefficients of the powers of x in all.
func content(ctx context.Context, all ...bivariate) bivariate {
	var common poly.Poly
	for _, f := range all {
		for _, c := range f.powersOf(0) {
			common = poly.GCD(ctx, common, c.inY())
		}
	}
	return bivariateInY(ctx, common)
}

// gcd returns a greatest common divisor of f ≠ 0 and g ≠ 0, with the leading coefficient 1. By
// Gauss's lemma, it is their common content times the last primitive remainder in Euclid's algorithm.
func (f bivariate) gcd(ctx context.Context, g bivariate) bivariate {
	common := content(ctx, f, g)
	for len(g) > 0 {
		g = g.over(ctx, content(ctx, g))
		f, g = g, f.pseudoRemainder(ctx, g, 0)
	}
	f = f.times(ctx, common)
	return f.over(ctx, constantBivariate(ctx, f[f.leading()]))
}

// atY returns f with the given value for y, as a polynomial in x.
func (f bivariate) atY(ctx context.Context, y *big.Int) poly.Poly {
	var coefficients []arith.Frac
	for _, c := range f.powersOf(0) {
		coefficients = append(coefficients, c.inY().Eval(ctx, arith.Whole(y)))
	}
	return poly.New(coefficients...)
}

// commonZeros returns the pairs of integers at which the coprime f and g are both zero. Every
// remainder in Euclid's algorithm is zero there too, and the last is a polynomial in y alone.
func (f bivariate) commonZeros(ctx context.Context, g bivariate) (zeros [][2]*big.Int, _ error) {
	before, last := g, f
	for len(last.powersOf(0)) > 1 {
		before, last = last, before.pseudoRemainder(ctx, last, 0)
	}
	ys, err := integerRoots(ctx, last.inY())
	for _, y := range ys {
		xs, err := integerRoots(ctx, poly.GCD(ctx, f.atY(ctx, y), g.atY(ctx, y)))
		if err != nil {
			return nil, err
		}
		for _, x := range xs {
			zeros = append(zeros, [2]*big.Int{x, y})
		}
	}
	return zeros, err
}

// integerRoots returns those of p ≠ 0. It may repeat one.
func integerRoots(ctx context.Context, p poly.Poly) (found []*big.Int, _ error) {
	if p.Degree() < 1 {
		return nil, nil
	}
	roots := poly.RealRoots(ctx, p)
	for i := range roots.Count() {
		root, err := number.Within(ctx, number.Opaque("root", roots.Root(ctx, i).Enclose), 2)
		if err != nil {
			return nil, err
		}
		n := root.NearestInt()
		if p.Eval(ctx, arith.Whole(n)).Sign() == 0 {
			found = append(found, n)
		}
	}
	return found, nil
}
