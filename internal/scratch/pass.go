package scratch

import (
	"cmp"
	"context"
	"math"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// The passes, and the bounds on their errors
//
// Every bound is a power of two, from the lengths of the numbers: one of b bits lies from 2ᵇ⁻¹
// to 2ᵇ in size. That gives away some bits in each pass, of the thousands that it gains. The
// Bits of a long are read from its top two words, so a negative one may be less than 2ᵇ⁻¹ in
// size, by one part in 2⁶⁴. Each bound that divides by one has a bit to spare for that.

// lossPerPass is more than the bits that a pass gives away, and guardBits those that it keeps
// beyond the good ones.
const (
	lossPerPass = 16
	guardBits   = 64
)

// pass makes the next pass, and returns the checkpoint after it.
func (r *run) pass(ctx context.Context) checkpoint {
	memory.FixHeap(ctx, 8*heapShare*int64(r.matrixWords())+programBytes/2)
	ctx = arith.ForSize(ctx, 64*4*r.matrixWords())
	next := r.state
	switch next.Stage {
	case starting:
		r.start(ctx, &next, r.firstPrecision)
	case linking:
		r.link(ctx, &next)
	case rootingU, rootingV:
		r.root(ctx, &next)
	case mapping:
		r.mapAfterRoot(ctx, &next)
	case expanding:
		r.expand(ctx, &next)
	case exhausted:
		r.start(ctx, &next, r.higherPrecision(next))
	}
	return next
}

// start begins a round at the given precision, with the pair of the last tail.
func (r *run) start(ctx context.Context, c *checkpoint, precision int) {
	check(r.saving.wait())
	if r.hex != nil {
		precision = min((precision+63)/64*64, r.hex.bits()) // whole words, or all the digits
	}
	*c = checkpoint{Question: c.Question, Pass: c.Pass, Stored: c.Stored, LogBytes: c.LogBytes, Precision: precision, Stage: linking}
	r.affordSpace(r.space(*c))
	if r.hex != nil {
		r.startFromHex(ctx, c)
		return
	}
	passes, _ := r.remaining(ctx, checkpoint{Precision: precision})
	var tail ball.Ball
	c.Left, tail = r.chain.Last(ctx, precision+2*lossPerPass*passes+16*guardBits)
	tail = tail.At(min(tail.Exp, 0))
	c.Pair = [2]long{r.store(0, tail.Mid), r.store(1, arith.Shift(arith.One, int(-tail.Exp)))}
	c.Error = tail.RadMag()
}

// higherPrecision returns that of another round, after c has given too few terms.
func (r *run) higherPrecision(c checkpoint) int {
	const mostGrowth = 4 // one huge term says nothing about the others
	if c.Precision >= maxPrecision {
		work.Abort(fault.New(fault.ErrTooLarge, "term %d needs more precision than this system can count: ask for fewer terms", c.Stored))
	}
	shortfall := float64(r.planned) / float64(max(c.Found, 1))
	unused := -float64(c.Error) / float64(c.Precision) // the share that did not decide the next term
	growth := min(max(1.1*shortfall, 1.1, 1+mostGrowth*unused), mostGrowth)
	return int(min(math.Ceil(float64(c.Precision)*growth), maxPrecision))
}

const maxPrecision = math.MaxInt/2 + 1

// link applies as many links as the memory allows.
func (r *run) link(ctx context.Context, c *checkpoint) {
	count := r.longMatrixBits() / r.chain.LinkBits(ctx, c.Left)
	from := max(c.Left-int64(count)-1, 0)
	m := r.chain.Product(ctx, from, c.Left)
	if from == 0 {
		residues := m.Residues()
		whole := r.chain.Before.Mul(ctx, m)
		arith.Require(m.Residues() == residues)
		m = whole
	}
	bounded := r.applyAny(ctx, c, m)
	c.Left = from
	switch {
	case !bounded: // a tail is near to a pole, which more precision sets apart from it
		c.Stage = exhausted
	case from > 0:
	case r.chain.Root.A == nil:
		c.Stage = expanding
	default:
		c.Stage = rootingU
		c.Good = c.Pair[0].Bits - c.Pair[1].Bits - 1 - c.Error
		c.Powers = r.rootPowers(c.Good)
		c.Left = c.Powers
		c.Pair[1], c.Waiting = long{}, c.Pair[1]
	}
}

// applyAny is apply for a matrix whose determinant is not known. The checks of its product are
// behind it, so its residues show a bit that flips while it waits.
func (r *run) applyAny(ctx context.Context, c *checkpoint, m arith.Matrix) bool {
	residues := m.Residues()
	bounded := r.apply(ctx, c, m, determinantBits(ctx, m))
	arith.Require(m.Residues() == residues)
	return bounded
}

// determinantBits returns a bound on the length of the determinant of m.
func determinantBits(ctx context.Context, m arith.Matrix) int64 {
	if m.C.Sign() == 0 {
		return int64(m.A.BitLen() + m.D.BitLen())
	}
	return int64(arith.Dots(ctx, arith.Dot{A: m.A, B: m.D, C: m.B, D: arith.Neg(m.C)})[0].BitLen())
}

// truncated returns a bound on the error of the ratio of the pair of c, once that has lost its
// drop lowest words. That must leave v a word.
//
// Let (u, v) be what is left, and α and β the parts from 0 to 1 that are lost. The ratio changes
// by (αv − βu)/(v·(v + β)), which is at most (|u| + |v|)/(|v|·(|v| − 1)) in size.
func (c checkpoint) truncated(drop int64) int64 {
	if drop == 0 {
		return c.Error
	}
	u, v := c.Pair[0].Bits-64*drop, c.Pair[1].Bits-64*drop
	return max(c.Error, max(u, v)-2*v+5) + 1
}

// swamped returns the number of low words of the pair of c that its error makes useless.
func (c checkpoint) swamped() int64 {
	u, v := c.Pair[0].Bits, c.Pair[1].Bits
	return max(min(c.Error+2*v-max(u, v), v-64)-guardBits, 0) / 64
}

// apply takes the value of c to its image under m, whose determinant has at most detBits. It
// reports whether the error of that has a bound.
//
// The images of x and y differ by det·(x − y)/((Cx + D)·(Cy + D)). At the old ratio, Cx + D is
// the new v over the old one. If that is at least 2^s in size, and C times the error is at most
// half as much, then Cy + D is at least 2^(s−1) in size at the true value.
func (r *run) apply(ctx context.Context, c *checkpoint, m arith.Matrix, detBits int64) bool {
	drop := c.swamped()
	miss := c.truncated(drop)
	oldV := c.Pair[1].Bits - 64*drop + 1
	c.Pair = r.multiplied(ctx, m, c.Pair, drop)
	s := c.Pair[1].Bits - 2 - oldV
	c.Error = detBits + miss - 2*s + 1
	return c.Pair[1].Bits > 0 && (m.C.Sign() == 0 || int64(m.C.BitLen())+miss < s)
}

// multiplied is [Dir.multiply], within the memory of r, once the pass before is safe.
func (r *run) multiplied(ctx context.Context, m arith.Matrix, pair [2]long, drop int64) [2]long {
	check(r.saving.wait())
	words := r.matrixWords()
	entryWords := max(m.A.BitLen(), m.B.BitLen(), m.C.BitLen(), m.D.BitLen()) / 64
	blockWords := min(max(words*5/2-entryWords, words), words*3/2) // which leaves the transforms as long
	return r.multiply(arith.ForSize(ctx, 64*keptShare*words), m, pair, drop, blockWords)
}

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

// expand finds the terms that the top of the pair determines, stores them, and takes them off it.
// It reads more of the pair, as far as the memory allows, while that gives no term.
func (r *run) expand(ctx context.Context, c *checkpoint) {
	check(r.saving.wait()) // which may remove a file of terms that has none yet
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

// storeTerms returns the matrix that find does, and adds the terms that it appends to the file,
// unless an earlier round has.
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
