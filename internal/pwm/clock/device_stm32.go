package clock

import "context"

// stm32f4 is the main PLL of an STM32F4, whose parts differ in the least PLLN, the least
// frequency of the VCO and the rated system clock.
func stm32f4(name string, leastN, leastVCO, rated int64) Device {
	const (
		pllm, plln, pllp = 0, 1, 2
		greatestVCO      = 432 * mega
		usb              = 48 * mega
	)
	with := func(oscillator Band) chain {
		return chain{[]stage{
			over(wholes(2, 63)).giving(pfd, band(1*mega, 2*mega)),
			times(wholes(leastN, 432)).giving(vco, oscillator),
			over(evens(2, 8)),
		}, plln}
	}
	encode := func(ctx context.Context, s setting) (p Plan) {
		p.set("PLLM", s.whole(pllm))
		p.set("PLLN", s.whole(plln))
		p.set("PLLP", s.whole(pllp))
		p.set("PLLQ", uint64(leastDivisor(ctx, s.frequencies[plln], usb)))
		p.set("PLLP_FIELD", s.whole(pllp)/2-1)
		return p
	}
	return Device{
		Name:    name,
		Formula: "ref/PLLM*PLLN/PLLP",
		Flags:   []string{"--usb", "--pfd", "--vco"},
		Advice:  "the HAL takes PLLP, and RCC_PLLCFGR takes PLLP_FIELD; USB needs VCO/PLLQ = 48 MHz, which --usb ensures",
		design: func(_ context.Context, o Options) (*design, error) {
			d := &design{
				tieBreaks: []preference{leastValue(pllm), leastValue(pllp)},
				encode:    encode,
				usualRef:  band(4*mega, 26*mega),
				rating:    band(1, rated),
			}
			if !o.USB {
				d.chains = []chain{with(band(leastVCO, greatestVCO))}
				return d, nil
			}
			for f := int64(usb); f <= greatestVCO; f += usb {
				if f >= leastVCO {
					d.chains = append(d.chains, with(band(f, f)))
				}
			}
			d.requirement = "; --usb needs the VCO at an exact multiple of 48 MHz"
			return d, nil
		},
	}
}
