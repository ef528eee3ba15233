package syntax

import "cmp"

// These write the forms whose plainest spelling may be refused as ambiguous.

// WriteRepeating returns the decimal whole.places(period). A period that could be an uncertainty is
// written several times over, as in 123.(3333).
func WriteRepeating(whole, places, period string) string {
	if looksMeasured(&Literal{Digits: whole + places}, period, false, true) {
		period = longPeriod(period)
	}
	return whole + "." + places + "(" + period + ")"
}

// WriteMixed returns the mixed number of a sign, which is "-" or empty, and the digits of its parts.
// Where a space could group thousands, the sign of the sum takes its place, as in 1+125/128.
func WriteMixed(sign, whole, above, below string) string {
	between := " "
	if couldLeadThousands(whole) && len(above) == 3 {
		between = cmp.Or(sign, "+")
	}
	return sign + whole + between + above + "/" + below
}
