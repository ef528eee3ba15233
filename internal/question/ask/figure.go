package ask

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// The digits that are given of an error, and by default of any other number.
const (
	ErrorDigits   = 5
	DefaultDigits = 20
)

// A Decimal is the leading digits of a number, with its sign and its exponent.
type Decimal = numeral.Decimal

// Digits returns the first n digits of x, rounded as round says. With an error it returns as
// many as hold, if any.
func Digits(ctx context.Context, x rational.Number, n int, round numeral.Rounding) (Decimal, error) {
	v, err := number.ValueOf(x)
	if err != nil {
		return Decimal{}, err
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

// RoundsAs reports whether f and g round to the same number. One that needed no
// rounding has no trailing zeros.
func (f Figure) RoundsAs(g Figure) bool {
	a, b := f.Decimal, g.Decimal
	return a.Negative == b.Negative && a.Exp == b.Exp && strings.TrimRight(a.Digits, "0") == strings.TrimRight(b.Digits, "0")
}

// Abs returns the size of f. Halves round away from zero, so its digits stay.
func (f Figure) Abs() Figure {
	if f.Decimal.Negative {
		f.Value = f.Value.Neg()
		f.Decimal.Negative = false
	}
	return f
}

// Field returns f as a field with the given name, which is null if no digit is known.
func (f Figure) Field(name string) document.Field {
	if !f.Known() {
		return document.Null(name)
	}
	return document.Numeral(name, f.String())
}

// A Rounder makes the figures for one answer, and keeps the first error.
type Rounder struct {
	Err       error
	ctx       context.Context
	request   *Request
	undecided bool // a note says that a figure is
}

// Rounder returns a rounder that works under ctx, and leaves its notes in r.
func (r *Request) Rounder(ctx context.Context) *Rounder { return &Rounder{ctx: ctx, request: r} }

// Round returns x rounded to the given number of digits.
func (r *Rounder) Round(x rational.Number, digits int) Figure {
	decimal, err := Digits(r.ctx, x, digits, numeral.HalfAway)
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
		r.Err = cmp.Or(r.Err, err)
		return Figure{}
	}
	return f
}

// Miss returns the error of f as an approximation to x, which is x − f.
func (r *Rounder) Miss(x rational.Number, f rational.Fraction) Figure {
	return r.Round(x.Sub(f.Number()), ErrorDigits)
}

// noteUndecided explains the first figure that is undecided.
func (r *Rounder) noteUndecided(why error) {
	switch {
	case r.undecided:
	case errors.Is(why, fault.ErrSeems):
		r.request.Note("the error is undecided: it seems to be exactly 0, or another short fraction, but matching digits cannot prove that")
	default:
		r.request.Note("some errors are undecided: %v", why)
	}
	r.undecided = true
}
