package equation

import (
	"context"
	"errors"
	"math/big"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

const (
	// By default an infinite set is shown by its first sampleSize solutions, as far as they
	// have at most sampleDigits.
	sampleSize   = 10
	sampleDigits = 1000
	// familyDigits bounds the coefficients of a recurrence, and asideDigits does so where a
	// list was asked for.
	familyDigits = 1_000_000
	asideDigits  = 10_000
)

// Solve asks for the integer solutions of an equation. By default it asks for all of finitely
// many, and else for the families and the first few.
type Solve struct {
	within   *big.Int // the box: a bound on |x| and |y|
	count    int
	positive bool
	factors  []*big.Int
}

// Define implements [ask.Question].
func (q *Solve) Define() ask.Definition {
	return ask.Definition{
		Name:    "solve",
		Group:   ask.MainGroup,
		Summary: "Solve a quadratic equation in two integers",
		Description: `Find all integer solutions of an equation of degree up to 2 in any two letters.
Finitely many are listed. Infinitely many are given as families, with the first
few in order of size, which is max(|x|, |y|). Each is checked against the
equation. A proof that there is none is an answer, with exit code 0.
Denominators are cleared, and a point that makes one zero is left out.`,
		Examples: `  cfx solve '2x^2 + y^2 = 16'
  cfx solve 'n(n+1)/2 = m^2' --positive --count 5
  cfx solve '1/x + 1/y = 1/6' --positive
  cfx solve '26x^2-91xy-26y^2-58x-59y-71=0' --within 1e30`,
		Argument: ask.Argument{Arity: ask.One, Usage: "EQUATION", Label: "Equation", Example: "x^2 + y^2 = 25", Wanted: "an equation, such as 'x^2 + y^2 = 25'"},
		Params: []ask.Param{
			{Name: "within", Label: "Within", Value: param.Signed(&q.within), Help: "list every solution with |x| and |y| at most `B`"},
			{Name: "count", Label: "How many", Main: true, Example: "auto", Value: param.Count(&q.count),
				Help: "list the `K` smallest solutions (default: all of finitely many, or else 10)"},
			{Name: "positive", Label: "Positive only", Value: param.Switch(&q.positive), Help: "keep only the solutions with x > 0 and y > 0"},
			factorsParam(&q.factors, "a `LIST` of factors, with commas, of a number that was too hard to factor"),
		},
		Plot:    "the curve, and the first solutions on it",
		Result:  (*solved)(nil),
		Prepare: q.checkBox,
	}
}

func (q *Solve) checkBox(context.Context) error {
	if q.within != nil && q.within.Sign() < 0 {
		return fault.Invalid("--within must not be negative")
	}
	return nil
}

// A solveTask is the question about one equation.
type solveTask struct {
	*Solve
	request  *ask.Request
	equation rational.Equation
}

// Ask implements [ask.Question].
func (q *Solve) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	text, err := r.Text(ctx, r.Args[0])
	if err != nil {
		return nil, err
	}
	eq, err := parseEquation(ctx, text)
	if err != nil {
		return nil, err
	}
	r.NoteReading(ask.Reading{Text: text, As: ask.AsEquation})
	eq.Positive = q.positive
	eq.Factors = q.factors
	t := solveTask{q, r, eq}
	d, err := t.answer(work.WithStrictHints(ctx))
	if err == nil && r.WantsPlot {
		d.(*solved).plotAsListed()
	}
	if err == nil && r.View == document.AsLaTeX {
		err = d.(*solved).collect()
	}
	return ask.Unless(err, d)
}

func (t solveTask) answer(ctx context.Context) (document.Document, error) {
	if t.within == nil {
		return t.solveWhole(ctx, ctx)
	}
	// The whole equation tells more than the box does, so it is tried first. A bare list shows none
	// of that, but an easy equation is still quicker to solve than a wide box is to search.
	budget := work.SecondBudget
	if t.isBareList() {
		budget = work.MillisecondBudget
	}
	whole, err := t.solveWhole(work.WithBudget(ctx, budget), ctx)
	if errors.Is(err, rational.ErrTooLarge) {
		return t.solveInBox(ctx)
	}
	return whole, err
}

// isBareList reports whether the view in use shows nothing but the solutions.
func (t solveTask) isBareList() bool {
	return t.request.View == document.AsTable || t.request.View == document.AsLines
}

// solveInBox answers from the box, for an equation that is slow to solve. It goes back to the
// whole equation, with no budget, only where the box will not do.
func (t solveTask) solveInBox(ctx context.Context) (document.Document, error) {
	box, err := t.search(ctx)
	switch {
	case errors.Is(err, rational.ErrTooLarge):
		return t.solveWhole(ctx, ctx)
	case err != nil:
		return nil, err
	case box.isUndecided && t.request.View == document.AsRecord: // programs rely on the field "finite"
		whole, err := t.solveWhole(ctx, ctx)
		if !errors.Is(err, rational.ErrTooLarge) {
			return whole, err
		}
	}
	if !t.isBareList() {
		t.request.Note("only the values within the bound were searched, as the whole equation may take long or be past a limit; leave out --within to try it")
	}
	return box, nil
}

