package rational

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/pell/conic"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// An Equation is Ax² + Bxy + Cy² + Dx + Ey + F = 0, to be solved in integers.
type Equation struct {
	A, B, C, D, E, F *big.Int // nil means 0
	// Unknowns holds the names of x and y in text. Empty names mean "x" and "y".
	Unknowns [2]string
	// Positive keeps only the solutions with x > 0 and y > 0.
	Positive bool
	// Factors optionally lists known factors, prime or not, of a number that
	// Solve found too hard to factor. Numbers that are not factors do no harm.
	Factors []*big.Int
	// Except lists points that do not count as solutions. [ParseEquation] puts
	// here those that solve the cleared equation, but make a denominator zero.
	Except []Solution `json:",omitempty"`
}

// ParseEquation returns the equation in text, which has degree at most 2. It
// accepts notations such as these:
//
//	26x^2-91xy-26y^2=71   n(n+1)/2 = m²   Eq(x**2, 61*y**2 + 1)   x y - 6
//
// The unknowns may be any two letters, and are taken in alphabetical order. If
// text has fewer than two, x or y is added. Denominators are cleared, and may
// have unknowns, as in 1/x + 1/y = 1/2. An error in the text is a [*ParseError].
func ParseEquation(ctx context.Context, text string) (Equation, error) {
	return work.Try(ctx, func() (Equation, error) {
		q, err := eval.ParseEquation(ctx, text)
		if err != nil {
			return Equation{}, locate(text, err)
		}
		c := copyInts(q.Coefficients[:])
		eq := Equation{A: c[0], B: c[1], C: c[2], D: c[3], E: c[4], F: c[5], Unknowns: q.Unknowns}
		for _, p := range q.Except {
			eq.Except = append(eq.Except, solutionAt(conic.Point{X: p[0], Y: p[1]}))
		}
		return eq, nil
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

// String returns eq in a form that [ParseEquation] reads, such as "x^2 - 61*y^2
// - 1 = 0". It does not show eq.Positive or eq.Except.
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

// EquationSolutions represents all the solutions of an [Equation]. The zero
// value is the empty set.
type EquationSolutions struct {
	equation *Equation // a copy; nil in the zero value
	found    conic.Solutions
}

// Solve returns all the integer solutions of eq. If there is none, the error is
// [ErrNoSolution] and gives the reason. The methods of the result may still be
// called.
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
		own := Equation{problem.A, problem.B, problem.C, problem.D, problem.E, problem.F, eq.Unknowns, eq.Positive, problem.Hints, nil}
		for _, p := range problem.Except {
			own.Except = append(own.Except, solutionAt(p))
		}
		return EquationSolutions{&own, *found}, err
	})
}

// problem validates eq, and returns a copy of it for package conic.
func (eq Equation) problem() (conic.Problem, error) {
	if slices.Contains(eq.Factors, nil) {
		return conic.Problem{}, errNil
	}
	c := eq.coefficients()
	if slices.ContainsFunc(c, func(n *big.Int) bool { return n.BitLen() > eval.MaxEquationBits }) {
		return conic.Problem{}, fault.New(ErrTooLarge, "a coefficient of an equation may have %d bits at most", eval.MaxEquationBits)
	}
	var except []conic.Point
	for _, s := range eq.Except {
		if s.X == nil || s.Y == nil {
			return conic.Problem{}, errNil
		}
		except = append(except, conic.Point{X: arith.Copy(s.X), Y: arith.Copy(s.Y)})
	}
	own := conic.Equation{A: c[0], B: c[1], C: c[2], D: c[3], E: c[4], F: c[5]}
	return conic.Problem{Equation: own, Positive: eq.Positive, Except: except, Hints: copyInts(eq.Factors)}, nil
}

// Search yields the solutions of eq with |x| and |y| at most bound, in the
// order of [EquationSolutions.Within]. It tries each y from −bound to bound. It
// needs no factoring and no fundamental unit, so it works where
// [Equation.Solve] is too slow.
//
// If bound exceeds 2²⁰, the error may be [ErrTooLarge]. That limit is lower for
// coefficients of more than 2,048 bits.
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

// All yields the solutions in s, ordered by max(|x|, |y|), then by x, then by
// y.
func (s EquationSolutions) All(ctx context.Context) iter.Seq2[Solution, error] {
	return s.Within(ctx, nil)
}

