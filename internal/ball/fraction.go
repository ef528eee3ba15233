package ball

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// Logarithms and arctangents of short fractions
//
// Both come from one series. With w = z² for atanh z, and w = −z² for atan z, either is
//
//	z/(15(1 − w)²) · Σ (αk + β) · ∏ 18ρ·j(2j − 1)/((6j + 1)(6j + 5)),  j = 1 … k,
//
// where ρ = 4w³/(27(1 − w)²), α = 2(3 − 4w)(3 − w) and β = α + 5w − 3. Each term does the
// work of more than three of Taylor's. This is Jorge Zuniga's series for log p, written
// in z = (p − 1)/(p + 1), so that log p = 2·atanh z. For log 2, z = 1/3 and ρ = 1/3888.
//
// For −1 ≤ w ≤ 1/4, α and β are positive, α < 2β and |ρ| ≤ 1/27. So each term is less
// than 3|ρ| times the one before, as a series must be.
//
// A chain must be one series, so it also takes slower ones. For −4 ≤ w ≤ (9/11)², α and β are
// still positive, and |ρ| < 1/2. From k = 2 on each term is less than |ρ| times the one before,
// since the weights grow by less than k/(k − 1), and the ratio is below |ρ|·(2k − 1)/(2k + 2).

// An arc stands for atanh(a/b), or for atan(a/b) if it is circular. It has 0 < a ≤ b/2,
// or a ≤ b if it is circular, and b ≤ maxArc. If it is not circular, b ≤ maxAtanhDen will do.
// That of a chain may have a ≤ 9b/11, or if it is circular a ≤ 2b and a ≤ maxArc.
type arc struct {
	a, b     int64
	circular bool
}

const (
	// maxArc keeps αb⁴, which is at most 56b⁴, in a word.
	maxArc = 1 << 14
	// maxAtanhDen does the same for w > 0, where αb⁴ is at most 18b⁴.
	maxAtanhDen = 26_000
)

// squares returns w as a fraction.
func (z arc) squares() (num, den int64) {
	if z.circular {
		return -z.a * z.a, z.b * z.b
	}
	return z.a * z.a, z.b * z.b
}

// gain returns the bits that a term gains, which are those of 1/ρ.
func (z arc) gain() float64 {
	num, den := z.squares()
	w := float64(num) / float64(den)
	return math.Log2(27 * (1 - w) * (1 - w) / math.Abs(4*w*w*w))
}

// cost returns the bits that a run grows by for each that it gains, in a long sum.
func (z arc) cost() float64 {
	const linearBits = 36 // of (6j + 1)(6j + 5)
	return (linearBits + 6*math.Log2(float64(z.b))) / z.gain()
}

// burstCost is the cost from which the methods for any argument are quicker.
const burstCost = 12

func (c Calc) arc(z arc) Ball { return z.series().enclose(c) }

func (z arc) series() seriesConstant {
	num, den := z.squares()
	gap := den - num // 1 − w, times den
	alpha := 2 * (3*den - 4*num) * (3*den - num)
	// 18ρ is 8·num³/(3·den·gap²). The twos of the divisor go to the shift.
	oddDen, denTwos := arith.OddAndTwos(den)
	oddGap, gapTwos := arith.OddAndTwos(gap)
	twos := denTwos + 2*gapTwos - 3
	s := Series{
		A:     []int64{alpha, alpha + (5*num-3*den)*den},
		P:     []Linear{{num << max(-twos, 0), 0}, {2, -1}, {0, num}, {0, num}},
		Q:     []Linear{{6, 1}, {6, 5}, {0, 3 * oddDen}, {0, oddGap}, {0, oddGap}},
		Shift: max(twos, 0),
	}
	below := new(big.Int).Mul(big.NewInt(15*z.b), big.NewInt(gap*gap))
	return seriesConstant{s, z.gain(), big.NewInt(z.a), below}
}

// arcChain returns the chain of atanh x, or of atan x if circular is set, if x ≠ 0 has an arc.
func arcChain(x arith.Frac, circular bool) (Chain, bool) {
	size := arith.Abs(x.Num)
	if arith.Max(size, x.Den).Cmp(big.NewInt(maxArc)) > 0 {
		return Chain{}, false
	}
	z := arc{size.Int64(), x.Den.Int64(), circular}
	if circular && z.a > 2*z.b || !circular && 11*z.a > 9*z.b {
		return Chain{}, false
	}
	s := z.series()
	s.num = x.Num // with its sign, as both functions are odd
	return s.chain(), true
}

// AtanChain returns the chain of atan x, if x ≠ 0 is short and at most 2 in size.
func AtanChain(_ context.Context, x arith.Frac) (Chain, bool) { return arcChain(x, true) }

// AtanhChain returns the chain of atanh x, if x ≠ 0 is short and at most 9/11 in size.
func AtanhChain(_ context.Context, x arith.Frac) (Chain, bool) { return arcChain(x, false) }

// LogChain returns the chain of log x, if x ≠ 1 is short and from 1/10 to 10.
func LogChain(ctx context.Context, x arith.Frac) (Chain, bool) {
	c, ok := arcChain(arith.NewFrac(ctx, arith.Sub(x.Num, x.Den), arith.Add(x.Num, x.Den)), false)
	if !ok {
		return c, false
	}
	return c.Then(ctx, arith.Matrix{A: arith.Two, B: arith.Zero, C: arith.Zero, D: arith.One}), true
}

