package clock

import "context"

// i2s is the divider N + B/A of an ESP32's master clock. Its fields function adds any other
// form in which the chip holds B/A.
func i2s(name string, maxDen int64, advice string, fields func(p *Plan, b, a uint64)) Device {
	encode := func(_ context.Context, s setting) (p Plan) {
		n, b, a := s.parts(0)
		p.set("N", n)
		p.set("B", b)
		p.set("A", a)
		fields(&p, b, a)
		return p
	}
	return Device{
		Name:    name,
		Formula: "ref/(N+B/A)",
		Ref:     160 * mega,
		Advice:  advice,
		design: func(context.Context, Options) (*design, error) {
			divider := chain{stages: []stage{over(mixed(2, 255, maxDen))}}
			return &design{chains: []chain{divider}, tieBreaks: []preference{leastDenominator(0)}, encode: encode}, nil
		},
	}
}

func esp32I2S() Device {
	return i2s("esp32-i2s", 63, "the output is MCLK; the fields are CLKM_DIV_NUM, CLKM_DIV_B and CLKM_DIV_A", func(*Plan, uint64, uint64) {})
}

func esp32S3I2S() Device {
	return i2s("esp32s3-i2s", 511, "the output is MCLK; the chip takes N, and B/A as X, Y, Z and YN1", func(p *Plan, b, a uint64) {
		var x, y uint64
		z := min(b, a-b)
		if z > 0 {
			x = a/z - 1
			y = a % z
		}
		p.set("X", x)
		p.set("Y", y)
		p.set("Z", z)
		p.set("YN1", bit(2*b > a))
	})
}

func esp32APLL() Device {
	const (
		multiplier, divider = 0, 1
		unit                = 1 << 16
	)
	encode := func(ctx context.Context, s setting) (p Plan) {
		sdm := s.values[multiplier].Mul(ctx, whole(unit)).Num.Uint64() - 4*unit
		p.set("O_DIV", s.whole(divider)/2-2)
		p.set("SDM2", sdm>>16)
		p.set("SDM1", sdm>>8&0xFF)
		p.set("SDM0", sdm&0xFF)
		return p
	}
	return Device{
		Name:    "esp32-apll",
		Formula: "ref*(4+SDM2+SDM1/256+SDM0/65536)/(2*O_DIV+4)",
		Ref:     40 * mega,
		Flags:   []string{"--vco"},
		Advice:  "chips of revision 0 lack SDM1 and SDM0",
		design: func(context.Context, Options) (*design, error) {
			stages := []stage{
				times(span{4 * unit, 68*unit - 1, 1, unit}).giving(vco, band(350*mega, 500*mega)),
				over(evens(4, 66)),
			}
			tieBreaks := []preference{leastDenominator(multiplier), leastValue(divider)}
			return &design{chains: []chain{{stages, multiplier}}, tieBreaks: tieBreaks, encode: encode}, nil
		},
	}
}
