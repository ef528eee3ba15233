package conic

import (
	"errors"
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell"
	"github.com/cfx/cfx/internal/work/fault"
)

var sweep = flag.Int("sweep", 1, "multiply the number of equations by this")

type small [6]int64

func (s small) equation() Equation {
	return Equation{big.NewInt(s[0]), big.NewInt(s[1]), big.NewInt(s[2]), big.NewInt(s[3]), big.NewInt(s[4]), big.NewInt(s[5])}
}

func (s small) at(x, y int64) int64 { return (s[0]*x+s[1]*y+s[3])*x + (s[2]*y+s[4])*y + s[5] }

func (s small) search(bound int64) (found []Point) {
	for x := -bound; x <= bound; x++ {
		for y := -bound; y <= bound; y++ {
			if s.at(x, y) == 0 {
				found = append(found, Point{big.NewInt(x), big.NewInt(y)})
			}
		}
	}
	slices.SortFunc(found, Point.cmp)
	return found
}

func (s small) solvableModulo(m int64) bool {
	for i := range m * m {
		if s.at(i/m, i%m)%m == 0 {
			return true
		}
	}
	return false
}

func texts(all []Point) (out []string) {
	for _, p := range all {
		out = append(out, fmt.Sprint(p.X, ",", p.Y))
	}
	return out
}

func solve(t *testing.T, p Problem) *Solutions {
	t.Helper()
	s, err := p.Solve(t.Context())
	if err != nil {
		t.Fatal(p, err)
	}
	return s
}

func list(t *testing.T, s *Solutions, bound *big.Int, count int) (all []Point) {
	t.Helper()
	err := s.Each(t.Context(), bound, func(p Point) bool {
		all = append(all, p)
		return len(all) != count
	})
	if err != nil {
		t.Fatal(s.problem, err)
	}
	return all
}

func searched(t *testing.T, p Problem, bound *big.Int) (all []Point) {
	t.Helper()
	err := p.Search(t.Context(), bound, func(at Point) bool {
		all = append(all, at)
		return true
	})
	if err != nil {
		t.Fatal(p, err)
	}
	return all
}

// evaluate gives formulas their terms, in plain math/big. The values must be integers.
func evaluate(t *testing.T, f Formulas, second, third *big.Int) Point {
	value := func(f Formula) *big.Int {
		sum := new(big.Int).Mul(f.Coefficients[1], second)
		sum.Add(sum, new(big.Int).Mul(f.Coefficients[2], third))
		sum.Add(sum, f.Coefficients[0])
		q, rest := new(big.Int).QuoRem(sum, f.Denominator, new(big.Int))
		if rest.Sign() != 0 {
			t.Fatalf("%v is no integer at %v, %v", f, second, third)
		}
		return q
	}
	return Point{value(f.X), value(f.Y)}
}

// expand returns the members up to a size, as far as the given steps each way find them.
func expand(t *testing.T, families []Family, bound *big.Int, steps int64) (all []Point) {
	for _, f := range families {
		if f.Kind == Polynomial {
			for n := -steps; n <= steps; n++ {
				if (f.From == nil || n >= f.From.Int64()) && (f.To == nil || n <= f.To.Int64()) {
					all = append(all, evaluate(t, f.Formulas, big.NewInt(n), big.NewInt(n*n)))
				}
			}
			continue
		}
		all = append(all, f.Start)
		for step, end := range map[Formulas]*big.Int{f.Formulas: f.To, f.Back: f.From} {
			p := f.Start
			for end == nil && p.size().BitLen() < 2*bound.BitLen()+64 {
				p = evaluate(t, step, p.X, p.Y)
				all = append(all, p)
			}
		}
	}
	all = slices.DeleteFunc(all, func(p Point) bool { return p.size().Cmp(bound) > 0 })
	slices.SortFunc(all, Point.cmp)
	return all
}

