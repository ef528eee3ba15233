package approx

import (
	"container/heap"
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// Farey yields the fractions from 0 to 1 with denominators of at most n ≥ 1, in
// order. After a/b and c/d comes (kc − a)/(kd − b), with the largest k allowed.
func Farey(ctx context.Context, n *big.Int) iter.Seq[arith.Frac] {
	return func(yield func(arith.Frac) bool) {
		// The columns are (c, d) and (−a, −b). Before 0/1 stands −1/0.
		m := arith.Matrix{A: arith.Zero, B: arith.One, C: arith.One, D: arith.Zero}
		for {
			f := m.Convergent()
			if !yield(f) || f.Num.Cmp(f.Den) == 0 {
				return
			}
			m = negateBefore(pushWithin(ctx, m, n))
		}
	}
}

// A Gap lies between two neighbours in a Farey sequence.
type Gap struct{ Left, Right arith.Frac }

// Gaps yields the gaps of the Farey sequence of order n ≥ 1, the widest first,
// and those of one width from left to right.
//
// Each coprime b, d ≤ n with b + d > n are the denominators of exactly one gap,
// of width 1/(bd). Swapping them gives its mirror image, so take b ≤ d. For each b
// the products rise with d, and so do the least products of b = 1, 2, …. A heap
// merges these rows, and opens each when the row before gives up its first pair.
func Gaps(ctx context.Context, n *big.Int) iter.Seq[Gap] {
	return func(yield func(Gap) bool) {
		pending := &denominators{}
		pending.offer(ctx, n, arith.One, n, true)
		for pending.Len() > 0 {
			for _, gap := range pending.takeWidest(ctx, n) {
				if !yield(gap) {
					return
				}
			}
		}
	}
}

// offer adds the pair b, d to the heap, if it is within the order n.
func (h *denominators) offer(ctx context.Context, n, b, d *big.Int, first bool) {
	if d.Cmp(n) <= 0 {
		heap.Push(h, denominator{b, d, arith.Mul(ctx, b, d), first})
	}
}

// takeWidest replaces the pairs of least product with those that follow them, and
// returns their gaps from left to right.
func (h *denominators) takeWidest(ctx context.Context, n *big.Int) []Gap {
	var gaps []Gap
	least := (*h)[0].product
	for h.Len() > 0 && (*h)[0].product.Cmp(least) == 0 {
		top := heap.Pop(h).(denominator)
		h.offer(ctx, n, top.b, arith.Add(top.d, arith.One), false)
		if top.first {
			nextB := arith.Add(top.b, arith.One)
			leastD := arith.Max(arith.Sub(n, top.b), nextB)
			h.offer(ctx, n, nextB, leastD, true)
		}
		gaps = append(gaps, gapsOf(ctx, top.b, top.d)...)
	}
	slices.SortFunc(gaps, func(x, y Gap) int { return x.Left.Cmp(ctx, y.Left) })
	return gaps
}

// gapsOf returns the gap from a/b to c/d, where bc − ad = 1, and its mirror image. It returns
// nil unless b and d are coprime.
func gapsOf(ctx context.Context, b, d *big.Int) []Gap {
	g, _, inverseOfD := Bezout(ctx, b, d)
	if !arith.IsOne(g) {
		return nil
	}
	a := arith.Mod(ctx, arith.Neg(inverseOfD), b)
	c := arith.Div(ctx, arith.Add(arith.Mul(ctx, a, d), arith.One), b)
	gap := Gap{arith.Frac{Num: a, Den: b}, arith.Frac{Num: c, Den: d}}
	if arith.IsOne(d) {
		return []Gap{gap} // from 0 to 1, which is its own image
	}
	mirrored := Gap{arith.Frac{Num: arith.Sub(d, c), Den: d}, arith.Frac{Num: arith.Sub(b, a), Den: b}}
	return []Gap{gap, mirrored}
}

type denominator struct {
	b, d, product *big.Int
	first         bool // d is the least for its b
}

// denominators is a heap, by product.
type denominators []denominator

func (h denominators) Len() int           { return len(h) }
func (h denominators) Less(i, j int) bool { return h[i].product.Cmp(h[j].product) < 0 }
func (h denominators) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *denominators) Push(x any)        { *h = append(*h, x.(denominator)) }

func (h *denominators) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
