package ball

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// TermsFor returns the number of terms that reach the precision of c, if each gains
// bitsEach. A few spare terms cover the polynomial a(k).
func (c Calc) TermsFor(bitsEach float64) int64 { return int64(float64(c.Prec+96)/bitsEach) + 2 }

// chudnovskyBits is what each term of the series for π gains.
const chudnovskyBits = 47.11

// Pi encloses π.
func (c Calc) Pi() Ball { return c.Div(c.PiRatio(nil, nil)) }

// chudnovsky returns the Chudnovskys' series over 426880, which is √10005/π:
//
//	426880·√10005/π = Σ (−1)ᵏ (6k)! (13591409 + 545140134k) / ((3k)! k!³ 640320³ᵏ)
func chudnovsky() seriesConstant {
	const cubeOver24 = 640320 * 640320 * 640320 / 24 // 2¹⁵ times an odd number
	s := Series{
		A:     []int64{545140134, 13591409},
		P:     []Linear{{-6, 5}, {2, -1}, {6, -1}},
		Q:     []Linear{{0, cubeOver24 >> 15}, {1, 0}, {1, 0}, {1, 0}},
		Shift: 15,
	}
	return seriesConstant{s, chudnovskyBits, arith.One, big.NewInt(426880)}
}

// PiChain returns the chain of π.
func PiChain(ctx context.Context) Chain {
	reciprocal := arith.Matrix{A: arith.Zero, B: arith.One, C: arith.One, D: arith.Zero}
	c := chudnovsky().chain().Then(ctx, reciprocal)
	c.Root = arith.Matrix{A: big.NewInt(4001), B: big.NewInt(10005 * 40), C: big.NewInt(40), D: big.NewInt(4001)}
	return c
}

// PiRatio encloses π as a quotient.
//
// Unless early is nil, it may be given a quotient of three fifths of the precision, to
// work on while the rest of the series is added. Unless memo is nil, it carries
// the sum from one call to the next, where the precision grows in small steps.
func (c Calc) PiRatio(memo *Memo, early func(num, den Ball)) (num, den Ball) {
	s := chudnovsky().at(c)
	w := c.More(16)
	var first run
	var root Ball
	work.Do(c.Ctx, c.Prec > ParallelBits,
		func() {
			whole, remembered := memo.extend(w, s)
			if remembered {
				first = whole
				return
			}
			parts := w.cutEvenly(s, 1)
			to := parts[len(parts)-1].To
			if early != nil { // the rest then takes as long as early does
				to = s.Last*3/5 + 1
			}
			first = w.split(s, 1, to, s.termBits(s.Last))
		},
		func() { root = w.Sqrt(Small(426880 * 426880 * 10005)) })
	// Every term is below 2⁻⁴⁰ of the one before, so the series may be cut anywhere.
	pi := func(w Calc, first run, rest Quotient) (num, den Ball) {
		den, num = w.withTermZero(s, w.prepend(s, first, rest))
		return w.Mul(num, root), den
	}
	var rest Quotient
	work.Do(c.Ctx, early != nil,
		func() {
			if early != nil && first.to <= s.Last {
				early(pi(w.With(int(float64(first.to)*chudnovskyBits)), first, Quotient{}))
			}
		},
		func() { rest = w.after(first).sumFrom(s, first.to) })
	return pi(w, first, rest) // the longest products, which take the most memory, run alone
}

// Log2 encloses log 2.
func (c Calc) Log2() Ball { return c.arc(arc{a: 1, b: 3}).Scale(1) }

// Catalan encloses Catalan's constant.
func (c Calc) Catalan() Ball { return catalan().enclose(c) }

// CatalanChain returns its chain.
func CatalanChain(context.Context) Chain { return catalan().chain() }

// catalan returns the Pilehroods' series. With n = k + 1
// its terms are (580n² − 184n + 15)/2 times ∏ 32j³(2j−1) over j < n, over
// ∏ 9(6j−1)²(6j−5)² over j ≤ n.
func catalan() seriesConstant {
	s := Series{
		A: []int64{580, 976, 411},
		P: []Linear{{32, 0}, {1, 0}, {1, 0}, {2, -1}},
		Q: []Linear{{18, 15}, {18, 15}, {6, 1}, {6, 1}},
	}
	return seriesConstant{s, 7.5, arith.One, big.NewInt(450)}
}

// Zeta3 encloses ζ(3).
func (c Calc) Zeta3() Ball { return zeta3().enclose(c) }

// Zeta3Chain returns its chain.
func Zeta3Chain(context.Context) Chain { return zeta3().chain() }

// zeta3 returns a series that Jorge Zuniga found in 2023. Its ratios stay below
// 2⁻³⁹ in size.
func zeta3() seriesConstant {
	s := Series{
		A: []int64{
			1565994397644288, 10506477648460032, 31567339140195744, 56019281176488240,
			65180430489299744, 52160137207884216, 29262452925092202, 11495362203169095,
			3094818610007883, 543035311757517, 55800350430619, 2539221463380,
		},
		P: []Linear{
			{-1, 0}, {1, 0}, {1, 0}, {1, 0}, {1, 0}, {2, -1}, {2, -1}, {2, -1},
			{3, -2}, {3, -1}, {4, -3}, {4, -1}, {6, -5}, {6, -1},
		},
		Q: []Linear{
			{0, 135}, {9, 1}, {9, 2}, {9, 4}, {9, 5}, {9, 7}, {9, 8},
			{10, 1}, {10, 3}, {10, 7}, {10, 9}, {12, 1}, {12, 5}, {12, 7}, {12, 11},
		},
		Shift: 1,
	}
	return seriesConstant{s, 39.38, arith.One, big.NewInt(2112397056000)}
}
