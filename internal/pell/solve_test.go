package pell

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
)

// plainUnit is the textbook method: the first convergent of √d with norm ±1.
func plainUnit(d int64) (unit Element, norm int) {
	root := int64(math.Sqrt(float64(d)))
	p, q, p0, q0 := big.NewInt(root), big.NewInt(1), big.NewInt(1), big.NewInt(0)
	for P, Q, norm := root, d-root*root, -1; ; norm = -norm {
		if Q == 1 {
			return Element{p, q}, norm
		}
		a := (P + root) / Q
		p, p0 = p0.Add(p0, new(big.Int).Mul(p, big.NewInt(a))), p
		q, q0 = q0.Add(q0, new(big.Int).Mul(q, big.NewInt(a))), q
		P = a*Q - P
		Q = (d - P*P) / Q
	}
}

func rootOf(ctx context.Context, d *big.Int) (root *big.Int, square bool) {
	root, rest := arith.Sqrt(ctx, d)
	return root, rest.Sign() == 0
}

func TestWalkAgainstPlain(t *testing.T) {
	ctx := t.Context()
	for n := int64(2); n < 5000; n++ {
		d := big.NewInt(n)
		if root, square := rootOf(ctx, d); !square {
			u, ok := walkUnit(ctx, d, root, shortWalk)
			if want, norm := plainUnit(n); !ok || u.first.cmp(want) != 0 || u.Norm != norm {
				t.Fatalf("D = %d: got %v of norm %d, want %v", n, u.first, u.Norm, want)
			}
		}
	}
}

// The search must give the least unit, also where D has square factors.
func TestSearchAgainstWalk(t *testing.T) {
	ctx, r, searched := t.Context(), rand.New(rand.NewPCG(1, 2)), 0
	for i := range 400 {
		f := []int64{1, 1, 2, 3, 6, 35, 64, 997}[i%8]
		if testing.Short() && searched == 12 {
			return
		}
		d := big.NewInt((2 + r.Int64N(2e10<<(i%9)/(f*f))) * f * f)
		root, square := rootOf(ctx, d)
		if square {
			continue
		}
		got, err := FindUnit(ctx, d, root, true)
		if err != nil {
			t.Fatalf("D = %v: %v", d, err)
		}
		if got.links == nil {
			continue
		}
		searched++
		want, _ := walkUnit(ctx, d, root, math.MaxInt)
		modulus := big.NewInt(1 + r.Int64N(1e6)*f)
		whole, _ := got.Value(ctx, nil, false)
		reduced, _ := got.Value(ctx, modulus, true)
		square2, _ := want.Value(ctx, modulus, true)
		if whole.cmp(want.first) != 0 || got.Norm != want.Norm || reduced.cmp(square2) != 0 {
			t.Fatalf("D = %v: the search and the walk differ", d)
		}
		a, _ := got.Digits(ctx)
		if b, _ := want.Digits(ctx); a.Cmp(b) != 0 {
			t.Fatalf("D = %v: %v digits, want %v", d, a, b)
		}
	}
	if searched < 100 {
		t.Errorf("only %d values reached the search", searched)
	}
}

// Missing a class is the usual fault, so every solution with a small y must come.
func TestAgainstExhaustiveSearch(t *testing.T) {
	const most = 3000
	ctx := t.Context()
	for d := int64(-12); d <= 50; d++ {
		want := map[int64][]Element{}
		for y := int64(1); y <= most; y++ {
			for x := max(int64(math.Sqrt(float64(max(d*y*y-130, 0)))), 1); x*x-d*y*y <= 130; x++ {
				want[x*x-d*y*y] = append(want[x*x-d*y*y], Element{big.NewInt(x), big.NewInt(y)})
			}
		}
		for n := int64(-130); n <= 130; n++ {
			s, err := Equation{D: big.NewInt(d), N: big.NewInt(n)}.Solve(ctx)
			var got []Element
			if err == nil {
				err = s.Each(ctx, func(a Element) bool {
					got = append(got, a)
					return a.Y.Cmp(big.NewInt(most)) <= 0
				})
			}
			if last := len(got) - 1; last >= 0 && got[last].Y.Cmp(big.NewInt(most)) > 0 {
				got = got[:last]
			}
			if err != nil || len(got) != len(want[n]) {
				t.Fatalf("x² − %dy² = %d: got %v, %v, want %v", d, n, got, err, want[n])
			}
			for i, a := range want[n] {
				if d < 0 { // x falls as y grows
					i = len(got) - 1 - i
				}
				if got[i].cmp(a) != 0 {
					t.Fatalf("x² − %dy² = %d: got %v, want %v", d, n, got, want[n])
				}
			}
		}
	}
}

func TestSweepAgainstSolve(t *testing.T) {
	var (
		sweep Sweep
		x, y  big.Int
	)
	for _, span := range [][2]int64{{-3, 4000}, {1e9, 1e9 + 60}, {1<<40 - 9, 1<<40 + 9}} {
		for n := span[0]; n <= span[1]; n++ {
			want, _ := Equation{D: big.NewInt(n), N: arith.One}.Solve(t.Context())
			found, err := sweep.Least(t.Context(), &x, &y, big.NewInt(n))
			if err != nil || found != (len(want.First) > 0) || found && want.First[0].cmp(Element{&x, &y}) != 0 {
				t.Fatalf("D = %d: %v, %v", n, found, err)
			}
		}
	}
}
