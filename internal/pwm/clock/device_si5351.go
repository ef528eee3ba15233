package clock

import (
	"context"
	"math/big"
	"math/bits"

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
		Flags:    []string{"--vco"},
		Advice:   "PLL B is at 34 and output n at 42+8n, up to 5; MS0_INT is bit 6 of register 16; reset the PLL after a change of MS",
		Retuning: "both the PLL and MS change between entries, so the output glitches: hold the PLL for smooth steps, as in --vco 800MHz",
		retunes: func(from, to Plan) bool {
			changes := func(stage int) bool { return from.Steps[stage].Value.Cmp(to.Steps[stage].Value) != 0 }
			return changes(siPLL) && changes(siMS)
		},
		design: si5351Design,
	}
}

func si5351Design(ctx context.Context, o Options) (*design, error) {
	oscillator := band(600*mega, 900*mega)
	feedback := fractions(15, 90, siMaxDen)
	dividers := []span{evens(4, 2048)}
	solved := siPLL
	if o.VCO.bounded() && o.VCO.Lo.Equal(o.VCO.Hi) {
		ratio := o.VCO.Lo.Div(ctx, o.Ref)
		held, err := heldFeedback(ctx, ratio)
		if err != nil {
			return nil, err
		}
		feedback = held
		dividers = []span{evens(4, 6), fractions(8, 2048, siMaxDen)}
		solved = siMS
	}
	with := func(leastMS int64, r ...span) chain {
		return chain{[]stage{
			times(feedback).giving(vco, oscillator),
			over(dividers...).giving("", band(leastMS, 200*mega)),
			over(r...),
		}, solved}
	}
	return &design{
		// The MultiSynth goes below 500 kHz only where R can do no more, for outputs down to 2.5 kHz.
		chains:    []chain{with(500*kilo, powersOfTwo(64)...), with(128*2500, only(128))},
		tieBreaks: []preference{leastDenominator(siMS), leastDenominator(siPLL), leastValue(siR), highestAfter(siPLL)},
		encode:    si5351Encode,
		usualRef:  band(10*mega, 40*mega),
	}, nil
}

// heldFeedback returns the one value of the PLL, if it can take that.
func heldFeedback(ctx context.Context, ratio arith.Frac) (span, error) {
	if ratio.Den.Cmp(big.NewInt(siMaxDen)) > 0 || !band(15, 90).contains(ctx, ratio) {
		return span{}, invalid("--vco must be the reference times a fraction from 15 to 90 with a denominator up to %d: take a whole multiple, as in --vco '32*25000123'", siMaxDen)
	}
	return span{ratio.Num.Int64(), ratio.Num.Int64(), 1, ratio.Den.Int64()}, nil
}

func si5351Encode(_ context.Context, s setting) (p Plan) {
	a, b, c := s.parts(siPLL)
	p.set("PLL_A", a)
	p.set("PLL_B", b)
	p.set("PLL_C", c)
	ms, msB, msC := s.parts(siMS)
	p.set("MS", ms)
	p.set("MS_B", msB)
	p.set("MS_C", msC)
	p.set("R", s.whole(siR))
	rCode := uint64(bits.TrailingZeros64(s.whole(siR)))
	divBy4 := 3 * bit(ms == 4)
	p.multiSynth("MSNA", 26, a, b, c, 0)
	p.multiSynth("MS0", 42, ms, msB, msC, rCode<<4|divBy4<<2)
	p.set("MS0_DIVBY4", divBy4)
	p.set("MS0_INT", bit(msB == 0 && ms%2 == 0))
	p.set("R0_DIV", rCode)
	if s.output().Float64() > 160*mega {
		p.warn("some sources rate the output only to 160 MHz")
	}
	return p
}

// multiSynth adds the three parameters of the ratio a + b/c, and their block. The flags go
// in its third byte.
func (p *Plan) multiSynth(name string, address int, a, b, c, flags uint64) {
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
