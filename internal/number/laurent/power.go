package laurent

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// MaxRoot bounds the d of x = tᵈ.
const MaxRoot = 12

var (
	// ErrShort says that a step needs a term that lies within a remainder.
	ErrShort = fault.New(fault.ErrUnprovable, "cannot find the first term of this operand: as far as its series was taken, all of it cancels")
	// ErrNotReal says that a result is not real for small t > 0.
	ErrNotReal = invalid("this is not real near x = 0")
)

// A RootError k says that a root has no series in t, but has one in t^(1/k).
type RootError int

func (RootError) Error() string { return "this root has a branch point at x = 0" }
func (RootError) Unwrap() error { return fault.ErrInvalid }

// A LeadingTerm is Coefficient·t^Power, where the coefficient is proven to have the Sign.
type LeadingTerm struct {
	Coefficient number.Value
	Sign, Power int
}

// Leading returns the first term of f below t^bound that is not zero. Its sign is 0 if there
// is none.
func (c Calc) Leading(f Sum, bound int) (LeadingTerm, error) {
	for f.Low() < bound {
		power := f.Low()
		if power >= f.Known() {
			return LeadingTerm{}, ErrShort
		}
		coefficient := c.At(f, power)
		sign, err := number.SignFor(c.Ctx, coefficient, "whether a term of the series cancels")
		if sign != 0 || err != nil {
			return LeadingTerm{coefficient, sign, power}, err
		}
		f = c.From(f, power+1)
	}
	return LeadingTerm{}, nil
}

// Div returns f/g.
func (c Calc) Div(f, g Sum) (Sum, error) {
	inverse, err := c.Pow(g, number.One.Neg())
	if err != nil {
		return nil, err
	}
	return c.Mul(f, inverse), nil
}

// maxSquaredBits bounds the whole exponents that are taken by products. Those keep a
// polynomial exact, and need no leading term.
const maxSquaredBits = 16

// Pow returns fᵉ. It writes f as c·tᵛ·(1 + u), whose power is cᵉ·tᵛᵉ times the
// binomial series at u.
func (c Calc) Pow(f Sum, e arith.Frac) (Sum, error) {
	if e.IsInt() && e.Sign() >= 0 && e.Num.BitLen() <= maxSquaredBits {
		return c.PowInt(f, uint(e.Num.Uint64())), nil
	}
	lead, err := c.Leading(f, series.Exact)
	if lead.Power != 0 && !e.IsInt() {
		*c.Sided = true
	}
	power := e.Mul(c.Ctx, arith.SmallFrac(int64(lead.Power), 1))
	switch {
	case err != nil:
		return nil, err
	case lead.Sign == 0 && e.Sign() < 0:
		return nil, invalid("division by zero")
	case lead.Sign == 0:
		return c.Monomial(number.Zero, 0), nil
	case lead.Sign < 0 && e.Den.Bit(0) == 0:
		return nil, ErrNotReal
	case !power.IsInt():
		return nil, RootError(clamped(power.Den, MaxRoot+1))
	case powerIsTooLong(c.Ctx, lead.Coefficient, e):
		return nil, series.ErrSize
	}
	front, err := number.Pow(c.Ctx, lead.Coefficient, number.Rational{Frac: e})
	if err != nil {
		return nil, err
	}
	inverse, err := number.Div(c.Ctx, number.One, lead.Coefficient)
	if err != nil {
		return nil, err
	}
	u := c.Mul(c.From(f, lead.Power+1), c.Monomial(inverse, -lead.Power))
	return c.Mul(c.Monomial(front, clamped(power.Num, 2*series.MaxPower)), c.Compose(binomialSeries(e), u)), nil
}

// powerIsTooLong reports whether c is a fraction whose power no series may hold.
func powerIsTooLong(ctx context.Context, c number.Value, e arith.Frac) bool {
	r, rational := c.(number.Rational)
	return rational && r.Height() > 1 && e.Abs().Cmp(ctx, arith.SmallFrac(series.MaxBits, int64(r.Height()-1))) > 0
}

// clamped returns the number nearest n from −bound to bound.
func clamped(n *big.Int, bound int64) int {
	return int(arith.Max(big.NewInt(-bound), arith.Min(n, big.NewInt(bound))).Int64())
}

// PowInt returns fⁿ.
func (c Calc) PowInt(f Sum, n uint) Sum {
	z := c.Monomial(number.One, 0)
	for i := bits.Len(n) - 1; i >= 0; i-- {
		z = c.Mul(z, z)
		if n>>i&1 == 1 {
			z = c.Mul(z, f)
		}
	}
	return z
}

// binomialSeries is that of (1 + u)ᵉ.
func binomialSeries(e arith.Frac) Recurrence {
	return func(ctx context.Context, a []arith.Frac) arith.Frac {
		k := int64(len(a))
		if k == 0 {
			return number.One.Frac
		}
		step := e.Sub(ctx, arith.SmallFrac(k-1, 1)).Mul(ctx, arith.SmallFrac(1, k))
		return a[k-1].Mul(ctx, step)
	}
}
