package pell

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell/factor"
	"github.com/cfx/cfx/internal/work/fault"
)

// An Equation is x² − Dy² = N. Its solutions are reduced modulo Modulus unless
// that is nil. Hints may hold factors of N.
type Equation struct {
	D, N, Modulus *big.Int
	Hints         []*big.Int
}

// Solutions are all those with x > 0 and y > 0.
type Solutions struct {
	Equation
	// First holds the least solution of each class, in order. With no unit and no
	// step there are no others.
	First []Element
	// Why says why there are none, where that is known.
	Why string
	// Unproven holds the factors of N that are only probable primes.
	Unproven []*big.Int

	unit *Unit    // multiplies each solution into the next of its class
	step *Element // is added to each solution, where they lie on a line
}

// Solve finds the classes of solutions.
func (eq Equation) Solve(ctx context.Context) (s Solutions, err error) {
	s.Equation = eq
	root, square := rootOf(ctx, eq.D)
	switch {
	case eq.D.Sign() == 0:
		x, exact := rootOf(ctx, eq.N)
		if exact && x.Sign() > 0 {
			s.First = []Element{{x, arith.One}}
			s.step = &Element{arith.Zero, arith.One}
		}
	case eq.N.Sign() == 0 && square:
		s.step = &Element{root, arith.One}
		s.First = []Element{*s.step}
	case eq.N.Sign() == 0:
		s.Why = "D is not a square"
	case eq.D.Sign() < 0 && eq.N.Sign() < 0:
		s.Why = "the left side is never negative"
	case square && eq.N.CmpAbs(arith.One) == 0:
		s.Why = "D is a square"
	case eq.D.Sign() > 0 && eq.N.CmpAbs(arith.One) == 0:
		err = s.solveUnit(ctx, root)
	default:
		err = s.solveByFactors(ctx, root, square)
	}
	if err != nil {
		return Solutions{}, err
	}
	for i, a := range s.First {
		s.First[i], err = s.checked(ctx, a, eq.N)
		if err != nil {
			return Solutions{}, err
		}
	}
	return s, nil
}

// rootOf returns ⌊√|n|⌋, and whether n is a square.
func rootOf(ctx context.Context, n *big.Int) (root *big.Int, square bool) {
	root, rest := arith.Sqrt(ctx, arith.Abs(n))
	return root, n.Sign() >= 0 && rest.Sign() == 0
}

// barsMinusOne reports whether x² − dy² = −1 is impossible modulo 4 or 3, which is so
// if d is 0 or 3 modulo 4, or 0 modulo 3.
func barsMinusOne(d *big.Int) bool {
	residue := new(big.Int).Mod(d, big.NewInt(12)).Int64()
	return residue%4 == 0 || residue%4 == 3 || residue%3 == 0
}

// solveUnit solves the equation for N = ±1.
func (s *Solutions) solveUnit(ctx context.Context, root *big.Int) error {
	const even = "the period of the root of D is even"
	if s.N.Sign() < 0 && barsMinusOne(s.D) {
		s.Why = even
		return nil
	}
	u, err := FindUnit(ctx, s.D, root, s.Modulus == nil)
	if err != nil {
		return err
	}
	if u.Norm > s.N.Sign() {
		s.Why = even
		return nil
	}
	a, err := u.Value(ctx, s.Modulus, u.Norm != s.N.Sign())
	s.First = []Element{a}
	s.unit = &u
	return err
}

func (s *Solutions) solveByFactors(ctx context.Context, root *big.Int, square bool) error {
	powers, err := factor.Factor(ctx, arith.Abs(s.N), s.Hints)
	if err != nil {
		return err
	}
	for _, p := range powers {
		if p.Unproven {
			s.Unproven = append(s.Unproven, p.Prime)
		}
	}
	if square {
		err = s.solveSplit(ctx, root, powers)
	} else {
		err = s.solveByRoots(ctx, root, powers)
	}
	s.First = slices.DeleteFunc(s.First, func(a Element) bool { return !a.positive() })
	slices.SortFunc(s.First, Element.cmp)
	s.First = slices.CompactFunc(s.First, func(a, b Element) bool { return a.cmp(b) == 0 })
	return err
}

var errCheck = fault.New(fault.ErrMismatch, "internal error: a solution failed its check against the equation")

func (eq Equation) ring(ctx context.Context) ring { return ring{ctx: ctx, d: eq.D, m: eq.Modulus} }

// checked returns a, reduced, if it has the norm n.
func (s *Solutions) checked(ctx context.Context, a Element, n *big.Int) (Element, error) {
	r := s.ring(ctx)
	a = r.reduce(a)
	excess := r.reduce(Element{arith.Sub(r.norm(a), n), arith.Zero})
	if excess.X.Sign() != 0 {
		return Element{}, errCheck
	}
	return a, nil
}

// Finite reports whether First holds every solution.
func (s *Solutions) Finite() bool { return len(s.First) == 0 || s.unit == nil && s.step == nil }

// Generator returns the least solution for N = 1, if it generates the classes.
func (s *Solutions) Generator(ctx context.Context) (a Element, ok bool, err error) {
	switch {
	case s.unit == nil || len(s.First) == 0:
		return a, false, nil
	case arith.IsOne(s.N):
		return s.First[0], true, nil
	}
	a, err = s.unit.Value(ctx, s.Modulus, s.unit.Norm < 0)
	if err != nil {
		return a, false, err
	}
	a, err = s.checked(ctx, a, arith.One)
	return a, err == nil, err
}

// Each passes every solution to emit, in increasing order, until it returns
// false. The first solutions all lie within a factor of the generator of each
// other, so the classes take turns.
func (s *Solutions) Each(ctx context.Context, emit func(Element) bool) error {
	for _, a := range s.First {
		if !emit(a) {
			return nil
		}
	}
	generator, _, err := s.Generator(ctx)
	if s.Finite() || err != nil {
		return err
	}
	round := slices.Clone(s.First)
	for {
		for i, a := range round {
			if s.step != nil {
				a = Element{arith.Add(a.X, s.step.X), arith.Add(a.Y, s.step.Y)}
			} else {
				a = s.ring(ctx).mul(a, generator)
			}
			round[i], err = s.checked(ctx, a, s.N)
			if err != nil {
				return err
			}
			if !emit(round[i]) {
				return nil
			}
		}
	}
}
