package clock

import (
	"context"
	"math/bits"
	"strconv"
)

// The stages of an ADF4351.
const adfDoubler, adfR, adfN, adfDivider = 0, 1, 2, 3

// adf4351 is an ADF4351 whose loop is closed at the VCO. A lower phase detector's frequency
// reaches more outputs but is noisier, and the loop filter is built for one. So it is the
// highest that R alone can give, unless the options bound it.
func adf4351() Device {
	return Device{
		Name:    "adf4351",
		Formula: "ref*(1+DOUBLER)/R*(INT+FRAC/MOD)/RF_DIV",
		Ref:     25 * mega,
		Flags:   []string{"--pfd", "--vco"},
		Advice:  "write REG5 first and REG0 last; the words set 2.5 mA for the charge pump, +5 dBm and digital lock detect",
		design:  adf4351Design,
	}
}

func adf4351Design(ctx context.Context, o Options) (*design, error) {
	const greatestPFD = 32 * mega
	if !band(1, 250*mega).contains(ctx, o.Ref) {
		return nil, invalid("the reference of adf4351 is at most 250 MHz")
	}
	doubler := only(1)
	r := only(leastDivisor(ctx, o.Ref, greatestPFD))
	if o.PFD.bounded() {
		r = wholes(1, 1023)
		if band(1, 30*mega).contains(ctx, o.Ref) {
			doubler = wholes(1, 2)
		}
	}
	stages := []stage{
		times(doubler),
		over(r).giving(pfd, band(1, greatestPFD)),
		times(mixed(23, 65535, 4095)).giving(vco, band(2200*mega, 4400*mega)),
		over(powersOfTwo(64)...),
	}
	return &design{
		chains:    []chain{{stages, adfN}},
		tieBreaks: []preference{highestAfter(adfR), leastDenominator(adfN), leastValue(adfDoubler), leastValue(adfDivider)},
		encode:    adf4351Encode,
		usualRef:  band(10*mega, 250*mega),
	}, nil
}

func adf4351Encode(ctx context.Context, s setting) (p Plan) {
	// What the words hold besides the plan.
	const (
		phase         = 1 << 15
		chargePump    = 7 << 9
		positive      = 1 << 6
		clockDivider  = 150 << 3
		fromVCO       = 1 << 23
		outputOn      = 1<<5 | 3<<3
		digitalLock   = 1 << 22
		reservedOnes  = 3 << 19
		integerDetect = 3 << 7
	)
	n, frac, mod := s.parts(adfN)
	mod = max(mod, 2)
	r := s.whole(adfR)
	doubler := s.whole(adfDoubler) - 1
	code := uint64(bits.TrailingZeros64(s.whole(adfDivider)))
	// Above 3 GHz, INT is at least 93, and so above the 75 that the 8/9 prescaler needs.
	prescaler := bit(s.frequencies[adfN].Float64() > 3000*mega)
	bandSelect := uint64(min(leastDivisor(ctx, s.frequencies[adfR], 125*kilo), 255))
	p.set("INT", n)
	p.set("FRAC", frac)
	p.set("MOD", mod)
	p.set("R", r)
	p.set("DOUBLER", doubler)
	p.set("RF_DIV", s.whole(adfDivider))
	p.set("RF_DIV_SEL", code)
	p.set("PRESCALER", prescaler)
	p.set("BAND_SEL_DIV", bandSelect)
	for i, word := range []uint64{
		n<<15 | frac<<3,
		prescaler<<27 | phase | mod<<3,
		doubler<<25 | r<<14 | chargePump | bit(frac == 0)*integerDetect | positive,
		clockDivider,
		fromVCO | code<<20 | bandSelect<<12 | outputOn,
		digitalLock | reservedOnes,
	} {
		p.Registers = append(p.Registers, Register{"REG" + strconv.Itoa(i), word | uint64(i), true})
	}
	return p
}
