package pwm

// An atmega is one of the timers of the ATmega328P, with TOP in one of its registers.
type atmega struct {
	bits                int
	leastTop            uint64
	prescales           []uint64
	top, compare        string // the registers
	channels            string
	fastWGM, correctWGM uint64
	suffix              string // of the names of its modes
	advice, retuning    string
}

// topInOCR1A ends the names of the modes of timer 1 in which TOP is buffered.
const topInOCR1A = "-ocr1a"

func atmegaTimer0(Options) []Timer { return atmega8Bits("0", 1, 8, 64, 256, 1024) }

func atmegaTimer2(Options) []Timer { return atmega8Bits("2", 1, 8, 32, 64, 128, 256, 1024) }

func atmega8Bits(timer string, prescales ...uint64) []Timer {
	top := "OCR" + timer + "A"
	return atmega{
		bits: 8, prescales: prescales,
		top: top, compare: "OCR" + timer + "B", channels: "B", fastWGM: 7, correctWGM: 5,
		advice: top + " holds TOP, so only channel B gives PWM",
	}.modes()
}

func atmegaTimer1(Options) []Timer {
	prescales := []uint64{1, 8, 64, 256, 1024}
	unbuffered := atmega{
		bits: 16, leastTop: 3, prescales: prescales,
		top: "ICR1", compare: "OCR1A", channels: "A B", fastWGM: 14, correctWGM: 10,
		retuning: "the table changes ICR1, which is not buffered: lowered while the timer runs, it can be missed, and the count then runs to 65535; " +
			"keep TOP in OCR1A with --mode fast-ocr1a or phase-correct-ocr1a",
	}
	buffered := atmega{
		bits: 16, leastTop: 3, prescales: prescales,
		top: "OCR1A", compare: "OCR1B", channels: "B", fastWGM: 15, correctWGM: 11, suffix: topInOCR1A,
		advice: "OCR1A holds TOP, so only channel B gives PWM",
	}
	return append(unbuffered.modes(), buffered.modes()...)
}

func (a atmega) modes() []Timer {
	return []Timer{a.mode("fast", 1, 1, a.fastWGM), a.mode("phase-correct", 2, 0, a.correctWGM)}
}

// mode returns the timer with n and k above their registers by extra. Fast mode counts
// from 0 to TOP inclusive, and is active up to the compare value inclusive.
func (a atmega) mode(name string, sweeps, extra, wgm uint64) Timer {
	most := 1<<a.bits - 1 + extra
	return Timer{
		Mode:      name + a.suffix,
		Sweeps:    sweeps,
		Setup:     []Register{{"WGM", wgm}},
		Advice:    a.advice,
		Retuning:  a.retuning,
		Harvard:   true,
		dividers:  setOf(a.prescales...),
		unit:      1,
		steps:     set{{max(a.leastTop+extra, 1), most}},
		minActive: extra,
		maxActive: most,
		registers: func(p, n, k uint64) []Register {
			return []Register{{"CS", position(a.prescales, p) + 1}, {a.top, n - extra}, {a.compare, k - extra}}
		},
		channels: a.channels,
		compares: map[string]string{a.compare: a.compare[:len(a.compare)-1] + "#"},
	}
}
