package scratch

import (
	"context"
	"math"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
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

const (
	// lossPerPass is more than the bits that a pass gives away.
	lossPerPass = 16
	// guardBits are those that a pass keeps beyond the good ones.
	guardBits = 64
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
	abortOn(r.saving.wait())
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

// applyAny is apply for a matrix m whose determinant is not known. It takes the residues of m
// before and after, which shows a bit that flips while m is in use.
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
	abortOn(r.saving.wait())
	words := r.matrixWords()
	entryWords := max(m.A.BitLen(), m.B.BitLen(), m.C.BitLen(), m.D.BitLen()) / 64
	blockWords := min(max(words*5/2-entryWords, words), words*3/2) // which leaves the transforms as long
	return r.multiply(arith.ForSize(ctx, 64*keptShare*words), m, pair, drop, blockWords)
}
