package render

import "github.com/cfx/cfx/internal/answer"

func valueView(r *answer.Value) view {
	polynomial := null("polynomial")
	if r.Polynomial != nil {
		polynomial = text("polynomial", r.Polynomial.String())
	}
	return view{fields: record{
		exact("value", r.X),
		numeral("decimal", r.Decimal.String()),
		boolean("truncated", !r.Decimal.Exact),
		polynomial,
	}}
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
}
