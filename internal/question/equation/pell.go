package equation

import (
	"cmp"
	"context"
	"math/big"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// Pell asks about x² − Dy² = N. By default it asks for the least solution, or for all where
// there are finitely many.
type Pell struct {
	equation                                  rational.PellEquation // all but D, which is the argument
	count, digits                             int
	classes, regulator, field, steps, records bool
}

// Define implements [ask.Question].
func (q *Pell) Define() ask.Definition {
	return ask.Definition{
		Name:    "pell",
		Group:   ask.MainGroup,
		Summary: "Solve x^2 - D*y^2 = N",
		Description: `Solve x^2 - D*y^2 = N in integers x > 0 and y > 0, for any D and N. By default
give the least solution, or all where there are finitely many. Each is checked
against the equation. A proof that there is none is an answer, with exit code 0.

D may be a range LO..HI, which is solved on all cores and written in order.
In place of D and --rhs, the equation itself may be given.`,
		Examples: `  cfx pell 61
  cfx pell 13 --rhs 27 --count 6
  cfx pell 'x^2 - 13y^2 = -1'
  cfx pell 10^20+39 --regulator
  cfx pell 10^20+39 --mod 1e9+7
  cfx pell 61 --field
  cfx pell 2..1000 --records`,
		Argument: ask.Argument{Arity: ask.One, Usage: "D", Name: "d", Label: "D in x² − Dy² = N", Example: "61", Wanted: "an integer D, or a range LO..HI"},
		Params: []ask.Param{
			{Name: "rhs", Label: "N", Main: true, Example: "1", Value: param.Signed(&q.equation.N), Help: "the right-hand side `N` (default 1)"},
			{Name: "count", Label: "How many", Value: param.Count(&q.count), Help: "give the `K` least solutions"},
			{Name: "classes", Label: "Classes", Value: param.Switch(&q.classes),
				Help: "give the least solution of each class, and the unit that generates the rest"},
			{Name: "mod", Label: "Modulus", Value: param.Positive(&q.equation.Modulus), Help: "give x and y modulo `M`, without writing them out"},
			factorsParam(&q.equation.Factors, "a `LIST` of factors of N, with commas, for an N too large to factor; with --field, of D"),
			{Name: "regulator", Label: "Regulator", Value: param.Switch(&q.regulator),
				Help: "give the logarithm of the fundamental unit of Z[sqrt(D)], its norm, and the length of x"},
			{Name: "field", Label: "Field", Value: param.Switch(&q.field),
				Help: "give the fundamental unit of the field Q(sqrt(D)), its norm and its regulator"},
			{Name: "digits", Label: "Digits", Value: param.Count(&q.digits), Help: "round the regulator to `N` significant digits (default 20)"},
			{Name: "steps", Label: "Steps", Value: param.Switch(&q.steps), Help: "show the working for a small D"},
			{Name: "records", Label: "Records", Value: param.Switch(&q.records), Help: "in a range, keep each D whose x exceeds all earlier ones"},
		},
		Exclusions: []ask.Exclusion{
			ask.Exclusive("each says which solutions to give", "count", "classes", "steps", "records"),
			ask.Exclusive("each asks a question of its own", "regulator", "steps", "records"),
			ask.Exclusive("the field's unit is a question of its own", "field", "count", "classes", "steps", "records"),
			ask.Exclusive("the field depends on D alone", "field", "rhs"),
			ask.Exclusive("the field's unit may have halves, and has no residue", "field", "mod"),
			ask.Exclusive("the working and the records need x written out", "mod", "steps", "records"),
			ask.Exclusive("the working is that for a right-hand side of 1", "rhs", "steps"),
			ask.Exclusive("the working is that for a right-hand side of 1", "factors", "steps"),
		},
		Result:  (*pellResult)(nil),
		Prepare: q.checkDigits,
	}
}

func (q *Pell) checkDigits(context.Context) error {
	if q.digits != 0 && !q.regulator && !q.field {
		return fault.Invalid("--digits goes with --regulator or --field")
	}
	return nil
}

// A pellTask is a copy of the question, whose equation one argument has completed.
type pellTask struct {
	Pell
	request  *ask.Request
	isRange  bool
	unknowns [2]string // what the argument calls x and y
}

// Ask implements [ask.Question].
func (q *Pell) Ask(ctx context.Context, r *ask.Request) (_ document.Document, err error) {
	first, last, isRange := param.CutRange(r.Args[0])
	t := pellTask{Pell: *q, request: r, isRange: isRange, unknowns: [2]string{"x", "y"}}
	t.equation.D, err = r.Integer(ctx, first)
	if err != nil && !isRange {
		err = t.readEquation(ctx, first, err)
	}
	err = cmp.Or(err, t.checkFactors())
	switch {
	case err != nil:
		return nil, err
	case isRange:
		return t.askRange(ctx, last)
	case t.records:
		return nil, fault.Invalid("--records needs a range, such as 2..1000")
	case t.steps:
		return t.askWorking(ctx)
	}
	return t.askOne(ctx)
}

// checkFactors refuses factors where N is 1 by default. The library checks those of any other N.
func (t *pellTask) checkFactors() error {
	for _, f := range t.equation.Factors {
		if t.equation.N == nil && !t.field && f.BitLen() != 1 {
			return fault.Invalid("%s is not a factor of N, which is 1 unless --rhs gives another", brief(f))
		}
	}
	return nil
}

// askOne answers for a single D.
func (t *pellTask) askOne(ctx context.Context) (document.Document, error) {
	regulator, err := t.findRegulator(ctx)
	if err != nil {
		return nil, err
	}
	result, err := t.solve(ctx, ctx, regulator)
	if err != nil || result.solutions == nil {
		return ask.Unless(err, result)
	}
	t.noteLeftOut(result.found)
	if t.unknownsAre("y", "x") { // in 61x² + 1 = y², the answer must not call y "x"
		result.solutions = document.Map(result.solutions, func(s rational.Solution) rational.Solution { return rational.Solution{X: s.Y, Y: s.X} })
	} else {
		t.noteUnknowns()
	}
	return result, nil
}

// noteLeftOut tells of the solutions that a list from found does not show, where one might expect it to.
func (t *pellTask) noteLeftOut(found rational.PellSolutions) {
	d, n := t.equation.D, cmp.Or(t.equation.N, big.NewInt(1))
	var pairs []string
	for _, s := range found.Zeros() {
		pairs = append(pairs, "("+eitherSign(s.X)+", "+eitherSign(s.Y)+")")
	}
	switch {
	case areZero(d, n):
		pairs = []string{"(0, y) for every y"}
	case isOne(n) && len(pairs) == 1: // (1, 0) is a solution for every D
		pairs = nil
	}
	if len(pairs) > 0 {
		t.request.Note("solutions with a zero are left out: %s; cfx solve lists them too", strings.Join(pairs, ", "))
	}
	switch {
	case found.Finite() || t.count != 0:
	case d.Sign() == 0:
		t.request.Note("this is one of infinitely many: every y goes with this x")
	case n.Sign() == 0:
		t.request.Note("this is one of infinitely many: its multiples are the others")
	}
}

func eitherSign(n *big.Int) string {
	if n.Sign() == 0 {
		return "0"
	}
	return "±" + brief(n)
}