// A logBasis gives the logarithms of some primes from those of as many fractions near 1.
type logBasis struct {
	primes []int64
	// The logarithm of primes[j] is the sum of weights[j][i] times that of fractions[i].
	fractions [][2]int64
	weights   [][]int64
}

// logBases are in order of cost.
var logBases = []logBasis{
	{[]int64{2}, [][2]int64{{2, 1}}, [][]int64{{1}}},
	{[]int64{2, 5}, [][2]int64{{5, 4}, {128, 125}}, [][]int64{{3, 1}, {7, 2}}},
	{[]int64{2, 3}, [][2]int64{{4, 3}, {9, 8}}, [][]int64{{2, 1}, {3, 2}}},
	{[]int64{2, 3, 5}, [][2]int64{{16, 15}, {25, 24}, {81, 80}}, [][]int64{{7, 5, 3}, {11, 8, 5}, {16, 12, 7}}},
	{
		[]int64{2, 3, 5, 7}, [][2]int64{{126, 125}, {225, 224}, {2401, 2400}, {4375, 4374}},
		[][]int64{{72, 27, -19, 31}, {114, 43, -30, 49}, {167, 63, -44, 72}, {202, 76, -53, 87}},
	},
}

// A logPlan writes a logarithm as the sum of multiples of arcs.
type logPlan struct {
	arcs      []arc
	multiples []int64
}

// add adds a multiple of log(u/v), where 1/3 ≤ u/v ≤ 3 and u + v ≤ maxArc.
func (p *logPlan) add(multiple, u, v int64) {
	if u < v {
		multiple, u, v = -multiple, v, u
	}
	z := arc{a: u - v, b: u + v}
	if z.b%2 == 0 {
		z.a, z.b = z.a/2, z.b/2
	}
	if multiple != 0 && z.a != 0 {
		p.arcs = append(p.arcs, z)
		p.multiples = append(p.multiples, 2*multiple)
	}
}

func (p *logPlan) cost() (sum float64) {
	for _, z := range p.arcs {
		sum += z.cost()
	}
	return sum
}

// plan returns the plan for log(u/v·2^twos), if the primes of b leave a short fraction
// that a power of two brings near 1.
func (b logBasis) plan(u, v, twos int64) (p logPlan, ok bool) {
	exponents := make([]int64, len(b.primes))
	for j, prime := range b.primes {
		for ; u%prime == 0; u /= prime {
			exponents[j]++
		}
		for ; v%prime == 0; v /= prime {
			exponents[j]--
		}
	}
	if max(u, v) > maxArc {
		return p, false
	}
	for ; 2*u > 3*v; v *= 2 {
		twos++
	}
	for ; 3*u < 2*v; u *= 2 {
		twos--
	}
	exponents[0] += twos
	for i, fraction := range b.fractions {
		var multiple int64
		for j, exponent := range exponents {
			multiple += exponent * b.weights[j][i]
		}
		p.add(multiple, fraction[0], fraction[1])
	}
	p.add(1, u, v)
	return p, u+v <= maxArc
}

// planLog returns the cheapest plan for log(u/v·2^twos), if there is one that pays.
func planLog(u, v, twos int64) (best logPlan, ok bool) {
	least := float64(burstCost)
	for _, basis := range logBases {
		p, possible := basis.plan(u, v, twos)
		if possible && p.cost() < least {
			best, least, ok = p, p.cost(), true
		}
	}
	return best, ok
}

// logByPlan encloses a logarithm of a fraction of words, which is therefore 0 or above 2⁻⁶⁴
// in size. The multiples are below 2⁶⁴, so that bounds what can cancel.
func (c Calc) logByPlan(p logPlan) Ball {
	w := c.More(136)
	sum := Small(0)
	for i, z := range p.arcs {
		sum = w.Add(sum, w.Mul(w.arc(z), Small(p.multiples[i])))
	}
	return c.Round(sum)
}

// LogFrac encloses the natural logarithm of x > 0.
func (c Calc) LogFrac(x arith.Frac) Ball {
	if x.Num.IsInt64() && x.Den.IsInt64() {
		p, ok := planLog(x.Num.Int64(), x.Den.Int64(), 0)
		if ok {
			return c.logByPlan(p)
		}
	}
	// Near 1, the leading bits of x cancel.
	near := max(x.Den.BitLen()-arith.Sub(x.Num, x.Den).BitLen(), 0)
	return c.Log(c.More(near + 4).Frac(x))
}

// AtanhFrac encloses the inverse hyperbolic tangent of x, for 0 < x ≤ 1/2.
func (c Calc) AtanhFrac(x arith.Frac) Ball {
	if x.Den.Cmp(big.NewInt(maxAtanhDen)) > 0 {
		return c.Atanh(c.More(4).Frac(x))
	}
	return c.arc(arc{a: x.Num.Int64(), b: x.Den.Int64()})
}

// AtanFrac encloses the inverse tangent of x.
func (c Calc) AtanFrac(x arith.Frac) Ball {
	if x.Sign() < 0 {
		return c.AtanFrac(x.Neg()).Neg()
	}
	if x.Sign() == 0 || arith.Max(x.Num, x.Den).Cmp(big.NewInt(maxArc)) > 0 {
		return c.Atan(c.Frac(x))
	}
	u, v := x.Num.Int64(), x.Den.Int64()
	z := arc{min(u, v), max(u, v), true}
	switch {
	case z.cost() >= burstCost:
		return c.Atan(c.Frac(x))
	case u <= v:
		return c.arc(z)
	}
	w := c.More(4)
	return c.Sub(w.Pi().Scale(-1), w.arc(z))
}
