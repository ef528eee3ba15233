package pell

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// Solutions holds all solutions with x > 0 and y > 0. It is safe for concurrent use.
type Solutions struct {
	Equation
	// Why says why there are none, where that is known.
	Why string
	// Unproven holds the factors of N that are only probable primes.
	Unproven []*big.Int

	// small holds the first solutions, including all whose x has at most smallBelow bits. At
	// most one of the fields after it is set. If none is, there are no other solutions.
	small      []Element
	smallBelow int
	step       *Element   // is added to each solution, where they lie on a line
	hyperbola  *hyperbola // has infinitely many
	reduced    *Solutions // of the equation with scale² divided out
	scale      *big.Int
}

// Reduced divides the greatest common square factor g² out of D and N. It returns the solutions
// of that equation, and g. Their x are those of s divided by g.
func (s *Solutions) Reduced() (inner *Solutions, g *big.Int) {
	if s.reduced == nil {
		return s, arith.One
	}
	return s.reduced, s.scale
}

// None reports whether there is no solution.
func (s *Solutions) None() bool {
	inner, _ := s.Reduced()
	return len(inner.small) == 0 && inner.hyperbola == nil
}

// Finite reports whether there are only finitely many.
func (s *Solutions) Finite() bool {
	inner, _ := s.Reduced()
	return inner.step == nil && inner.hyperbola == nil
}

// Zeros returns the solutions with x ≥ 0 and y ≥ 0 of which one is 0. If D and N are both 0,
// then (0, 0) stands for every (0, y).
func (s *Solutions) Zeros() (zeros []Element) {
	ctx := context.Background() // two roots of numbers that are at hand
	x, exact := rootOf(ctx, s.N)
	if exact {
		zeros = append(zeros, Element{x, arith.Zero})
	}
	if s.N.Sign()*s.D.Sign() < 0 {
		square, rest := arith.DivMod(ctx, arith.Neg(s.N), s.D)
		y, exact := rootOf(ctx, square)
		if exact && rest.Sign() == 0 {
			zeros = append(zeros, Element{arith.Zero, y})
		}
	}
	return zeros
}

// Classes returns the number of classes. The first count solutions are the least of each class.
// If the solutions are finite, each is a class of its own.
func (s *Solutions) Classes(ctx context.Context) (count int64, err error) {
	inner, _ := s.Reduced()
	if inner.hyperbola == nil {
		return int64(len(inner.small)), nil
	}
	all, err := inner.hyperbola.decide(ctx)
	if err != nil {
		return 0, err
	}
	if s.reduced == nil {
		return int64(len(all.least)), nil
	}
	// The generator is a power of that of the reduced equation, and splits each of its classes
	// into as many as the exponent.
	generator, err := s.generator(ctx)
	if err != nil {
		return 0, err
	}
	exponent, err := number.Floor(ctx, number.Opaque("exponent", func(c ball.Calc) ball.Ball {
		return c.Add(c.Div(generator.log(c), all.unit.generator().log(c)), ball.Small(1).Scale(-1))
	}))
	if err != nil {
		return 0, err
	}
	classes := arith.Mul(ctx, exponent, big.NewInt(int64(len(all.least))))
	if !classes.IsInt64() {
		return 0, fault.New(fault.ErrTooLarge, "there are %s classes, too many to list", fault.Brief(classes.String()))
	}
	return classes.Int64(), nil
}

// generator returns the least solution for N = 1, where the solutions lie on a hyperbola.
func (s *Solutions) generator(ctx context.Context) (compact, error) {
	if s.reduced != nil {
		root, _ := rootOf(ctx, s.D)
		unit, err := FindUnit(ctx, s.D, root)
		return unit.generator(), err
	}
	all, err := s.hyperbola.decide(ctx)
	if err != nil {
		return compact{}, err
	}
	return all.unit.generator(), nil
}

// Generator returns the least solution for N = 1, if it generates the classes.
func (s *Solutions) Generator(ctx context.Context) (a Element, ok bool, err error) {
	inner, _ := s.Reduced()
	if inner.hyperbola == nil {
		return a, false, nil
	}
	if arith.IsOne(s.N) {
		a, err = s.Least(ctx)
		return a, err == nil, err
	}
	generator, err := s.generator(ctx)
	if err != nil {
		return a, false, err
	}
	a, err = s.evaluate(ctx, generator, arith.One)
	return a, err == nil, err
}

// Least returns the first solution, if there is one.
func (s *Solutions) Least(ctx context.Context) (least Element, err error) {
	err = s.Each(ctx, func(a Element) bool {
		least = a
		return false
	})
	return least, err
}

