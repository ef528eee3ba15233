package pell

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell/factor"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
)

func smallPower(p int64, k int) int64 { return int64(math.Pow(float64(p), float64(k))) }

// D has the factor pⁱ and N the factor pʲ, for every small i and j.
func TestSharedPrimesAgainstSearch(t *testing.T) {
	const mostY = 400
	for _, p := range []int64{2, 3, 5} {
		for pattern := range 25 {
			for _, rest := range [][2]int64{{7, 1}, {13, -1}, {17, 4}, {2, -7}, {45, 36}, {-1, 13}, {-3, 28}} {
				d := rest[0] * smallPower(p, pattern/5)
				n := rest[1] * smallPower(p, pattern%5)
				want := map[[2]int64]bool{}
				for y := int64(1); y <= mostY; y++ {
					x := int64(math.Sqrt(float64(max(n+d*y*y, 1))))
					if x*x == n+d*y*y {
						want[[2]int64{x, y}] = true
					}
				}
				got := map[[2]int64]bool{}
				s := solved(t, Equation{D: big.NewInt(d), N: big.NewInt(n)})
				err := s.Each(t.Context(), func(a Element) bool {
					small := a.Y.Cmp(big.NewInt(mostY)) <= 0
					if small {
						got[[2]int64{a.X.Int64(), a.Y.Int64()}] = true
					}
					return small
				})
				same(t, "the error", nil, err)
				same(t, fmt.Sprintf("x² − %dy² = %d", d, n), want, got)
			}
		}
	}
}

// Here the period is long, so giant steps seek the classes. The walk that they are compared with
// takes every root, invertible or not.
func TestSharedPrimesWithALongPeriod(t *testing.T) {
	ctx := t.Context()
	const p = 100003
	for _, d := range []int64{2 * p * p, 5 * p * p, 8 * p * p, 18 * p * p} {
		unit := findUnit(t, big.NewInt(d))
		for _, n := range []int64{p, -p, 2 * p, 4 * p, -7 * p, 9 * p, 2, -4, 6, 1 - d} {
			eq := Equation{D: big.NewInt(d), N: big.NewInt(n)}
			powers, _ := factor.Factor(ctx, arith.Abs(eq.N), nil)
			found, _ := factor.SquareRoots(ctx, eq.D, powers)
			var every []root
			for _, roots := range found {
				for _, z := range roots.Z {
					every = append(every, root{roots.F, big.NewInt(roots.M.Int64() * int64(eq.N.Sign())), z})
				}
			}
			s := solved(t, eq)
			count, err := s.Classes(ctx)
			same(t, "the error", nil, err)
			if n == 1-d { // too many roots to walk
				same(t, "the least", []Element{element(1, 1)}, firstOf(t, s, 1))
				continue
			}
			want, err := eq.ring(ctx).leastByWalking(every, unit)
			same(t, "the error", nil, err)
			same(t, fmt.Sprintf("the classes of x² − %dy² = %d", d, n), int64(len(want)), count)
		}
	}
}

func TestALeapLandsWhereStepsDo(t *testing.T) {
	ctx := t.Context()
	r := ring{ctx: ctx, d: integer("100000000000000000039")}
	found, _ := factor.SquareRoots(ctx, r.d, []factor.Power{{Prime: big.NewInt(3), Exponent: 240}})
	leaps := 0
	for _, roots := range found {
		for _, z := range roots.Z {
			got, tail := r.skipTerms(roots.M, z)
			want, w := arith.Identity(), surd.NewWalker(ctx, z, roots.M, r.d)
			for want.C.Cmp(got.C) < 0 {
				want = want.Push(ctx, w.Step(ctx))
			}
			same(t, fmt.Sprint("the tail for ", z), []*big.Int{w.P, w.Q, want.A}, []*big.Int{tail.P, tail.Q, got.A})
			leaps += got.C.Sign()
		}
	}
	if leaps == 0 {
		t.Error("no modulus was long enough")
	}
}

func TestWalksHeedTheirContext(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	d := integer("100000000000000000039")
	root, _ := rootOf(t.Context(), d)
	c := newCycle(ended, d, root)
	for name, walk := range map[string]func(){
		"round the cycle": func() { circumference(c) },
		"to the middle":   func() { c.halfPeriod(root, new(arith.Terms), 1<<20) },
	} {
		err := func() (err error) {
			defer work.Catch(&err)
			walk()
			return nil
		}()
		same(t, "whether it stopped the walk "+name, true, errors.Is(err, context.Canceled))
	}
}

// The ideal [p, √D] of D = 2p² belongs to Z[√2], whose cycle has one ideal.
func TestACircleWithNoMarkIsRefused(t *testing.T) {
	const p = 100003
	s := newSearch(circleOf(t, big.NewInt(2*p*p)))
	_, err := work.Try(t.Context(), func() (ideal, error) {
		return s.giantAt(surd.WordWalker{P: p, Q: p, R: p, Root: s.root.Uint64()}), nil
	})
	same(t, "whether it was refused", true, errors.Is(err, errUnmarked))
}

func TestAMultipleBeyondTheTableIsRefused(t *testing.T) {
	s := newSearch(circleOf(t, integer("100000000000000000039")))
	_, err := s.leastMultiple(0x1p68, 1)
	same(t, "whether it was refused", true, errors.Is(err, errLost))
}
