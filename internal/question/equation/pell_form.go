package equation

import (
	"context"
	"math/big"
	"strings"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// readEquation takes D, N and the unknowns from text, which failed as an integer with the
// error notInteger. That error stands if text was not meant as an equation either.
func (t *pellTask) readEquation(ctx context.Context, text string, notInteger error) error {
	var d, n *big.Int
	eq, err := parseEquation(ctx, text)
	if err == nil {
		d, n, t.unknowns, err = pellForm(eq)
	}
	hasTwoSquares := err == nil && d.Sign() != 0
	switch {
	case !hasTwoSquares && !isEquated(text):
		return notInteger
	case err != nil:
		return err
	case t.equation.N != nil:
		return fault.Invalid("an equation has its own right-hand side: leave out --rhs")
	case t.steps && !isOne(n):
		return fault.Invalid("the working is that for a right-hand side of 1, not %s: leave out --steps", brief(n))
	case t.unknownsAre("y", "x") && (t.steps || t.classes):
		return fault.Invalid("--steps and --classes are for x^2 - D*y^2 = N: exchange x and y in the equation")
	}
	t.request.NoteReading(ask.Reading{Text: text, As: ask.AsEquation})
	t.equation.D = d
	if !isOne(n) {
		t.equation.N = n
	}
	return nil
}

// isEquated reports whether text equates two sides. A number may have an "=" too, in a prompt,
// a definition or a root.
func isEquated(text string) bool {
	_, notNumber := syntax.Parse(text)
	hasSides := notNumber != nil && strings.Contains(text, "=") && !strings.HasPrefix(text, "@")
	return hasSides || strings.Contains(text, "Eq(")
}

// pellForm rewrites eq as x² − dy² = n, and returns what eq calls that x and y.
func pellForm(eq rational.Equation) (d, n *big.Int, unknowns [2]string, err error) {
	if len(eq.Except) > 0 {
		err = fault.Invalid("a denominator of the equation is zero at some solutions of %s", fault.Brief(eq.String()))
		return nil, nil, unknowns, ask.WithHint(err, "cfx solve leaves those out.")
	}
	squares := [2]*big.Int{eq.A, eq.C}
	for i, lead := range squares {
		if lead.Sign() == 0 {
			continue
		}
		d, restOfD := new(big.Int).QuoRem(squares[1-i], lead, new(big.Int))
		n, restOfN := new(big.Int).QuoRem(eq.F, lead, new(big.Int))
		if areZero(eq.B, eq.D, eq.E, restOfD, restOfN) {
			return d.Neg(d), n.Neg(n), [2]string{eq.Unknowns[i], eq.Unknowns[1-i]}, nil
		}
	}
	err = fault.Invalid("%s is not of the form x^2 - D*y^2 = N", fault.Brief(eq.String()))
	return nil, nil, unknowns, ask.WithHint(err, "cfx solve takes any equation of degree up to 2.")
}

// unknownsAre reports whether the argument calls the unknowns first and second, in either case.
func (t *pellTask) unknownsAre(first, second string) bool {
	return strings.EqualFold(t.unknowns[0], first) && strings.EqualFold(t.unknowns[1], second)
}

// noteUnknowns says what x and y stand for, if the argument has other names for them.
func (t *pellTask) noteUnknowns() {
	if !t.unknownsAre("x", "y") {
		t.request.Note("x stands for %s, and y for %s", t.unknowns[0], t.unknowns[1])
	}
}
