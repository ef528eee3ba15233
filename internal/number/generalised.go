package number

import (
	"context"
	"fmt"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand/gcf"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Generalised is Start + a(1)/(b(1) + a(2)/(b(2) + …)).
type Generalised struct {
	Start arith.Frac
	*gcf.Fraction
}

// NewGeneralised checks the size of the polynomials.
func NewGeneralised(ctx context.Context, start Value, a, b poly.Poly) (*Generalised, error) {
	r, ok := start.(Rational)
	switch {
	case IsInterval(start):
		return nil, invalid("gcf needs an exact start, and this one is inexact: write x + gcf(0, …)")
	case !ok:
		return nil, invalid("gcf starts with a rational: write x + gcf(0, …) for any other x")
	case !fits(a) || !fits(b):
		return nil, errPolynomialSize
	}
	return &Generalised{r.Frac, gcf.New(ctx, a, b)}, nil
}

// generalised reads gcf(b0, a, b).
func (e Evaluator) generalised(ctx context.Context, n *syntax.Call) (*Generalised, error) {
	if len(n.Args) != 3 {
		return nil, invalid("gcf takes a number and two polynomials in n, as in gcf(1, n^2, 2*n+1)")
	}
	start, err := e.Eval(ctx, n.Args[0])
	if err != nil {
		return nil, err
	}
	a, err := e.polynomial(ctx, n.Args[1], "n")
	if err != nil {
		return nil, err
	}
	b, err := e.polynomial(ctx, n.Args[2], "n")
	if err != nil {
		return nil, err
	}
	return NewGeneralised(ctx, start, a, b)
}

// limit returns the value of a call of gcf, for use in a larger expression.
func (e Evaluator) limit(ctx context.Context, n *syntax.Call) (Value, error) {
	g, err := e.generalised(ctx, n)
	if err != nil {
		return nil, err
	}
	v, err := g.Value(ctx)
	if err != nil {
		return nil, err
	}
	return v, CheckLimit(ctx, v)
}

// CheckLimit returns an error unless v, which is from Generalised.Value, is proven to
// be a real number. Arithmetic assumes that of its operands: it takes 0·v to be 0.
func CheckLimit(ctx context.Context, v Value) (err error) {
	defer work.Catch(&err)
	err = ball.Refine(ctx, 64, v.Effort(), func(c ball.Calc) bool { return v.Enclose(c).Known() })
	return ball.Explain(err, "cannot bound the continued fraction within the precision allowed: it may be infinite")
}

// Convergent returns the value of the levels whose matrix is m, unless that is
// infinite.
func (g *Generalised) Convergent(ctx context.Context, m arith.Matrix) (arith.Frac, bool) {
	if m.C.Sign() == 0 {
		return arith.Frac{}, false
	}
	return g.Start.Add(ctx, arith.NewFrac(ctx, m.A, m.C)), true
}

// maxEndingBits bounds the value of a continued fraction that ends, before it is reduced.
const maxEndingBits = 1 << 24

// Value returns the limit. One that cannot be proven is a formula that fails when
// it is enclosed, so that its own convergents can still be listed.
func (g *Generalised) Value(ctx context.Context) (Value, error) {
	if g.Depth >= 0 {
		bits := g.Bits(ctx, g.Depth)
		if bits > maxEndingBits {
			return nil, fault.New(fault.ErrTooLarge, "the continued fraction ends after %d levels, in a fraction of about %.2g bits, and the limit is %.2g",
				g.Depth, bits, float64(maxEndingBits))
		}
		if x, finite := g.Convergent(ctx, g.Extend(ctx, g.Empty(), 0, g.Depth)); finite {
			return Rational{x}, nil
		}
		return nil, invalid("division by zero: the continued fraction ends, and its last denominator is 0")
	}
	name := fmt.Sprintf("gcf(%s, %s, %s)", g.Start.Text(ctx), g.A.Text(ctx, "n"), g.B.Text(ctx, "n"))
	if doubt := g.Doubt(); doubt != "" {
		return constant(name, elementary, func(ball.Calc) ball.Ball {
			work.Abort(fault.New(fault.ErrUnprovable, "%s has no proven value: %s", fault.Brief(name), doubt))
			return ball.Ball{}
		}), nil
	}
	if s, ok := g.Periodic(ctx); ok {
		return FromSurd(s.Add(ctx, s.Lift(g.Start))), nil
	}
	enclose := func(c ball.Calc) ball.Ball { return c.Add(c.Frac(g.Start), g.Enclose(c)) }
	weight := transcendental
	weight.Excuse = func(ctx context.Context) string {
		levels, stalled := g.Stalled()
		if !stalled {
			return ""
		}
		return fmt.Sprintf("%s converges too slowly: %d levels %s", fault.Brief(name), levels, known(ctx, enclose))
	}
	return constant(name, weight, enclose), nil
}

// known describes the best enclosure that a slow fraction has.
func known(ctx context.Context, enclose func(ball.Calc) ball.Ball) string {
	b := enclose(ball.Calc{Ctx: ctx, Prec: 128})
	if !b.Known() {
		return "do not bound it"
	}
	lo, hi, ok := b.Bounds(ctx, 1<<20)
	if ok {
		d, _ := Digits(ctx, Between(ctx, lo, hi), 30, Cut) // as many as hold
		if d.Digits != "" {
			return "give " + d.String() + "..."
		}
	}
	return fmt.Sprintf("put it near %.6g, within 2^%d", b.Float(), b.Spread())
}
