// Package equation holds the questions about quadratic equations in two integers: [Pell] and [Solve].
package equation

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// solutions yields solutions, which may be computed as they are read. It ends after an error.
type solutions = iter.Seq2[rational.Solution, error]

// parseEquation reads text as an equation of degree up to 2.
func parseEquation(ctx context.Context, text string) (rational.Equation, error) {
	eq, err := rational.ParseEquation(ctx, text)
	return eq, param.PointAt(text, err)
}

// factorsParam returns the parameter with the given help that adds known factors to *factors.
func factorsParam(factors *[]*big.Int, help string) ask.Param {
	return ask.Param{Name: "factors", Label: "Known factors", Value: param.Appended(factors, param.Integers), Help: help}
}

// noteUnproven tells r of the probable primes on which the completeness of a list depends.
func noteUnproven(r *ask.Request, primes []*big.Int) {
	for _, p := range primes {
		r.Note("the list is complete if %s is prime; it passed the Baillie-PSW test, but is too large to prove", brief(p))
	}
}

// brief returns n in decimal, shortened for a message.
func brief(n *big.Int) string { return fault.Brief(rational.FormatInt(n)) }

func isOne(n *big.Int) bool { return n.IsInt64() && n.Int64() == 1 }

func areZero(numbers ...*big.Int) bool {
	return !slices.ContainsFunc(numbers, func(n *big.Int) bool { return n.Sign() != 0 })
}

// digitsOf returns x and y of s in decimal. It converts long ones in parallel.
func digitsOf(s rational.Solution) (x, y string) {
	if s.X.BitLen() <= 1<<16 {
		return rational.FormatInt(s.X), rational.FormatInt(s.Y)
	}
	var digits [2]string
	work.Do(context.Background(), true,
		func() { digits[0] = rational.FormatInt(s.X) },
		func() { digits[1] = rational.FormatInt(s.Y) })
	return digits[0], digits[1]
}

// pair returns the fields x and y with the given values.
func pair(x, y string) document.Record {
	return document.Record{document.Numeral("x", x), document.Numeral("y", y)}
}

func solutionRecord(s rational.Solution) document.Record { return pair(digitsOf(s)) }
