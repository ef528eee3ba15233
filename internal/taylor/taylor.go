// Package taylor finds the Taylor series of an expression.
package taylor

import (
	"context"
	"errors"
	"fmt"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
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
	// maxCancelled bounds the powers that are computed beyond those asked for.
	maxCancelled = 128
	// cornerTerms is the least number of coefficients in which the two sides are compared.
	cornerTerms = 24
)

// errSidesDiffer is a jump or a corner.
var errSidesDiffer = invalid("the series to the right and to the left of 0 differ")

// A ShortError says that fewer coefficients are known than are needed.
type ShortError struct{ Needed, Known int }

func (e ShortError) Error() string {
	return fmt.Sprintf("%d coefficients are needed, and only %d are known: the rest lie within an O(…), or more than %d terms cancel",
		e.Needed, e.Known, maxCancelled)
}

func (ShortError) Unwrap() error { return fault.ErrTooLarge }

// Coefficients returns the first n Taylor coefficients at 0 of an expression in one letter, or
// the reason why they are not all rational. An error that has a place is a *fault.Located.
func Coefficients(ctx context.Context, text string, n int) ([]arith.Frac, error) {
	tree, err := function.Parse(text)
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
	coefficients, side, sided, err := onBothSides(ctx, tree, n)
	if err != nil || !sided || n == 0 {
		return coefficients, err
	}
	err = checkContinuous(ctx, tree, side, coefficients[0])
	if err != nil {
		return nil, err
	}
	if n >= cornerTerms {
		return coefficients, nil
	}
	// A corner may show only in a later coefficient. Any other failure so far out leaves
	// the first n as they are.
	_, err = work.Try(ctx, func() ([]arith.Frac, error) {
		later, _, _, err := onBothSides(ctx, tree, cornerTerms)
		return later, err
	})
	if errors.Is(err, errSidesDiffer) {
		return nil, err
	}
	return coefficients, nil
}

// onBothSides returns the coefficients on which the sides of 0 agree, a side on
// which tree is real, and whether any step depended on the side.
func onBothSides(ctx context.Context, tree syntax.Node, n int) (_ []arith.Frac, side int, sided bool, _ error) {
	right, sided, rightErr := onSide(ctx, tree, n, approach{side: 1})
	if !errors.Is(rightErr, laurent.ErrNotReal) && (rightErr != nil || !sided) {
		return right, 1, sided, rightErr
	}
	left, _, leftErr := onSide(ctx, tree, n, approach{side: -1})
	switch {
	case errors.Is(leftErr, laurent.ErrNotReal):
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
func checkContinuous(ctx context.Context, tree syntax.Node, side int, limit arith.Frac) error {
	value, _, err := onSide(ctx, tree, 1, approach{side: side, holdSteps: true})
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

// onSide returns the coefficients for the given approach, and whether its side mattered.
//
// It starts with short series, which find most failures at once, and show how many powers
// the expression loses by cancellation.
func onSide(ctx context.Context, tree syntax.Node, n int, from approach) (_ []arith.Frac, sided bool, _ error) {
	const firstLength, growth = 2, 4
	r := reader{Calc: laurent.Calc{Ctx: ctx, Length: firstLength, Sided: &sided}, varies: syntax.Varying(tree), holdSteps: from.holdSteps}
	d := 1
	lastMissing := 0
	for {
		r.bound = map[string]laurent.Sum{"x": r.Monomial(number.Small(int64(from.side), 1), d)}
		f, err := r.read(tree)
		root, needsRoot := errors.AsType[laurent.RootError](err)
		longest := n*d + maxCancelled
		switch {
		case needsRoot && int(root) <= laurent.MaxRoot/d:
			d *= int(root)
			continue
		case errors.Is(err, laurent.ErrShort) && r.Length < longest:
			r.Length = min(2*r.Length, longest)
			continue
		case err != nil:
			return nil, sided, err
		}
		coefficients, err := r.coefficients(f, n, d, from.side)
		// The powers of t up to the next of x must be known, and be zero.
		missing := n*d - f.Known()
		switch {
		case err != nil || missing <= 0:
			return coefficients, sided, err
		case r.Length == longest:
			return nil, sided, ShortError{Needed: n, Known: max(f.Known()/d, 0)}
		}
		extra := missing
		if missing == lastMissing { // longer series have not helped so far
			extra = r.Length
		}
		lastMissing = missing
		r.Length = min(r.Length+extra, growth*r.Length, longest)
	}
}

// coefficients returns those that f knows of the first n, as a series in x = side·tᵈ.
func (r reader) coefficients(f laurent.Sum, n, d, side int) (coefficients []arith.Frac, _ error) {
	end := min(f.Known(), n*d)
	for k := f.Low(); k < end; k++ {
		if k < 0 || k%d != 0 {
			err := r.checkAbsent(r.At(f, k), arith.SmallFrac(int64(k), int64(d)))
			if err != nil {
				return nil, err
			}
		}
	}
	for k := 0; k < end; k += d {
		v := r.At(f, k)
		if side < 0 && k/d%2 == 1 {
			v = laurent.Must(number.Neg(r.Ctx, v))
		}
		c, rational := v.(number.Rational)
		if !rational {
			return nil, r.notRational(v, k/d)
		}
		coefficients = append(coefficients, c.Frac)
	}
	return coefficients, nil
}

// checkAbsent returns an error unless v is zero. It is the coefficient of a power of x that
// no power series has.
func (r reader) checkAbsent(v number.Value, power arith.Frac) error {
	sign, err := number.SignFor(r.Ctx, v, "whether a term of the series cancels")
	switch {
	case err != nil || sign == 0:
		return err
	case !power.IsInt():
		return invalid("there is a branch point at x = 0: the series has a term in x^(%s)", power.Text(r.Ctx))
	}
	order := int(power.Abs().Num.Int64())
	return invalid("there is a pole of order %d at x = 0: multiply by %s", order, powerText(order))
}

// notRational explains v, the coefficient of xᵏ.
func (r reader) notRational(v number.Value, k int) error {
	const wayOut = "only a rational series has an exact approximant, so divide out a constant factor or rescale x"
	text := fault.Brief(v.Text(r.Ctx))
	if number.KnownIrrational(v) {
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

func invalid(format string, args ...any) error { return fault.New(fault.ErrInvalid, format, args...) }
