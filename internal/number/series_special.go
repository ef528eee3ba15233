package number

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work/fault"
)

// wholeConstant returns f if it is an integer.
func (c seriesCalc) wholeConstant(f seriesSum) (n Rational, ok bool) {
	if !f.isConstant() {
		return n, false
	}
	n, ok = c.at(f, 0).(Rational)
	return n, ok && n.IsInt()
}

// besselSeries is the rule of J, whose sign is −1, or of I. For n ≥ 0 they are
//
//	(u/2)ⁿ · Σ (sign·u²/4)ᵏ / (k!·(n + k)!),
//
// and the order −n gives signⁿ times as much.
func besselSeries(sign int64) seriesRule {
	return func(r seriesReader, f *function, args []seriesSum) (seriesSum, error) {
		order, whole := r.wholeConstant(args[0])
		if !whole {
			return nil, invalid("the order of %s comes first and must be a whole number, as in %[1]s(0, x)", f.name)
		}
		_, err := f.binary(r.ctx, order, zero) // for its limit on the order
		if err != nil {
			return nil, err
		}
		a, u, err := r.centre(args[1])
		if err != nil {
			return nil, err
		}
		if !is(a, zero) {
			return withoutSeries("its values cannot be proven rational, unless its argument is 0 at x = 0")(r, f, args)
		}
		n := order.Abs().Num.Int64()
		if order.Sign() < 0 {
			u = r.scale(u, arith.SmallFrac(sign, 1))
		}
		u = r.scale(u, half.Frac)
		front := r.wholePower(u, uint(n))
		if front.low() > series.MaxPower {
			return front, nil // it is all remainder, and n! could take long
		}
		terms := func(ctx context.Context, before []arith.Frac) arith.Frac {
			k := int64(len(before))
			if k == 0 {
				return arith.Frac{Num: arith.One, Den: new(big.Int).MulRange(1, n)}
			}
			return before[k-1].Mul(ctx, arith.SmallFrac(sign, k*(n+k)))
		}
		return r.mul(front, r.compose(terms, r.mul(u, u))), nil
	}
}

// treeSeries is that of Lambert's W at 0, whose coefficients are (−k)ᵏ⁻¹/k!.
func treeSeries(ctx context.Context, a []arith.Frac) arith.Frac {
	k := int64(len(a))
	if k == 0 {
		return zero.Frac
	}
	return arith.NewFrac(ctx, arith.Pow(ctx, big.NewInt(-k), int(k-1)), new(big.Int).MulRange(1, k))
}

// lambertSeries is the rule of W on a constant branch.
func lambertSeries(r seriesReader, f *function, args []seriesSum) (seriesSum, error) {
	branch, whole := r.wholeConstant(args[1])
	if !whole {
		return nil, invalid("the branch of %s must be 0 or -1", f.name)
	}
	a, u, err := r.centre(args[0])
	if err != nil {
		return nil, err
	}
	w, err := f.binary(r.ctx, a, branch)
	switch {
	case err != nil:
		return nil, err
	case is(w, zero):
		return r.compose(treeSeries, u), nil
	case is(w, Small(-1, 1)):
		return nil, invalid("%s has a branch point at x = 0, where its argument is -1/e", f.name)
	}
	return r.solveLambert(args[0], w)
}

// solveLambert returns the y with y·eʸ = g whose constant term is w ≠ −1. If y is right
// below tᵏ, a step of Newton's method starts at tᵏ, and leaves it right below t²ᵏ.
func (r seriesReader) solveLambert(g seriesSum, w Value) (seriesSum, error) {
	y := r.monomial(w, 0)
	known := min(g.known(), r.length)
	for k := 1; k < known; k *= 2 {
		step, err := r.substitute("(y - x*exp(-y))/(1 + y)", r.below(g, 2*k), y)
		if err != nil {
			return nil, err
		}
		y = r.below(r.sub(y, r.from(step, k)), 2*k)
		if y.known() < 2*k {
			break
		}
		y = r.each(y, series.Series.Terms)
	}
	return r.below(y, known), nil
}

// agmSeries is the rule of the arithmetic–geometric mean, for arguments with the same
// leading term. Each step then doubles the powers to which they agree, and the mean always
// lies between them.
func agmSeries(r seriesReader, f *function, args []seriesSum) (seriesSum, error) {
	lead, err := r.lead(args[0], series.Exact)
	if err != nil {
		return nil, err
	}
	apart, err := r.lead(r.sub(args[0], args[1]), lead.power+1)
	if err != nil {
		return nil, err
	}
	if apart.sign != 0 || lead.sign == 0 {
		return withoutSeries("its values cannot be proven rational, unless its arguments start with the same term")(r, f, args)
	}
	sign := arith.SmallFrac(int64(lead.sign), 1)
	a := r.scale(args[0], sign)
	b := r.scale(args[1], sign)
	for range bits.Len(uint(r.length)) {
		product := r.mul(a, b)
		a = r.scale(r.add(a, b), half.Frac)
		b, err = r.rationalPower(product, half.Frac)
		if err != nil {
			return nil, err
		}
	}
	return r.scale(r.below(a, r.sub(a, b).low()), sign), nil
}

// maxBinomialFactors bounds the k of binomial(x, k).
const maxBinomialFactors = 1000

// binomialPolynomial is the rule x·(x − 1)⋯(x − k + 1)/k!, for a whole k ≥ 0.
func binomialPolynomial(r seriesReader, f *function, args []seriesSum) (seriesSum, error) {
	k, whole := r.wholeConstant(args[1])
	if !whole || k.Sign() < 0 {
		return withoutSeries("unless its second argument is a whole number from 0 on, "+gammaReason)(r, f, args)
	}
	if k.Num.Cmp(big.NewInt(maxBinomialFactors)) > 0 {
		return nil, fault.New(fault.ErrTooLarge, "the series of %s(x, k) is limited to k = %d", f.name, maxBinomialFactors)
	}
	z := r.monomial(one, 0)
	for i := range k.Num.Int64() {
		factor := r.sub(args[0], r.monomial(Small(i, 1), 0))
		z = r.scale(r.mul(z, factor), arith.SmallFrac(1, i+1))
	}
	return z, nil
}
