package rational

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/pell"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Solution is an integer solution of a [PellEquation] or an [Equation]. It
// has been checked by substitution.
type Solution struct{ X, Y *big.Int }

func solutionOf(a pell.Element) Solution { return Solution{arith.Copy(a.X), arith.Copy(a.Y)} }

// Pell returns the least solution of x² − dy² = 1 with x > 0 and y > 0. If d is
// negative or a non-zero square, the error is [ErrNoSolution]. If d is 0, Pell
// returns (1, 1).
func Pell(ctx context.Context, d *big.Int) (Solution, error) {
	s, err := PellEquation{D: d}.Solve(ctx)
	if err != nil {
		return Solution{}, err
	}
	least, err := work.Try(ctx, func() (pell.Element, error) { return s.found.Least(ctx) })
	if err != nil {
		return Solution{}, err
	}
	return solutionOf(least), nil
}

// A PellEquation is x² − Dy² = N, for any integers D and N.
type PellEquation struct {
	D *big.Int
	N *big.Int // nil means 1
	// Modulus, if not nil, reduces x and y modulo its value. The unreduced values
	// are then never computed if they are long, so they may have billions of
	// digits.
	Modulus *big.Int
	// Factors optionally lists known factors of N, prime or not. They help if N
	// is too hard to factor.
	Factors []*big.Int
}

// PellSolutions represents the solutions of a [PellEquation] with x > 0 and y >
// 0. The zero value is the empty set.
type PellSolutions struct{ found pell.Solutions }

// Solve returns the solutions of eq, including those where x and y have a
// common factor. It computes the least solution immediately and the others on
// demand. If there is none, the error is [ErrNoSolution] and the methods of the
// result may still be called.
func (eq PellEquation) Solve(ctx context.Context) (PellSolutions, error) {
	return work.Try(ctx, func() (PellSolutions, error) {
		found, err := eq.decide(ctx)
		if err != nil {
			return PellSolutions{found}, err
		}
		return withLeast(ctx, found)
	})
}

// withLeast returns found as PellSolutions, or an error if its least solution
// is too large to compute.
func withLeast(ctx context.Context, found pell.Solutions) (PellSolutions, error) {
	_, err := found.Least(ctx)
	if err != nil {
		return PellSolutions{}, err
	}
	return PellSolutions{found}, nil
}

// Digits returns the number of decimal digits of x in the least solution of eq,
// without computing x. If there is no solution, the error is [ErrNoSolution].
func (eq PellEquation) Digits(ctx context.Context) (*big.Int, error) {
	return work.Try(ctx, func() (*big.Int, error) {
		found, err := eq.decide(ctx)
		if err != nil {
			return nil, err
		}
		return found.Digits(ctx)
	})
}

// decide solves eq without computing its least solution. If there is none, it
// returns ErrNoSolution along with a valid empty set.
func (eq PellEquation) decide(ctx context.Context) (pell.Solutions, error) {
	if eq.D == nil {
		return pell.Solutions{}, errNil
	}
	own, err := eq.copied()
	if err != nil {
		return pell.Solutions{}, err
	}
	own.D = arith.Copy(eq.D)
	found, err := own.Solve(ctx)
	if err != nil || !found.None() {
		return found, err
	}
	reason := ""
	if found.Why != "" {
		reason = ": " + found.Why
	}
	return found, fault.New(ErrNoSolution, "no solution with x > 0 and y > 0%s", reason)
}

// copied validates every field of eq except D, and returns a copy of those
// fields.
func (eq PellEquation) copied() (pell.Equation, error) {
	if slices.Contains(eq.Factors, nil) {
		return pell.Equation{}, errNil
	}
	own := pell.Equation{N: arith.One, Hints: copyInts(eq.Factors)}
	if eq.N != nil {
		own.N = arith.Copy(eq.N)
	}
	if eq.Modulus != nil {
		if eq.Modulus.Sign() <= 0 {
			return pell.Equation{}, invalid("the modulus must be at least 1")
		}
		own.Modulus = arith.Copy(eq.Modulus)
	}
	for _, f := range eq.Factors {
		if f.Sign() == 0 || new(big.Int).Rem(own.N, f).Sign() != 0 {
			return pell.Equation{}, invalid("%s is not a factor of N", fault.Brief(FormatInt(f)))
		}
	}
	return own, nil
}

// All yields the solutions in increasing order, across all classes.
func (s PellSolutions) All(ctx context.Context) iter.Seq2[Solution, error] {
	return sequence(ctx, func(emit func(Solution) bool) error {
		return s.found.Each(ctx, func(a pell.Element) bool { return emit(solutionOf(a)) })
	})
}

