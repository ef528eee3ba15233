package answer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

const (
	// Unless more is asked for, an infinite set is shown by its first defaultSolutions,
	// as far as they have at most sampleDigits.
	defaultSolutions = 10
	sampleDigits     = 1000
	// familyDigits bounds the step of a recurrence, and asideDigits does so where a
	// list was asked for.
	familyDigits = 1_000_000
	asideDigits  = 10_000
)

// A SolveRequest asks for the integer solutions of an equation. By default it asks for all
// of finitely many, and else for the families and the first few.
type SolveRequest struct {
	Equation rational.Equation
	Within   *big.Int // list those with |x| and |y| at most this
	Count    int      // list at most so many
	ListOnly bool     // the families will not be shown
	// Decide asks whether the solutions are finitely many even where that takes long, and
	// the box alone would be quick.
	Decide bool
}

// A Solved is the solutions of an equation.
type Solved struct {
	remarks
	SolveRequest
	Shape     string
	Finite    bool
	Undecided bool                                // only the box was searched, and it does not show whether Finite holds
	Solutions iter.Seq2[rational.Solution, error] // in order of size
	// Families is empty for finitely many solutions, and where they were left out.
	Families []rational.Family
	None     error    // why there is no solution
	Modulus  *big.Int // at which there is none, if one is known
}

// Check refuses a request that makes no sense for any equation.
func (q SolveRequest) Check() error {
	if q.Within != nil && q.Within.Sign() < 0 {
		return invalid("--within must not be negative")
	}
	return nil
}

// Ask solves the equation.
func (q SolveRequest) Ask(ctx context.Context) (*Solved, error) {
	err := q.Check()
	if err != nil {
		return nil, err
	}
	ctx = work.WithStrictHints(ctx)
	if q.Within == nil {
		return q.solve(ctx, ctx)
	}
	// The whole equation tells more than the box does. A bare list shows none of that, but an easy
	// equation is still quicker to solve than a wide box is to search.
	budget := work.SecondBudget
	if q.ListOnly {
		budget = work.MillisecondBudget
	}
	r, tooHard := q.solve(ctx, work.WithBudget(ctx, budget))
	if !errors.Is(tooHard, rational.ErrTooLarge) {
		return r, tooHard
	}
	r, err = q.search(ctx)
	if errors.Is(err, rational.ErrTooLarge) {
		return q.solve(ctx, ctx)
	}
	if err != nil || !r.Undecided || !q.Decide {
		return r, err
	}
	whole, err := q.solve(ctx, ctx)
	if errors.Is(err, rational.ErrTooLarge) {
		return r, nil
	}
	return whole, err
}

// search answers from the box alone.
func (q SolveRequest) search(ctx context.Context) (*Solved, error) {
	var found []rational.Solution
	for s, err := range first(q.Equation.Search(ctx, q.Within), q.Count) {
		if err != nil {
			return nil, err
		}
		found = append(found, s)
	}
	shape, finite := outline(q.Equation)
	// On a parabola, or any other hyperbola, one solution leads to infinitely many.
	infinite := !finite && len(found) > 0 && !q.Equation.Positive
	r := &Solved{SolveRequest: q, Shape: shape, Finite: finite, Undecided: !finite && !infinite}
	r.Solutions = func(yield func(rational.Solution, error) bool) {
		for _, s := range found {
			if !yield(s, nil) {
				return
			}
		}
	}
	if !q.ListOnly {
		r.note(Remark, "only the box was searched, as the whole equation may take long or be past a limit; leave out --within to try it")
	}
	return r, nil
}

// outline returns the shape of an equation, and whether that alone makes its solutions finitely
// many. The equation must not be one of lines, which are never too hard to solve.
func outline(eq rational.Equation) (shape string, finite bool) {
	zero := new(big.Int)
	b := cmp.Or(eq.B, zero)
	ac := new(big.Int).Mul(cmp.Or(eq.A, zero), cmp.Or(eq.C, zero))
	discriminant := new(big.Int).Mul(b, b)
	discriminant.Sub(discriminant, ac.Lsh(ac, 2))
	switch discriminant.Sign() {
	case -1:
		return "ellipse", true
	case 0:
		return "parabola", false
	}
	_, square := rational.Sqrt(discriminant).Fraction()
	return "hyperbola", square
}

