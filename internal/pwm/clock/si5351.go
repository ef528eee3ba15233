package clock

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// The stages of an Si5351, and the greatest denominator of the first two.
const (
	siPLL, siMS, siR = 0, 1, 2
	siMaxDen         = 1<<20 - 1
)

// si5351 is output 0 of an Si5351, on PLL A. Of the PLL and the MultiSynth, one is solved
// for: the PLL, before an even divider, or with the VCO held, the MultiSynth.
func si5351() Device {
	return Device{
		Name:     "si5351",
		Formula:  "ref*(PLL_A+PLL_B/PLL_C)/(MS+MS_B/MS_C)/R",
		Ref:      25 * mega,
		Flags:    []string{"--vco", "--prefer", "--out"},
		aliases:  []string{"si5351a"},
		parts:    "^si5351abg[tm]r?$",
		Advice:   "PLL B is at 34 and output n at 42+8n, up to 5; MS0_INT is bit 6 of register 16; reset the PLL after a change of MS",
		Retuning: "both the PLL and MS change between entries, so the output glitches: hold the PLL for smooth steps, as in --vco 800MHz",
		retunes: func(from, to Plan) bool {
			changes := func(stage int) bool {
				return from.Outputs[0].Steps[stage].Value.Cmp(to.Outputs[0].Steps[stage].Value) != 0
			}
			return changes(siPLL) && changes(siMS)
		},
		design: si5351Design,
	}
}

func si5351Design(ctx context.Context, o Options) (*design, error) {
	oscillator := band(600*mega, 900*mega)
	feedback := fractions(15, 90, siMaxDen)
	dividers := []span{evens(4, 2048)}
	if o.VCO.bounded() && o.VCO.Lo.Equal(o.VCO.Hi) {
		ratio := o.VCO.Lo.Div(ctx, o.Ref)
		held, err := heldFeedback(ctx, ratio)
		if err != nil {
			return nil, err
		}
		feedback = held
		dividers = []span{evens(4, 6), fractions(8, 2048, siMaxDen)}
	}
	with := func(leastMS int64, r ...span) *circuit {
		return &circuit{outputs: make([]output, 1), trunk: []stage{
			times(feedback).named("PLL").giving(vco, oscillator),
			over(dividers...).named("MS").giving("", band(leastMS, 200*mega)),
			over(r...).named("R"),
		}}
	}
	return &design{
		// The MultiSynth goes below 500 kHz only where R can do no more, for outputs down to 2.5 kHz.
		circuits: []*circuit{with(500*kilo, powersOfTwo(64)...), with(128*2500, only(128))},
		rank:     si5351Rank,
		encode:   si5351Encode,
		several:  si5351Several,
		outputs:  siOutputs,
		usualRef: band(10*mega, 40*mega),
	}, nil
}

// heldFeedback returns the one value of the PLL, if it can take that.
func heldFeedback(ctx context.Context, ratio arith.Frac) (span, error) {
	if ratio.Den.Cmp(big.NewInt(siMaxDen)) > 0 || !band(15, 90).contains(ctx, ratio) {
		return span{}, invalid("--vco must be the reference times a fraction from 15 to 90 with a denominator up to %d: take a whole multiple, as in --vco '32*25000123'", siMaxDen)
	}
	return span{ratio.Num.Int64(), ratio.Num.Int64(), 1, ratio.Den.Int64()}, nil
}

// si5351Rank prefers the least jitter: whole dividers, and then short fractions.
func si5351Rank(ctx context.Context, plan []setting) []arith.Frac {
	fractional, sums := int64(0), slices.Repeat([]arith.Frac{whole(0)}, 4)
	for _, s := range plan {
		fractional += int64(bit(!s.values[siMS].IsInt()))
		for i, value := range []arith.Frac{s.denominator(siMS), s.denominator(siPLL), s.values[siR], s.frequencies[siPLL].Neg()} {
			sums[i] = sums[i].Add(ctx, value)
		}
	}
	return append([]arith.Frac{whole(fractional)}, sums...)
}

func si5351Encode(_ context.Context, plan []setting) (p Plan) {
	if len(plan) > 1 {
		return si5351EncodeSeveral(plan)
	}
	s := plan[0]
	p.siFeedback("PLL", s)
	p.siDividers("MS", "R", s)
	p.multiSynth("MSNA", 26, s, siPLL, 0)
	p.siOutput(0, s)
	return p
}

// siFeedback adds the ratio of the PLL in s, under the given name.
func (p *Plan) siFeedback(name string, s setting) {
	a, b, c := s.parts(siPLL)
	p.set(name+"_A", a)
	p.set(name+"_B", b)
	p.set(name+"_C", c)
}

// siDividers adds the ratios of the MultiSynth and of R in s, under the given names.
func (p *Plan) siDividers(ms, r string, s setting) {
	a, b, c := s.parts(siMS)
	p.set(ms, a)
	p.set(ms+"_B", b)
	p.set(ms+"_C", c)
	p.set(r, s.whole(siR))
}

// siOutput adds the fields of output n, and returns the bit of its integer mode.
func (p *Plan) siOutput(n int, s setting) (integer uint64) {
	name := fmt.Sprint("MS", n)
	ms, fraction, _ := s.parts(siMS)
	rCode := uint64(bits.TrailingZeros64(s.whole(siR)))
	divBy4 := 3 * bit(ms == 4)
	integer = bit(fraction == 0 && ms%2 == 0)
	p.multiSynth(name, 42+8*n, s, siMS, rCode<<4|divBy4<<2)
	p.set(name+"_DIVBY4", divBy4)
	p.set(name+"_INT", integer)
	p.set(fmt.Sprintf("R%d_DIV", n), rCode)
	if s.output().Float64() > 160*mega {
		p.warn("some sources rate the output only to 160 MHz")
	}
	return integer
}

// multiSynth adds the three parameters of the value of stage in s, and their block. The flags go
// in its third byte.
func (p *Plan) multiSynth(name string, address int, s setting, stage int, flags uint64) {
	a, b, c := s.parts(stage)
	p1 := 128*a + 128*b/c - 512
	p2 := 128 * b % c
	p.set(name+"_P1", p1)
	p.set(name+"_P2", p2)
	p.set(name+"_P3", c)
	p.Blocks = append(p.Blocks, Block{name, address, []byte{
		byte(c >> 8), byte(c),
		byte(flags | p1>>16), byte(p1 >> 8), byte(p1),
		byte(c>>16<<4 | p2>>16), byte(p2 >> 8), byte(p2),
	}})
}
