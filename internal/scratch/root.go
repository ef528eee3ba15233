package scratch

import (
	"cmp"
	"context"
	"math"

	"github.com/cfx/cfx/internal/arith"
)

// A rootPower is a power of the matrix of the root, which serves many passes.
type rootPower struct {
	exponent int64
	m        arith.Matrix
}

// rootGain returns a lower bound on the bits by which each power of the root lengthens its
// entry a. For a + b√d is above 2a − 1, and the a of a power is above half of that power.
func (r *run) rootGain() float64 {
	a, _ := r.chain.Root.A.Float64()
	return math.Log2(2*a - 1)
}

// rootPowers returns the power of the root at which a/b has the given good bits. Its relative
// error is less than 1/a². The margin covers the rounding of these floats.
func (r *run) rootPowers(good int64) int64 { return int64(float64(good+guardBits)/2/r.rootGain()) + 1 }

// root applies as high a power of the root as the memory allows.
//
// All numbers here are positive, so a sum of products has no greater relative error than the
// worst of its factors. Dropping words adds one of 2^−(Good+guardBits) in each pass. With the old
// error and that of a/b, the new ratio is off by less than 2^(2−Good) of its size.
func (r *run) root(ctx context.Context, c *checkpoint) {
	exponent := min(int64(r.longMatrixBits()/r.rootGain())+1, c.Left)
	if r.rootPower.exponent != exponent {
		r.rootPower = rootPower{exponent, r.chain.Root.Pow(ctx, exponent)}
	}
	m := r.rootPower.m
	r.rootPower = rootPower{} // in case it fails a check
	m.CheckedInverse()
	shorter := min(c.Pair[0].Bits, cmp.Or(c.Pair[1].Bits, math.MaxInt64))
	drop := max(shorter-c.Good-guardBits-1, 0) / 64
	c.Pair = r.multiplied(ctx, m, c.Pair, drop)
	m.CheckedInverse()
	c.Left -= exponent
	if c.Stage == rootingU {
		c.Shift += 64 * drop
	} else {
		c.Shift -= 64 * drop
	}
	switch {
	case c.Left > 0:
		r.rootPower = rootPower{exponent, m}
	case c.Stage == rootingU:
		c.Stage, c.Left = rootingV, c.Powers
		c.Pair, c.Waiting = [2]long{c.Waiting}, c.Pair[0]
	default:
		c.Stage = mapping
		c.Pair[0], c.Waiting = c.Waiting, long{}
		c.Error = c.Pair[0].Bits - c.Pair[1].Bits + 1 + 2 - c.Good
	}
}

// mapAfterRoot restores the power of two that the ratio lacks, and applies the last map.
func (r *run) mapAfterRoot(ctx context.Context, c *checkpoint) {
	shift := int(c.Shift)
	scale := arith.Matrix{A: arith.Shift(arith.One, max(shift, 0)), B: arith.Zero, C: arith.Zero, D: arith.Shift(arith.One, max(-shift, 0))}
	c.Stage = expanding
	if !r.applyAny(ctx, c, r.chain.After.Mul(ctx, scale)) {
		c.Stage = exhausted
	}
}