// Digits returns the number of digits of x in the least solution, which must exist.
func (s *Solutions) Digits(ctx context.Context) (*big.Int, error) {
	inner, scale := s.Reduced()
	if len(inner.small) > 0 {
		return compact{first: inner.small[0]}.digits(ctx, scale)
	}
	all, err := inner.hyperbola.decide(ctx)
	if err != nil {
		return nil, err
	}
	return all.least[0].digits(ctx, scale)
}

// Each passes every solution to emit, in increasing order, until it returns false.
func (s *Solutions) Each(ctx context.Context, emit func(Element) bool) error {
	return s.each(ctx, nil, emit)
}

// UpTo is like Each, for the solutions with X ≤ x. It computes none that is much longer. The
// equation must have no modulus, and D ≠ 0.
func (s *Solutions) UpTo(ctx context.Context, x *big.Int, emit func(Element) bool) error {
	return s.each(ctx, x, func(a Element) bool { return a.X.Cmp(x) <= 0 && emit(a) })
}

// each is like Each. Unless bound is nil, it may stop before a solution with X > bound.
func (s *Solutions) each(ctx context.Context, bound *big.Int, emit func(Element) bool) (err error) {
	// pass checks a solution and emits it. It reports whether to go on.
	pass := func(a Element) bool {
		a, err = s.checked(ctx, a, s.N)
		return err == nil && emit(a)
	}
	if s.reduced != nil {
		innerErr := s.reduced.each(ctx, bound, func(a Element) bool { return pass(Element{arith.Mul(ctx, a.X, s.scale), a.Y}) })
		return cmp.Or(innerErr, err)
	}
	for _, a := range s.small {
		if !pass(a) {
			return err
		}
	}
	switch {
	case s.step != nil:
		a := s.small[0]
		for {
			a = Element{arith.Add(a.X, s.step.X), arith.Add(a.Y, s.step.Y)}
			if !pass(a) {
				return err
			}
		}
	case s.hyperbola == nil || bound != nil && bound.BitLen() <= s.smallBelow:
		return nil
	}
	return s.eachLarge(ctx, bound, emit)
}

// eachLarge continues after the small solutions. The least solutions of the classes differ by
// less than a factor of the generator, so the classes interleave in a fixed order.
func (s *Solutions) eachLarge(ctx context.Context, bound *big.Int, emit func(Element) bool) error {
	all, err := s.hyperbola.decide(ctx)
	if err != nil {
		return err
	}
	// beyond reports whether a solution no less than a has an X above the bound. Its conjugate
	// is less than √|N| in absolute value, so it is itself less than 2X + √|N|.
	beyond := func(a compact) bool {
		return bound != nil && a.exceeds(ctx, max(bound.BitLen(), s.N.BitLen()/2+1)+2)
	}
	round := slices.Clone(s.small)
	for _, least := range all.least[len(round):] {
		if beyond(least) {
			return nil
		}
		a, err := s.evaluateLeast(ctx, least, len(round) == 0)
		if err != nil || !emit(a) {
			return err
		}
		round = append(round, a)
	}
	if beyond(all.unit.generator()) {
		return nil
	}
	generator, _, err := s.Generator(ctx)
	if err != nil {
		return err
	}
	for {
		for i, a := range round {
			round[i], err = s.checked(ctx, s.ring(ctx).mul(a, generator), s.N)
			if err != nil || !emit(round[i]) {
				return err
			}
		}
	}
}

// evaluateLeast evaluates least, the least solution of a class. If first is set, the result is
// cached, since it is often needed twice.
func (s *Solutions) evaluateLeast(ctx context.Context, least compact, first bool) (Element, error) {
	kept := s.hyperbola.first.Load()
	if first && kept != nil {
		return *kept, nil
	}
	a, err := s.evaluate(ctx, least, s.N)
	if first && err == nil {
		s.hyperbola.first.Store(&a)
	}
	return a, err
}

// evaluate evaluates a, and checks that its norm is n.
func (s *Solutions) evaluate(ctx context.Context, a compact, n *big.Int) (Element, error) {
	value, err := a.value(ctx, s.Modulus)
	if err != nil {
		return Element{}, err
	}
	return s.checked(ctx, value, n)
}

var errCheck = fault.New(fault.ErrMismatch, "internal error: a solution failed its check against the equation")

func (eq Equation) ring(ctx context.Context) ring { return ring{ctx: ctx, d: eq.D, m: eq.Modulus} }

// checked returns a, reduced, if it has the norm n.
func (eq Equation) checked(ctx context.Context, a Element, n *big.Int) (Element, error) {
	r := eq.ring(ctx)
	a = r.reduce(a)
	excess := r.reduce(Element{arith.Sub(r.norm(a), n), arith.Zero})
	if excess.X.Sign() != 0 {
		return Element{}, errCheck
	}
	return a, nil
}
