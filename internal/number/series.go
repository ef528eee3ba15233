package number

import (
	"context"
	"errors"
	"fmt"

	"github.com/cfx/cfx/internal/algebra/series"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// The Taylor series of an expression comes from putting a series for x into its tree, and
// computing with truncated series in place of numbers.
//
// The series for x is t, at first. A root may need more: √x has no series in x, yet cos √x
// has. So the work starts again with x = tᵈ for a d that the root asks for, and with t > 0,
// which makes (tᵈ)^(1/d) exactly t. For d = 2,
//
//	cos √x = cos t = 1 − t²/2 + t⁴/24 − … = 1 − x/2 + x²/24 − ….
//
// A power of t that is left over, and is no power of x, shows a branch point.
//
// That covers x > 0 only, where √(x²) would pass for x. So whenever a step has used the sign
// of t, the work is done for x = −tᵈ too. The two series must agree, unless the expression is
// real on one side only, as cos √x is.
//
// Neither side sees x = 0 itself, and ⌈x²⌉ is 1 on both. Only floor and ceil can differ there
// from their limit, so a last pass holds them at their values at 0, and must give the same
// constant term.

const (
	// maxRoot bounds d.
	maxRoot = 12
	// maxCancelled bounds the powers that are computed beyond those asked for.
	maxCancelled = 128
	// cornerTerms is the least number of coefficients in which the two sides are compared.
	cornerTerms = 24
)

var (
	// errShort says that a step needs a term that lies within a remainder.
	errShort = fault.New(fault.ErrUnprovable, "cannot find the first term of this operand: as far as its series was taken, all of it cancels")
	// errSidesDiffer is a jump or a corner.
	errSidesDiffer = invalid("the series to the right and to the left of 0 differ")
	// errNotReal concerns one side of 0.
	errNotReal = invalid("this is not real near x = 0")
)

// A rootError says that d must be multiplied by so much.
type rootError int

func (rootError) Error() string { return "this root has a branch point at x = 0" }
func (rootError) Unwrap() error { return fault.ErrInvalid }

// Taylor returns the first n Taylor coefficients at 0 of an expression in one letter, or the
// reason why they are not all rational. An error that has a place is a *fault.Located.
func (e Evaluator) Taylor(ctx context.Context, text string, n int) ([]arith.Frac, error) {
	tree, err := syntax.Parse(text)
	if err != nil {
		return nil, err
	}
	_, defines := tree.(*syntax.Definitions)
	if defines {
		return nil, invalid("write the series as one expression in x, with no definitions")
	}
	err = renameVariable(tree, text)
	if err != nil {
		return nil, err
	}
	coefficients, side, sided, err := e.taylorOnBothSides(ctx, tree, n)
	if err != nil || !sided || n == 0 {
		return coefficients, err
	}
	err = e.checkContinuous(ctx, tree, side, coefficients[0])
	if err != nil {
		return nil, err
	}
	if n >= cornerTerms {
		return coefficients, nil
	}
	// A corner may show only in a later coefficient. Any other failure so far out leaves
	// the first n as they are.
	_, err = work.Try(ctx, func() ([]arith.Frac, error) {
		later, _, _, err := e.taylorOnBothSides(ctx, tree, cornerTerms)
		return later, err
	})
	if errors.Is(err, errSidesDiffer) {
		return nil, err
	}
	return coefficients, nil
}

// taylorOnBothSides returns the coefficients on which the sides of 0 agree, a side on
// which tree is real, and whether any step depended on the side.
func (e Evaluator) taylorOnBothSides(ctx context.Context, tree syntax.Node, n int) (_ []arith.Frac, side int, sided bool, _ error) {
	right, sided, rightErr := e.taylorOnSide(ctx, tree, n, approach{side: 1})
	if !errors.Is(rightErr, errNotReal) && (rightErr != nil || !sided) {
		return right, 1, sided, rightErr
	}
	left, _, leftErr := e.taylorOnSide(ctx, tree, n, approach{side: -1})
	switch {
	case errors.Is(leftErr, errNotReal):
		return right, 1, true, rightErr
	case leftErr != nil || rightErr != nil:
		return left, -1, true, leftErr
	}
	for k := range n {
		if !left[k].Equal(right[k]) {
			return nil, 0, true, fault.New(errSidesDiffer, "there is no power series at x = 0: %s is %s to the right of 0, and %s to the left",
				coefficientName(k), fault.Brief(right[k].Text(ctx)), fault.Brief(left[k].Text(ctx)))
		}
	}
	return right, 1, true, nil
}

// checkContinuous returns an error unless the value of tree at 0 is limit, which it
// approaches from the given side.
func (e Evaluator) checkContinuous(ctx context.Context, tree syntax.Node, side int, limit arith.Frac) error {
	value, _, err := e.taylorOnSide(ctx, tree, 1, approach{side: side, holdSteps: true})
	switch {
	case errors.Is(err, fault.ErrInvalid):
		return invalid("there is no power series at x = 0, where floor or ceil jumps")
	case err != nil:
		return err
	case !value[0].Equal(limit):
		return invalid("there is no power series at x = 0: the value jumps from %s at 0 to %s beside it",
			fault.Brief(value[0].Text(ctx)), fault.Brief(limit.Text(ctx)))
	}
	return nil
}

// An approach says how x tends to 0.
type approach struct {
	side      int  // the sign of x
	holdSteps bool // floor and ceil keep the values that they have at 0
}

// taylorOnSide returns the coefficients for the given approach, and whether its side mattered.
//
// It starts with short series, which find most failures at once, and show how many powers
// the expression loses by cancellation.
func (e Evaluator) taylorOnSide(ctx context.Context, tree syntax.Node, n int, from approach) (_ []arith.Frac, sided bool, _ error) {
	const firstLength, growth = 2, 4
	r := seriesReader{Evaluator: e, seriesCalc: seriesCalc{ctx, firstLength}, varies: varying{}, sided: &sided, holdSteps: from.holdSteps}
	r.varies.mark(tree)
	d := 1
	lastMissing := 0
	for {
		r.bound = map[string]seriesSum{"x": r.monomial(Small(int64(from.side), 1), d)}
		f, err := r.read(tree)
		root, needsRoot := errors.AsType[rootError](err)
		longest := n*d + maxCancelled
		switch {
		case needsRoot && int(root) <= maxRoot/d:
			d *= int(root)
			continue
		case errors.Is(err, errShort) && r.length < longest:
			r.length = min(2*r.length, longest)
			continue
		case err != nil:
			return nil, sided, err
		}
		coefficients, err := r.coefficients(f, n, d, from.side)
		// The powers of t up to the next of x must be seen to be absent.
		missing := n*d - f.known()
		switch {
		case err != nil || missing <= 0:
			return coefficients, sided, err
		case r.length == longest:
			return nil, sided, fault.New(fault.ErrTooLarge, "%d coefficients are needed, and only %d are known: "+
				"the rest lie within an O(…), or more than %d terms cancel", n, max(f.known()/d, 0), maxCancelled)
		}
		extra := missing
		if missing == lastMissing { // longer series have not helped so far
			extra = r.length
		}
		lastMissing = missing
		r.length = min(r.length+extra, growth*r.length, longest)
	}
}

// coefficients returns those that f knows of the first n, as a series in x = side·tᵈ.
func (c seriesCalc) coefficients(f seriesSum, n, d, side int) (coefficients []arith.Frac, _ error) {
	end := min(f.known(), n*d)
	for k := f.low(); k < end; k++ {
		if k < 0 || k%d != 0 {
			err := c.checkAbsent(c.at(f, k), arith.SmallFrac(int64(k), int64(d)))
			if err != nil {
				return nil, err
			}
		}
	}
	for k := 0; k < end; k += d {
		v := c.at(f, k)
		if side < 0 && k/d%2 == 1 {
			v = sure(Neg(c.ctx, v))
		}
		r, rational := v.(Rational)
		if !rational {
			return nil, c.notRational(v, k/d)
		}
		coefficients = append(coefficients, r.Frac)
	}
	return coefficients, nil
}

// checkAbsent returns an error unless v is zero. It is the coefficient of a power of x that
// no power series has.
func (c seriesCalc) checkAbsent(v Value, power arith.Frac) error {
	sign, err := signOf(c.ctx, v, "whether a term of the series cancels")
	switch {
	case err != nil || sign == 0:
		return err
	case !power.IsInt():
		return invalid("there is a branch point at x = 0: the series has a term in x^(%s)", power.Text(c.ctx))
	}
	order := int(power.Abs().Num.Int64())
	return invalid("there is a pole of order %d at x = 0: multiply by %s", order, powerText(order))
}

// notRational explains v, the coefficient of xᵏ.
func (c seriesCalc) notRational(v Value, k int) error {
	const wayOut = "only a rational series has an exact approximant, so divide out a constant factor or rescale x"
	text := fault.Brief(v.Text(c.ctx))
	if knownIrrational(v) {
		return invalid("%s is %s, which is irrational: %s", coefficientName(k), text, wayOut)
	}
	return fault.New(fault.ErrUnprovable, "%s is %s, which cannot be proven rational: %s", coefficientName(k), text, wayOut)
}

func coefficientName(k int) string {
	if k == 0 {
		return "the constant term"
	}
	return "the coefficient of " + powerText(k)
}

func powerText(k int) string {
	if k == 1 {
		return "x"
	}
	return fmt.Sprintf("x^%d", k)
}

// A seriesReader reads a tree as a series.
type seriesReader struct {
	Evaluator
	seriesCalc
	bound     map[string]seriesSum // the series for each variable
	varies    varying
	sided     *bool // set once a step has used that t > 0
	holdSteps bool  // as in an approach
}

func (r seriesReader) read(n syntax.Node) (f seriesSum, err error) {
	unary, _ := n.(*syntax.Unary)
	binary, _ := n.(*syntax.Binary)
	call, _ := n.(*syntax.Call)
	switch {
	case !r.varies[n]:
		f, err = r.constant(r.Eval(r.ctx, n))
	case unary != nil:
		f, err = r.multiple(unary)
	case binary != nil:
		f, err = r.operation(binary)
	case !syntax.IsVariable(call):
		f, err = r.application(call)
	default:
		f = r.bound[call.Name]
	}
	return f, fault.At(n.Offset(), err)
}

var errInexactSeries = invalid("a series needs exact numbers, and this one is inexact: write it as a fraction")

// constant returns v as a series, unless making v failed.
func (c seriesCalc) constant(v Value, err error) (seriesSum, error) {
	switch {
	case err != nil:
		return nil, err
	case IsInterval(v):
		return nil, errInexactSeries
	}
	return c.monomial(v, 0), nil
}

// multiple reads an operator with one operand, each of which multiplies by a constant.
func (r seriesReader) multiple(n *syntax.Unary) (seriesSum, error) {
	f, err := r.read(n.Operand)
	if err != nil {
		return nil, err
	}
	return r.times(sure(unaryOperators[n.Op](r.ctx, one)), f), nil
}

func (r seriesReader) operation(n *syntax.Binary) (seriesSum, error) {
	f, err := r.read(n.Left)
	if err != nil {
		return nil, err
	}
	g, err := r.read(n.Right)
	if err != nil {
		return nil, err
	}
	switch n.Op {
	case syntax.Add:
		return r.add(f, g), nil
	case syntax.Subtract:
		return r.sub(f, g), nil
	case syntax.Multiply:
		return r.mul(f, g), nil
	case syntax.Divide:
		return r.quotient(f, g)
	case syntax.Power:
		return r.power(f, g)
	}
	return nil, errInexactSeries
}

func (r seriesReader) application(n *syntax.Call) (seriesSum, error) {
	args := make([]seriesSum, len(n.Args))
	for i, arg := range n.Args {
		var err error
		args[i], err = r.read(arg)
		if err != nil {
			return nil, err
		}
	}
	if n.Name == "o" && len(args) == 1 { // as other programs end a series
		return rationalSum(series.Remainder(args[0].low())), nil
	}
	f := functionNamed(n.Name)
	if f == nil {
		return nil, unknownName(n.Name)
	}
	err := f.accepts(n.Name, len(args))
	if err != nil {
		return nil, err
	}
	return r.apply(f, args...)
}
