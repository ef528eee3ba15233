package function

import (
	"context"
	"math/bits"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
)

// AGM is the arithmetic–geometric mean. It has the sign of its arguments.
const AGM Name = "agm"

func arithmeticGeometricMean() []*Entry {
	return []*Entry{
		{Name: AGM, aliases: "arithmeticgeometricmean", binary: binary{exact: onPair(exactAGM), enclosure: agmEnclosure, series: agmSeries, symmetric: true}},
	}
}

// exactAGM leaves only distinct positive a and b. It also refuses opposite signs, since the
// mean of 0 and any number needs no sign.
func exactAGM(ctx context.Context, a, b number.Value) (number.Value, error) {
	if number.Is(a, number.Zero) || number.Is(b, number.Zero) {
		return number.Zero, nil
	}
	if number.SameFormula(a, b) {
		return a, nil
	}
	signA, err := weakSign(ctx, a)
	if err != nil {
		return nil, err
	}
	signB, err := weakSign(ctx, b)
	if err != nil {
		return nil, err
	}
	switch {
	case signA == 0 || signB == 0:
		return number.Zero, nil
	case signA != signB:
		return nil, invalid("agm needs two numbers of the same sign: otherwise it is not real")
	case signA > 0:
		return nil, nil
	}
	a, err = number.Neg(ctx, a)
	if err != nil {
		return nil, err
	}
	b, err = number.Neg(ctx, b)
	if err != nil {
		return nil, err
	}
	z, err := AGM.OfTwo(ctx, a, b)
	return number.Scaled(ctx, z, err, arith.SmallFrac(-1, 1))
}

// weakSign returns the sign of an argument of agm, which an interval has even if one of
// its ends is 0.
func weakSign(ctx context.Context, v number.Value) (int, error) {
	x, inexact := v.(number.Interval)
	if inexact && x.Lo.Sign()*x.Hi.Sign() == 0 {
		return x.Lo.Sign() + x.Hi.Sign(), nil
	}
	return number.SignFor(ctx, v, "whether the arguments of agm have the same sign")
}

func agmEnclosure(_ context.Context, a pair) number.Enclosure {
	eval := func(c ball.Calc) ball.Ball { return special.AGM(c, a.first.Enclose(c), a.second.Enclose(c)) }
	return number.Enclosure{Eval: eval, Weight: ball.Effort{Steps: 2, Space: 8}}
}

// agmSeries is the rule of the arithmetic–geometric mean, for arguments with the same
// leading term. Each step then doubles the powers to which they agree, and the mean always
// lies between them.
func agmSeries(r Expander, f Name, args []laurent.Sum) (laurent.Sum, error) {
	lead, err := r.Leading(args[0], series.Exact)
	if err != nil {
		return nil, err
	}
	apart, err := r.Leading(r.Sub(args[0], args[1]), lead.Power+1)
	if err != nil {
		return nil, err
	}
	if apart.Sign != 0 || lead.Sign == 0 {
		return withoutSeries("its values cannot be proven rational, unless its arguments start with the same term")(r, f, args)
	}
	sign := arith.SmallFrac(int64(lead.Sign), 1)
	a := r.Scale(args[0], sign)
	b := r.Scale(args[1], sign)
	for range bits.Len(uint(r.Length)) {
		product := r.Mul(a, b)
		a = r.Scale(r.Add(a, b), number.Half.Frac)
		b, err = r.Pow(product, number.Half.Frac)
		if err != nil {
			return nil, err
		}
	}
	return r.Scale(r.Below(a, r.Sub(a, b).Low()), sign), nil
}