// Finite reports whether s has finitely many solutions.
func (s PellSolutions) Finite() bool { return s.found.Finite() }

// ClassCount returns the number n of classes in s. Two solutions are in the
// same class if they differ by a power of [PellSolutions.Unit]. The first n
// solutions from [PellSolutions.All] are the least of each class. If s is
// finite, each solution is its own class.
func (s PellSolutions) ClassCount(ctx context.Context) (int64, error) {
	return work.Try(ctx, func() (int64, error) { return s.found.Classes(ctx) })
}

// Classes returns the least solution of each class, in increasing order. It
// stops silently at the first solution that exceeds a limit. If the solutions
// may be huge, use [PellSolutions.ClassCount] and [PellSolutions.All], which
// report errors and can be cancelled.
func (s PellSolutions) Classes() []Solution {
	ctx := context.Background()
	count, _ := s.ClassCount(ctx) // 0 past a limit
	classes := []Solution{}
	for least, err := range s.All(ctx) {
		if err != nil {
			break
		}
		classes = append(classes, least)
		if int64(len(classes)) >= count {
			break
		}
	}
	return classes
}

// Zeros returns the non-negative solutions with x = 0 or y = 0, which the other
// methods omit. If D and N are both 0, then (0, 0) stands for every (0, y).
func (s PellSolutions) Zeros() (zeros []Solution) {
	if s.found.D == nil {
		return nil
	}
	for _, a := range s.found.Zeros() {
		zeros = append(zeros, solutionOf(a))
	}
	return zeros
}

// Unit returns the unit u + v√D, as (u, v), that generates each class:
// multiplying a solution x + y√D by it gives the next solution of that class.
// The result ok is false unless D is a positive non-square and a solution
// exists.
func (s PellSolutions) Unit(ctx context.Context) (unit Solution, ok bool, err error) {
	defer work.Catch(&err)
	a, ok, err := s.found.Generator(ctx)
	if !ok {
		return unit, false, err
	}
	return solutionOf(a), true, nil
}

// Unproven returns the factors of N that passed the Baillie–PSW test but were
// not proven prime. Each has more than 50 digits. If one were composite, a
// class could be missing.
func (s PellSolutions) Unproven() []*big.Int { return copyInts(s.found.Unproven) }

// A Regulator describes the fundamental unit of Z[√D].
type Regulator struct {
	Log    Number   // the natural logarithm of the unit, to any precision
	Norm   int      // −1 if x² − Dy² = −1 has a solution, and else 1
	Digits *big.Int // of x in the least solution of x² − Dy² = 1
}

// PellRegulator returns the regulator of Z[√d], for a positive non-square d. It
// takes about d^(1/5) steps, and assumes no unproven hypothesis.
func PellRegulator(ctx context.Context, d *big.Int) (Regulator, error) {
	return work.Try(ctx, func() (Regulator, error) {
		root, err := pell.IrrationalRoot(ctx, d)
		if err != nil {
			return Regulator{}, err
		}
		u, err := pell.FindUnit(ctx, arith.Copy(d), root)
		if err != nil {
			return Regulator{}, err
		}
		digits, err := u.Digits(ctx)
		return Regulator{numberOf(function.Regulator(ctx, d, u)), u.Norm, digits}, err
	})
}

// A PellStep is a step in the expansion of √D. Its Term is the floor of the
// complete quotient (P + √D)/Q. Norm is p² − Dq² for its Fraction p/q.
type PellStep struct {
	Step
	P, Q, Norm *big.Int
}

// PellSteps yields the steps in the expansion of √d, for a positive non-square
// d. It ends at the first convergent of norm 1, which is the least solution of
// x² − dy² = 1.
func PellSteps(ctx context.Context, d *big.Int) iter.Seq2[PellStep, error] {
	if d != nil {
		d = arith.Copy(d)
	}
	return sequence(ctx, func(emit func(PellStep) bool) error {
		_, err := pell.IrrationalRoot(ctx, d)
		if err != nil {
			return err
		}
		w := surd.NewWalker(ctx, arith.Zero, arith.One, d)
		m := arith.Identity()
		for index := 0; ; index++ {
			p, q := w.P, w.Q
			a := w.Step(ctx)
			m = m.Push(ctx, a)
			norm := new(big.Int).Mul(w.Q, big.NewInt(int64(m.Det())))
			last := arith.IsOne(norm)
			if !emit(PellStep{Step{index, arith.Copy(a), Fraction{m.Convergent()}}, arith.Copy(p), arith.Copy(q), norm}) || last {
				return nil
			}
		}
	})
}
