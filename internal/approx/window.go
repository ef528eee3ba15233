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

// belowInWindow returns the p/q ≤ x with first ≤ q ≤ last that is closest to x,
// or else that has the least qx − p. Of several it returns the one with the
// greatest q.
func belowInWindow(ctx context.Context, x arith.Frac, first, last *big.Int, residual bool) (p, q *big.Int) {
	w := startWalk(ctx, x, last)
	w.finish(ctx, first, residual)
	return arith.Div(ctx, arith.Mul(ctx, w.q, x.Num), x.Den), w.q
}

// startWalk returns the walk at its first record, last.
func startWalk(ctx context.Context, x arith.Frac, last *big.Int) walk {
	_, r := arith.DivMod(ctx, arith.Mul(ctx, last, x.Num), x.Den)
	_, s := arith.DivMod(ctx, x.Num, x.Den)
	return walk{q: last, r: r, delta: arith.One, s: s, epsilon: arith.Zero, t: x.Den}
}

// finish moves w to the best record from first on. Each turn takes a whole run of
// equal steps at once.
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

// stepHelps reports whether s/δ > r/q. The lengths mostly tell without a product.
func (w *walk) stepHelps(ctx context.Context) bool {
	if w.s.BitLen()+w.q.BitLen() > w.r.BitLen()+w.delta.BitLen()+1 {
		return true
	}
	return arith.Mul(ctx, w.s, w.q).Cmp(arith.Mul(ctx, w.r, w.delta)) > 0
}