func onlyPositive(all []Point) []Point {
	return slices.DeleteFunc(slices.Clone(all), func(p Point) bool { return !p.positive() })
}

func compareWithSearch(t *testing.T, eq small) {
	const box = 20
	same := func(what string, want, got []Point) {
		if !slices.EqualFunc(want, got, Point.equal) {
			t.Fatalf("%v, %s:\n%s", eq, what, cmp.Diff(texts(want), texts(got)))
		}
	}
	bound := big.NewInt(box)
	want := eq.search(box)
	s := solve(t, Problem{Equation: eq.equation()})
	positive := solve(t, Problem{Equation: eq.equation(), Positive: true})
	same("in the box", want, list(t, s, bound, 0))
	same("positive", onlyPositive(want), list(t, positive, bound, 0))
	same("row by row", want, searched(t, s.problem, bound))
	same("positive, row by row", onlyPositive(want), searched(t, positive.problem, bound))
	if len(want) > 0 {
		same("the first", want, list(t, s, nil, len(want)))
	}
	if (s.Why == "") != (len(list(t, s, nil, 1)) == 1) {
		t.Fatalf("%v: the reason is %q", eq, s.Why)
	}
	if s.Modulus != nil && s.Modulus.BitLen() < 10 && eq.solvableModulo(s.Modulus.Int64()) {
		t.Fatalf("%v has a solution modulo %v", eq, s.Modulus)
	}
	families, err := s.Families(t.Context(), 10000)
	if err != nil || s.Finite() != (families == nil) {
		t.Fatal(eq, families, err)
	}
	if s.Finite() || s.Shape == Constant {
		return
	}
	steps := int64(2 * box)
	if s.Shape == Parabola { // its two arms may both cross the box, far from the vertex
		steps *= 4
	}
	members := expand(t, families, bound, steps)
	if s.Shape == CrossingLines {
		members = slices.CompactFunc(members, Point.equal)
	}
	same("the families", want, members)
	for _, p := range []Problem{positive.problem, {Equation: eq.equation(), Except: want[len(want)/3 : len(want)/2]}} {
		isLeftOut := func(at Point) bool {
			return p.Positive && !at.positive() || slices.ContainsFunc(p.Except, at.equal)
		}
		some := solve(t, p)
		same("those that count", slices.DeleteFunc(slices.Clone(want), isLeftOut), list(t, some, bound, 0))
		parts, err := some.Families(t.Context(), 10000)
		if err != nil {
			t.Fatal(eq, err)
		}
		if some.Finite() {
			continue
		}
		reach := bound
		if s.Shape == Hyperbola {
			reach = arith.Shift(arith.One, 64+4*parts[0].X.Coefficients[1].BitLen())
		}
		got := expand(t, parts, reach, 2*steps)
		if s.Shape == CrossingLines {
			got = slices.CompactFunc(got, Point.equal)
		}
		same("the families of those that count", slices.DeleteFunc(list(t, s, reach, 0), isLeftOut), got)
	}
	if s.Shape != Hyperbola {
		if !positive.Finite() && len(list(t, positive, nil, 50)) != 50 {
			t.Fatalf("%v: the positive solutions end", eq)
		}
		return
	}
	// Two steps beyond the starts, the signs of each family have settled.
	far := arith.Shift(arith.One, 64+4*families[0].X.Coefficients[1].BitLen())
	members = expand(t, families, far, 0)
	same("far out", members, list(t, s, far, 0))
	members = onlyPositive(members)
	same("positive, far out", members, list(t, positive, far, 0))
	large := len(members) > 0 && members[len(members)-1].size().BitLen() > 32
	if positive.Finite() == large {
		t.Fatalf("%v: finite is %t for the positive solutions %v", eq, positive.Finite(), texts(members))
	}
}

func TestEveryMixOfSignsAndZeros(t *testing.T) {
	for i := range int64(729) {
		var eq small
		for j := range eq {
			eq[j] = i%3 - 1
			i /= 3
		}
		compareWithSearch(t, eq)
	}
}

