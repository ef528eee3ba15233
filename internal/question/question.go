// Package question is the catalogue of what cfx can be asked. Each question is one file, which
// holds its parameters, its work and the document of its result, and one entry in [All].
//
// In a question, a count of 0 and a nil pointer were not given.
package question

import (
	"math/big"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/equation"
	"github.com/cfx/cfx/internal/question/firmware"
)

// All returns a new value of each question, in the order of the help.
func All() []ask.Question {
	return []ask.Question{
		new(expand), new(convergents), new(approx), new(equation.Pell), new(equation.Solve), new(firmware.PWM), new(firmware.Clock),
		new(eval), new(stats), new(identify), new(pade), new(fit),
		new(farey), new(path), new(gears), new(simul),
	}
}

// defaultTerms is the length of a list that would not end by itself.
const defaultTerms = 20

// exceeds reports whether bound is not nil, and |n| is above it.
func exceeds(n, bound *big.Int) bool { return bound != nil && n.CmpAbs(bound) > 0 }
