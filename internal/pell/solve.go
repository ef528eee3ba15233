package pell

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell/factor"
	"github.com/cfx/cfx/internal/work"
)

// An Equation is x² − Dy² = N. Its solutions are reduced modulo Modulus unless
// that is nil. Hints may hold factors of N.
type Equation struct {
	D, N, Modulus *big.Int
	Hints         []*big.Int
}

// Solve decides whether there are solutions, and finds the small ones.
func (eq Equation) Solve(ctx context.Context) (s Solutions, err error) {
	s.Equation = eq
	root, square := rootOf(ctx, eq.D)
	switch {
	case eq.D.Sign() == 0:
		x, exact := rootOf(ctx, eq.N)
		if exact && x.Sign() > 0 {
			s.small = []Element{{x, arith.One}}
			s.step = &Element{arith.Zero, arith.One}
		}
	case eq.N.Sign() == 0 && square:
		s.step = &Element{root, arith.One}
		s.small = []Element{*s.step}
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
	return s, nil
}

// rootOf returns ⌊√|n|⌋, and whether n is a square.
func rootOf(ctx context.Context, n *big.Int) (root *big.Int, square bool) {
	root, rest := arith.Sqrt(ctx, arith.Abs(n))
	return root, n.Sign() >= 0 && rest.Sign() == 0
}

// rulesOutMinusOne reports whether x² − dy² = −1 is impossible modulo 4 or 3, which is so
// if d is 0 or 3 modulo 4, or 0 modulo 3.
func rulesOutMinusOne(d *big.Int) bool {
	residue := new(big.Int).Mod(d, big.NewInt(12)).Int64()
	return residue%4 == 0 || residue%4 == 3 || residue%3 == 0
}

// solveUnit solves the equation for N = ±1.
func (s *Solutions) solveUnit(ctx context.Context, rootOfD *big.Int) (err error) {
	if s.N.Sign() > 0 || !rulesOutMinusOne(s.D) {
		err = s.solveHyperbola(ctx, rootOfD, []root{{f: arith.One, m: s.N, z: arith.Zero}})
	}
	if s.None() {
		s.Why = "the period of the root of D is even"
	}
	return err
}

func (s *Solutions) solveByFactors(ctx context.Context, rootOfD *big.Int, square bool) error {
	powers, err := factor.Factor(ctx, arith.Abs(s.N), s.Hints)
	if err != nil {
		return err
	}
	for _, p := range powers {
		if p.Unproven {
			s.Unproven = append(s.Unproven, p.Prime)
		}
	}
	scale, rest := sharedRoot(ctx, s.D, powers)
	if arith.IsOne(scale) {
		return s.solveFactored(ctx, rootOfD, square, powers)
	}
	// The square divides x² too. Left in, it would multiply the roots of D by its own root.
	shared := arith.Mul(ctx, scale, scale)
	s.scale = scale
	s.reduced = &Solutions{Equation: Equation{D: arith.Div(ctx, s.D, shared), N: arith.Div(ctx, s.N, shared), Modulus: s.Modulus}}
	rootOfD, _ = rootOf(ctx, s.reduced.D)
	return s.reduced.solveFactored(ctx, rootOfD, square, rest)
}

// sharedRoot returns the greatest g such that g² divides both d and the product of powers. It
// also returns powers with g² divided out.
func sharedRoot(ctx context.Context, d *big.Int, powers []factor.Power) (g *big.Int, rest []factor.Power) {
	g = arith.One
	for _, p := range powers {
		_, shared := arith.Remove(ctx, d, p.Prime, p.Exponent)
		g = arith.Mul(ctx, g, arith.Pow(ctx, p.Prime, shared/2))
		p.Exponent -= shared / 2 * 2
		if p.Exponent > 0 {
			rest = append(rest, p)
		}
	}
	return g, rest
}

// solveFactored solves an equation whose |N| is the product of the powers.
func (s *Solutions) solveFactored(ctx context.Context, rootOfD *big.Int, square bool, powers []factor.Power) error {
	if square {
		all, err := s.solveSplit(ctx, rootOfD, powers)
		s.small = positiveInOrder(ctx, all)
		return err
	}
	roots, err := s.roots(ctx, powers)
	if err != nil {
		return err
	}
	if s.D.Sign() > 0 {
		return s.solveHyperbola(ctx, rootOfD, roots)
	}
	r := ring{ctx: ctx, d: s.D}
	var all []Element
	for i, of := range roots {
		work.Report(ctx, "classes", int64(i), int64(len(roots)))
		for _, a := range r.shortest(of.m, of.z) {
			all = append(all, r.mul(a, Element{of.f, arith.Zero}))
		}
	}
	s.small = positiveInOrder(ctx, all)
	return nil
}

// positiveInOrder returns those of the elements with x > 0 and y > 0, each once.
func positiveInOrder(ctx context.Context, all []Element) []Element {
	all = slices.DeleteFunc(all, func(a Element) bool { return !a.positive() })
	slices.SortFunc(all, func(a, b Element) int {
		work.Check(ctx)
		return a.cmp(b)
	})
	return slices.CompactFunc(all, func(a, b Element) bool { return a.cmp(b) == 0 })
}
