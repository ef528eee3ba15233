package identify

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
)

// Algebraic numbers of degree 3 and up
//
// A polynomial is a relation among the powers of some y that is at most 1 in absolute value.
// That is x or 1/x, which suits a root of small coefficients, or else x minus the nearest
// integer, which suits 100 + ∛2. Each substitution has half of the family's prior, and the
// degree d has 1/(d − 1)(d − 2) of that.
//
// To count the roots near y, let H bound the coefficients. Fix all but the constant one, which
// moves the root in steps of 1/|f′(y)|. The mean of |f′(y)| is at most its root mean square,
// and f and −f count once. So per unit length of y there are at most
//
//	N = ½·(2H + 1)ᵈ·√(H(H + 1)/3·Σ k²·y²ᵏ⁻²).

// bitsPerCoefficient bounds the precision of the lattice for a polynomial.
const bitsPerCoefficient = 40

// A substitution is a change of variable from x to a y with |y| ≤ 1.
type substitution struct {
	y       arith.Frac
	inverse bool       // y is 1/x
	shift   arith.Frac // otherwise y is x − shift
}

func algebraics(ctx context.Context, w window, degree int) []candidate {
	x := w.lo.Add(ctx, w.hi).Mul(ctx, arith.SmallFrac(1, 2))
	substitutions := []substitution{{y: x, shift: arith.Whole(arith.Zero)}}
	if x.Num.CmpAbs(x.Den) > 0 {
		nearest := arith.Whole(x.Add(ctx, arith.SmallFrac(1, 2)).Floor(ctx))
		substitutions = []substitution{{y: x.Inv(), inverse: true}, {y: x.Sub(ctx, nearest), shift: nearest}}
	}
	degrees := max(degree-2, 0)
	byLattice := make([][]relation, degrees*len(substitutions))
	work.For(ctx, w.widthBits() > 100, len(byLattice), func(i int) {
		byLattice[i] = substitutions[i/degrees].relations(ctx, w, 3+i%degrees)
	})
	all := slices.Concat(byLattice...)
	var found []candidate
	for _, r := range all {
		if r.length < w.bits() {
			found = append(found, candidate{Algebraic, r.length, func() number.Value { return rootIn(ctx, r.leastFactor(ctx, all, w), w) }})
		}
	}
	return found
}

// A relation is a polynomial in the y of a substitution, the lowest coefficient first.
type relation struct {
	substitution
	coefficients []int64
	length       float64
}

// leastFactor returns r as a polynomial in x, without any factor that one of others lacks. A
// multiple of the minimal polynomial may have smaller coefficients than the minimal polynomial.
func (r relation) leastFactor(ctx context.Context, others []relation, w window) poly.Poly {
	f := r.inX(ctx, r.coefficients)
	if !w.crossedBy(ctx, f) {
		return f
	}
	for _, other := range others {
		if len(other.coefficients) >= len(f) {
			continue
		}
		g := other.inX(ctx, other.coefficients)
		if !w.crossedBy(ctx, g) {
			continue
		}
		common := poly.GCD(ctx, f, g)
		if w.crossedBy(ctx, common) {
			f = common
		}
	}
	return f
}

// crossedBy reports whether f changes its sign across the window.
func (w window) crossedBy(ctx context.Context, f poly.Poly) bool {
	return f.Eval(ctx, w.lo).Sign()*f.Eval(ctx, w.hi).Sign() < 0
}

// relations returns the short relations of the given degree for the number in w.
func (c substitution) relations(ctx context.Context, w window, degree int) (found []relation) {
	logSlope := 0.0 // of y against x
	if c.inverse {
		logSlope = 2 * log2(c.y)
	}
	bits := min(w.widthBits()-int(logSlope), bitsPerCoefficient*(degree+1))
	point := max(bits, 0) + 64
	powers := []*big.Int{arith.Shift(arith.One, point), scaled(ctx, c.y, point)}
	squares := 1.0
	for k := 2; k <= degree; k++ {
		powers = append(powers, arith.Shift(arith.Mul(ctx, powers[k-1], powers[1]), -point))
		squares += float64(k*k) * math.Exp2(float64(2*k-2)*log2(c.y))
	}
	for _, row := range lattice.Relations(ctx, powers, point, bits) {
		height := float64(max(slices.Max(row), -slices.Min(row)))
		logDensity := float64(degree)*math.Log2(2*height+1) - 1 + math.Log2(height*(height+1)/3*squares)/2 + logSlope
		length := lengthIn(Algebraic, logDensity+math.Log2(float64(2*(degree-1)*(degree-2))))
		// A lower degree has its own lattice.
		if row[0] != 0 && row[degree] != 0 && length < w.bits()+float64(degree) {
			found = append(found, relation{c, row, length})
		}
	}
	return found
}