// Here u is far below v√d, so that u + v√d says little about it.
func TestPairsNearTheVertex(t *testing.T) { compareWithSearch(t, small{3, 0, -36, 0, 3, 561}) }

// The size along a parabola turns at its vertex, which here is far from the axes and the
// diagonals. Each is tried facing all four ways.
func TestParabolasThatTurnAwayFromTheAxes(t *testing.T) {
	const box = 70
	for _, vertex := range [][2]int64{{10, 50}, {-10, 50}, {25, 45}, {-7, 30}} {
		h, k := vertex[0], vertex[1]
		for _, sign := range []int64{1, -1} {
			for _, eq := range []small{{1, 0, 0, -2 * h, sign, h*h + k}, {0, 0, 1, sign, -2 * h, h*h + k}} {
				got := list(t, solve(t, Problem{Equation: eq.equation()}), big.NewInt(box), 0)
				diff := cmp.Diff(texts(eq.search(box)), texts(got))
				if diff != "" {
					t.Errorf("%v:\n%s", eq, diff)
				}
			}
		}
	}
}

func TestRandomEquations(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 240 * *sweep {
		n := func() int64 { return (r.Int64N(13) - 6) * min(r.Int64N(6), 1) }
		eq := small{n(), n(), n(), 2 * n(), n(), 3*n() + n()}
		g, p, q, u, v := 1+r.Int64N(6), n(), n(), n(), n()
		switch i % 6 {
		case 0: // a parabola
			eq[0], eq[1], eq[2] = g*p*p, 2*g*p*q, g*q*q
		case 1: // a square discriminant
			eq[0], eq[1], eq[2] = p*u, p*v+q*u, q*v
		case 2: // a centre with a denominator
			eq[0], eq[1], eq[2] = g*eq[0], g*eq[1], g*eq[2]
		case 3: // a square in the discriminant
			eq[1], eq[2], eq[5] = g*eq[1], g*g*eq[2], g*g*eq[5]
		}
		if r.IntN(2) == 0 {
			eq[5] -= eq.at(n(), n())
		}
		compareWithSearch(t, eq)
	}
}

func TestKnownEquations(t *testing.T) {
	for _, c := range []struct {
		eq       small
		count    int // of the solutions, or else of the families
		contains string
	}{
		{small{2, 0, 1, 0, 0, -16}, 2, "0,-4"},
		{small{10, 0, 10, -6, -14, -52548}, 16, ""},
		{small{26, -91, -26, -58, -59, -71}, 0, "4611818748,1224735049"},
		{small{1, 0, -61, 0, 0, -1}, 2, "-1766319049,226153980"},
		{small{1, -1, -1, 0, 0, -1}, 2, "89,55"},
		{small{5, 0, -10, 2, 0, 0}, 1, "-20,-14"},
		{small{0, 1, 0, 2, 3, -1}, 4, "-4,-9"},
		{small{1, 0, 0, 0, -1e18, 0}, 1, "1000000000,1"},
		{small{1, 0, 0, 1, -2, 0}, 1, "4,10"},
		{small{1, 0, -1 << 43, 0, 0, -1 << 43}, 2, ""},
	} {
		s := solve(t, Problem{Equation: c.eq.equation()})
		all := texts(list(t, s, big.NewInt(1e10), 200))
		families, err := s.Families(t.Context(), 100)
		count := len(families)
		if s.Finite() {
			count = len(all)
		}
		if err != nil || c.count > 0 && count != c.count || c.contains != "" && !slices.Contains(all, c.contains) {
			t.Errorf("%v: %d, %v, %v", c.eq, count, all, err)
		}
	}
}

