package function

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand/gcf"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Generalised is Start + a(1)/(b(1) + a(2)/(b(2) + …)).
type Generalised struct {
	Start arith.Frac
	*gcf.Fraction
}

// NewGeneralised returns the fraction with the given start and elements a(n) and b(n).
func NewGeneralised(ctx context.Context, start number.Value, a, b poly.Poly) (*Generalised, error) {
	r, ok := start.(number.Rational)
	switch {
	case number.IsInterval(start):
		return nil, invalid("gcf needs an exact start, and this one is inexact: write x + gcf(0, …)")
	case !ok:
		return nil, invalid("gcf starts with a rational: write x + gcf(0, …) for any other x")
	case !number.PolynomialFits(a) || !number.PolynomialFits(b):
		return nil, number.ErrPolynomialSize
	}
	return &Generalised{r.Frac, gcf.New(ctx, a, b)}, nil
}

// CheckLimit returns an error unless v, which is from Generalised.Value, is proven to
// be a real number. Arithmetic assumes that of its operands: it takes 0·v to be 0.
func CheckLimit(ctx context.Context, v number.Value) (err error) {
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
func (g *Generalised) Value(ctx context.Context) (number.Value, error) {
	if g.Depth >= 0 {
		return g.endingValue(ctx)
	}
	name := fmt.Sprintf("gcf(%s, %s, %s)", g.Start.Text(ctx), g.A.Text(ctx, "n"), g.B.Text(ctx, "n"))
	doubt := g.Doubt()
	if doubt != "" {
		return number.Constant(name, ball.Effort{Space: 2}, func(ball.Calc) ball.Ball {
			work.Abort(fault.New(fault.ErrUnprovable, "%s has no proven value: %s", fault.Brief(name), doubt))
			return ball.Ball{}
		}), nil
	}
	s, periodic := g.Periodic(ctx)
	if periodic {
		return number.FromSurd(s.Add(ctx, s.Lift(g.Start))), nil
	}
	x, rational := g.Rational(ctx)
	if rational {
		return number.Rational{Frac: g.Start.Add(ctx, x)}, nil
	}
	if g.Equals(ctx, g.Start.Neg()) { // no precision could give a digit of 0
		return number.Zero, nil
	}
	weight := ball.Effort{Steps: 1, Space: 16}
	weight.Diagnose = func(ctx context.Context) string { return g.diagnosis(ctx, fault.Brief(name)) }
	return number.Constant(name, weight, func(c ball.Calc) ball.Ball {
		witness, _ := c.Ctx.Value(witnessKey{}).(*Witness)
		witness.see(name, g)
		return c.Add(c.Frac(g.Start), g.Enclose(c))
	}).WithChain(g.Start, g.Chain), nil
}

// endingValue returns the value of a continued fraction that ends.
func (g *Generalised) endingValue(ctx context.Context) (number.Value, error) {
	bits := g.Bits(ctx, g.Depth)
	if bits > maxEndingBits {
		return nil, fault.New(fault.ErrTooLarge, "the continued fraction ends after %d levels, in a fraction of about %.2g bits, and the limit is %.2g",
			g.Depth, bits, float64(maxEndingBits))
	}
	x, finite := g.Convergent(ctx, g.Extend(ctx, g.Empty(), 0, g.Depth))
	if !finite {
		return nil, invalid("division by zero: the continued fraction ends, and its last denominator is 0")
	}
	return number.Rational{Frac: x}, nil
}

// diagnosis describes the best enclosure of a fraction that has stalled, or returns "".
func (g *Generalised) diagnosis(ctx context.Context, name string) string {
	stall := g.Stalled()
	switch {
	case stall == nil:
		return ""
	case !stall.Value.Known():
		return fmt.Sprintf("%s may be infinite, or converges too slowly: %d levels do not bound it", name, stall.Levels)
	}
	const shown = 30
	c := ball.Calc{Ctx: ctx, Prec: stall.Value.Mid.BitLen() + 128}
	b := c.Add(c.Frac(g.Start), stall.Value)
	slow := fmt.Sprintf("%s converges too slowly: %d levels", name, stall.Levels)
	var d numeral.Decimal
	lo, hi, ok := c.With(128).Round(b).Bounds(ctx, 1<<20)
	if ok {
		d, _ = numeral.Digits(ctx, number.Between(ctx, lo, hi), shown, numeral.Cut) // as many as hold
	}
	switch {
	case d.Digits == "":
		return fmt.Sprintf("%s put it near %.6g, within 2^%d", slow, b.Float(), b.RadMag())
	case len(d.Digits) < shown:
		return fmt.Sprintf("%s give %s...", slow, d)
	}
	digits := int(float64(b.Accuracy()) * number.Log10Of2)
	return fmt.Sprintf("%s give about %d digits, %s...", slow, digits, d)
}

// A Rate is about how many digits a level of a generalised continued fraction gains.
type Rate = gcf.Rate

// A Witness sees which generalised continued fractions an evaluation needs.
type Witness struct {
	mutex sync.Mutex
	seen  map[string]*Generalised // by their texts
}

type witnessKey struct{}

// Witnessed returns a context whose enclosures are made afresh, in sight of a witness.
func Witnessed(ctx context.Context) (context.Context, *Witness) {
	w := &Witness{seen: map[string]*Generalised{}}
	return context.WithValue(number.Afresh(ctx), witnessKey{}, w), w
}

func (w *Witness) see(name string, g *Generalised) {
	if w == nil {
		return
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.seen[name] = g
}

// Rate returns the rate of the continued fraction that was seen, or nil unless there was
// just one.
func (w *Witness) Rate(ctx context.Context) *Rate {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	seen := slices.Collect(maps.Values(w.seen))
	if len(seen) != 1 {
		return nil
	}
	return new(seen[0].Rate(ctx))
}