// search returns the solutions in the box, and what those show of the rest.
func (t solveTask) search(ctx context.Context) (*solved, error) {
	var found []rational.Solution
	for s, err := range document.First(t.equation.Search(ctx, t.within), t.count) {
		if err != nil {
			return nil, err
		}
		found = append(found, s)
	}
	shape, isFinite := outline(t.equation)
	// On a parabola, or any other hyperbola, one solution leads to infinitely many.
	isInfinite := !isFinite && len(found) > 0 && !t.positive
	return &solved{solveTask: t, shape: shape, isFinite: isFinite, isUndecided: !isFinite && !isInfinite, solutions: document.List(found...)}, nil
}

// outline returns the shape of eq, and whether that alone makes its solutions finitely many.
// The curve must not be made of lines, which are never slow to solve.
func outline(eq rational.Equation) (shape string, isFinite bool) {
	ac := new(big.Int).Mul(eq.A, eq.C)
	discriminant := new(big.Int).Mul(eq.B, eq.B)
	discriminant.Sub(discriminant, ac.Lsh(ac, 2))
	switch discriminant.Sign() {
	case -1:
		return "ellipse", true
	case 0:
		return "parabola", false
	}
	_, isSquare := rational.Sqrt(discriminant).Fraction()
	return "hyperbola", isSquare
}

// solveWhole solves the equation under solvingCtx, and lists its solutions and families under
// ctx. An error of the kind [rational.ErrTooLarge] leaves no note.
func (t solveTask) solveWhole(solvingCtx, ctx context.Context) (_ document.Document, err error) {
	found, none := t.equation.Solve(solvingCtx)
	switch {
	case errors.Is(none, fault.ErrUnfactored):
		return nil, ask.WithHint(none, "Give factors of that number with --factors.")
	case errors.Is(none, rational.ErrTooLarge) && !errors.Is(none, rational.ErrMemory):
		return nil, fault.Within(none, "the equation is past a limit")
	case none != nil && !errors.Is(none, rational.ErrNoSolution):
		return nil, none
	}
	s := &solved{solveTask: t, shape: found.Shape(), isFinite: found.Finite(), none: none, modulus: found.Modulus()}
	s.noteUnknowns()
	noteUnproven(t.request, found.Unproven())
	s.solutions = document.First(found.Within(ctx, t.within), t.count)
	digits := asideDigits
	if t.within == nil && t.count == 0 && !s.isFinite {
		s.solutions = t.sample(ctx, found)
		digits = familyDigits
	}
	if t.isBareList() {
		return s, nil
	}
	s.families, err = found.ExactFamilies(ctx, digits)
	if errors.Is(err, rational.ErrTooLarge) {
		t.request.Note("the families are left out, as too long to find or to write in %d digits: %v", digits, err)
		return s, nil
	}
	return ask.Unless(err, s)
}

// sample yields the first few solutions of the infinite set found, and at least one.
func (t solveTask) sample(ctx context.Context, found rational.EquationSolutions) solutions {
	return func(yield func(rational.Solution, error) bool) {
		bound := new(big.Int).Exp(big.NewInt(10), big.NewInt(sampleDigits), nil)
		count := 0
		for s, err := range document.First(found.Within(ctx, bound), sampleSize) {
			if count > 0 && errors.Is(err, rational.ErrTooLarge) {
				t.request.Note("the other solutions are out of reach: %v", err)
				return
			}
			count++
			if !yield(s, err) || err != nil {
				return
			}
		}
		if count == 0 {
			document.First(found.All(ctx), 1)(yield)
		} else if count < sampleSize {
			t.request.Note("the other solutions have more than %d digits, and are listed only for --count", sampleDigits)
		}
	}
}

// noteUnknowns says how the unknowns were taken, where that may surprise.
func (s *solved) noteUnknowns() {
	eq := s.equation
	x, y := eq.Unknowns[0], eq.Unknowns[1]
	freeX := areZero(eq.A, eq.B, eq.D)
	freeY := areZero(eq.C, eq.B, eq.E)
	const free = "the equation does not depend on %s, which is taken as a second unknown that may have any value"
	switch {
	case s.none != nil:
	case freeX && freeY:
		s.request.Note("the equation depends on no unknown, and is taken as one in %s and %s", x, y)
	case freeX:
		s.request.Note(free, x)
	case freeY:
		s.request.Note(free, y)
	}
	if strings.EqualFold(x, y) {
		s.request.Note("%s and %s are taken as two unknowns", x, y)
	}
}
