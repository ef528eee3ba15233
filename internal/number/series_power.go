package number

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
)

// A leadingTerm is coefficient·t^power, with a coefficient that is proven to have its sign.
type leadingTerm struct {
	coefficient Value
	sign, power int
}

// lead returns the first term of f below t^bound that is not zero. Its sign is 0 if there
// is none.
func (c seriesCalc) lead(f seriesSum, bound int) (leadingTerm, error) {
	for f.low() < bound {
		power := f.low()
		if power >= f.known() {
			return leadingTerm{}, errShort
		}
		coefficient := c.at(f, power)
		sign, err := signOf(c.ctx, coefficient, "whether a term of the series cancels")
		if sign != 0 || err != nil {
			return leadingTerm{coefficient, sign, power}, err
		}
		f = c.from(f, power+1)
	}
	return leadingTerm{}, nil
}

func (r seriesReader) quotient(f, g seriesSum) (seriesSum, error) {
	inverse, err := r.rationalPower(g, one.Neg())
	if err != nil {
		return nil, err
	}
	return r.mul(f, inverse), nil
}

func (r seriesReader) power(f, g seriesSum) (seriesSum, error) {
	if g.isConstant() {
		exponent, rational := r.at(g, 0).(Rational)
		if rational {
			return r.rationalPower(f, exponent.Frac)
		}
	}
	lead, err := r.lead(f, series.Exact)
	switch {
	case err != nil:
		return nil, err
	case lead.sign == 0 || lead.power != 0:
		return nil, invalid("this power has a branch point at x = 0, where its base is zero or infinite")
	case lead.sign < 0:
		return nil, errNotReal
	}
	log, err := r.apply(functionNamed(string(NameLog)), f)
	if err != nil {
		return nil, err
	}
	return r.apply(functionNamed(string(NameExp)), r.mul(g, log))
}

// maxSquaredBits bounds the whole exponents that are taken by products. Those keep a
// polynomial exact, and need no leading term.
const maxSquaredBits = 16

// rationalPower writes f as c·tᵛ·(1 + u), whose power is cᵉ·tᵛᵉ times the binomial series at u.
func (r seriesReader) rationalPower(f seriesSum, e arith.Frac) (seriesSum, error) {
	if e.IsInt() && e.Sign() >= 0 && e.Num.BitLen() <= maxSquaredBits {
		return r.wholePower(f, uint(e.Num.Uint64())), nil
	}
	lead, err := r.lead(f, series.Exact)
	if lead.power != 0 && !e.IsInt() {
		*r.sided = true
	}
	power := e.Mul(r.ctx, arith.SmallFrac(int64(lead.power), 1))
	switch {
	case err != nil:
		return nil, err
	case lead.sign == 0 && e.Sign() < 0:
		return nil, invalid("division by zero")
	case lead.sign == 0:
		return r.monomial(zero, 0), nil
	case lead.sign < 0 && e.Den.Bit(0) == 0:
		return nil, errNotReal
	case !power.IsInt():
		return nil, rootError(clamped(power.Den, maxRoot+1))
	case powerIsTooLong(r.ctx, lead.coefficient, e):
		return nil, series.ErrSize
	}
	front, err := Pow(r.ctx, lead.coefficient, Rational{e})
	if err != nil {
		return nil, err
	}
	inverse, err := Div(r.ctx, one, lead.coefficient)
	if err != nil {
		return nil, err
	}
	u := r.mul(r.from(f, lead.power+1), r.monomial(inverse, -lead.power))
	return r.mul(r.monomial(front, clamped(power.Num, 2*series.MaxPower)), r.compose(binomialSeries(e), u)), nil
}

// powerIsTooLong reports whether c is a fraction whose power no series may hold.
func powerIsTooLong(ctx context.Context, c Value, e arith.Frac) bool {
	r, rational := c.(Rational)
	return rational && r.Height() > 1 && e.Abs().Cmp(ctx, arith.SmallFrac(series.MaxBits, int64(r.Height()-1))) > 0
}

// clamped returns the number nearest n from −bound to bound.
func clamped(n *big.Int, bound int64) int {
	return int(arith.Max(big.NewInt(-bound), arith.Min(n, big.NewInt(bound))).Int64())
}

func (c seriesCalc) wholePower(f seriesSum, n uint) seriesSum {
	z := c.monomial(one, 0)
	for i := bits.Len(n) - 1; i >= 0; i-- {
		z = c.mul(z, z)
		if n>>i&1 == 1 {
			z = c.mul(z, f)
		}
	}
	return z
}

// binomialSeries is that of (1 + u)ᵉ.
func binomialSeries(e arith.Frac) recurrence {
	return func(ctx context.Context, a []arith.Frac) arith.Frac {
		k := int64(len(a))
		if k == 0 {
			return one.Frac
		}
		step := e.Sub(ctx, arith.SmallFrac(k-1, 1)).Mul(ctx, arith.SmallFrac(1, k))
		return a[k-1].Mul(ctx, step)
	}
}
