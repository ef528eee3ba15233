package pwm

// pic is what the CCP modules have in common: four steps for each count of the period
// register, and ten bits of duty.
func pic(prescales []uint64) Timer {
	var steps set
	for n := uint64(8); n <= 1024; n += 4 {
		steps = append(steps, span{n, n})
	}
	return Timer{
		Mode:      "edge",
		Sweeps:    1,
		Advice:    "the clock is Fosc, not the instruction clock Fosc/4",
		dividers:  setOf(prescales...),
		unit:      1,
		steps:     steps,
		maxActive: 1023,
		channels:  "1 2",
	}
}

// picCCP has two bits for the prescale, and splits the compare value in two.
func picCCP(prescales ...uint64) func(Options) []Timer {
	return func(Options) []Timer {
		t := pic(prescales)
		t.Setup = []Register{{"CCP1M", 12}}
		t.registers = func(p, n, k uint64) []Register {
			return []Register{{"T2CKPS", position(prescales, p)}, {"PR2", n/4 - 1}, {"CCPR1L", k / 4}, {"DC1B", k % 4}}
		}
		t.compares = map[string]string{"CCPR1L": "CCPR#L", "DC1B": "DC#B"}
		return []Timer{t}
	}
}

// picCKPS has three bits for the prescale, and the compare value in one pair of registers,
// aligned to the right.
func picCKPS(Options) []Timer {
	prescales := powersOfTwo(0, 7)
	t := pic(prescales)
	t.Setup = []Register{{"T2CLKCON", 1}, {"FMT", 0}}
	t.registers = func(p, n, k uint64) []Register {
		return []Register{{"CKPS", position(prescales, p)}, {"T2PR", n/4 - 1}, {"CCPR1", k}}
	}
	t.compares = map[string]string{"CCPR1": "CCPR#"}
	return []Timer{t}
}