// solve solves the whole equation under solvingCtx, and lists its solutions under ctx.
func (q SolveRequest) solve(ctx, solvingCtx context.Context) (_ *Solved, err error) {
	found, none := q.Equation.Solve(solvingCtx)
	switch {
	case errors.Is(none, fault.ErrUnfactored):
		return nil, WithHint(none, "Give factors of that number with --factors.")
	case errors.Is(none, rational.ErrTooLarge) && !errors.Is(none, rational.ErrMemory):
		return nil, fmt.Errorf("the equation is past a limit: %w", none)
	case none != nil && !errors.Is(none, rational.ErrNoSolution):
		return nil, none
	}
	r := &Solved{SolveRequest: q, Shape: found.Shape(), Finite: found.Finite(), None: none, Modulus: found.Modulus()}
	r.noteUnknowns()
	for _, p := range found.Unproven() {
		r.note(UnprovenPrime, "the list is complete if "+fault.Brief(p.String())+" is prime; it passed the Baillie-PSW test, but is too large to prove")
	}
	listed := q.Within != nil || q.Count > 0
	r.Solutions = first(found.Within(ctx, q.Within), q.Count)
	if !listed && !r.Finite {
		r.Solutions = r.sample(ctx, found)
	}
	if q.ListOnly {
		return r, nil
	}
	digits := familyDigits
	if listed {
		digits = asideDigits
	}
	r.Families, err = found.Families(ctx, digits)
	if errors.Is(err, rational.ErrTooLarge) {
		r.note(Remark, fmt.Sprintf("the families are left out, as too long to find or to write in %d digits: %v", digits, err))
		return r, nil
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

// sample yields the first few of infinitely many solutions, and at least one.
func (r *Solved) sample(ctx context.Context, found rational.EquationSolutions) iter.Seq2[rational.Solution, error] {
	return func(yield func(rational.Solution, error) bool) {
		bound := new(big.Int).Exp(big.NewInt(10), big.NewInt(sampleDigits), nil)
		count := 0
		for s, err := range first(found.Within(ctx, bound), defaultSolutions) {
			if count > 0 && errors.Is(err, rational.ErrTooLarge) {
				r.note(Remark, "the other solutions are out of reach: "+err.Error())
				return
			}
			count++
			if !yield(s, err) || err != nil {
				return
			}
		}
		if count == 0 {
			first(found.All(ctx), 1)(yield)
		} else if count < defaultSolutions {
			r.note(Remark, fmt.Sprintf("the other solutions have more than %d digits, and are listed only for --count", sampleDigits))
		}
	}
}

// noteUnknowns says how the unknowns were taken, where that may surprise.
func (r *Solved) noteUnknowns() {
	eq := r.Equation
	x, y := eq.Unknowns[0], eq.Unknowns[1]
	freeX := areZero(eq.A, eq.B, eq.D)
	freeY := areZero(eq.C, eq.B, eq.E)
	const free = "the equation does not depend on %s, which is taken as a second unknown that may have any value"
	switch {
	case x == "" || r.None != nil:
	case freeX && freeY:
		r.note(Remark, "the equation depends on no unknown, and is taken as one in "+x+" and "+y)
	case freeX:
		r.note(Remark, fmt.Sprintf(free, x))
	case freeY:
		r.note(Remark, fmt.Sprintf(free, y))
	}
	if x != "" && strings.EqualFold(x, y) {
		r.note(Remark, x+" and "+y+" are taken as two unknowns")
	}
}

func areZero(numbers ...*big.Int) bool {
	return !slices.ContainsFunc(numbers, func(n *big.Int) bool { return n != nil && n.Sign() != 0 })
}

// A PellForm is an equation as x² − Dy² = N.
type PellForm struct {
	D, N *big.Int
	// Unknowns are the equation's own names for that x and y.
	Unknowns [2]string
}

// PellFormOf tidies an equation from [rational.ParseEquation] into Pell's form.
func PellFormOf(eq rational.Equation) (PellForm, error) {
	if areZero(eq.B, eq.D, eq.E) {
		orders := []struct {
			lead, other *big.Int
			unknowns    [2]string
		}{{eq.A, eq.C, eq.Unknowns}, {eq.C, eq.A, [2]string{eq.Unknowns[1], eq.Unknowns[0]}}}
		for _, o := range orders {
			if o.lead.Sign() == 0 {
				continue
			}
			d, restOfD := new(big.Int).QuoRem(o.other, o.lead, new(big.Int))
			n, restOfN := new(big.Int).QuoRem(eq.F, o.lead, new(big.Int))
			if areZero(restOfD, restOfN) {
				return PellForm{d.Neg(d), n.Neg(n), o.unknowns}, nil
			}
		}
	}
	return PellForm{}, WithHint(invalid("%s is not of the form x^2 - D*y^2 = N", fault.Brief(eq.String())), "cfx solve takes any equation of degree up to 2.")
}

// Ask answers the rest of a request for this equation, or shows the working.
func (f PellForm) Ask(ctx context.Context, q PellRequest, working bool) (Result, error) {
	ordinary := f.N.Cmp(big.NewInt(1)) == 0
	// In 61x² + 1 = y², the answer must not call y "x".
	exchanged := strings.EqualFold(f.Unknowns[0], "y") && strings.EqualFold(f.Unknowns[1], "x")
	switch {
	case q.Equation.N != nil:
		return nil, invalid("an equation has its own right-hand side: leave out --rhs")
	case working && !ordinary:
		return nil, invalid("the working is that for a right-hand side of 1, not %s: leave out --steps", fault.Brief(f.N.String()))
	case exchanged && (working || q.Classes):
		return nil, invalid("--steps and --classes are for x^2 - D*y^2 = N: exchange x and y in the equation")
	case working:
		r, err := PellWorkingRequest{D: f.D}.Ask(ctx)
		if r != nil {
			f.noteNames(&r.remarks)
		}
		return Any(r, err)
	}
	q.Equation.D = f.D
	if !ordinary {
		q.Equation.N = f.N
	}
	r, err := q.Ask(ctx)
	switch {
	case r == nil || r.Solutions == nil:
	case exchanged:
		r.Solutions = exchange(r.Solutions)
	default:
		f.noteNames(&r.remarks)
	}
	return Any(r, err)
}

func (f PellForm) noteNames(r *remarks) {
	if !strings.EqualFold(f.Unknowns[0], "x") || !strings.EqualFold(f.Unknowns[1], "y") {
		r.note(Remark, "x stands for "+f.Unknowns[0]+", and y for "+f.Unknowns[1])
	}
}

// exchange yields each solution as (y, x).
func exchange(solutions iter.Seq2[rational.Solution, error]) iter.Seq2[rational.Solution, error] {
	return func(yield func(rational.Solution, error) bool) {
		for s, err := range solutions {
			if !yield(rational.Solution{X: s.Y, Y: s.X}, err) {
				return
			}
		}
	}
}
