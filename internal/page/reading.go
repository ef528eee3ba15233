package page

import (
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/page/mathml"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/rational"
)

// A Reading shows how an argument was understood. Either part may be nil.
type Reading struct {
	Typed *mathml.Node `json:"typed"`
	// Value is what that comes to, if it is a fraction, a surd or an interval that is spelled otherwise.
	Value *mathml.Node `json:"value"`
}

// A value is shown if its size is within shownBits, and its text within shownCharacters.
const shownBits, shownCharacters = 128, 40

// readingsOf typesets what a question has read with parser.
func readingsOf(read []ask.Reading, parser rational.Parser) (readings []Reading) {
	lists := mathml.Lists{Kind: parser.Kind.String(), Inexact: parser.Inexact, Whole: parser.Whole}
	for _, r := range read {
		var shown Reading
		switch r.As {
		case ask.AsEquation:
			shown.Typed = mathml.Equation(r.Text)
		case ask.AsRow:
			shown.Typed = mathml.Abridged(r.Text)
		case ask.AsNumber:
			shown = Reading{mathml.Number(r.Text, lists), valueOf(r.Value)}
		}
		if shown.Value != nil && shown.Typed != nil && shown.Value.Equal(*shown.Typed) {
			shown.Value = nil
		}
		if shown != (Reading{}) {
			readings = append(readings, shown)
		}
	}
	return readings
}

// valueOf typesets x, if that is a short fraction, surd or interval.
func valueOf(x *rational.Number) *mathml.Node {
	if x == nil {
		return nil
	}
	v, _ := number.ValueOf(*x)
	if number.IsFormula(v) || v.Effort().Size > shownBits || len(x.String()) > shownCharacters {
		return nil
	}
	return mathml.Number(x.String(), mathml.Lists{})
}