// inX returns the polynomial in x, given the coefficients of that in y, the lowest first.
func (c substitution) inX(ctx context.Context, coefficients []int64) poly.Poly {
	var f poly.Poly
	for _, a := range coefficients {
		f = append(f, arith.SmallFrac(a, 1))
	}
	if c.inverse {
		slices.Reverse(f)
		return f
	}
	return translated(ctx, f, c.shift.Neg())
}

// translated returns f(x + by).
func translated(ctx context.Context, f poly.Poly, by arith.Frac) (g poly.Poly) {
	for _, a := range slices.Backward(f) {
		g = g.Mul(ctx, poly.New(by, arith.SmallFrac(1, 1))).Add(ctx, poly.New(a))
	}
	return g
}

// rootIn returns a root of f in w, or nil. It uses radicals if inRadicals finds them.
func rootIn(ctx context.Context, f poly.Poly, w window) number.Value {
	if !w.crossedBy(ctx, f) {
		return nil
	}
	roots := inRadicals(ctx, f)
	if roots == nil {
		for k := range poly.RealRoots(ctx, f).Count() {
			root, err := number.Root(ctx, f, k+1)
			if err == nil {
				roots = append(roots, root)
			}
		}
	}
	for _, root := range roots {
		if root != nil && w.holds(ctx, root) {
			return root
		}
	}
	return nil
}

// inRadicals returns the real roots of f if it is linear or quadratic in some (x − centre)ᵏ. The
// centre can only be the mean of the roots.
func inRadicals(ctx context.Context, f poly.Poly) (roots []number.Value) {
	degree := f.Degree()
	centre := f[degree-1].Div(ctx, f[degree].Mul(ctx, arith.SmallFrac(-int64(degree), 1)))
	g := translated(ctx, f, centre).Primitive(ctx)
	for i := 1; i < degree; i++ {
		if g[i].Sign() != 0 && 2*i != degree {
			return nil
		}
	}
	k := degree
	powers := []number.Value{number.Rational{Frac: g[0].Div(ctx, g[degree]).Neg()}}
	if degree%2 == 0 && g[degree/2].Sign() != 0 { // f has a real root, so this has two
		k = degree / 2
		root := func(sign int) number.Value {
			return number.FromSurd(surd.Root(ctx, g[degree].Num, g[k].Num, g[0].Num, sign))
		}
		powers = []number.Value{root(1), root(-1)}
	}
	build := formula{ctx}
	for _, power := range powers {
		sign, _ := number.Sign(ctx, power) // a surd's is exact
		size := radical(ctx, build.times(int64(sign), power), k)
		for _, side := range []int64{1, -1} {
			if k%2 == 0 && sign > 0 || k%2 == 1 && side == int64(sign) {
				roots = append(roots, build.sum([]int64{1, side}, []number.Value{number.Rational{Frac: centre}, size}))
			}
		}
	}
	return roots
}

// radical returns the k-th root of a rational or a surd u ≥ 0. If u = a ± √b, and a² − b is a
// square c², then √u is √((a + c)/2) ± √((a − c)/2), as squaring that shows.
func radical(ctx context.Context, u number.Value, k int) number.Value {
	build := formula{ctx}
	s, isSurd := u.(number.Quadratic)
	if !isSurd || k != 2 || s.A.Sign() <= 0 {
		return build.power(u, 1, int64(k))
	}
	norm := arith.Sub(arith.Mul(ctx, s.A, s.A), arith.Mul(ctx, arith.Mul(ctx, s.B, s.B), s.D))
	c, rest := arith.Sqrt(ctx, arith.Abs(norm))
	if norm.Sign() < 0 || rest.Sign() != 0 {
		return build.power(u, 1, 2)
	}
	part := func(n *big.Int) number.Value {
		return build.power(number.Rational{Frac: arith.NewFrac(ctx, n, arith.Shift(s.C, 1))}, 1, 2)
	}
	return build.sum([]int64{int64(s.B.Sign()), 1}, []number.Value{part(arith.Sub(s.A, c)), part(arith.Add(s.A, c))})
}
