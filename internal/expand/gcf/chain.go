package gcf

import (
	"context"
	"math"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

const (
	// A fraction is fast if its level typicalLevel gains 1/fastShare of the bits that it adds
	// to a matrix.
	fastShare    = 64
	typicalLevel = 1 << 24
	// tailBits is the precision of the last tail of a chain.
	tailBits = 256
)

// Chain returns the levels as a chain, if they are fast. There must be no Doubt of the value.
func (f *Fraction) Chain(ctx context.Context) (ball.Chain, bool) {
	staysFast := f.regime.convergence == factorial || f.regime.convergence == geometric
	if !staysFast || f.boundedFrom == 0 || fastShare*f.gain(ctx, typicalLevel) < float64(f.levelBits(ctx, typicalLevel)) {
		return ball.Chain{}, false
	}
	return ball.Chain{Links: links{f}, Before: f.headMap(), After: arith.Identity()}, true
}

// links are the levels of a fast fraction.
type links struct{ f *Fraction }

// Last implements [ball.Links]. The levels after n narrow the wide interval.
func (l links) Last(ctx context.Context, prec int) (n int64, tail ball.Ball) {
	const deepest = math.MaxInt / 4
	gains := l.f.newProfile(ctx)
	levelsFor := func(bits float64) int {
		levels, ok := gains.levelsFor(ctx, bits, deepest)
		if !ok {
			return deepest
		}
		return levels
	}
	last := max(levelsFor(float64(prec+guardBits)), l.f.boundedFrom)
	end := max(levelsFor(gains.total(ctx, last)+tailBits), last+1)
	parts := l.f.parts(ctx, last, end, func(int) int { return tailBits })
	// From boundedFrom on, the levels keep within the wide intervals. So this one is finite.
	narrow := l.f.carry(ctx, l.f.tailBound(ctx, end), parts)
	return int64(last), narrow.enclose(ball.Calc{Ctx: ctx, Prec: tailBits})
}

// Product implements [ball.Links]. A run acts on (den, num), and a link on (num, den).
func (l links) Product(ctx context.Context, from, to int64) (m arith.Matrix) {
	size := float64(to-from) * l.LinkBits(ctx, to)
	l.f.withRun(ball.Calc{Ctx: ctx, Prec: int(size)}, int(from), int(to), func(r run) {
		m = arith.Matrix{A: r.D, B: r.C, C: r.B, D: r.A}
	})
	return m
}

// LinkBits implements [ball.Links].
func (l links) LinkBits(ctx context.Context, n int64) float64 {
	return float64(l.f.levelBits(ctx, int(n)))
}
