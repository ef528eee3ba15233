package equation

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// longestUnit bounds the regulator of a field whose unit is written: about 10⁷ digits.
const longestUnit = 23_000_000

// findField returns the unit, norm and regulator of the field of √D. With --regulator, or where
// it is too long, the unit is null.
func (t *pellTask) findField(ctx context.Context) (r regulator, _ error) {
	field, err := rational.PellField(ctx, t.equation.D, t.equation.Factors...)
	if errors.Is(err, fault.ErrUnfactored) {
		return r, ask.WithHint(err, "The field needs the square factors of D. Give factors of D with --factors.")
	}
	if err != nil {
		return r, err
	}
	for _, p := range field.Unproven {
		t.request.Note("the unit is fundamental if %s is prime; it passed the Baillie-PSW test, but is too large to prove", brief(p))
	}
	log, err := ask.Digits(ctx, field.Regulator, cmp.Or(t.digits, ask.DefaultDigits), numeral.HalfAway)
	if err != nil {
		return r, err
	}
	r.fields = document.Record{document.Null("unit"), document.Count("norm", field.Norm), document.Numeral("regulator", log.String())}
	if t.regulator {
		return r, nil
	}
	size, err := field.Regulator.Float64(ctx)
	if err != nil {
		return r, err
	}
	if size > longestUnit {
		t.request.Note("the unit for D = %s is not written out: it has about %.3g digits", brief(t.equation.D), size/math.Ln10)
		return r, nil
	}
	unit, err := field.Unit(ctx)
	if isTooLong(err) {
		t.request.Note("the unit for D = %s is not written out: %v", brief(t.equation.D), err)
		return r, nil
	}
	r.fields[0] = document.Expression("unit", unit.String())
	return r, err
}
