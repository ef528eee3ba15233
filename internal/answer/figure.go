package answer

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// errorDigits is how many digits of an error are given.
const errorDigits = 5

// A Decimal is the leading digits of a number, with its sign and its exponent.
type Decimal = numeral.Decimal

// decimalOf returns n digits of x, rounded or cut off. With an error it returns as many
// as hold, if any.
func decimalOf(ctx context.Context, x rational.Number, n int, round numeral.Rounding) (Decimal, error) {
	v, err := number.ValueOf(x)
	if err != nil {
		return Decimal{}, err
	}
	if n < 1 {
		return Decimal{}, invalid("the number of digits must be at least 1, not %d", n)
	}
	return work.Try(ctx, func() (Decimal, error) { return numeral.Digits(ctx, v, n, round) })
}

// A Figure describes an answer, as its error does. The answer stands even if the figure
// cannot be rounded.
type Figure struct {
	State   FigureState
	Value   rational.Number // before rounding; it is not set for the convergents of a long list
	Decimal Decimal         // correctly rounded
}

// A FigureState says what is known of a figure.
type FigureState int

// The states.
const (
	Absent    FigureState = iota // the figure does not apply
	Zero                         // it is proven to be exactly 0
	Rounded                      // it is not 0, and has all the digits asked for
	Inexact                      // inexact input leaves fewer digits, or none
	Undecided                    // the precision allowed settles no digit
)

// Known reports whether the figure has any digits.
func (f Figure) Known() bool { return f.Decimal.Digits != "" }

// String returns the digits, or "" if there are none.
func (f Figure) String() string { return f.Decimal.String() }

// roundsAs reports whether two figures round to the same number. One that needed no
// rounding has no trailing zeros.
func (f Figure) roundsAs(g Figure) bool {
	a, b := f.Decimal, g.Decimal
	return a.Negative == b.Negative && a.Exp == b.Exp && strings.TrimRight(a.Digits, "0") == strings.TrimRight(b.Digits, "0")
}

// abs returns the size of a figure. Halves round away from zero, so its digits stay.
func (f Figure) abs() Figure {
	if f.Decimal.Negative {
		f.Value = f.Value.Neg()
		f.Decimal.Negative = false
	}
	return f
}

// figure rounds x to so many digits, and notes it if that is undecided.
func (r *remarks) figure(ctx context.Context, x rational.Number, digits int) (Figure, error) {
	decimal, err := decimalOf(ctx, x, digits, numeral.HalfAway)
	f := Figure{Value: x, Decimal: decimal}
	switch {
	case err == nil && decimal == Decimal{Digits: "0", Exact: true}:
		f.State = Zero
	case err == nil:
		f.State = Rounded
	case errors.Is(err, rational.ErrInexact):
		f.State = Inexact
	case errors.Is(err, rational.ErrUndecided):
		f.State = Undecided
		r.noteUndecided(err)
	default:
		return Figure{}, err
	}
	return f, nil
}

// noteUndecided explains the first figure that is undecided.
func (r *remarks) noteUndecided(why error) {
	switch {
	case slices.ContainsFunc(r.notes, func(n Note) bool { return n.Kind == UndecidedFigure }):
	case errors.Is(why, fault.ErrSeems):
		r.note(UndecidedFigure, "the error is undecided: it seems to be exactly 0, or another short fraction, which precision alone can never prove")
	default:
		r.note(UndecidedFigure, "some errors are undecided: "+why.Error())
	}
}
