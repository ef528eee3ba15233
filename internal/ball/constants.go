package ball

import (
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// termsFor returns how many terms reach the precision of c, if each gains so
// many bits. The spare ones cover the polynomial a(k).
func (c Calc) termsFor(bitsEach float64) int64 { return int64(float64(c.Prec+96)/bitsEach) + 2 }

// chudnovskyBits is what each term of the series for π gains.
const chudnovskyBits = 47.11

// Pi encloses π.
func (c Calc) Pi() Ball { return c.Div(c.PiRatio(nil, nil)) }

// PiRatio encloses π as a quotient, by the Chudnovskys' series:
//
//	426880·√10005/π = Σ (−1)ᵏ (6k)! (13591409 + 545140134k) / ((3k)! k!³ 640320³ᵏ)
//
// Unless early is nil, it may be given a quotient of three fifths of the precision, to
// work on while the rest of the series is added. Unless memo is nil, it carries
// the sum from one call to the next, where the precision grows in small steps.
func (c Calc) PiRatio(memo *Memo, early func(num, den Ball)) (num, den Ball) {
	const cubeOver24 = 640320 * 640320 * 640320 / 24 // 2¹⁵ times an odd number
	s := series{
		a:     []int64{545140134, 13591409},
		p:     []linear{{-6, 5}, {2, -1}, {6, -1}},
		q:     []linear{{0, cubeOver24 >> 15}, {1, 0}, {1, 0}, {1, 0}},
		shift: 15,
		count: c.termsFor(chudnovskyBits),
	}
	var (
		w     = c.More(16)
		first part
		root  Ball
	)
	work.Do(c.Ctx, c.Prec > parallelBits,
		func() {
			whole, remembered := memo.extend(w, s)
			switch {
			case remembered:
				first = whole
				early = nil
			case early == nil:
				first = w.head(s, 1)
			default: // the rest then takes as long as early does
				to := s.count*3/5 + 1
				first = part{w.split(s, 1, to, s.termBits(s.count)), 1, to}
			}
		},
		func() { root = w.Sqrt(Small(426880 * 426880 * 10005)) })
	upTo := func(w Calc, last int64) (num, den Ball) { // every term is below 2⁻⁴⁰ of the one before
		den, num = w.complete(s, first, last)
		return w.Mul(num, root), den
	}
	work.Do(c.Ctx, early != nil,
		func() {
			if early != nil {
				rough := w.With(int(float64(first.to) * chudnovskyBits))
				early(upTo(rough, first.to-1))
			}
		},
		func() { num, den = upTo(w, s.count) })
	return num, den
}

// Log2 encloses log 2, by Zuniga's series. With n = k + 1 its terms are
// (1794n − 297)/2 times ∏ j(2j−1) over j < n, over ∏ 216(6j−1)(6j−5) over j ≤ n.
func (c Calc) Log2() Ball {
	num, den := c.sum(series{
		a:     []int64{1794, 1497},
		p:     []linear{{1, 0}, {2, -1}},
		q:     []linear{{0, 27}, {6, 5}, {6, 1}},
		shift: 3,
		count: c.termsFor(11.92),
	})
	return c.Div(num, c.More(8).Mul(den, Small(2160)))
}

// Catalan encloses Catalan's constant, by the Pilehroods' series. With n = k + 1
// its terms are (580n² − 184n + 15)/2 times ∏ 32j³(2j−1) over j < n, over
// ∏ 9(6j−1)²(6j−5)² over j ≤ n.
func (c Calc) Catalan() Ball {
	num, den := c.sum(series{
		a:     []int64{580, 976, 411},
		p:     []linear{{32, 0}, {1, 0}, {1, 0}, {2, -1}},
		q:     []linear{{18, 15}, {18, 15}, {6, 1}, {6, 1}},
		count: c.termsFor(7.5),
	})
	return c.Div(num, c.More(8).Mul(den, Small(450)))
}

// Zeta3 encloses ζ(3), by Amdeberhan and Zeilberger's series:
//
//	64·ζ(3) = Σ (−1)ᵏ (205k² + 250k + 77) k!¹⁰ / (2k+1)!⁵
func (c Calc) Zeta3() Ball {
	return c.value(series{
		a:     []int64{205, 250, 77},
		p:     []linear{{-1, 0}, {1, 0}, {1, 0}, {1, 0}, {1, 0}},
		q:     []linear{{2, 1}, {2, 1}, {2, 1}, {2, 1}, {2, 1}},
		shift: 5,
		count: c.termsFor(10),
	}).Scale(-6)
}

// Euler encloses Euler's constant γ, by Brent and McMillan's method. With
// B = Σ (nᵏ/k!)² and A = Σ Hₖ(nᵏ/k!)², 0 < A/B − log n − γ < π·e⁻⁴ⁿ.
//
// A is −1/2 times the derivative of B when each k in a factorial becomes k + ε,
// so one splitting that carries derivatives gives both.
func (c Calc) Euler() Ball {
	w := c.More(16)
	n := int64(float64(w.Prec)/5.77) + 2
	count := int64(3.6*float64(n)) + 16
	r := c.besselRun(big.NewInt(n), 1, count+1)
	q, dq := Int(r.q), Int(r.dq)
	// From k = 2n on the terms of both sums fall by more than half, and Hₖ < 64.
	tail := within(int64(r.p.BitLen()-r.q.BitLen()) + 1 + 6)
	t := w.Div(Int(r.t), q) // B without its first term, which is 1
	a := w.Div(w.Sub(w.Mul(t, dq), Int(r.dt)), q).Scale(-1)
	b := w.Add(t, Small(1))
	ratio := w.Div(w.Add(a, tail), w.Add(b, tail))
	const log2E4 = 5770 // thousandths, rounded down
	gamma := w.Sub(ratio, w.Log(Small(n)))
	return c.Add(gamma, within(2-n*log2E4/1000))
}

// A dualRun is a run together with the derivatives of Q and T.
type dualRun struct {
	run
	dq, dt *big.Int
}

// besselRun splits the terms with p(k) = n² and q(k) = (k + ε)².
func (c Calc) besselRun(n *big.Int, from, to int64) dualRun {
	if to-from == 1 {
		k := big.NewInt(from)
		p := arith.Mul(c.Ctx, n, n)
		q := arith.Mul(c.Ctx, k, k)
		return dualRun{run{p, q, p}, big.NewInt(2 * from), arith.Zero}
	}
	mid := (from + to) / 2
	var l, r dualRun
	work.Do(c.Ctx, (to-from)*32 > parallelBits,
		func() { l = c.besselRun(n, from, mid) },
		func() { r = c.besselRun(n, mid, to) })
	z := arith.Dots(c.Ctx,
		arith.Dot{A: l.p, B: r.p}, arith.Dot{A: l.q, B: r.q}, arith.Dot{A: l.t, B: r.q, C: l.p, D: r.t},
		arith.Dot{A: l.dq, B: r.q, C: l.q, D: r.dq},
		arith.Dot{A: l.dt, B: r.q, C: l.t, D: r.dq}, arith.Dot{A: l.p, B: r.dt})
	return dualRun{run{z[0], z[1], z[2]}, z[3], arith.Add(z[4], z[5])}
}
