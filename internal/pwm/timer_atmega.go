package pwm

// An atmega is one of the timers of the ATmega328P.
type atmega struct {
	bits                int
	leastTop            uint64
	prescales           []uint64
	top, compare        string // the registers
	fastWGM, correctWGM uint64
}

var (
	atmegaTimer0 = atmega{
		bits: 8, prescales: []uint64{1, 8, 64, 256, 1024},
		top: "OCR0A", compare: "OCR0B", fastWGM: 7, correctWGM: 5,
	}
	atmegaTimer1 = atmega{
		bits: 16, leastTop: 3, prescales: []uint64{1, 8, 64, 256, 1024},
		top: "ICR1", compare: "OCR1A", fastWGM: 14, correctWGM: 10,
	}
	atmegaTimer2 = atmega{
		bits: 8, prescales: []uint64{1, 8, 32, 64, 128, 256, 1024},
		top: "OCR2A", compare: "OCR2B", fastWGM: 7, correctWGM: 5,
	}
)

func (a atmega) modes(Options) []Timer {
	return []Timer{a.mode("fast", 1, 1, a.fastWGM), a.mode("phase-correct", 2, 0, a.correctWGM)}
}

// mode returns the timer with n and k above their registers by extra. Fast mode counts
// from 0 to TOP inclusive, and is active up to the compare value inclusive.
func (a atmega) mode(name string, sweeps, extra, wgm uint64) Timer {
	most := 1<<a.bits - 1 + extra
	t := Timer{
		Mode:      name,
		Sweeps:    sweeps,
		Setup:     []Register{{"WGM", wgm}},
		dividers:  listed(a.prescales...),
		unit:      1,
		steps:     set{{max(a.leastTop+extra, 1), most}},
		minActive: extra,
		maxActive: most,
		registers: func(p, n, k uint64) []Register {
			return []Register{{"CS", position(a.prescales, p) + 1}, {a.top, n - extra}, {a.compare, k - extra}}
		},
	}
	if a.bits == 8 {
		t.Advice = a.top + " holds TOP, so only channel B gives PWM"
	}
	return t
}
