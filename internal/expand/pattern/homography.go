package pattern

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
)

// Let y = M(x) for an integer matrix M of determinant ±Δ. The transducer multiplies M by the
// terms of x on the right, and divides terms of y out on the left. Before each growing term
// of x it divides out all the terms of M(∞), which leaves a triangular state: the tail of y
// is (A·t + B)/D for the tail t of x, where A·D = Δ.
//
// Now let that growing term be greater by a multiple s of Δ. The tail of y is then greater
// by the integer A·s/D. So its next term is, and the other terms and the next state do not
// change. Hence the states depend on the terms modulo Δ alone, and these repeat with k. Only
// finitely many states occur, so the state and k's residue come round together, after some
// L blocks. From there on the same terms of y come out again, but for those that follow a
// state. Each of these has grown by A/D times what the term of x has: a polynomial.
//
// All that is an identity of matrices, whatever the signs of the terms. If those of y turn
// out to be positive, they are its regular terms, as the tails of y tend to infinity at the
// growing ones. They are positive once the terms of x are large against Δ.
//
// For example, e = (x + 1)/(x − 1) with x = [2; (4k+2)]. After the 2, M(∞) = 3 = [2; 1] leaves
// (t − 1)/2. The term 6 leads to 5/2 = [2; 1, 1], and to the same state. As A/D = 1/2, the
// term 4k + 2 gives 2 + (4k − 4)/2 in place of that 2. So e = [2; 1, (2k, 1, 1)].

// Map returns the shortest pattern of (A·x + B)/(C·x + D), where p is that of x and m is not
// singular. Some term of p must grow. Those that do may start out below 1, and the rest must
// be positive.
func (p Pattern) Map(ctx context.Context, m arith.Matrix) (Pattern, error) {
	for skipped := 0; skipped <= MaxLength; skipped = max(2*skipped, 1) {
		image, ok, err := p.mapAfter(ctx, m, skipped)
		if err != nil {
			return Pattern{}, err
		}
		if ok && image.isRegular(ctx) {
			return image.Shortest(ctx), nil
		}
	}
	return Pattern{}, ErrLength
}

// A rise is a term of y that grows with one of x.
type rise struct {
	input, output int // their indexes, among the terms of the blocks of x and all those of y
	slope         arith.Frac
}

// mapAfter returns a pattern of m(x) whose terms need not be positive. Its head takes in the
// given number of blocks of x, and one more. It fails if m has a pole just there.
func (p Pattern) mapAfter(ctx context.Context, m arith.Matrix, skipped int) (image Pattern, ok bool, err error) {
	length := len(p.Block)
	next := skipped*length + slices.IndexFunc(p.Block, grows) // the index of the next term of x
	if next > 4*MaxLength {
		return image, false, ErrLength
	}
	before, _, _ := expand.Take(ctx, p.Terms(ctx), p.Head.Len()+next) // which cannot fail
	t := transducer{state: m.Mul(ctx, before.Matrix(ctx))}
	if t.state.C.Sign() == 0 {
		return image, false, nil
	}
	t.divide(ctx)

	var rises []rise
	readBlock := func() {
		for range length {
			if grows(p.Block[next%length]) {
				rises = append(rises, rise{next, t.terms.Len(), arith.NewFrac(ctx, t.state.A, t.state.D)})
			}
			t.state = t.state.Push(ctx, p.term(ctx, next))
			next++
			if grows(p.Block[next%length]) {
				t.divide(ctx)
			}
		}
	}
	// Each step permutes the triples (A, B mod D, D), so those repeat from the start. B itself
	// follows from the triple before it, and so repeats from the second state on.
	readBlock()
	rises = nil
	start, headLength := t.state, t.terms.Len()
	modulus := arith.Mul(ctx, start.A, start.D)
	blocks := 0
	for blocks == 0 || !t.isAt(start) || !p.repeatsAfter(ctx, blocks, modulus) {
		if t.terms.Len()-headLength > MaxLength {
			return image, false, ErrLength
		}
		readBlock()
		blocks++
	}

	image.Head = t.terms.Slice(0, headLength)
	for i := headLength; i < t.terms.Len(); i++ {
		image.Block = append(image.Block, poly.FromInts(t.terms.At(i)))
	}
	for _, r := range rises {
		k := line(ctx, arith.SmallFrac(int64(1+r.input/length), 1), arith.SmallFrac(int64(blocks), 1))
		growth := p.Block[r.input%length].Compose(ctx, k).Sub(ctx, poly.FromInts(p.term(ctx, r.input)))
		term := &image.Block[r.output-headLength]
		*term = term.Add(ctx, growth.Scale(ctx, r.slope))
	}
	return image, true, nil
}

// repeatsAfter reports whether each term of p is the same modulo modulus, the given number
// of blocks later. The change over the modulus is a polynomial, and is whole everywhere if it
// is at more points than its degree.
func (p Pattern) repeatsAfter(ctx context.Context, blocks int, modulus *big.Int) bool {
	for _, f := range p.Block {
		for k := range f.Degree() {
			change := at(ctx, f, k+blocks).Sub(ctx, at(ctx, f, k))
			if arith.Mod(ctx, change.Num, modulus).Sign() != 0 {
				return false
			}
		}
	}
	return true
}

// A transducer holds y as its terms so far, and the matrix that takes the tail of x to that of y.
type transducer struct {
	terms arith.Terms
	state arith.Matrix
}

// divide moves the terms of A/C from the state to the list. That leaves C = 0 < A, D, if it takes
// the right one of the two expansions of a rational.
func (t *transducer) divide(ctx context.Context) {
	terms, _, _ := expand.Take(ctx, expand.Rational(arith.NewFrac(ctx, t.state.A, t.state.C)), math.MaxInt) // which cannot fail
	rest := terms.Matrix(ctx).Inverse().Mul(ctx, t.state)
	if rest.A.Sign() != rest.D.Sign() {
		terms = terms.Long()
		rest = terms.Matrix(ctx).Inverse().Mul(ctx, t.state)
	}
	if rest.A.Sign() < 0 {
		rest = arith.Matrix{A: arith.Neg(rest.A), B: arith.Neg(rest.B), C: rest.C, D: arith.Neg(rest.D)}
	}
	t.terms.Extend(terms)
	t.state = rest
}

// isAt reports whether the triangular state of t is m, which has the same determinant.
func (t *transducer) isAt(m arith.Matrix) bool {
	return t.state.A.Cmp(m.A) == 0 && t.state.B.Cmp(m.B) == 0
}
