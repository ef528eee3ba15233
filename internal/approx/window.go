package approx

// A window of denominators
//
// Let x = n/d, and call r(q) = qn mod d the residue of q. The best fraction over q
// that is not above x falls short of it by r/(qd), and has the residual r/d. So the
// task is the least r/q, or the least r, for q from first to last.
//
// A q is beaten by any larger one with no larger residue. So as q falls from last,
// only the record lows of r matter. Going down by δ takes s = r(δ) off the residue
// if s ≤ r, and otherwise wraps around to a larger one. The next record is therefore
// at q − δ for the least δ with 1 ≤ s ≤ r.
//
// Such a δ has a lower residue than any before it, which makes it the denominator
// of a semiconvergent below x. Euclid's algorithm lists those. It keeps a second
// denominator ε, from above x, with εn ≡ −t, and adds one pair to the other:
//
//	(δ, s) becomes (δ + ε, s − t) if s > t, and else (ε, t) becomes (ε + δ, t − s).
//
// A step lowers r/q exactly when s/δ > r/q. From one δ to the next s/δ falls, so
// once a step does not help, no later one does.
//
// For x = 21/47 and q from 11 to 25, the walk starts at r(25) = 8. With ε = 2 and
// t = 5, the δ are 1, 3, 5, 7 and 9, and their s are 21, 16, 11, 6 and 1. The first
// that fits is δ = 7, which leads to r(18) = 2. The next, δ = 9, would leave the
// window. The answer is 8/18.
//
// The walk has a step for each term of x, on integers as long as x, so its time is
// quadratic. leap replaces all but its last few steps with one half-GCD.

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// A walk stands at a record q with the residue r. The other fields are δ, s, ε and
// t of the account above, with δt + εs = d. No smaller δ has a residue in 1 … r.
type walk struct {
	q, r       *big.Int
	delta, s   *big.Int
	epsilon, t *big.Int
}

// leapBits is the width of a window, in bits, from which leap allocates less than walking.
const leapBits = 16

// belowInWindow returns the p/q ≤ x with first ≤ q ≤ last that is closest to x. If residual is
// set, it minimises qx − p instead. A tie goes to the greatest q.
func belowInWindow(ctx context.Context, x arith.Frac, first, last *big.Int, residual bool) (p, q *big.Int) {
	var w walk
	leapt := false
	if arith.Sub(last, first).BitLen() >= leapBits {
		w, leapt = leap(ctx, x, first, last)
	}
	if !leapt {
		w = startWalk(ctx, x, last)
	}
	w.finish(ctx, first, residual)
	return arith.Div(ctx, arith.Mul(ctx, w.q, x.Num), x.Den), w.q
}

// startWalk returns the walk at its first record, last.
func startWalk(ctx context.Context, x arith.Frac, last *big.Int) walk {
	r := arith.Mod(ctx, arith.Mul(ctx, last, x.Num), x.Den)
	s := arith.Mod(ctx, x.Num, x.Den)
	return walk{q: last, r: r, delta: arith.One, s: s, epsilon: arith.Zero, t: x.Den}
}

