package clock

import "context"

// rp2 is the system PLL of an RP2040 or RP2350. The warning is for an output, in hertz.
func rp2(name string, warning func(output float64) string) Device {
	const refdiv, fbdiv, postdiv1, postdiv2 = 0, 1, 2, 3
	encode := func(_ context.Context, s setting) (p Plan) {
		p.set("REFDIV", s.whole(refdiv))
		p.set("FBDIV", s.whole(fbdiv))
		p.set("POSTDIV1", s.whole(postdiv1))
		p.set("POSTDIV2", s.whole(postdiv2))
		text := warning(s.output().Float64())
		if text != "" {
			p.warn(text)
		}
		return p
	}
	return Device{
		Name:    name,
		Formula: "ref/REFDIV*FBDIV/(POSTDIV1*POSTDIV2)",
		Ref:     12 * mega,
		Flags:   []string{"--pfd", "--vco"},
		design: func(context.Context, Options) (*design, error) {
			stages := []stage{
				// The phase detector may run at a sixteenth of the VCO, which FBDIV ensures.
				over(wholes(1, 63)).giving(pfd, band(5*mega, 100*mega)),
				times(wholes(16, 320)).giving(vco, band(750*mega, 1600*mega)),
				over(wholes(1, 7)),
				over(wholes(1, 7)),
			}
			tieBreaks := []preference{highestAfter(fbdiv), leastValue(refdiv), greatestValue(postdiv1)}
			return &design{chains: []chain{{stages, fbdiv}}, tieBreaks: tieBreaks, encode: encode}, nil
		},
	}
}

func rp2040Warning(output float64) string {
	switch {
	case output > 200*mega:
		return "this overclocks the chip, which is rated to 133 MHz, or 200 MHz with its core at 1.15 V"
	case output > 133*mega:
		return "above 133 MHz the chip is overclocked unless its core is at 1.15 V"
	}
	return ""
}

func rp2350Warning(output float64) string {
	if output > 150*mega {
		return "this overclocks the chip, which is rated to 150 MHz"
	}
	return ""
}