// Within yields the solutions in s with |x| and |y| at most bound, in the order
// of [EquationSolutions.All]. The running time depends on the number of
// solutions, not on bound. If bound is nil, Within yields every solution.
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

// Finite reports whether s has finitely many solutions.
func (s EquationSolutions) Finite() bool { return s.found.Finite() }

// Shape returns the type of the equation's curve: "constant", "line", "parallel
// lines", "crossing lines", "parabola", "ellipse" or "hyperbola". Lines and
// ellipses need not have real points.
func (s EquationSolutions) Shape() string { return string(s.found.Shape) }

// Modulus returns an integer m such that the equation has no solution modulo m,
// or nil if none was found.
func (s EquationSolutions) Modulus() *big.Int { return copyUnlessNil(s.found.Modulus) }

func copyUnlessNil(n *big.Int) *big.Int {
	if n == nil {
		return nil
	}
	return arith.Copy(n)
}

// Unproven returns the factors that passed the Baillie–PSW test but were not
// proven prime. If one were composite, a solution could be missing.
func (s EquationSolutions) Unproven() []*big.Int { return copyInts(s.found.Unproven) }

// A FamilyKind says how a [Family] generates its members.
type FamilyKind string

// The kinds of family. Each comment lists the three terms of a [Formula] of
// that kind.
const (
	PolynomialFamily FamilyKind = "polynomial" // 1, t and t², for an integer t
	PlaneFamily      FamilyKind = "plane"      // 1, s and t, for integers s and t
	RecurrenceFamily FamilyKind = "recurrence" // 1, and the x and y of a member
)

// A Family is a set of solutions of an [Equation]. It is infinite unless it has
// both bounds.
type Family struct {
	Kind FamilyKind
	// Start is a member with the least max(|x|, |y|). It is the member at
	// parameter 0. A recurrence with a bound starts at its first member instead.
	Start Solution
	// X and Y compute a member from the parameters or, in a recurrence, from the
	// previous member.
	X, Y Formula
	// BackX and BackY are the inverse of X and Y in a recurrence, which extends
	// both ways from Start unless it has a bound.
	BackX, BackY Formula
	// From and To are the least and the greatest value of each parameter, or of
	// the number of steps forward in a recurrence. Nil means no bound, as always
	// without [Equation.Positive] and [Equation.Except].
	From, To *big.Int `json:",omitempty"`
}

// A Formula is a linear combination of three terms, divided by a positive
// Denominator. The [FamilyKind] defines the terms. The division is exact for
// every member of the family.
type Formula struct {
	Coefficients [3]*big.Int
	Denominator  *big.Int
}

// Text returns f as an expression. The first term is 1, and second and third
// name the other two, such as "t" and "t^2", or "x" and "y".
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

// Families is like [EquationSolutions.ExactFamilies], but its families include
// the non-positive solutions even if [Equation.Positive] is set. It then solves
// the equation again to find them.
func (s EquationSolutions) Families(ctx context.Context, maxDigits int) ([]Family, error) {
	if s.Finite() || !s.equation.Positive {
		return s.ExactFamilies(ctx, maxDigits)
	}
	anySign := *s.equation
	anySign.Positive = false
	all, err := anySign.Solve(ctx)
	if err != nil {
		return nil, err
	}
	return all.ExactFamilies(ctx, maxDigits)
}

// ExactFamilies returns the families that make up s, or nil if s is finite. Each
// solution belongs to exactly one family, except where two lines cross. Within
// their bounds, the families have no other members.
//
// The coefficients of a recurrence can have billions of digits. If they have
// more than about maxDigits, the error is [ErrTooLarge].
// [EquationSolutions.Within] still works in that case.
func (s EquationSolutions) ExactFamilies(ctx context.Context, maxDigits int) ([]Family, error) {
	return work.Try(ctx, func() (families []Family, err error) {
		if maxDigits < 1 {
			return nil, invalid("the digits must be at least 1")
		}
		found, err := s.found.Families(ctx, maxDigits)
		for _, f := range found {
			family := Family{Kind: FamilyKind(f.Kind), Start: solutionAt(f.Start), X: formulaOf(f.X), Y: formulaOf(f.Y)}
			family.From = copyUnlessNil(f.From)
			family.To = copyUnlessNil(f.To)
			if f.Kind == conic.Recurrence {
				family.BackX = formulaOf(f.Back.X)
				family.BackY = formulaOf(f.Back.Y)
			}
			families = append(families, family)
		}
		return families, err
	})
}
