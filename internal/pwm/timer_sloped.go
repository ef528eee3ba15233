package pwm

// A sloped is a counter of the megaAVR-0 or the SAMD21, which differ in little but names.
type sloped struct {
	bits              int
	leastPER          uint64
	prescale, compare string // the registers
	channels          string
	single, dual      []Register // the mode bits
}

// tca is Timer/Counter A of the megaAVR-0.
func tca(Options) []Timer {
	return sloped{
		bits: 16, leastPER: 3, prescale: "CLKSEL", compare: "CMP", channels: "0 1 2",
		single: []Register{{"WGMODE", 3}},
		dual:   []Register{{"WGMODE", 7}},
	}.modes()
}

// tcc is a TCC of the SAMD21. On a dual slope it is active below CC only with POL set.
func tcc(bits int, channels string) func(Options) []Timer {
	return func(Options) []Timer {
		return sloped{
			bits: bits, leastPER: 1, prescale: "PRESCALER", compare: "CC", channels: channels,
			single: []Register{{"WAVEGEN", 2}, {"POL", 0}},
			dual:   []Register{{"WAVEGEN", 5}, {"POL", 1}},
		}.modes()
	}
}

func (s sloped) modes() []Timer {
	return []Timer{s.mode("single-slope", 1, 1, s.single), s.mode("dual-slope", 2, 0, s.dual)}
}

// mode returns the timer with n above PER by extra.
func (s sloped) mode(name string, sweeps, extra uint64, setup []Register) Timer {
	prescales := []uint64{1, 2, 4, 8, 16, 64, 256, 1024}
	most := uint64(1)<<s.bits - 1
	return Timer{
		Mode:      name,
		Sweeps:    sweeps,
		Setup:     setup,
		Retuning:  "the table changes the period: while the timer runs, write the buffer of PER and not PER itself",
		dividers:  setOf(prescales...),
		unit:      1,
		steps:     set{{s.leastPER + extra, most + extra}},
		maxActive: most,
		registers: func(p, n, k uint64) []Register {
			return []Register{{s.prescale, position(prescales, p)}, {"PER", n - extra}, {s.compare, k}}
		},
		channels: s.channels,
		compares: map[string]string{s.compare: s.compare + "#"},
	}
}
