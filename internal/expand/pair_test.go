package expand

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
)

// A point is a value of (U, V) that fits in words.
type point struct{ u, v int64 }

// corners returns the corners of the square that the noise spans about (u, v).
// The true pair lies strictly inside. So a linear inequality holds strictly for
// it just when it holds weakly at every corner.
func corners(u, v int64, noise int) []point {
	e := int64(1) << noise
	return []point{{u - e, v - e}, {u - e, v + e}, {u + e, v - e}, {u + e, v + e}}
}

// after takes Euclid's steps with the given quotients, right or wrong.
func (x point) after(terms []int64) point {
	for _, a := range terms {
		x = point{x.v, x.u - a*x.v}
	}
	return x
}

// holds reports whether terms are those of every pair within the noise of (u, v).
func holds(u, v int64, noise int, terms []int64) bool {
	for _, corner := range corners(u, v, noise) {
		tail := corner.after(terms)
		if tail.v < 0 || tail.u < tail.v {
			return false
		}
	}
	return true
}

// covers reports whether p holds what terms leave of every pair within the noise of (u, v).
func (p *pair) covers(u, v int64, noise int, terms []int64) bool {
	for _, corner := range corners(u, v, noise) {
		tail := corner.after(terms)
		du, dv := tail.u-p.u.Int64(), tail.v-p.v.Int64()
		if max(du, -du, dv, -dv) > int64(1)<<p.noise {
			return false
		}
	}
	return true
}

func smallPair(u, v int64, noise int) *pair {
	return &pair{u: big.NewInt(u), v: big.NewInt(v), noise: noise}
}

func words(terms arith.Terms) (all []int64) {
	for i := range terms.Len() {
		all = append(all, terms.At(i).Int64())
	}
	return all
}

func termsOf(all ...int64) (terms arith.Terms) {
	for _, a := range all {
		terms.Append(big.NewInt(a))
	}
	return terms
}

func TestDivideOnEverySmallPair(t *testing.T) {
	for noise := range 3 {
		for u := int64(-70); u <= 300; u++ {
			for v := int64(1); v <= 100; v++ {
				p := smallPair(u, v, noise)
				a := []int64{new(big.Int).Div(p.u, p.v).Int64()}
				var got arith.Terms
				_, ok := p.divide(t.Context(), &got)
				switch {
				case ok && (got.At(0).Int64() != a[0] || !holds(u, v, noise, a)):
					t.Fatalf("%d/%d with noise %d: %v does not hold", u, v, noise, words(got))
				case !p.covers(u, v, noise, words(got)):
					t.Fatalf("%d/%d with noise %d: the tail escapes %v", u, v, noise, p)
				case !ok && holds(u, v, noise+2, a):
					t.Fatalf("%d/%d with noise %d: %v holds with two bits to spare", u, v, noise, a)
				}
			}
		}
	}
}

// The sizes run from where a wrong inequality would first allow a reduction.
func TestReduceAtTheEdgeOfItsRoom(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	reduced := 0
	for range 40_000 {
		noise := 30 + r.IntN(4) // arith.Reduce leaves shorter pairs alone
		top := int64(1) << (noise + 14 + r.IntN(10))
		u := top - 1 - r.Int64N(top/4) // the matrix is greatest for u just below a power of two
		v := 1 + r.Int64N(u)
		p := smallPair(u, v, noise)
		p.started = true
		var got arith.Terms
		_, ok := p.reduce(t.Context(), &got, 64)
		if !ok {
			continue
		}
		reduced++
		terms := words(got)
		if !holds(u, v, noise, terms) || !p.covers(u, v, noise, terms) {
			t.Fatalf("%d/%d with noise %d gives %v and %v", u, v, noise, terms, p)
		}
	}
	if reduced < 20_000 {
		t.Errorf("only %d pairs were reduced", reduced)
	}
}

func TestSkipCoversTheTail(t *testing.T) {
	for a0 := int64(-8); a0 <= 8; a0++ {
		for code := range int64(8 * 8 * 8) {
			terms := []int64{a0}
			for rest := code; rest > 0; rest /= 8 {
				terms = append(terms, 1+rest%8)
			}
			p := smallPair(1000, 777, 2)
			p.skip(t.Context(), termsOf(terms...).Matrix(t.Context()))
			if !p.started || !p.covers(1000, 777, 2, terms) {
				t.Fatalf("after %v the tail escapes %v", terms, p)
			}
		}
	}
}

