package laurent

import (
	"errors"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
)

// The root of (2 + t)/t² has a pole, and coefficients in √2.
func TestARootSquaresBack(t *testing.T) {
	c := Calc{Ctx: t.Context(), Length: 12, Sided: new(bool)}
	f := c.Add(c.Monomial(number.Small(2, 1), -2), c.Monomial(number.One, -1))
	root, err := c.Pow(f, number.Half.Frac)
	if err != nil || !*c.Sided {
		t.Fatalf("got %v, and sided is %v", err, *c.Sided)
	}
	if got := c.At(root, -1).Text(c.Ctx); got != "sqrt(2)" {
		t.Errorf("the root starts with %s", got)
	}
	lead, err := c.Leading(c.Sub(c.Mul(root, root), f), 10)
	if err != nil || lead.Sign != 0 {
		t.Errorf("the square differs at t^%d: %v", lead.Power, err)
	}
}

func TestRootsThatHaveNoSeries(t *testing.T) {
	c := Calc{Ctx: t.Context(), Length: 4, Sided: new(bool)}
	_, err := c.Pow(c.Monomial(number.One, 2), arith.SmallFrac(1, 6))
	if !errors.Is(err, RootError(3)) {
		t.Errorf("the sixth root of t²: %v", err)
	}
	_, err = c.Pow(c.Monomial(number.Small(-1, 1), 2), number.Half.Frac)
	if !errors.Is(err, ErrNotReal) {
		t.Errorf("the square root of −t²: %v", err)
	}
}
