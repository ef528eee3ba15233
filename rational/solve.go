package rational

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pell/conic"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// An Equation is Ax² + Bxy + Cy² + Dx + Ey + F = 0, to be solved in integers.
type Equation struct {
	A, B, C, D, E, F *big.Int // nil means 0
	// Unknowns name x and y in text. Empty names mean "x" and "y".
	Unknowns [2]string
	// Positive keeps only the solutions with x > 0 and y > 0.
	Positive bool
	// Factors may hold factors, prime or not, of a number that proved too hard to factor.
	// Any other number in it is harmless.
	Factors []*big.Int
}

// ParseEquation reads an equation of degree up to 2 as people and other programs write it:
//
//	26x^2-91xy-26y^2=71   n(n+1)/2 = m²   Eq(x**2, 61*y**2 + 1)   x y - 6
//
// Any two letters are the unknowns, in alphabetical order; if there are fewer, x or y is
// added. Denominators are cleared. An error in the text is a [*ParseError].
func ParseEquation(ctx context.Context, text string) (Equation, error) {
	return work.Try(ctx, func() (Equation, error) {
		q, err := number.ParseEquation(ctx, text)
		if err != nil {
			return Equation{}, locate(text, err)
		}
		c := copyInts(q.Coefficients[:])
		return Equation{A: c[0], B: c[1], C: c[2], D: c[3], E: c[4], F: c[5], Unknowns: q.Unknowns}, nil
	})
}

// coefficients returns copies of A to F.
func (eq Equation) coefficients() []*big.Int {
	all := []*big.Int{eq.A, eq.B, eq.C, eq.D, eq.E, eq.F}
	for i, n := range all {
		all[i] = arith.Copy(cmp.Or(n, arith.Zero))
	}
	return all
}

// String returns the equation as [ParseEquation] reads it, such as "x^2 - 61*y^2 - 1 = 0".
func (eq Equation) String() string {
	x, y := cmp.Or(eq.Unknowns[0], "x"), cmp.Or(eq.Unknowns[1], "y")
	return sumText(eq.coefficients(), []string{x + "^2", x + "*" + y, y + "^2", x, y, ""}) + " = 0"
}

// sumText writes each term times its coefficient. An empty term stands for 1.
func sumText(coefficients []*big.Int, terms []string) string {
	var sum strings.Builder
	for i, n := range coefficients {
		switch {
		case n.Sign() == 0:
			continue
		case n.Sign() < 0 && sum.Len() == 0:
			sum.WriteString("-")
		case n.Sign() < 0:
			sum.WriteString(" - ")
		case sum.Len() > 0:
			sum.WriteString(" + ")
		}
		switch {
		case terms[i] == "":
			sum.WriteString(FormatInt(arith.Abs(n)))
		case n.CmpAbs(arith.One) == 0:
			sum.WriteString(terms[i])
		default:
			sum.WriteString(FormatInt(arith.Abs(n)) + "*" + terms[i])
		}
	}
	return cmp.Or(sum.String(), "0")
}

// EquationSolutions are all the solutions of an [Equation]. The zero value holds none.
type EquationSolutions struct {
	equation *Equation // a copy; nil in the zero value
	found    conic.Solutions
}

// Solve finds every solution. If there is none the error is [ErrNoSolution], with the
// reason, and the result is still usable.
func (eq Equation) Solve(ctx context.Context) (EquationSolutions, error) {
	return work.Try(ctx, func() (EquationSolutions, error) {
		problem, err := eq.problem()
		if err != nil {
			return EquationSolutions{}, err
		}
		found, err := problem.Solve(ctx)
		switch {
		case err != nil:
			return EquationSolutions{}, err
		case found.Why != "" && eq.Positive:
			err = fault.New(ErrNoSolution, "no solution in positive integers: %s", found.Why)
		case found.Why != "":
			err = fault.New(ErrNoSolution, "no solution in integers: %s", found.Why)
		}
		own := Equation{problem.A, problem.B, problem.C, problem.D, problem.E, problem.F, eq.Unknowns, eq.Positive, problem.Hints}
		return EquationSolutions{&own, *found}, err
	})
}

// problem checks the equation, and returns a copy of it.
func (eq Equation) problem() (conic.Problem, error) {
	if slices.Contains(eq.Factors, nil) {
		return conic.Problem{}, errNil
	}
	c := eq.coefficients()
	if slices.ContainsFunc(c, func(n *big.Int) bool { return n.BitLen() > number.MaxEquationBits }) {
		return conic.Problem{}, fault.New(ErrTooLarge, "a coefficient of an equation may have %d bits at most", number.MaxEquationBits)
	}
	own := conic.Equation{A: c[0], B: c[1], C: c[2], D: c[3], E: c[4], F: c[5]}
	return conic.Problem{Equation: own, Positive: eq.Positive, Hints: copyInts(eq.Factors)}, nil
}

