package element

// Which fractions converge
//
// Let r(n) = a(n+1)/(b(n)·b(n+1)) be at least −1/4 from some level on. The tail over b(n) obeys
// w(n) = r(n)/(1 + w(n+1)), which keeps w ≥ −1/2. So every convergent of the tail after level n
// lies between 0 and 2a(n+1)/b(n+1).
//
// By the parabola theorem of Scott and Wall, which for positive elements is that of Seidel and
// Stern, they converge exactly if the sum of d(n) is infinite, where d(n)·d(n+1) = 1/|r(n)|. That
// is so if r is bounded at some place of the block. Otherwise r is positive, and over two periods
// d changes by the factor r(n)/r(n+1) · r(n+2)/r(n+3) ⋯, which is c·qᵐ·mᵏ·(1 + s/m + O(1/m²)). By
// Gauss's test, the sum over those n is finite exactly if (q, k, c, s) comes before (1, 0, 1, −2) in
// the order of a dictionary. The bound is −2 since m rises by 2.
//
// For a = 2ⁿ and b = 1 the factor is 1/2, and the even and odd convergents have different limits.

import (
	"context"

	"github.com/cfx/cfx/internal/expand/gcf"
	"github.com/cfx/cfx/internal/number"
)

// The doubts.
const (
	zeroB        = "b(n) is 0 again and again, and cfx has no proof that such a fraction converges"
	belowQuarter = "a(n+1)/(b(n)*b(n+1)) is below -1/4 again and again, and cfx has no proof that such a fraction converges"
	twoLimits    = "it diverges, since a grows too fast beside b: by the theorem of Seidel and Stern, its even and odd convergents have different limits"
)

// examine returns a level from which b is not zero and r ≥ −1/4, or else why no limit is proven.
func (f *Fraction) examine(ctx context.Context) (boundedFrom int, doubt string) {
	var ratios []asymptote
	bounded := false
	for j, l := range f.block {
		next := f.block[(j+1)%len(f.block)]
		if j+1 == len(f.block) {
			next = Level{Element{next.A.num.next(ctx), next.A.den.next(ctx)}, Element{next.B.num.next(ctx), next.B.den.next(ctx)}}
		}
		num := next.A.num.mul(ctx, l.B.den).mul(ctx, next.B.den)
		den := next.A.den.mul(ctx, l.B.num).mul(ctx, next.B.num)
		if len(den) == 0 {
			return 0, zeroB
		}
		margin := num // has the sign of den where r ≥ −1/4
		if num.sign(ctx) != den.sign(ctx) {
			margin = den.add(ctx, num.mul(ctx, sum{{number.Small(4, 1), number.One, 0}}))
		}
		if margin.sign(ctx) == -den.sign(ctx) {
			return 0, belowQuarter
		}
		for _, s := range []sum{margin, den} {
			m, ok := s.settles(ctx)
			if !ok {
				return 0, gcf.TooFarDown
			}
			boundedFrom = max(boundedFrom, (m+1)*len(f.block))
		}
		bounded = bounded || compareGrowth(ctx, num[0], den[0]) <= 0
		ratios = append(ratios, num.asymptote(ctx).over(ctx, den.asymptote(ctx)))
	}
	if !bounded && hasFiniteSum(ctx, ratios) {
		return 0, twoLimits
	}
	return boundedFrom, ""
}

// An asymptote is how a function of m grows: as its term times 1 + second/m + O(1/m²).
type asymptote struct {
	term
	second number.Value
}

func (s sum) asymptote(ctx context.Context) asymptote {
	below := term{base: s[0].base, degree: s[0].degree - 1}
	if len(s) > 1 && compareGrowth(ctx, s[1], below) == 0 {
		return asymptote{s[0], must(number.Div(ctx, s[1].coefficient, s[0].coefficient))}
	}
	return asymptote{s[0], number.Zero}
}

// over returns x/y.
func (x asymptote) over(ctx context.Context, y asymptote) asymptote {
	lead := term{must(number.Div(ctx, x.coefficient, y.coefficient)), must(number.Div(ctx, x.base, y.base)), x.degree - y.degree}
	return asymptote{lead, must(number.Sub(ctx, x.second, y.second))}
}

// next returns x at m + 1.
func (x asymptote) next(ctx context.Context) asymptote {
	x.coefficient = must(number.Mul(ctx, x.coefficient, x.base))
	x.second = must(number.Add(ctx, x.second, number.Small(int64(x.degree), 1)))
	return x
}

// hasFiniteSum reports whether the sum of d(n) is finite, given the positive r of one block.
func hasFiniteSum(ctx context.Context, ratios []asymptote) bool {
	period := len(ratios)
	// A factor spans two periods, and starts at any level of the first two: four blocks in all.
	for i := range 3 * period {
		ratios = append(ratios, ratios[i].next(ctx))
	}
	for first := range 2 * period {
		// Each step inverts what follows it, so r₀/(r₁/(r₂/r₃)) is r₀/r₁ · r₂/r₃.
		factor := one.asymptote(ctx)
		for i := first + 2*period - 1; i >= first; i-- {
			factor = ratios[i].over(ctx, factor)
		}
		order := compareGrowth(ctx, factor.term, one[0])
		if order == 0 {
			order = must(number.Cmp(ctx, factor.coefficient, number.One))
		}
		if order == 0 {
			order = must(number.Cmp(ctx, factor.second, number.Small(-2, 1)))
		}
		if order >= 0 {
			return false
		}
	}
	return true
}
