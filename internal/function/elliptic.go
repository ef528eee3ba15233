package function

import (
	"context"

	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/ball/special"
	"github.com/cfx/cfx/internal/number"
)

// The complete elliptic integrals, of the parameter m = k².
const (
	EllipK Name = "ellipk"
	EllipE Name = "ellipe"
)

func ellipticIntegrals() []*Entry {
	return []*Entry{
		{Name: EllipK, aliases: "elliptic_k elliptic_kc", unary: unary{domain: ellipticDomain(EllipK), exact: ellipK, series: byFormula("pi/2/agm(1, sqrt(1-x))")}},
		{Name: EllipE, aliases: "elliptic_e elliptic_ec", unary: unary{
			domain: ellipticDomain(EllipE), exact: exactEllipE, enclosure: ellipEEnclosure, series: byFormula("pi/2*hyper([-1/2, 1/2], [1], x)"),
		}},
	}
}

func ellipticDomain(name Name) func(context.Context, number.Value) error {
	return func(ctx context.Context, m number.Value) error {
		_, hi, hasEnds := number.Ends(m)
		if name == EllipE && hasEnds && hi.Equal(number.One.Frac) {
			return nil
		}
		side, err := sideOf(ctx, m, number.One, "whether the argument of "+string(name)+" is below 1")
		switch {
		case err != nil:
			return err
		case side > 0:
			return invalid("%s is not real above 1", name)
		case side == 0 && name == EllipK:
			return invalid("ellipk is infinite at 1")
		}
		return nil
	}
}

// ellipK returns π/(2·agm(1, √(1 − m))).
func ellipK(ctx context.Context, m number.Value) (number.Value, error) {
	root, err := fromOne(ctx, m)
	root, err = number.Then(ctx, root, err, number.Sqrt)
	if err != nil {
		return nil, err
	}
	mean, err := AGM.OfTwo(ctx, number.One, root)
	if err != nil {
		return nil, err
	}
	z, err := number.Div(ctx, number.Pi(), mean)
	return number.Scaled(ctx, z, err, number.Half.Frac)
}

func exactEllipE(ctx context.Context, m number.Value) (number.Value, error) {
	switch {
	case number.Is(m, number.Zero):
		return number.Mul(ctx, number.Pi(), number.Half)
	case number.Is(m, number.One):
		return m, nil
	}
	return nil, nil
}

func ellipEEnclosure(_ context.Context, m number.Value) number.Enclosure {
	eval := func(c ball.Calc) ball.Ball {
		w := c.More(64)
		return special.EllipticE(c, w.Sub(ball.Small(1), m.Enclose(w)))
	}
	return number.Enclosure{Eval: eval, Weight: ball.Effort{Steps: 4, Space: 8}}
}
