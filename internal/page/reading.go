package page

import (
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/page/mathml"
	"github.com/cfx/cfx/internal/question/ask"
)

// A Reading shows how an argument was understood. Either part may be nil.
type Reading struct {
	Typed *mathml.Node `json:"typed"`
	// Value is what that comes to, if it is a fraction, a surd or an interval that is spelled otherwise.
	Value *mathml.Node `json:"value"`
}

// readingsOf typesets what a question has read.
func readingsOf(read []ask.Reading) (readings []Reading) {
	for _, r := range read {
		if r.IsEquation {
			readings = append(readings, Reading{Typed: mathml.Equation(r.Text)})
			continue
		}
		shown := Reading{Typed: mathml.Number(r.Text)}
		if r.Value != nil {
			v, _ := number.ValueOf(*r.Value)
			if !number.IsFormula(v) && v.Effort().Size <= 128 {
				shown.Value = mathml.Formula(r.Value.String())
			}
		}
		if shown.Value != nil && shown.Typed != nil && shown.Value.Children[0].Equal(*shown.Typed) {
			shown.Value = nil
		}
		if shown != (Reading{}) {
			readings = append(readings, shown)
		}
	}
	return readings
}
