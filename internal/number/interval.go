package number

import (
	"context"
	"errors"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/work/fault"
)

// An Interval is a number known only to lie from Lo to Hi, where Lo < Hi.
type Interval struct {
	Lo, Hi arith.Frac
	// prefix, unless nil, holds the terms that the number was given to start with.
	// They say more than the ends do, which are then excluded.
	prefix *Listed
}

// Between returns the number known to lie between the least and the greatest
// of the points.
func Between(ctx context.Context, points ...arith.Frac) Value {
	order := func(x, y arith.Frac) int { return x.Cmp(ctx, y) }
	lo, hi := slices.MinFunc(points, order), slices.MaxFunc(points, order)
	if lo.Equal(hi) {
		return Rational{lo}
	}
	return Interval{Lo: lo, Hi: hi}
}

// startingWith returns the number known to start with the given terms.
func startingWith(ctx context.Context, k kinds.Kind, terms arith.Terms) Interval {
	lo, hi := k.Ends(ctx, terms)
	if lo.Cmp(ctx, hi) > 0 {
		lo, hi = hi, lo
	}
	return Interval{lo, hi, &Listed{k, terms}}
}

// WithPrefix returns x as a number whose regular expansion is known to start with terms.
func (x Interval) WithPrefix(terms arith.Terms) Interval {
	x.prefix = &Listed{kinds.Regular, terms}
	return x
}

// Prefix returns the terms of v if it is just the numbers that start with them.
func Prefix(ctx context.Context, v Value) (Listed, bool) {
	x, _ := v.(Interval)
	if x.prefix == nil {
		return Listed{}, false
	}
	whole := startingWith(ctx, x.prefix.Kind, x.prefix.Terms)
	return *x.prefix, whole.Lo.Equal(x.Lo) && whole.Hi.Equal(x.Hi)
}

// RanOut returns the error for a question that inexact input leaves open.
func RanOut(question string) error {
	return fault.New(fault.ErrInexact, "the input ran out: it is too inexact to decide %s", question)
}

var errNoMoreTerms = RanOut("another term")

// Enclose implements ball.Real, though the ball never shrinks to a point.
func (x Interval) Enclose(c ball.Calc) ball.Ball { return c.Hull(c.Frac(x.Lo), c.Frac(x.Hi)) }

// Effort implements ball.Real.
func (x Interval) Effort() ball.Effort { return ball.Effort{Size: max(x.Lo.Height(), x.Hi.Height())} }

// Terms implements Value.
func (x Interval) Terms(context.Context) expand.Source {
	if x.prefix != nil && x.prefix.Kind == kinds.Regular {
		return expand.Known(x.prefix.Terms, errNoMoreTerms)
	}
	return expand.Interval(x.Lo, x.Hi, errNoMoreTerms)
}

// Text implements Value.
func (x Interval) Text(ctx context.Context) string {
	mid := x.Lo.Add(ctx, x.Hi).Mul(ctx, Half.Frac)
	return mid.Text(ctx) + "+-" + x.Hi.Sub(ctx, mid).Text(ctx)
}

// Ends returns the ends of an interval, or a rational twice.
func Ends(v Value) (lo, hi arith.Frac, ok bool) {
	switch x := v.(type) {
	case Rational:
		return x.Frac, x.Frac, true
	case Interval:
		return x.Lo, x.Hi, true
	}
	return lo, hi, false
}

// IsInterval reports whether v is inexact.
func IsInterval(v Value) bool {
	_, ok := v.(Interval)
	return ok
}

// byCorners applies op, which is monotonic in each argument, to the ends of x
// and y, if both have ends.
func byCorners(ctx context.Context, x, y Value, op func(arith.Frac, context.Context, arith.Frac) arith.Frac) (Value, bool) {
	a, b, okX := Ends(x)
	c, d, okY := Ends(y)
	switch {
	case !okX || !okY:
		return nil, false
	case a == b && c == d:
		return Rational{op(a, ctx, c)}, true
	case a == b || c == d:
		return Between(ctx, op(a, ctx, c), op(b, ctx, d)), true
	}
	return shortened(ctx, Between(ctx, op(a, ctx, c), op(a, ctx, d), op(b, ctx, c), op(b, ctx, d))), true
}

// shortened rounds the ends of an interval outward if they are far longer than its width
// gives reason for. Exact ends would double in length with each product of intervals.
func shortened(ctx context.Context, v Value) Value {
	const short, guard = 1 << 12, 128
	x, ok := v.(Interval)
	if !ok || x.Effort().Size <= short {
		return v
	}
	for prec := guard; 4*prec < x.Effort().Size; prec *= 2 {
		b := x.Enclose(ball.Calc{Ctx: ctx, Prec: prec})
		if b.Wide(int64(prec/2)) && max(b.Mag(), -b.Exp) < int64(x.Effort().Size/2) {
			lo, hi, _ := b.Bounds(ctx, x.Effort().Size/2) // which fit, as was just seen
			return Interval{Lo: lo, Hi: hi}
		}
	}
	return v
}

// toInterval evaluates a formula with inexact arguments, at a precision where
// they and not the rounding set the width.
func (x *Real) toInterval(ctx context.Context) (Value, error) {
	var last ball.Ball
	tries := 0
	err := ball.Refine(ctx, 2*x.literals+128, x.effort, func(c ball.Calc) bool {
		previous := last
		last = x.eval(c)
		tries++
		return previous.Known() && last.RadMag() >= previous.RadMag() || !last.Known() && tries > 4
	})
	switch {
	case err != nil && !errors.Is(err, fault.ErrUndecided):
		return nil, err
	case !last.Known():
		return nil, RanOut("whether " + x.label() + " is defined there")
	case last.IsZero():
		return Zero, nil
	}
	bits := max(last.Mag(), -last.Exp)
	if bits-int64(last.Mid.BitLen()) > int64(x.literals)+writtenMagnitude(ctx) {
		return nil, errUnwritten("each end of this inexact value", bits)
	}
	err = AffordExact(ctx, float64(bits))
	if err != nil {
		return nil, err
	}
	lo, hi, _ := last.Bounds(ctx, int(bits)) // which fit, by the choice of bits
	return Between(ctx, lo, hi), nil
}

// PlusMinus returns the number known to lie within radius of x.
func PlusMinus(ctx context.Context, x, radius Value) (Value, error) {
	if sign, err := Sign(ctx, radius); err != nil {
		return nil, err
	} else if sign < 0 {
		return nil, invalid("the uncertainty after ± is negative")
	}
	spread, err := Mul(ctx, radius, Interval{Lo: One.Neg(), Hi: One.Frac})
	if err != nil {
		return nil, err
	}
	return Add(ctx, x, spread)
}
