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
	"github.com/cfx/cfx/internal/function/element"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Generalised is start + a(1)/(b(1) + a(2)/(b(2) + …)).
type Generalised struct {
	start number.Value
	// text is that of a and b, with a comma between.
	text string
	// Depth is the number of levels if some a(n) is zero, and else −1.
	Depth int
	// Just one of these is set.
	polynomial *gcf.Fraction
	general    *element.Fraction
}

// Levels are those of a fraction with rational elements. The methods are as those of a gcf.Fraction.
type Levels interface {
	Empty() arith.Matrix
	Extend(ctx context.Context, m arith.Matrix, from, to int) arith.Matrix
	Bits(ctx context.Context, n int) float64
}

var errInexactStart = invalid("gcf needs an exact start, and this one is inexact: write x + gcf(0, …)")

// NewGeneralised returns the fraction with the given start and the polynomial elements a(n) and b(n).
func NewGeneralised(ctx context.Context, start number.Value, a, b poly.Poly) (*Generalised, error) {
	switch {
	case number.IsInterval(start):
		return nil, errInexactStart
	case !number.PolynomialFits(a) || !number.PolynomialFits(b):
		return nil, number.ErrPolynomialSize
	}
	f := gcf.New(ctx, a, b)
	return &Generalised{start: start, text: a.Text(ctx, "n") + ", " + b.Text(ctx, "n"), Depth: f.Depth, polynomial: f}, nil
}

// GeneralisedOf returns the fraction with the given start whose levels repeat block. Its elements
// are written as text, with a comma between.
func GeneralisedOf(ctx context.Context, start number.Value, block []element.Level, text string) (*Generalised, error) {
	a, polynomialA := block[0].A.Polynomial(ctx)
	b, polynomialB := block[0].B.Polynomial(ctx)
	switch {
	case len(block) == 1 && polynomialA && polynomialB:
		return NewGeneralised(ctx, start, a, b)
	case number.IsInterval(start):
		return nil, errInexactStart
	}
	f, err := element.New(ctx, block)
	if err != nil {
		return nil, err
	}
	return &Generalised{start: start, text: text, Depth: f.Depth, general: f}, nil
}

// Levels returns the levels, or nil unless the start and the elements are rational.
func (g *Generalised) Levels() Levels {
	_, rational := g.start.(number.Rational)
	switch {
	case rational && g.polynomial != nil:
		return g.polynomial
	case rational && g.general.IsRational():
		return g.general
	}
	return nil
}

// CheckLimit returns an error unless v, which is from Generalised.Value, is proven to
// be a real number. Arithmetic assumes that of its operands: it takes 0·v to be 0.
func CheckLimit(ctx context.Context, v number.Value) (err error) {
	defer work.Catch(&err)
	err = ball.Refine(ctx, 64, v.Effort(), func(c ball.Calc) bool { return v.Enclose(c).Known() })
	return ball.Explain(err, "cannot bound the continued fraction within the precision allowed: it may be infinite")
}

// Convergent returns the value of the Levels whose matrix is m, unless that is
// infinite.
func (g *Generalised) Convergent(ctx context.Context, m arith.Matrix) (arith.Frac, bool) {
	if m.C.Sign() == 0 {
		return arith.Frac{}, false
	}
	return g.start.(number.Rational).Add(ctx, arith.NewFrac(ctx, m.A, m.C)), true
}

const (
	// maxEndingBits bounds the value of a continued fraction that ends, before it is reduced.
	maxEndingBits = 1 << 24
	// maxEndingLevels bounds the depth of one whose elements are not rational.
	maxEndingLevels = 256
)

