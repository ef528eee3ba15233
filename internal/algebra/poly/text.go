package poly

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/arith"
)

// A Notation says how polynomials are written.
type Notation struct {
	Variable string
	// LaTeX writes 3x^{2} for 3*x^2. It is meant for whole coefficients.
	LaTeX bool
	// Ascending writes the lowest power first.
	Ascending bool
}

// Text returns f in the form x^2 - 3*x + 1.
func (f Poly) Text(ctx context.Context, variable string) string {
	return Notation{Variable: variable}.Text(ctx, f)
}

// Text returns f in the notation n.
func (n Notation) Text(ctx context.Context, f Poly) string {
	terms := slices.Backward(f)
	if n.Ascending {
		terms = slices.All(f)
	}
	var text strings.Builder
	for degree, c := range terms {
		switch {
		case c.Sign() == 0:
			continue
		case c.Sign() > 0 && text.Len() > 0:
			text.WriteString(" + ")
		case c.Sign() < 0 && text.Len() > 0:
			text.WriteString(" - ")
		case c.Sign() < 0:
			text.WriteString("-")
		}
		text.WriteString(n.term(ctx, c.Abs(), degree))
	}
	if text.Len() == 0 {
		return "0"
	}
	return text.String()
}

// term returns c times the variable to the given degree, for c > 0.
func (n Notation) term(ctx context.Context, c arith.Frac, degree int) string {
	times, raised := "*", "%s^%d"
	if n.LaTeX {
		times, raised = "", "%s^{%d}"
	}
	coefficient, power := c.Text(ctx), n.Variable
	switch {
	case degree == 0:
		return coefficient
	case degree > 1:
		power = fmt.Sprintf(raised, n.Variable, degree)
	}
	if coefficient == "1" {
		return power
	}
	return coefficient + times + power
}
