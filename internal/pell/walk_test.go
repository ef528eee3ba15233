package pell

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
)

var byValue = cmp.Comparer(func(x, y *big.Int) bool { return x.Cmp(y) == 0 })

func same[T any](t *testing.T, what string, want, got T) {
	t.Helper()
	diff := cmp.Diff(want, got, byValue)
	if diff != "" {
		t.Fatalf("%s (-want +got):\n%s", what, diff)
	}
}

func times(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

func plainMul(d *big.Int, a, b Element) Element {
	return Element{
		X: arith.Add(times(a.X, b.X), times(d, times(a.Y, b.Y))),
		Y: arith.Add(times(a.X, b.Y), times(a.Y, b.X)),
	}
}

// plainUnit is the textbook method, in math/big: the convergent of √d at the end of
// its whole period.
func plainUnit(d *big.Int) (unit Element, norm int) {
	root := new(big.Int).Sqrt(d)
	p, q := arith.Zero, arith.One
	unit, norm = one, 1
	before := Element{arith.Zero, arith.One}
	for {
		a := new(big.Int).Quo(arith.Add(p, root), q)
		before, unit = unit, Element{arith.Add(times(a, unit.X), before.X), arith.Add(times(a, unit.Y), before.Y)}
		norm = -norm
		p = arith.Sub(times(a, q), p)
		q = new(big.Int).Quo(arith.Sub(d, times(p, p)), q)
		if arith.IsOne(q) {
			return unit, norm
		}
	}
}

// nearSquare returns (2ᵏ + offset)² + rest.
func nearSquare(k int, offset, rest int64) *big.Int {
	n := arith.Add(arith.Shift(arith.One, k), big.NewInt(offset))
	return arith.Add(times(n, n), big.NewInt(rest))
}

// walked returns the unit by a walk of at most limit terms.
func walked(ctx context.Context, d *big.Int, limit int) (Unit, bool) {
	return ring{ctx: ctx, d: d}.walkUnit(new(big.Int).Sqrt(d), new(arith.Terms), limit)
}

func checkWalk(t *testing.T, d *big.Int) {
	t.Helper()
	_, square := rootOf(t.Context(), d)
	if square {
		return
	}
	got, ok := walked(t.Context(), d, 1000)
	if !ok {
		t.Fatalf("D = %v: the walk gave up", d)
	}
	want, norm := plainUnit(d)
	same(t, fmt.Sprint("the unit for ", d), want, got.first)
	same(t, fmt.Sprint("its norm for ", d), norm, got.Norm)
}

func TestWalkAgainstPlain(t *testing.T) {
	for d := range int64(2000) {
		checkWalk(t, big.NewInt(d))
	}
}

// These D have short periods, odd and even, with roots on both sides of 2ᵏ.
func TestWalkAroundTheWordSize(t *testing.T) {
	for _, k := range []int{31, 32, 60, 62, 63, 64, 65} {
		for _, offset := range []int64{-7, -1, 0, 1} {
			for _, rest := range []int64{-4, -2, -1, 1, 2, 4} {
				checkWalk(t, nearSquare(k, offset, rest))
			}
		}
	}
}

// For an odd n, √(n² + 4) has the period 5, whose middle shows after 3 terms.
func TestWalkKeepsToItsLimit(t *testing.T) {
	for _, k := range []int{10, 70} {
		for limit, want := range map[int]bool{2: false, 3: true} {
			_, ok := walked(t.Context(), nearSquare(k, 1, 4), limit)
			same(t, fmt.Sprintf("found at %d bits within %d terms", k, limit), want, ok)
		}
	}
}
