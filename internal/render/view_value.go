package render

import (
	"fmt"

	"github.com/cfx/cfx/internal/answer"
)

func valueView(r *answer.Value) view {
	polynomial := null("polynomial")
	if r.Polynomial != nil {
		polynomial = text("polynomial", r.Polynomial.String())
	}
	fields := record{
		exact("value", r.X),
		numeral("decimal", r.Decimal.String()),
		boolean("truncated", !r.Decimal.Exact),
		polynomial,
	}
	if r.Rate != nil {
		fields = append(fields, rateField(*r.Rate))
	}
	return view{fields: fields}
}

// rateDigits is how many digits of a rate are given.
const rateDigits = 3

func rateField(r answer.Rate) field {
	level := null("level")
	if r.Level != 0 {
		level = count("level", r.Level)
	}
	return object("convergence", record{
		float("digits_per_level", r.Digits, rateDigits),
		text("trend", string(r.Trend)),
		level,
	})
}

func rateText(r answer.Rate) string {
	if r.Level == 0 {
		return fmt.Sprintf("digits per level: %.*g\n", rateDigits, r.Digits)
	}
	return fmt.Sprintf("digits per level: %.*g at level %d, and %s\n", rateDigits, r.Digits, r.Level, r.Trend)
}

func (p *Printer) valueText(r *answer.Value) {
	switch {
	case r.Closed && r.Polynomial != nil:
		p.put(r.X.String(), "\nminimal polynomial: ", r.Polynomial.String(), "\n")
	case r.Closed:
		p.put(r.X.String(), "\n")
	case r.Decimal.Exact:
		p.put(r.Decimal.String(), "\n")
	default:
		p.put(r.Decimal.String(), "...\n")
	}
	if r.Rate != nil {
		p.put(rateText(*r.Rate))
	}
}
