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
		m := arith.Matrix{A: arith.Zero, B: arith.One, C: arith.One, D: arith.Zero}
		for yield(m.Convergent()) && m.A.Cmp(m.C) != 0 {
			m = m.Push(ctx, arith.Div(ctx, arith.Sub(n, m.D), m.C))
			m.B, m.D = arith.Neg(m.B), arith.Neg(m.D)
		}
	}
}

// A Gap lies between two neighbours in a Farey sequence.
type Gap struct{ Left, Right arith.Frac }

// Gaps yields the gaps of the Farey sequence of order n ≥ 1, the widest first,
// and those of one width from left to right.
//
// Each coprime b, d ≤ n with b + d > n are the denominators of exactly one gap,
// of width 1/(bd). A heap merges, for each b, the d ≥ b in order.
func Gaps(ctx context.Context, n *big.Int) iter.Seq[Gap] {
	return func(yield func(Gap) bool) {
		pending := &denominators{}
		push := func(b, d *big.Int, first bool) {
			if d.Cmp(n) <= 0 {
				heap.Push(pending, denominator{b, d, arith.Mul(ctx, b, d), first})
			}
		}
		for push(arith.One, n, true); pending.Len() > 0; {
			var equal []Gap
			for product := (*pending)[0].product; pending.Len() > 0 && (*pending)[0].product.Cmp(product) == 0; {
				top := heap.Pop(pending).(denominator)
				push(top.b, arith.Add(top.d, arith.One), false)
				if b := arith.Add(top.b, arith.One); top.first {
					push(b, arith.Max(arith.Sub(n, top.b), b), true)
				}
				equal = append(equal, gapsOf(ctx, top.b, top.d)...)
			}
			slices.SortFunc(equal, func(x, y Gap) int { return x.Left.Cmp(ctx, y.Left) })
			for _, gap := range equal {
				if !yield(gap) {
					return
				}
			}
		}
	}
}

// gapsOf returns the gap from a/b to c/d, where bc − ad = 1, and its mirror image.
func gapsOf(ctx context.Context, b, d *big.Int) []Gap {
	g, _, y := Bezout(ctx, b, d)
	if !arith.IsOne(g) {
		return nil
	}
	_, a := arith.DivMod(ctx, arith.Neg(y), b)
	c := arith.Div(ctx, arith.Add(arith.Mul(ctx, a, d), arith.One), b)
	gaps := []Gap{
		{arith.Frac{Num: a, Den: b}, arith.Frac{Num: c, Den: d}},
		{arith.Frac{Num: arith.Sub(d, c), Den: d}, arith.Frac{Num: arith.Sub(b, a), Den: b}},
	}
	if arith.IsOne(d) {
		return gaps[:1]
	}
	return gaps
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
