package approx

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestNeighboursAgainstSorting(t *testing.T) {
	for limit := int64(1); limit <= 10; limit++ {
		all := fractions(-3, 3, limit)
		for _, x := range fractions(-2, 2, 16) {
			at, member := slices.BinarySearchFunc(all, x, ratio.compare)
			wants := map[bool][2]ratio{false: {all[at-1], all[at]}, true: {all[at-1], all[at]}}
			if member {
				wants = map[bool][2]ratio{false: {x, x}, true: {all[at-1], all[at+1]}}
			}
			for strict, want := range wants {
				below, above := Neighbours(t.Context(), x.frac(), big.NewInt(limit), strict)
				if want != [2]ratio{ratioOf(below), ratioOf(above)} {
					t.Fatalf("%v, order %d, strict %v: got %v and %v, want %v", x, limit, strict, below, above, want)
				}
			}
		}
	}
}

// randomTerms returns mostly small terms, with a few that are huge.
func randomTerms(random *rand.Rand, n int) arith.Terms {
	var terms arith.Terms
	for range n {
		bits := 1 + random.IntN(3)
		if random.IntN(25) == 0 {
			bits = 1 + random.IntN(150)
		}
		terms.Append(randomBits(random, bits))
	}
	return terms
}

func TestLastWithinAtEachConvergentOfLongFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 8 {
		terms := randomTerms(random, 150)
		x := terms.Matrix(t.Context()).Convergent()
		for n := 3; n < terms.Len()-1; n++ {
			m := terms.Slice(0, n).Matrix(t.Context())
			at, _ := lastWithin(t.Context(), x, m.C)
			short, _ := lastWithin(t.Context(), x, arith.Sub(m.C, arith.One))
			if at.C.Cmp(m.C) != 0 || short.C.Cmp(m.D) != 0 {
				t.Fatalf("%v: wrong at convergent %d", x, n-1)
			}
		}
	}
}

func TestBezoutOnEverySmallPair(t *testing.T) {
	for p := int64(-20); p <= 20; p++ {
		for q := int64(-20); q <= 20; q++ {
			bigG, bigX, bigY := Bezout(t.Context(), big.NewInt(p), big.NewInt(q))
			g, x, y := bigG.Int64(), bigX.Int64(), bigY.Int64()
			least := 2*g*abs(x) <= max(abs(q), 2*g) && 2*g*abs(y) <= abs(p)+2*g
			if g != gcd(p, q) || p*x+q*y != g || !least {
				t.Fatalf("%d and %d: got %d, %d, %d", p, q, g, x, y)
			}
		}
	}
}

func TestFirstBestAgainstDistances(t *testing.T) {
	for _, x := range fractions(-1, 1, 40) {
		distance := func(m arith.Matrix) ratio { return ratio{abs(m.A.Int64()*x.Q - m.C.Int64()*x.P), m.C.Int64()} }
		terms, _, _ := expand.Take(t.Context(), expand.Rational(x.frac()), 100) // all of them
		for n := 1; n < terms.Len(); n++ {
			m := terms.Slice(0, n).Matrix(t.Context())
			want := int64(1)
			for distance(m.Push(t.Context(), big.NewInt(want))).compare(distance(m)) >= 0 {
				want++
			}
			got, err := FirstBest(t.Context(), number.Small(x.P, x.Q), m, terms.At(n))
			if err != nil || got.Int64() != want {
				t.Fatalf("%v, term %d: got %v, %v, want %d", x, n, got, err, want)
			}
		}
	}
}

func searchSimplest(lo, hi ratio) ratio {
	for q := int64(1); ; q++ {
		for size := range 2*q + 1 {
			for _, f := range []ratio{{size, q}, {-size, q}} {
				if lo.compare(f) <= 0 && f.compare(hi) <= 0 {
					return f
				}
			}
		}
	}
}

// Each end is a point or an interval. The answer must be the same for the widest
// reading and the narrowest, and is then the same for all.
func TestSimplestBetweenInexactEnds(t *testing.T) {
	points := fractions(-1, 1, 4)
	for a := range points {
		for b := a; b < len(points); b++ {
			for c := b; c < len(points); c++ {
				for d := c; d < len(points); d++ {
					if b == c && a != d {
						continue
					}
					lo := number.Between(t.Context(), points[a].frac(), points[b].frac())
					hi := number.Between(t.Context(), points[c].frac(), points[d].frac())
					want := searchSimplest(points[a], points[d])
					decided := want == searchSimplest(points[b], points[c])
					got, err := Simplest(t.Context(), lo, hi)
					if decided && (err != nil || ratioOf(got) != want) || !decided && !errors.Is(err, fault.ErrInexact) {
						t.Fatalf("%v to %v: got %v, %v, want %v, decided: %v", lo, hi, got, err, want, decided)
					}
				}
			}
		}
	}
}

// The first brackets of the ends are far wider than the interval.
func TestSimplestInANarrowIntervalOfReals(t *testing.T) {
	ctx := t.Context()
	want := arith.Frac{Num: arith.Shift(arith.One, 300), Den: arith.Pow(ctx, big.NewInt(3), 190)}
	radius, _ := number.Div(ctx, number.Pi(), number.Int(arith.Shift(arith.One, 700)))
	lo, _ := number.Sub(ctx, number.Rational{Frac: want}, radius)
	hi, _ := number.Add(ctx, number.Rational{Frac: want}, radius)
	got, err := Simplest(ctx, lo, hi)
	if err != nil || !got.Equal(want) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}

func TestSimplestBetweenReals(t *testing.T) {
	got, err := Simplest(t.Context(), number.Small(157, 50), number.Pi())
	if err != nil || ratioOf(got) != (ratio{157, 50}) {
		t.Errorf("from 3.14 to π: got %v, %v", got, err)
	}
	_, err = Simplest(t.Context(), number.Pi(), number.E())
	if !errors.Is(err, fault.ErrInvalid) {
		t.Errorf("from π to e: got %v", err)
	}
	_, err = Simplest(t.Context(), number.Phi(), number.Phi())
	if !errors.Is(err, fault.ErrNoSolution) {
		t.Errorf("from φ to φ: got %v", err)
	}
}
