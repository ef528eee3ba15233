package identify

import (
	"context"
	"math"
	"sync"

	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
)

// Small multiples of function values
//
// These are x = g(f(h(r))). Here r is a fraction, h is a form of argument, f is a function, and
// g(v) = (av + b)/(cv + d) has small coefficients: 4/log 5, 1/(√e − 1), 2·sin(√3). Each choice of
// g, f and h is undone in floats, and a continued fraction then proposes r.
//
// The prior is divided among the choices. In each, at most n(1 + log n) fractions p/q of one sign
// have |p|·q ≤ n. That bounds the members on the whole line, and so in a unit length of log |x|.

// An outer is the map (av + b)/(cv + d), with its share of the prior.
type outer struct{ a, b, c, d, share float64 }

// outers lists the multiples of v and of 1/v by fractions of numbers up to 12, the sums of v and
// such a fraction, and all maps with coefficients up to 2.
var outers = sync.OnceValue(func() (all []outer) {
	const most, mostOfFour = 12, 2
	listed := map[[4]float64]bool{}
	total := 0.0
	add := func(a, b, c, d float64) {
		size := max(math.Abs(a), math.Abs(b), math.Abs(c), math.Abs(d))
		key := [4]float64{a / size, b / size, c / size, d / size}
		if a*d == b*c || listed[key] {
			return
		}
		listed[key] = true
		share := math.Pow((1+math.Abs(a))*(1+math.Abs(b))*(1+math.Abs(c))*(1+math.Abs(d)), -2)
		all = append(all, outer{a, b, c, d, share})
		total += share
	}
	for q := 1.0; q <= most; q++ {
		for p := -1.0 * most; p <= most; p++ {
			add(p, 0, 0, q)
			add(0, p, q, 0)
			add(q, p, 0, q)
			add(-q, p, 0, q)
		}
	}
	for _, below := range [][2]float64{{0, 1}, {0, 2}, {1, 0}, {2, 0}, {1, 1}, {1, -1}, {1, 2}, {1, -2}, {2, 1}, {2, -1}, {2, 2}, {2, -2}} {
		for a := -1.0 * mostOfFour; a <= mostOfFour; a++ {
			for b := -1.0 * mostOfFour; b <= mostOfFour; b++ {
				add(a, b, below[0], below[1])
			}
		}
	}
	for i := range all {
		all[i].share /= total
	}
	return all
})

// of returns g(v), with a positive denominator.
func (g outer) of(build formula, v number.Value) number.Value {
	if v == nil {
		return nil
	}
	sign := math.Copysign(1, g.c*v.Enclose(number.RoughCalc(build.ctx)).Float()+g.d)
	linear := func(slope, offset float64) number.Value {
		return build.sum([]int64{int64(sign * slope), int64(sign * offset)}, []number.Value{v, number.One})
	}
	return build.div(linear(g.a, g.b), linear(g.c, g.d))
}

// A branch is a function, with one of its inverses in floats, and its share of the prior.
type branch struct {
	of      number.Function
	inverse func(float64) float64
	share   float64
}

// branches reach arguments of the circular functions up to 10.
var branches = sync.OnceValue(func() []branch {
	const halfTurns = 4
	all := []branch{
		{number.Exp, math.Log, 0.2}, {number.Log, math.Exp, 0.2},
		{function.Atan.Of, math.Tan, 0.12}, {function.Asin.Of, math.Sin, 0.07}, {function.Acos.Of, math.Cos, 0.05},
	}
	for k := range halfTurns {
		start, sign := float64(k)*math.Pi, float64(1-k%2*2)
		all = append(all,
			branch{function.Sin.Of, func(v float64) float64 { return start + math.Asin(sign*v) }, 0.12 / halfTurns},
			branch{function.Cos.Of, func(v float64) float64 { return start + math.Acos(sign*v) }, 0.12 / halfTurns},
			branch{function.Tan.Of, func(v float64) float64 { return start + math.Atan(v) }, 0.12 / halfTurns})
	}
	return all
})

// forms are the functions h: r, rπ, re and √r.
var forms = []branch{
	{timesConstant(number.One), func(y float64) float64 { return y }, 0.6},
	{timesConstant(number.Pi()), func(y float64) float64 { return y / math.Pi }, 0.2},
	{timesConstant(number.E()), func(y float64) float64 { return y / math.E }, 0.1},
	{number.Sqrt, func(y float64) float64 { return y * math.Abs(y) }, 0.1},
}

func timesConstant(k number.Value) number.Function {
	return func(ctx context.Context, r number.Value) (number.Value, error) { return number.Mul(ctx, r, k) }
}

// signShares divide the prior by whether r is negative.
var signShares = map[bool]float64{false: 0.8, true: 0.2}

// multiples returns the candidates g(f(h(r))).
func multiples(ctx context.Context, w window) (found []candidate) {
	const roundoff = 0x1p-48 // a wider window covers the error of the floats
	const mostBits = 40
	build := formula{ctx}
	lo, _ := w.lo.Rat().Float64()
	hi, _ := w.hi.Rat().Float64()
	lo, hi = lo-roundoff*math.Abs(lo), hi+roundoff*math.Abs(hi)
	logSize, most := log2(w.lo), w.bits()
	for _, g := range outers() {
		undo := func(x float64) float64 { return (g.d*x - g.b) / (g.a - g.c*x) }
		v0, v1 := undo(lo), undo(hi)
		_, _, rational := smallFraction(v0, v1)
		if rational || math.Abs(math.Log2(math.Abs(v0))) > mostBits {
			continue // floats cannot tell v from values such as cos(π/3) and log 1
		}
		for _, f := range branches() {
			y0, y1 := f.inverse(v0), f.inverse(v1)
			for _, h := range forms {
				p, q, ok := smallFraction(h.inverse(y0), h.inverse(y1))
				if !ok {
					continue
				}
				n := math.Abs(p) * q
				share := g.share * f.share * h.share * signShares[p < 0] / 2
				length := lengthIn(Function, math.Log2(n*(1+math.Log(n))/share)-logSize)
				if length >= most {
					continue
				}
				found = append(found, candidate{Function, length, func() number.Value {
					return g.of(build, build.call(f.of, build.call(h.of, number.Small(int64(p), int64(q)))))
				}})
			}
		}
	}
	return found
}

// smallFraction returns the first convergent p/q that lies between x and y or within roundoff of
// them, unless it is 0 or |p|·q is large. It fails if x or y is not a number.
func smallFraction(x, y float64) (p, q float64, ok bool) {
	const most, roundoff = 1 << 14, 0x1p-46
	middle := math.Abs(x+y) / 2
	radius := math.Abs(x-y)/2 + roundoff*middle
	p, q = 1, 0
	lastP, lastQ := 0.0, 1.0
	for rest := middle; p*q <= most; {
		if p*q > 0 && math.Abs(middle*q-p) <= radius*q {
			return math.Copysign(p, x+y), q, true
		}
		term := math.Floor(rest)
		p, lastP = term*p+lastP, p
		q, lastQ = term*q+lastQ, q
		rest = 1 / (rest - term)
	}
	return 0, 0, false
}
