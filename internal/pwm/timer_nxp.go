package pwm

// flexPWM is a submodule of the i.MX RT1062 as the Teensy 4 core sets it up: it counts from
// 0 to VAL1, and a channel is high from 0 to its second value.
func flexPWM(Options) []Timer {
	prescales := powersOfTwo(0, 7)
	return []Timer{{
		Mode:      "edge",
		Sweeps:    1,
		Setup:     []Register{{"INIT", 0}, {"VAL2", 0}, {"VAL4", 0}},
		Advice:    "the clock is the bus clock, 150 MHz with the core at 600; set LDOK after writing",
		dividers:  setOf(prescales...),
		unit:      1,
		steps:     set{{2, 1<<16 - 1}},
		maxActive: 1<<16 - 1,
		registers: func(p, n, k uint64) []Register {
			return []Register{{"PRSC", position(prescales, p)}, {"VAL1", n - 1}, {"VAL3", k}}
		},
		channels: "3 5",
		compares: map[string]string{"VAL3": "VAL#"},
	}}
}

// pca9685 always has 4096 steps. ON and OFF must differ, so bit 12 of each gives an output
// that stays high or low.
func pca9685(Options) []Timer {
	const steps = 4096
	return []Timer{{
		Mode:       "edge",
		UsualClock: 25e6,
		Sweeps:     1,
		Advice:     "PRE_SCALE can be written only while SLEEP is set",
		Retuning:   "the table changes PRE_SCALE, which stops all the outputs while it is written",
		dividers:   set{{4, 256}},
		unit:       1,
		steps:      setOf(steps),
		maxActive:  steps,
		registers: func(p, _, k uint64) []Register {
			on, off := uint64(0), k
			switch k {
			case 0:
				off = steps
			case steps:
				on, off = steps, 0
			}
			return []Register{{"PRE_SCALE", p - 1}, {"ON", on}, {"OFF", off}}
		},
		channels: "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15",
		compares: map[string]string{"ON": "LED#_ON", "OFF": "LED#_OFF"},
	}}
}