// Search yields what [EquationSolutions.Within] would, but tries each y from −bound to bound.
// So it needs no factoring and no unit, and works where [Equation.Solve] is out of reach. A
// bound above 2²⁰, or less for coefficients of over 2,048 bits, may give [ErrTooLarge].
func (eq Equation) Search(ctx context.Context, bound *big.Int) iter.Seq2[Solution, error] {
	problem, refused := eq.problem()
	switch {
	case bound == nil:
		refused = errNil
	case bound.Sign() < 0:
		refused = invalid("the bound must not be negative")
	default:
		bound = arith.Copy(bound)
	}
	return sequence(ctx, func(emit func(Solution) bool) error {
		if refused != nil {
			return refused
		}
		return problem.Search(ctx, bound, func(p conic.Point) bool { return emit(solutionAt(p)) })
	})
}

// All yields the solutions in order of their size max(|x|, |y|), then of x, then of y.
func (s EquationSolutions) All(ctx context.Context) iter.Seq2[Solution, error] {
	return s.Within(ctx, nil)
}

// Within yields those of [EquationSolutions.All] with |x| and |y| at most bound, at a cost
// that follows their number. A nil bound leaves out none.
func (s EquationSolutions) Within(ctx context.Context, bound *big.Int) iter.Seq2[Solution, error] {
	if bound != nil {
		bound = arith.Copy(bound)
	}
	return sequence(ctx, func(emit func(Solution) bool) error {
		if bound != nil && bound.Sign() < 0 {
			return invalid("the bound must not be negative")
		}
		return s.found.Each(ctx, bound, func(p conic.Point) bool { return emit(solutionAt(p)) })
	})
}

func solutionAt(p conic.Point) Solution { return Solution{X: arith.Copy(p.X), Y: arith.Copy(p.Y)} }

// Finite reports whether there are only finitely many solutions.
func (s EquationSolutions) Finite() bool { return s.found.Finite() }

// Shape returns "constant", "line", "parallel lines", "crossing lines", "parabola",
// "ellipse" or "hyperbola". Lines and ellipses need not have real points.
func (s EquationSolutions) Shape() string { return string(s.found.Shape) }

// Modulus returns one modulo which the equation has no solution, or nil if none was found.
func (s EquationSolutions) Modulus() *big.Int {
	if s.found.Modulus == nil {
		return nil
	}
	return arith.Copy(s.found.Modulus)
}

// Unproven returns the numbers that were taken for primes, but have only passed the
// Baillie–PSW test. A solution could be missing if one were composite.
func (s EquationSolutions) Unproven() []*big.Int { return copyInts(s.found.Unproven) }

// A FamilyKind says how a [Family] gives its members.
type FamilyKind string

// The kinds of family, each with the three terms of its formulas.
const (
	PolynomialFamily FamilyKind = "polynomial" // 1, t and t², for any integer t
	PlaneFamily      FamilyKind = "plane"      // 1, s and t, for any integers s and t
	RecurrenceFamily FamilyKind = "recurrence" // 1, and the x and y of a member
)

// A Family is infinitely many solutions of an [Equation].
type Family struct {
	Kind FamilyKind
	// Start is a member of the least size. A parameter of 0 gives it.
	Start Solution
	// X and Y give a member from the parameters or, in a recurrence, from the one before.
	X, Y Formula
	// BackX and BackY undo X and Y in a recurrence, which runs both ways from Start.
	BackX, BackY Formula
}

// A Formula is a sum of three terms with these coefficients, over a positive denominator.
// Within its family the division is always exact.
type Formula struct {
	Coefficients [3]*big.Int
	Denominator  *big.Int
}

// Text writes the formula, given its terms after 1, such as "t" and "t^2", or "x" and "y".
func (f Formula) Text(second, third string) string {
	c := Equation{A: f.Coefficients[1], B: f.Coefficients[2], C: f.Coefficients[0]}.coefficients()[:3]
	terms := []string{second, third, ""}
	if third == second+"^2" { // the highest power goes first
		slices.Reverse(c[:2])
		slices.Reverse(terms[:2])
	}
	sum := sumText(c, terms)
	if f.Denominator == nil || arith.IsOne(f.Denominator) {
		return sum
	}
	return "(" + sum + ")/" + FormatInt(f.Denominator)
}

func formulaOf(f conic.Formula) Formula {
	return Formula{[3]*big.Int(copyInts(f.Coefficients[:])), arith.Copy(f.Denominator)}
}

// Families describes infinitely many solutions, and returns nil for finitely many. Each
// integer solution is a member just once, except where two lines cross. With
// [Equation.Positive], the families still hold those that are not positive.
//
// A recurrence may have billions of digits. One whose step has more than about maxDigits
// gives [ErrTooLarge], and [EquationSolutions.Within] still works.
func (s EquationSolutions) Families(ctx context.Context, maxDigits int) ([]Family, error) {
	return work.Try(ctx, func() (families []Family, err error) {
		if maxDigits < 1 {
			return nil, invalid("the digits must be at least 1")
		}
		found, err := s.found.Families(ctx, maxDigits)
		for _, f := range found {
			family := Family{Kind: FamilyKind(f.Kind), Start: solutionAt(f.Start), X: formulaOf(f.X), Y: formulaOf(f.Y)}
			if f.Kind == conic.Recurrence {
				family.BackX = formulaOf(f.Back.X)
				family.BackY = formulaOf(f.Back.Y)
			}
			families = append(families, family)
		}
		return families, err
	})
}
