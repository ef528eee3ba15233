package conic

import (
	"cmp"
	"container/heap"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// A Point is a pair of integers.
type Point struct{ X, Y *big.Int }

var origin = Point{arith.Zero, arith.Zero}

// size returns max(|x|, |y|).
func (p Point) size() *big.Int {
	if p.X.CmpAbs(p.Y) >= 0 {
		return arith.Abs(p.X)
	}
	return arith.Abs(p.Y)
}

// cmp orders points by size, then by x, then by y.
func (p Point) cmp(q Point) int { return cmp.Or(p.size().Cmp(q.size()), p.X.Cmp(q.X), p.Y.Cmp(q.Y)) }

// cmpAsStart also orders points by size, but then prefers those that make simpler formulas:
// nearer to an axis, and positive.
func (p Point) cmpAsStart(q Point) int {
	return cmp.Or(p.size().Cmp(q.size()), p.X.CmpAbs(q.X), p.Y.CmpAbs(q.Y), q.cmp(p))
}

func (p Point) equal(q Point) bool { return p.X.Cmp(q.X) == 0 && p.Y.Cmp(q.Y) == 0 }

func (p Point) positive() bool { return p.X.Sign() > 0 && p.Y.Sign() > 0 }

func (p Point) neg() Point { return Point{arith.Neg(p.X), arith.Neg(p.Y)} }

// points are a finite set, in order.
type points []Point

func (points) finite() bool { return true }

func (points) families(calc, int) ([]Family, error) { return nil, nil }

func (all points) each(_ calc, _ *big.Int, emit func(Point) bool) error {
	for _, p := range all {
		if !emit(p) {
			break
		}
	}
	return nil
}

// A plane is the set of all pairs, or of all positive ones.
type plane struct{ positive bool }

func (plane) finite() bool { return false }

func (all plane) families(calc, int) ([]Family, error) {
	f := Family{Kind: Plane, Start: origin}
	if all.positive {
		f.Start = Point{arith.One, arith.One}
		f.From = arith.Zero
	}
	f.X = Formula{quadratic{f.Start.X, arith.One, arith.Zero}, arith.One}
	f.Y = Formula{quadratic{f.Start.Y, arith.Zero, arith.One}, arith.One}
	return []Family{f}, nil
}

// each enumerates the boundaries of growing squares. No run lasts long enough for size to
// overflow.
func (all plane) each(_ calc, _ *big.Int, emit func(Point) bool) error {
	for size := int64(0); ; size++ {
		least := -size
		if all.positive {
			least = 1
		}
		for x := least; x <= size; x++ {
			first, step := least, int64(1)
			if x != size && x != -size { // only the top and the bottom are on the square
				first, step = -size, 2*size
			}
			for y := first; y <= size; y += step {
				if y >= least && !emit(Point{big.NewInt(x), big.NewInt(y)}) {
					return nil
				}
			}
		}
	}
}

// A queue is a min-heap of items, ordered by their points.
type queue[T interface{ point() Point }] struct{ items []T }

func (p Point) point() Point { return p }

func (q *queue[T]) add(item T) { heap.Push(q, item) }

// take removes and returns the first item.
func (q *queue[T]) take() T { return heap.Pop(q).(T) }

func (q *queue[T]) Len() int { return len(q.items) }

func (q *queue[T]) Less(i, j int) bool { return q.items[i].point().cmp(q.items[j].point()) < 0 }

func (q *queue[T]) Swap(i, j int) { q.items[i], q.items[j] = q.items[j], q.items[i] }

func (q *queue[T]) Push(item any) { q.items = append(q.items, item.(T)) }

func (q *queue[T]) Pop() any {
	last := q.items[len(q.items)-1]
	q.items = q.items[:len(q.items)-1]
	return last
}

// stretches returns the maximal sequences of consecutive items whose points p admits.
func stretches[T interface{ point() Point }](p Problem, items []T) (all [][]T) {
	start := 0
	for end := range len(items) + 1 {
		if end < len(items) && p.admits(items[end].point()) {
			continue
		}
		if start < end {
			all = append(all, items[start:end])
		}
		start = end + 1
	}
	return all
}
