package number

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/pattern"
	"github.com/cfx/cfx/internal/number/normal"
	"github.com/cfx/cfx/internal/work/fault"
)

// A shape says how a formula is made of its arguments.
type shape int

// The shapes.
const (
	atom   shape = iota // no arguments, and a text of its own
	piAtom              // the atom π
	call                // a function at its arguments
	sum
	product
	quotient
	power // to a rational exponent
	// affine is scale·base + offset, where scale and offset are rational and base is not
	// itself affine. Keeping that form lets equal parts cancel exactly, as in
	// (π + 1) − π or log(8)/log(2).
	affine
)

// A Real is a formula that no exact form is known for.
type Real struct {
	shape shape
	text  string // of an atom, or the name of a call
	args  []Value
	// chain, unless nil, gives the value as a product of small matrices, if it can.
	chain func(context.Context) (ball.Chain, bool)
	eval  func(ball.Calc) ball.Ball
	// pattern or sequence, unless nil, gives the terms of an atom.
	pattern    *pattern.Pattern
	sequence   *sequence
	identities Identities // of a call
	leaf       LeafRule   // of a call
	parameters string     // of a call
	symmetric  bool       // the order of args does not matter
	// weight is the effort of eval alone, apart from the arguments.
	weight ball.Effort
	// algebraic is set if the value is known to be an algebraic number.
	algebraic *Height
	// irrational is set if the value is proven to be irrational.
	irrational bool
	// opaque is set if a part has no text that can be read back.
	opaque bool
	// form is the normal form, unless the formula is affine, a constant or too intricate.
	form *normal.Form

	key       key
	effort    ball.Effort
	literals  int // the most bits in any exact number of the formula
	magnitude int // the largest binary exponent, up or down, of any part
	// best is the tightest enclosure so far. It keeps a formula that uses one
	// part many times from evaluating it as often.
	best atomic.Pointer[enclosure]
	memo ball.Memo // for π
}

type enclosure struct {
	prec  int
	ball  ball.Ball
	round *byte // identifies the Afresh under which it was made
}

// A key identifies a formula: values with equal keys are equal.
type key [sha256.Size]byte

func keyOf(v Value) key {
	switch x := v.(type) {
	case Rational:
		return hashInts("rational", x.Num, x.Den)
	case Quadratic:
		return hashInts("surd", x.A, x.B, x.C, x.D)
	}
	return v.(*Real).key // a formula never holds an interval
}

func hashInts(label string, ints ...*big.Int) key {
	data := []byte(label)
	for _, n := range ints {
		data = append(fmt.Appendf(data, "|%d,%d|", n.Sign(), n.BitLen()), n.Bytes()...)
	}
	return sha256.Sum256(data)
}

// The weights of a function such as exp, and of a plain operation.
var (
	transcendental = ball.Effort{Steps: 1, Space: 16}
	elementary     = ball.Effort{Space: 2}
)

// countedMagnitude caps the share of the magnitudes in Effort.Size, so that
// giving up stays quick.
const countedMagnitude = 1 << 19

// countedEffort caps the steps and the space, since a part used many times is evaluated once.
const countedEffort = 1 << 12

// ErrMagnitude says that a value is too large or too small to hold.
var ErrMagnitude = fault.New(fault.ErrTooLarge, "the value is beyond the limit of 10^±%d", int(ball.MaxMag*30103/100000))

// finish completes a formula whose arguments are in its domain, and returns it
// in its simplest form.
func (x *Real) finish(ctx context.Context) (Value, error) {
	x.measure()
	if slices.ContainsFunc(x.args, IsInterval) {
		return x.toInterval(ctx)
	}
	x.identify()
	var rough ball.Ball
	err := ball.Refine(ctx, 64, x.effort, func(c ball.Calc) bool {
		rough = x.Enclose(c)
		return rough.Known()
	})
	if err != nil {
		return nil, ball.Explain(err, "cannot bound the value of %s within the precision allowed: its argument may be at a pole", x.label())
	}
	if rough.Sign() != 0 {
		size := max(rough.Mag(), -rough.Mag())
		if size > ball.MaxMag {
			return nil, ErrMagnitude
		}
		x.magnitude = max(x.magnitude, int(size))
		x.measure()
	}
	simpler := x.simplify(ctx)
	if simpler != nil {
		return simpler, nil
	}
	if x.algebraic != nil && x.shape != affine {
		return x.recognise(ctx)
	}
	return x, nil
}