func TestModuli(t *testing.T) {
	for eq, want := range map[small]int64{
		{2, 0, 2, 0, 0, -6}:        8,
		{0, 0, 0, 1009, 2018, 1}:   1009,
		{1, 0, -101, 0, 0, -41}:    101,
		{1, 0, 1, 0, 0, -43 * 47}:  43 * 43,
		{1, 0, 0, 0, -101 * 4, -8}: 101,
	} {
		got := solve(t, Problem{Equation: eq.equation()}).Modulus
		if got == nil || got.Int64() != want {
			t.Errorf("%v: the modulus is %v, and not %d", eq, got, want)
		}
	}
}

func tenTo(n int64) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(n), nil) }

func TestFarVertex(t *testing.T) {
	eq := small{1, 0, 0, 0, -1, 0}.equation() // y = x² − 10²⁰⁰
	eq.F = arith.Neg(tenTo(200))
	got := list(t, solve(t, Problem{Equation: eq}), tenTo(100), 0)
	want := []Point{{arith.Neg(tenTo(100)), arith.Zero}, {tenTo(100), arith.Zero}}
	diff := cmp.Diff(texts(want), texts(got))
	if diff != "" {
		t.Error(diff)
	}
}

func TestSmallEllipseWithLongCoefficients(t *testing.T) {
	eq := Equation{arith.Add(tenTo(40), big.NewInt(121)), tenTo(39), arith.Add(tenTo(41), big.NewInt(7)), tenTo(38), big.NewInt(3), arith.Zero}
	planted := Point{big.NewInt(-123), big.NewInt(45)}
	eq.F = arith.Neg(calc{t.Context()}.value(eq, planted))
	got := list(t, solve(t, Problem{Equation: eq}), nil, 0)
	if !slices.ContainsFunc(got, planted.equal) {
		t.Error(texts(got))
	}
}

func TestUnitTooLongToWrite(t *testing.T) {
	eq := small{1, 0, 0, 0, 0, 39}.equation()
	eq.C = arith.Neg(arith.Add(tenTo(20), big.NewInt(39)))
	s := solve(t, Problem{Equation: eq})
	want := []string{"-10000000000,-1", "-10000000000,1", "10000000000,-1", "10000000000,1"}
	diff := cmp.Diff(want, texts(list(t, s, tenTo(100), 0))) + cmp.Diff(want, texts(list(t, s, nil, 4)))
	_, err := s.Families(t.Context(), 1000)
	if diff != "" || s.Finite() || !errors.Is(err, fault.ErrTooLarge) {
		t.Error(diff, err)
	}
}

// With u = 11x + r, u² − dy² = 1. The unit is too long to be tried, so the residues of its
// powers must say which r occur.
func TestCongruenceOnALongUnit(t *testing.T) {
	const d, m = 1000000007, 11
	found, err := pell.Equation{D: big.NewInt(d), N: arith.One}.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	unit, err := found.Least(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	trace := 2 * new(big.Int).Mod(unit.X, big.NewInt(m)).Int64()
	occurs := map[int64]bool{}
	u := []int64{1, trace / 2}
	for i := range m * m {
		occurs[u[i]] = true
		occurs[(m-u[i])%m] = true
		u = append(u, (trace*u[i+1]+m-u[i])%m)
	}
	for r := range int64(m) {
		s := solve(t, Problem{Equation: small{m * m, 0, -d, 2 * m * r, 0, r*r - 1}.equation()})
		if s.Finite() == occurs[r] {
			t.Errorf("r = %d: finite is %t, for the reason %q", r, s.Finite(), s.Why)
		}
	}
}

func TestListingPastTheHorizon(t *testing.T) {
	for _, eq := range []small{{1, 0, -991, 0, 0, -9}, {1009, 0, -2018, 2, 0, 0}} {
		s := solve(t, Problem{Equation: eq.equation()})
		want := list(t, s, tenTo(2000), 0)
		if !slices.EqualFunc(want, list(t, s, nil, len(want)), Point.equal) {
			t.Errorf("%v: the first %d are not those in the box", eq, len(want))
		}
	}
}