func TestPairOfHoldsTheEndsOfBothBalls(t *testing.T) {
	strictlyWithin := func(x ball.Ball, centre *big.Int, noise int, exp int64) bool {
		const unit = 4 // makes every value here whole
		offset := x.Mid.Int64()<<unit - centre.Int64()<<(exp+unit)
		return max(offset, -offset)+x.Rad.Int64()<<unit < 1<<(int64(noise)+exp+unit)
	}
	other := ball.Small(8)
	for mid := int64(-17); mid <= 17; mid++ {
		for rad := range int64(10) {
			for exp := int64(-2); exp <= 3; exp++ {
				x := ball.Ball{Mid: big.NewInt(mid), Rad: big.NewInt(rad)}
				asNum, asDen := pairOf(ball.Calc{Ctx: t.Context()}, x, other, exp), pairOf(ball.Calc{Ctx: t.Context()}, other, x, exp)
				if !strictlyWithin(x, asNum.u, asNum.noise, exp) || !strictlyWithin(x, asDen.v, asDen.noise, exp) {
					t.Fatalf("%v in units of 2^%d gives %v and %v", x, exp, asNum, asDen)
				}
			}
		}
	}
}

func TestTrimKeepsTheEnds(t *testing.T) {
	const length = 200
	ones := arith.Sub(arith.Shift(arith.One, length), arith.One) // loses most to rounding
	for noise := 60; noise < 100; noise++ {
		p := &pair{u: ones, v: ones, noise: noise}
		p.trim()
		dropped := length - p.u.BitLen()
		oldEnd := arith.Add(ones, arith.Shift(arith.One, noise))
		newEnd := arith.Shift(arith.Add(p.u, arith.Shift(arith.One, p.noise)), dropped)
		if p.u.Cmp(p.v) != 0 || newEnd.Cmp(oldEnd) < 0 {
			t.Fatalf("noise %d: the end escapes %v", noise, p)
		}
		if p.noise+dropped > noise+1 || p.noise > 80 {
			t.Fatalf("noise %d became %d, with %d bits dropped", noise, p.noise, dropped)
		}
	}
}

// These are the examples in the comments on pair and realSource.
func TestWorkedExamples(t *testing.T) {
	ctx := t.Context()
	check := func(name string, want, got []int64) {
		diff := cmp.Diff(want, got)
		if diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
	var terms arith.Terms
	p := smallPair(1414214<<30, 1000000<<30, 30)
	p.started = true
	m, _ := p.reduce(ctx, &terms, 64)
	check("terms of √2", []int64{1, 2, 2, 2, 2, 2}, words(terms))
	check("their matrix", []int64{99, 41, 70, 29}, []int64{m.A.Int64(), m.B.Int64(), m.C.Int64(), m.D.Int64()})
	check("their tail", []int64{12206 << 30, 5020 << 30, 8 + 30}, []int64{p.u.Int64(), p.v.Int64(), int64(p.noise)})

	terms = arith.Terms{}
	smallPair(314159, 100000, 0).advance(ctx, &terms, 10, func(arith.Matrix) {})
	check("terms of rough π", []int64{3, 7}, words(terms))
	p = smallPair(3141592654, 1e9, 0)
	p.skip(ctx, terms.Matrix(ctx))
	check("tail of tighter π", []int64{141592654, 8851422}, []int64{p.u.Int64(), p.v.Int64()})
	p.advance(ctx, &terms, 10, func(arith.Matrix) {})
	check("terms of tighter π", []int64{3, 7, 15, 1}, words(terms))
}

// A later call must carry on from the terms that are there, in what it takes and
// in what it reports.
func TestAdvanceCountsFromTheTermsSoFar(t *testing.T) {
	const first, want = 30_000, reportedTerms + 1
	var done, total int64
	ctx := work.WithReporter(t.Context(), func(_ string, d, t int64) { done, total = d, t })
	x := typical(200_000)
	p := &pair{u: x.Num, v: x.Den, exact: true}
	var terms arith.Terms
	p.advance(ctx, &terms, first, func(arith.Matrix) {})
	goal := terms.Len() + want
	p.advance(ctx, &terms, want, func(arith.Matrix) {})
	if terms.Len() < goal || terms.Len() > goal+want/20 || done != int64(goal) || total != int64(goal) {
		t.Errorf("%d terms, reported as %d of %d; want %d", terms.Len(), done, total, goal)
	}
}