// measure adds up the effort of the formula.
func (x *Real) measure() {
	x.effort = x.weight
	for _, arg := range x.args {
		e := arg.Effort()
		x.effort.Steps = min(x.effort.Steps+e.Steps, countedEffort)
		x.effort.Space = min(x.effort.Space+e.Space, countedEffort)
		if e.Diagnose != nil {
			x.effort.Diagnose = e.Diagnose
		}
		if r, ok := arg.(*Real); ok {
			x.literals = max(x.literals, r.literals)
			x.magnitude = max(x.magnitude, r.magnitude)
			x.opaque = x.opaque || r.opaque
		} else {
			x.literals = max(x.literals, e.Size)
		}
	}
	x.effort.Size = x.literals + min(x.magnitude, countedMagnitude)
}

// identify sets the key, unless the formula has its own.
func (x *Real) identify() {
	if x.key != (key{}) {
		return
	}
	keys := make([]string, len(x.args))
	for i, arg := range x.args {
		k := keyOf(arg)
		keys[i] = string(k[:])
	}
	if x.shape == sum || x.shape == product || x.symmetric {
		slices.Sort(keys)
	}
	x.key = sha256.Sum256([]byte(x.label() + x.parameters + "|" + strings.Join(keys, "")))
}

type afreshKey struct{}

// Afresh returns a context under which no earlier enclosure is used again.
func Afresh(ctx context.Context) context.Context {
	return context.WithValue(ctx, afreshKey{}, new(byte))
}

// Enclose implements ball.Real.
func (x *Real) Enclose(c ball.Calc) ball.Ball {
	round, _ := c.Ctx.Value(afreshKey{}).(*byte)
	best := x.best.Load()
	if best != nil && best.prec >= c.Prec && (round == nil || round == best.round) && best.ball.Intact() {
		return c.More(64).Round(best.ball)
	}
	b := x.eval(c)
	b.Check()
	x.best.Store(&enclosure{c.Prec, b, round})
	return b
}

// Ratio implements expand.Quotient.
func (x *Real) Ratio(c ball.Calc, early func(num, den ball.Ball)) (num, den ball.Ball) {
	if x.shape == piAtom {
		return c.PiRatio(&x.memo, early)
	}
	return x.Enclose(c), ball.Small(1)
}

// Callee returns the name of the function of which x is a call, or "".
func (x *Real) Callee() string {
	if x.shape != call {
		return ""
	}
	return x.text
}

// IsPi reports whether x is π.
func (x *Real) IsPi() bool { return x.shape == piAtom }

// Args returns the operands or the arguments of x.
func (x *Real) Args() []Value { return x.args }

// Effort implements ball.Real.
func (x *Real) Effort() ball.Effort { return x.effort }

// Terms implements Value.
func (x *Real) Terms(ctx context.Context) expand.Source {
	if p, ok := PatternOf(x); ok {
		return p.Terms(ctx)
	}
	if x.sequence != nil {
		return &sequenceSource{sequence: x.sequence}
	}
	mag, sign := extremeMagnitude(ctx, x)
	if sign != 0 {
		return expand.Known(termsBeforeLongOne(ctx, mag, sign), errUnwritten("the next term", max(mag, -mag)))
	}
	near := nearFractionTerms(ctx, x)
	if near != nil {
		return near
	}
	return expand.Real(x)
}

func (x *Real) isE() bool {
	exponent, ok := ArgumentOf(x, "exp")
	return ok && Is(exponent, One)
}

// label names the outermost operation of x.
func (x *Real) label() string {
	if x.text != "" {
		return x.text
	}
	return [...]string{sum: "+", product: "*", quotient: "/", power: "^", affine: "a multiple"}[x.shape]
}

// argsOfShape returns the arguments of v if it is a formula of that shape.
func argsOfShape(v Value, s shape) ([]Value, bool) {
	if x, ok := v.(*Real); ok && x.shape == s {
		return x.args, true
	}
	return nil, false
}

// IsOpaque reports whether a part of v has no text that can be read back.
func IsOpaque(v Value) bool {
	x, ok := v.(*Real)
	return ok && x.opaque
}

// IsFormula reports whether v is a *Real.
func IsFormula(v Value) bool {
	_, ok := v.(*Real)
	return ok
}

// KnownIrrational reports whether v is proven to be irrational.
func KnownIrrational(v Value) bool {
	switch x := v.(type) {
	case Quadratic:
		return true
	case *Real:
		base, _, _ := SplitAffine(x)
		return base.irrational
	}
	return false
}
