package scratch

import (
	"context"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// expand finds the terms that the top of the pair determines, stores them, and takes them off it.
// It reads more of the pair, as far as the memory allows, while that gives no term.
func (r *run) expand(ctx context.Context, c *checkpoint) {
	abortOn(r.saving.wait()) // which may remove a file of terms that has none yet
	longer := max(c.Pair[0].Words, c.Pair[1].Words)
	for words := r.matrixWords(); ; words = min(4*words, r.memoryWords) {
		drop := max(c.swamped(), longer-int64(2*words))
		switch {
		case r.expandTop(ctx, c, drop):
			return
		case drop == c.swamped():
			c.Stage = exhausted
			return
		case words >= r.memoryWords:
			work.Abort(fault.New(fault.ErrMemory,
				"term %d is too long to be found on disk within this much memory, unless the number is a fraction that ends there", c.Found))
		}
	}
}

// expandTop is expand for the pair without its drop lowest words. It reports whether it found a
// term.
func (r *run) expandTop(ctx context.Context, c *checkpoint, drop int64) bool {
	u, v := r.upper(c.Pair[0], drop), r.upper(c.Pair[1], drop)
	if drop > 0 && v.BitLen() <= 64 { // too little for truncated
		return false
	}
	sign := arith.Word(1)
	if v.Sign() < 0 {
		u, v, sign = arith.Neg(u), arith.Neg(v), arith.Neg(sign)
	}
	// The value is U/v, for a U that is off by less than v·2^miss. If u/v is above 2^(gap+1) in
	// size, and miss is below gap, the value is above 2^gap. So it is also u/V, for a V that is off
	// by 2^gap times less. With a greater miss the noise covers v, and no term follows.
	miss := c.truncated(drop)
	gap := int64(max(u.BitLen()-v.BitLen()-2, 0))
	noise := max(int64(v.BitLen())+min(miss-gap, 0), 0)
	before := c.Found
	m := r.storeTerms(c, func(dst *arith.Terms) arith.Matrix {
		want := max(r.planned-c.Found, expand.Batch)
		return expand.Window(ctx, dst, u, v, int(noise), c.Found > 0, want)
	})
	if c.Found == before {
		if r.extraPrecision > 0 && -miss > int64(r.extraPrecision) {
			work.Abort(fault.New(fault.ErrUndecided, "cannot decide term %d within the precision allowed: the number may be a fraction that ends there", c.Found))
		}
		return false
	}
	inverse := arith.Matrix{A: sign, B: arith.Zero, C: arith.Zero, D: sign}.Mul(ctx, m.Inverse())
	bounded := r.apply(ctx, c, inverse, 1)
	inverse.CheckedInverse()
	// The whole pair is in order only if its top was read right.
	top := max(c.Pair[0].Words-2, 0)
	arith.Require(!c.Pair[1].Negative && r.upper(c.Pair[0], top).Cmp(r.upper(c.Pair[1], top)) >= 0)
	if !bounded {
		c.Stage = exhausted
	}
	return true
}

// storeTerms calls find, and returns its matrix. The terms that find appends are counted in c, and
// added to the file of terms unless an earlier round has stored them.
func (r *run) storeTerms(c *checkpoint, find func(*arith.Terms) arith.Matrix) arith.Matrix {
	log := r.openLog()
	defer log.file.Close() //nolint:errcheck // the checkpoint syncs it
	dst := arith.Streaming(func(terms arith.Terms) {
		known := min(c.Stored-c.Found, terms.Len())
		c.Found += terms.Len()
		if known < terms.Len() {
			log.append(terms.Slice(known, terms.Len()))
			c.Stored = c.Found
		}
	})
	m := find(dst)
	dst.Flush()
	c.LogBytes = log.end
	return m
}
