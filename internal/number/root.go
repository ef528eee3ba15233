package number

import (
	"context"
	"fmt"
	"strings"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work/fault"
)

// The limits on a polynomial in an expression.
const (
	MaxDegree          = 100
	MaxCoefficientBits = 1 << 12
)

// ErrPolynomialSize says that a polynomial is beyond the limits.
var ErrPolynomialSize = fault.New(fault.ErrTooLarge,
	"a polynomial may have degree %d and coefficients of %d bits at most", MaxDegree, MaxCoefficientBits)

// PolynomialFits reports whether f is within the limits.
func PolynomialFits(f poly.Poly) bool {
	return f.Degree() <= MaxDegree && f.Height() <= MaxCoefficientBits
}

// maxClearedBits bounds the degree of a polynomial times the bits of its coefficients,
// once they are whole. Unlike denominators can make those a hundred times longer.
const maxClearedBits = 1 << 20

// Root returns the k-th distinct real root of f: 1 is the least, −1 the
// greatest, and 0 the only one.
func Root(ctx context.Context, f poly.Poly, k int) (Value, error) {
	if !PolynomialFits(f) {
		return nil, ErrPolynomialSize
	}
	if f.Degree() < 1 {
		return nil, invalid("root needs a polynomial in x of degree 1 or more; for an n-th root write 2^(1/3)")
	}
	if f.Degree()*f.Primitive(ctx).Height() > maxClearedBits {
		return nil, fault.New(fault.ErrTooLarge,
			"over one denominator the coefficients of the polynomial are too long: their bits times the degree may be %d at most", maxClearedBits)
	}
	roots := poly.RealRoots(ctx, f)
	count := roots.Count()
	text := roots.F.Text(ctx, "x")
	switch {
	case count == 0:
		return nil, invalid("the polynomial has no real root")
	case k == 0 && count > 1:
		return nil, invalid("the polynomial has %d real roots, near %s: choose one by its place from the least, as in root(%s, %[1]d)",
			count, listRoots(ctx, roots, count), fault.Brief(text))
	case k > count || k < -count:
		return nil, invalid("there is no root %d: the polynomial has %d real roots", k, count)
	case k <= 0:
		k = min(count+k+1, count)
	}
	if count > 1 {
		text = fmt.Sprintf("%s, %d", text, k)
	}
	x := Constant("root("+text+")", ball.Effort{Steps: 1 + f.Degree()/16, Space: 2}, roots.Root(ctx, k-1).Enclose)
	// The root times the leading coefficient is an algebraic integer.
	lead := int64(arith.Sub(arith.Abs(roots.F.Lead().Num), arith.One).BitLen())
	x.algebraic = newHeight(lead+int64(roots.Bound), lead, map[key]int64{x.key: int64(roots.F.Degree())})
	x.literals = roots.F.Height()
	return x.finish(ctx)
}

func listRoots(ctx context.Context, roots poly.Roots, count int) string {
	const most = 6
	var near []string
	for i := range min(count, most) {
		near = append(near, fmt.Sprintf("%.4g", roots.Root(ctx, i).Enclose(RoughCalc(ctx)).Float()))
	}
	if count > most {
		near = append(near, "…")
	}
	return strings.Join(near, ", ")
}
