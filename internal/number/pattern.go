package number

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/expand/pattern"
)

// FromPattern returns the number with the terms of p, which must be regular.
func FromPattern(ctx context.Context, p pattern.Pattern) Value {
	if p.Head.Len() == 0 { // the first term leaves the block
		p = p.WithHead(ctx)
	}
	p = p.Shortest(ctx)
	if !p.Grows() {
		var period arith.Terms
		for _, f := range p.Block {
			period.Append(f.Lead().Num)
		}
		return FromTerms(ctx, kinds.Regular, p.Head, period, false)
	}
	text := p.Text(ctx)
	if text == pattern.E().Text(ctx) {
		return E()
	}
	x := Constant(text, transcendental, func(c ball.Calc) ball.Ball { return expand.Enclose(c, p.Terms(c.Ctx)) })
	x.pattern = &p
	x.irrational = true
	// A term may cancel against as many bits of another number. Its text has more.
	x.literals = 4 * len(text)
	x.measure()
	return x
}

// PatternOf returns the pattern from which the terms of v come, if they do.
func PatternOf(v Value) (p pattern.Pattern, ok bool) {
	x, formula := v.(*Real)
	switch {
	case formula && x.isE():
		return pattern.E(), true
	case formula && x.pattern != nil:
		return *x.pattern, true
	}
	return p, false
}
