package scratch

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/memory"
)

// What a run takes of memory, disk and time. These are estimates, and no proof rests on them.

const (
	// matrixShare is the memory that a pass takes, in units of an entry of its matrix.
	matrixShare = 120
	// heapShare is the part of that on the heap. Most of the rest holds the transforms of the matrix.
	heapShare = 50
	// keptShare is the size, in the same units, for which [arith.ForSize] lets those be kept.
	keptShare = 16
	// programBytes is the memory that the program takes by itself.
	programBytes = 25e6
	// leastWords is the length of a matrix under the tightest limit.
	leastWords = 1 << 9
)

// matrixWordsFor returns the longest entry of a matrix that the limit on memory allows.
func matrixWordsFor(ctx context.Context) int {
	bytes := memory.Allowance(ctx) - programBytes
	return max(int(min(bytes/8/matrixShare, math.MaxInt/64/keptShare)), leastWords)
}

// matrixWords returns the length of the matrices of this round. Even with ample memory they are
// a small part of the pair, so that an interruption loses little.
func (r *run) matrixWords() int {
	const leastPasses = 8
	return min(r.memoryWords, max(cmp.Or(r.state.Precision, r.firstPrecision)/64/leastPasses, leastWords))
}

// longMatrixBits returns the length of the matrices before Euclid's algorithm. They take less
// memory to make than its own, and longer ones spare the disk some passes.
func (r *run) longMatrixBits() float64 { return 1.5 * 64 * float64(r.matrixWords()) }

// space returns the most bytes of disk that the round of c takes. There are the files of two
// pairs, each a matrix or two longer than the precision. At first half a pair may wait beside
// them. Later they shrink, as the terms come to take a byte each. The terms of an earlier round
// are there from the start.
func (r *run) space(c checkpoint) float64 {
	const termBytes = 1.02
	long := float64(c.Precision)/8 + 2*r.longMatrixBits()/8
	earlier := termBytes * float64(c.Stored-c.Found)
	return max(5*long+earlier, termBytes*float64(r.planned)+long)
}

// The costs of a bit of a series' matrix, and of a bit of a pair in Euclid's algorithm, in units
// of a bit of a pair in a pass.
const (
	linkCost   = 7
	euclidCost = 9
)

// remaining returns about how many passes follow c in its round, and their cost.
func (r *run) remaining(ctx context.Context, c checkpoint) (passes int, cost float64) {
	matrix := r.longMatrixBits()
	precision := float64(c.Precision)
	length := float64(c.Pair[1].Bits)
	count := 0.0
	// add counts the passes for matrices of the given bits in all, with a pair of that mean length.
	add := func(bits, meanLength, costEach float64) {
		count += math.Ceil(bits / matrix)
		cost += bits/matrix*meanLength + bits*costEach
	}
	if c.Stage == starting && r.hex == nil {
		c.Left, _ = r.chain.Last(ctx, c.Precision)
		c.Stage = linking
	}
	if c.Stage == linking {
		add(float64(c.Left)*r.chain.LinkBits(ctx, c.Left/2+1), (length+precision)/2, linkCost)
	}
	switch {
	case r.chain.Root.A == nil:
	case c.Stage == linking:
		add(precision, precision, 0)
	case c.Stage == rootingU:
		add(float64(c.Left)*r.rootGain()+precision/2, precision, 0)
	case c.Stage == rootingV:
		add(float64(c.Left)*r.rootGain(), precision, 0)
	}
	if c.Stage == expanding || c.Stage == exhausted {
		precision *= max(1-float64(c.Found)/float64(r.planned), 0)
	}
	matrix = float64(64 * r.matrixWords())
	add(precision/2, precision/2, 2*euclidCost)
	return int(count), cost
}

// report gives the pass that starts, and the share of the round that is done.
func (r *run) report(ctx context.Context) {
	if !work.Watched(ctx) || r.state.Stage == starting {
		return
	}
	_, total := r.remaining(ctx, checkpoint{Precision: r.state.Precision})
	passes, left := r.remaining(ctx, r.state)
	const scale = 1e6
	work.Report(ctx, fmt.Sprintf("pass %d of about %d", r.state.Pass+1, r.state.Pass+max(passes, 1)), int64(scale*max(1-left/total, 0)), scale)
}