// leap returns the walk at a late record, unless x has too few terms for that.
//
// Take Farey neighbours around x with denominators δ below and ε above, such that
// s > t, δ ≤ first, and the top N = δ + ε denominators all lie in the window. The
// points (q, qn − pd), for all p and q, are the i·(δ, s) + j·(−ε, t). With m = i + j,
//
//	q ≡ −mε (mod N)   and   N·r = m·d + q·(s − t).
//
// So each m has just one point among the top N denominators, and the point of m + 1
// lies a step of (δ, s) or of (−ε, t) further. Thus r rises with m, and the first
// r ≥ 0 is the least residue there: a record. No m below −last·(s − t)/d can have
// r ≥ 0, and since N·(s − t) < 2d, the record is at most two steps from there.
//
// The walk would have come this far. The record has r < s, as the point before it is
// negative, and δ ≤ q. So s/δ > r/q, and the steps that were skipped were no less steep.
func leap(ctx context.Context, x arith.Frac, first, last *big.Int) (w walk, ok bool) {
	count := arith.Add(arith.Sub(last, first), arith.One)
	limit := arith.Shift(arith.Min(count, first), -1)
	if limit.Sign() == 0 {
		return w, false
	}
	convergents, exact := lastWithin(ctx, x, limit)
	if exact || convergents.D.Sign() == 0 {
		return w, false
	}
	// The earlier convergent has the larger residue. If that one is above x, the
	// semiconvergent just before the later one has a larger residue still.
	if convergents.Det() > 0 {
		w.delta, w.epsilon = convergents.D, convergents.C
	} else {
		w.delta, w.epsilon = arith.Sub(convergents.C, convergents.D), convergents.D
	}
	w.s = arith.Mod(ctx, arith.Mul(ctx, w.delta, x.Num), x.Den)
	w.t = arith.Mod(ctx, arith.Mul(ctx, w.epsilon, arith.Neg(x.Num)), x.Den)

	span := arith.Add(w.delta, w.epsilon)
	excess := arith.Sub(w.s, w.t)
	m := arith.Neg(arith.Div(ctx, arith.Mul(ctx, last, excess), x.Den))
	belowLast := arith.Mod(ctx, arith.Add(last, arith.Mul(ctx, m, w.epsilon)), span)
	w.q = arith.Sub(last, belowLast)
	w.r = arith.Div(ctx, arith.Add(arith.Mul(ctx, m, x.Den), arith.Mul(ctx, w.q, excess)), span)
	for w.r.Sign() < 0 {
		up := arith.Add(w.q, w.delta)
		if up.Cmp(last) <= 0 {
			w.q = up
			w.r = arith.Add(w.r, w.s)
		} else {
			w.q = arith.Sub(w.q, w.epsilon)
			w.r = arith.Add(w.r, w.t)
		}
	}
	return w, true
}

// finish moves w to the best record with q ≥ first. Each iteration takes a run of equal steps.
func (w *walk) finish(ctx context.Context, first *big.Int, residual bool) {
	for w.r.Sign() > 0 && w.t.Sign() > 0 {
		room := arith.Sub(w.q, first)
		if w.delta.Cmp(room) > 0 {
			return
		}
		switch {
		case w.s.Cmp(w.r) <= 0:
			if !residual && !w.stepHelps(ctx) {
				return
			}
			k := arith.Min(arith.Div(ctx, w.r, w.s), arith.Div(ctx, room, w.delta))
			w.q = arith.Sub(w.q, arith.Mul(ctx, k, w.delta))
			w.r = arith.Sub(w.r, arith.Mul(ctx, k, w.s))
		case w.s.Cmp(w.t) > 0:
			untilItFits := divUp(ctx, arith.Sub(w.s, w.r), w.t)
			whilePositive := arith.Div(ctx, arith.Sub(w.s, arith.One), w.t)
			k := arith.Min(untilItFits, whilePositive)
			w.delta = arith.Add(w.delta, arith.Mul(ctx, k, w.epsilon))
			w.s = arith.Sub(w.s, arith.Mul(ctx, k, w.t))
		default:
			k, rest := arith.DivMod(ctx, w.t, w.s)
			w.epsilon = arith.Add(w.epsilon, arith.Mul(ctx, k, w.delta))
			w.t = rest
		}
	}
}

// stepHelps reports whether s/δ > r/q. The bit lengths usually decide without a product.
func (w *walk) stepHelps(ctx context.Context) bool {
	if w.s.BitLen()+w.q.BitLen() > w.r.BitLen()+w.delta.BitLen()+1 {
		return true
	}
	return arith.Mul(ctx, w.s, w.q).Cmp(arith.Mul(ctx, w.r, w.delta)) > 0
}
