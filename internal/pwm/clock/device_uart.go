package clock

import "context"

// stm32UART divides by a whole number, which is the same at either oversampling. Sampling
// 8 times allows a smaller one, and is taken only for that unless the options say so.
func stm32UART() Device {
	return Device{
		Name:    "stm32-uart",
		Formula: "ref/BRR, where OVER8 = 0",
		Flags:   []string{"--oversampling"},
		Advice:  "the reference is the clock of the USART's own bus",
		Serial:  true,
		design: func(_ context.Context, o Options) (*design, error) {
			divisors := map[int]span{0: wholes(8, 65535), 8: wholes(8, 32767), 16: wholes(16, 65535)}[o.Oversampling]
			encode := func(_ context.Context, s setting) (p Plan) {
				brr := s.whole(0)
				over8 := o.Oversampling == 8 || brr < 16
				if over8 {
					brr = brr/8*16 + brr%8
				}
				p.set("BRR", brr)
				p.set("OVER8", bit(over8))
				return p
			}
			return &design{chains: []chain{{stages: []stage{over(divisors)}}}, encode: encode}, nil
		},
	}
}

func avrUART() Device {
	const divisor, samples = 0, 1
	encode := func(_ context.Context, s setting) (p Plan) {
		p.set("UBRR", s.whole(divisor)-1)
		p.set("U2X", bit(s.whole(samples) == 8))
		return p
	}
	return Device{
		Name:    "avr-uart",
		Formula: "ref/(UBRR+1)/(16-8*U2X)",
		Flags:   []string{"--oversampling"},
		Serial:  true,
		design: func(_ context.Context, o Options) (*design, error) {
			rates := []span{only(8), only(16)}
			if o.Oversampling != 0 {
				rates = []span{only(int64(o.Oversampling))}
			}
			stages := []stage{over(wholes(1, 4096)), over(rates...)}
			return &design{chains: []chain{{stages, divisor}}, tieBreaks: []preference{greatestValue(samples)}, encode: encode}, nil
		},
	}
}

func pl011() Device {
	const divisor = 1 // in 64ths of the one that gives 16 samples for each bit
	encode := func(_ context.Context, s setting) (p Plan) {
		p.set("IBRD", s.whole(divisor)/64)
		p.set("FBRD", s.whole(divisor)%64)
		return p
	}
	return Device{
		Name:    "pl011",
		Formula: "4*ref/(64*IBRD+FBRD)",
		Advice:  "the divisor takes effect when LCR_H is written",
		Serial:  true,
		design: func(context.Context, Options) (*design, error) {
			stages := []stage{times(only(4)), over(wholes(64, 64*65535))}
			return &design{chains: []chain{{stages, divisor}}, encode: encode}, nil
		},
	}
}
