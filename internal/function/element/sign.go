package element

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand/gcf"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

// signBits is the precision at which signs are first tried.
const signBits = 128

// termEncloser returns a function that encloses each term of s at m.
func (s sum) termEncloser(c ball.Calc) func(i, m int) ball.Ball {
	var coefficients, bases []ball.Ball
	for _, t := range s {
		coefficients = append(coefficients, t.coefficient.Enclose(c))
		bases = append(bases, t.base.Enclose(c))
	}
	return func(i, m int) ball.Ball {
		x := coefficients[i]
		if s[i].degree > 0 {
			x = c.Mul(x, ball.Int(wholePower(m, s[i].degree)))
		}
		if m > 0 && !number.Is(s[i].base, number.One) {
			x = c.Mul(x, c.Pow(bases[i], big.NewInt(int64(m))))
		}
		return x
	}
}

// encloser returns a function that encloses s at m.
func (s sum) encloser(c ball.Calc) func(m int) ball.Ball {
	termAt := s.termEncloser(c)
	return func(m int) ball.Ball {
		work.Check(c.Ctx)
		total := ball.Small(0)
		for i := range s {
			total = c.Add(total, termAt(i, m))
		}
		return total
	}
}

// sign returns the sign that s has in the end.
func (s sum) sign(ctx context.Context) int {
	if len(s) == 0 {
		return 0
	}
	return must(number.Sign(ctx, s[0].coefficient))
}

// settles returns an m from which s keeps its sign, if it finds one up to gcf.MaxSettled.
//
// That holds where the first term outweighs all those of the other sign, and no ratio of one of
// them to it rises from m to m + 1. Such a ratio changes by a factor (1 + 1/m)ᵏ·q with q ≤ 1,
// where q < 1 if k > 0, so it never rises again.
func (s sum) settles(ctx context.Context) (m int, ok bool) {
	c := ball.Calc{Ctx: ctx, Prec: signBits}
	termAt, sign := s.termEncloser(c), s.sign(ctx)
	holdsFrom := func(m int) bool {
		lead := termAt(0, m)
		margin := lead
		for i := 1; i < len(s); i++ {
			x := termAt(i, m)
			if x.Sign() == sign {
				continue
			}
			fall := c.Sub(c.Div(termAt(0, m+1), lead), c.Div(termAt(i, m+1), x))
			if s[i].degree > s[0].degree && fall.Sign() <= 0 {
				return false
			}
			margin = c.Add(margin, x)
		}
		return margin.Sign() == sign
	}
	for m = 1; m <= gcf.MaxSettled; m *= 2 {
		if sign == 0 || holdsFrom(m) {
			return m, true
		}
	}
	return gcf.MaxSettled, false
}

// firstZero returns the least m below end at which s is zero, if there is one.
func (s sum) firstZero(ctx context.Context, end int) (m int, ok bool) {
	at := s.encloser(ball.Calc{Ctx: ctx, Prec: signBits})
	for m := range end {
		if at(m).Sign() == 0 && must(number.SignFor(ctx, s.at(ctx, m), "whether an element of gcf is 0 or undefined")) == 0 {
			return m, true
		}
	}
	return 0, false
}