// Value returns the limit. One that cannot be proven is a formula that fails when
// it is enclosed, so that its own convergents can still be listed.
func (g *Generalised) Value(ctx context.Context) (v number.Value, err error) {
	defer work.Catch(&err)
	start, rational := g.start.(number.Rational)
	switch {
	case !rational:
		rest := *g
		rest.start = number.Zero
		v, err = rest.Value(ctx)
		if err != nil {
			return nil, err
		}
		return number.Add(ctx, g.start, v)
	case g.Depth >= 0:
		return g.endingValue(ctx)
	}
	name := fmt.Sprintf("gcf(%s, %s)", start.Text(ctx), g.text)
	limit, doubt := g.limit(ctx)
	if doubt != "" {
		return number.Constant(name, ball.Effort{Space: 2}, func(ball.Calc) ball.Ball {
			work.Abort(fault.New(fault.ErrUnprovable, "%s has no proven value: %s", fault.Brief(name), doubt))
			return ball.Ball{}
		}), nil
	}
	weight := ball.Effort{Steps: 1, Space: 16}
	f, polynomial := limit.(*gcf.Fraction)
	if !polynomial {
		weight.Steps = 256 // each level is a division at full precision
	}
	weight.Diagnose = func(ctx context.Context) string {
		return diagnosis(ctx, fault.Brief(name), start.Frac, limit.Stalled())
	}
	formula := number.Constant(name, weight, func(c ball.Calc) ball.Ball {
		witness, _ := c.Ctx.Value(witnessKey{}).(*Witness)
		witness.see(name, limit)
		return c.Add(start.Enclose(c), limit.Enclose(c))
	})
	if !polynomial {
		return formula, nil
	}
	s, periodic := f.Periodic(ctx)
	if periodic {
		return number.FromSurd(s.Add(ctx, s.Lift(start.Frac))), nil
	}
	x, rational := f.Rational(ctx)
	if rational {
		return number.Rational{Frac: start.Add(ctx, x)}, nil
	}
	if f.Equals(ctx, start.Neg()) { // no precision could give a digit of 0
		return number.Zero, nil
	}
	return formula.WithChain(start.Frac, f.Chain), nil
}

// limit returns the limit of the levels, which do not end, or else why none is proven.
func (g *Generalised) limit(ctx context.Context) (limit element.Limit, doubt string) {
	if g.polynomial != nil {
		return g.polynomial, g.polynomial.Doubt()
	}
	return g.general.Limit(ctx)
}

var errEndsInfinite = invalid("division by zero: the continued fraction ends, and its last denominator is 0")

// endingValue returns the value of a continued fraction that ends, and has a rational start.
func (g *Generalised) endingValue(ctx context.Context) (number.Value, error) {
	levels := g.Levels()
	if levels == nil {
		return g.endingFormula(ctx)
	}
	bits := levels.Bits(ctx, g.Depth)
	if bits > maxEndingBits {
		return nil, fault.New(fault.ErrTooLarge, "the continued fraction ends after %d levels, in a fraction of about %.2g bits, and the limit is %.2g",
			g.Depth, bits, float64(maxEndingBits))
	}
	x, finite := g.Convergent(ctx, levels.Extend(ctx, levels.Empty(), 0, g.Depth))
	if !finite {
		return nil, errEndsInfinite
	}
	return number.Rational{Frac: x}, nil
}

// endingFormula is endingValue for elements that are not rational.
func (g *Generalised) endingFormula(ctx context.Context) (number.Value, error) {
	if g.Depth > maxEndingLevels {
		return nil, fault.New(fault.ErrTooLarge, "the continued fraction ends after %d levels, and the limit for irrational elements is %d", g.Depth, maxEndingLevels)
	}
	var tail number.Value = number.Zero // or nil for infinity
	for n := g.Depth; n > 0; n-- {
		if tail == nil {
			tail = number.Zero
			continue
		}
		a, b := g.general.Elements(ctx, n)
		den, err := number.Add(ctx, b, tail)
		tail = nil
		if err == nil && !number.Is(den, number.Zero) {
			tail, err = number.Div(ctx, a, den)
		}
		if err != nil {
			return nil, err
		}
	}
	if tail == nil {
		return nil, errEndsInfinite
	}
	return number.Add(ctx, g.start, tail)
}

// diagnosis describes the best enclosure of a fraction that has stalled, or returns "" if stall is nil.
func diagnosis(ctx context.Context, name string, start arith.Frac, stall *gcf.Stall) string {
	switch {
	case stall == nil:
		return ""
	case !stall.Value.Known():
		return fmt.Sprintf("%s may be infinite, or converges too slowly: %d levels do not bound it", name, stall.Levels)
	}
	const shown = 30
	c := ball.Calc{Ctx: ctx, Prec: stall.Value.Mid.BitLen() + 128}
	b := c.Add(c.Frac(start), stall.Value)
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
	seen  map[string]element.Limit // by their texts
}

type witnessKey struct{}

// Witnessed returns a context whose enclosures are made afresh, in sight of a witness.
func Witnessed(ctx context.Context) (context.Context, *Witness) {
	w := &Witness{seen: map[string]element.Limit{}}
	return context.WithValue(number.Afresh(ctx), witnessKey{}, w), w
}

func (w *Witness) see(name string, limit element.Limit) {
	if w == nil {
		return
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.seen[name] = limit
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
