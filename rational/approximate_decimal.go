package rational

import (
	"context"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/saved"
	"github.com/cfx/cfx/internal/work"
)

// SimplestDecimal returns the fraction with the least denominator that rounds
// to the decimal in text and lies on the given side of it. Halves round away
// from zero. Trailing zeros are significant: 0.3 gives 1/3, and 0.30 gives
// 3/10. An integer, such as 1e3, gives itself.
//
// The text may have any layout that [Parser.Read] accepts. If it is not a
// terminating decimal, as pi and 1/3 are not, the error is [ErrInvalid].
func (p Parser) SimplestDecimal(ctx context.Context, text string, side Side) (Fraction, error) {
	return work.Try(ctx, func() (Fraction, error) {
		expr, _, err := saved.Expression(ctx, text, saved.Options{Content: saved.Content(p.Holds), Whole: p.Whole})
		if err != nil {
			return Fraction{}, locate(text, err)
		}
		x, unit, err := eval.Measured(ctx, expr)
		switch {
		case err != nil:
			return Fraction{}, locate(expr, err)
		case unit.Sign() == 0:
			return Fraction{}, invalid("a fraction or a repeating decimal is exact, and has no last place")
		case unit.IsInt():
			unit = arith.Whole(arith.One)
		}
		return simplestBeside(ctx, approx.DigitSpan(ctx, x, unit), number.Rational{Frac: x}, side)
	})
}
