package pell

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/arith"
)

func solved(t *testing.T, eq Equation) Solutions {
	t.Helper()
	s, err := eq.Solve(t.Context())
	if err != nil {
		t.Fatalf("x² − %vy² = %v: %v", eq.D, eq.N, err)
	}
	return s
}

// firstOf returns the first n solutions, or all if there are fewer.
func firstOf(t *testing.T, s Solutions, n int) (first []Element) {
	t.Helper()
	err := s.Each(t.Context(), func(a Element) bool {
		first = append(first, a)
		return len(first) < n
	})
	if err != nil {
		t.Fatalf("x² − %vy² = %v: %v", s.D, s.N, err)
	}
	return first
}

func element(x, y int64) Element { return Element{big.NewInt(x), big.NewInt(y)} }

// Missing a class is the usual fault, so every solution with a small y must come.
func TestAgainstExhaustiveSearch(t *testing.T) {
	const mostY, mostN = 3000, 130
	for d := int64(-12); d <= 50; d++ {
		want := map[int64][]Element{}
		for y := int64(1); y <= mostY; y++ {
			leastX := int64(math.Sqrt(float64(max(d*y*y-mostN, 1))))
			for x := leastX; x*x-d*y*y <= mostN; x++ {
				n := x*x - d*y*y
				if n >= -mostN {
					want[n] = append(want[n], element(x, y))
				}
			}
		}
		for n := int64(-mostN); n <= mostN; n++ {
			s := solved(t, Equation{D: big.NewInt(d), N: big.NewInt(n)})
			var got []Element
			err := s.Each(t.Context(), func(a Element) bool {
				small := a.Y.Cmp(big.NewInt(mostY)) <= 0
				if small {
					got = append(got, a)
				}
				return small
			})
			if d < 0 { // x falls as y grows
				slices.Reverse(got)
			}
			if err != nil || !slices.EqualFunc(got, want[n], func(a, b Element) bool { return a.cmp(b) == 0 }) {
				t.Fatalf("x² − %dy² = %d: got %v, %v, want %v", d, n, got, err, want[n])
			}
		}
	}
}

func TestTheWorkedClasses(t *testing.T) {
	s := solved(t, Equation{D: big.NewInt(13), N: big.NewInt(27), Modulus: big.NewInt(100)})
	same(t, "the classes modulo 100", []Element{element(12, 3), element(40, 11), element(20, 61), element(68, 13)}, firstOf(t, s, 4))
	generator, _, err := s.Generator(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	same(t, "the generator modulo 100", element(49, 80), generator)
}

// With y = 1 and x near 2ᵏ, the root of D = x² − N is on either side of 2ᵏ. For these N
// the period is short.
func TestClassesAroundTheWordSize(t *testing.T) {
	for _, k := range []int{32, 63, 64} {
		for _, offset := range []int64{-7, 1} {
			for _, n := range []int64{-4, -2, 2, 4} {
				d := nearSquare(k, offset, -n)
				x := arith.Add(arith.Shift(arith.One, k), big.NewInt(offset))
				s := solved(t, Equation{D: d, N: big.NewInt(n)})
				same(t, fmt.Sprintf("the least of x² − %vy² = %d", d, n), Element{x, arith.One}, firstOf(t, s, 1)[0])
			}
		}
	}
}

func TestWhyThereIsNone(t *testing.T) {
	for dn, want := range map[[2]int64]string{
		{2, 0}:   "D is not a square",
		{-1, -1}: "the left side is never negative",
		{4, 1}:   "D is a square",
		{3, -1}:  "the period of the root of D is even",
		{34, -1}: "the period of the root of D is even",
		{0, -4}:  "",
		{5, 2}:   "",
	} {
		s := solved(t, Equation{D: big.NewInt(dn[0]), N: big.NewInt(dn[1])})
		same(t, fmt.Sprint("the solutions for ", dn), true, s.None())
		same(t, fmt.Sprint("the reason for ", dn), want, s.Why)
	}
}

func TestBarsMinusOneAgainstSearch(t *testing.T) {
	for d := range int64(24) {
		barred := true
		for x := range int64(12) {
			for y := range int64(12) {
				barred = barred && (x*x-d*y*y+1)%12 != 0
			}
		}
		same(t, fmt.Sprint("barred for ", d), barred, rulesOutMinusOne(big.NewInt(d)))
	}
}

// For N < 0 a solution's x may be far less than half of x + y√D.
func TestUpToEachBound(t *testing.T) {
	for _, dn := range [][2]int64{{3, -26931}, {2, -2 * 7 * 7 * 17 * 17 * 23 * 23}, {13, 27}, {52, -108}, {61, 1}} {
		s := solved(t, Equation{D: big.NewInt(dn[0]), N: big.NewInt(dn[1])})
		first := firstOf(t, s, 30)
		for i, last := range first {
			var got []Element
			err := s.UpTo(t.Context(), last.X, func(a Element) bool {
				got = append(got, a)
				return true
			})
			if err != nil {
				t.Fatal(err)
			}
			same(t, fmt.Sprint("those up to ", last.X, " for ", dn), first[:i+1], got)
		}
	}
}
