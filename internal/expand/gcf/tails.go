package gcf

// A wide interval for the tail
//
// Let b be positive from level n on, and a keep its sign.
//
// If a is positive, so is every tail, and t(n) lies from 0 to a(n+1)/b(n+1).
//
// If a is negative, let also b(k)·b(k+1) + 4a(k+1) ≥ 0 for all k ≥ n, which is
// Worpitzky's condition. Let V(k) be the interval from 2a(k+1)/b(k+1) to 0. By the
// condition it lies within −b(k)/2 … 0, so level k takes it into V(k−1). A convergent is
// what the levels make of the tail 0, so every convergent of t(n) lies in V(n). A level
// is an increasing map there, so they decrease. Hence they have a limit, in V(n).
//
// For a = −1 and b = 3, V is [−2/3, 0], and the convergents −1/3, −3/8, −8/21, … fall
// to −0.3819….

import (
	"context"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
)

// tailBound returns the wide interval for the tail at a level n ≥ f.boundedFrom.
func (f *Fraction) tailBound(ctx context.Context, n int) interval {
	zero := endpoint{arith.One, arith.Zero}
	a, b := at(ctx, f.a, n+1), at(ctx, f.b, n+1)
	if a.Sign() > 0 {
		return interval{zero, endpoint{b, a}}
	}
	return interval{endpoint{b, arith.Shift(a, 1)}, zero}
}

// wideTail returns a level from n on, and an interval for the tail there.
//
// The tail may be bounded only after 10⁵ levels, even if the first twenty give every
// digit that is wanted. The levels between are then passed once, at a few words.
func (f *Fraction) wideTail(ctx context.Context, n int) (level int, tail interval) {
	level = 1 << bits.Len(uint(n-1))
	if level < f.boundedFrom {
		tail = f.earlyTails(ctx)[level]
		if tail.known() {
			return level, tail
		}
	}
	level = max(n, f.boundedFrom)
	return level, f.tailBound(ctx, level)
}

// earlyTails returns finite intervals for the tails at the levels 1, 2, 4, … before
// f.boundedFrom. Any that is absent is unknown.
func (f *Fraction) earlyTails(ctx context.Context) map[int]interval {
	cached := f.early.Load()
	if cached != nil {
		return *cached
	}
	fewWords := func(int) int { return 128 }
	tails := map[int]interval{}
	to := f.boundedFrom + f.boundedFrom/8 // the levels beyond narrow the interval, before any can widen it
	tail := f.tailBound(ctx, to)
	for from := 1 << bits.Len(uint(f.boundedFrom)) / 2; from > 0; from /= 2 {
		tail = f.carry(ctx, tail, f.parts(ctx, from, to, fewWords))
		if !tail.finite() {
			break
		}
		tails[from] = tail
		to = from
	}
	f.early.Store(&tails)
	return tails
}
