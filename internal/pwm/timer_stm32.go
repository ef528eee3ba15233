package pwm

// stm32 is a general-purpose timer whose counter has the given number of bits.
func stm32(bits int) func(Options) []Timer {
	most := uint64(1)<<bits - 1
	// n is above ARR by extra.
	mode := func(name string, sweeps, extra uint64) Timer {
		return Timer{
			Mode:      name,
			Sweeps:    sweeps,
			Setup:     []Register{{"CMS", sweeps - 1}, {"OCM", 6}},
			Advice:    "the timer's clock is twice the bus clock if the APB divider is above 1",
			Retuning:  "the table changes the period: set ARPE and OCxPE, so that an entry takes effect whole",
			dividers:  set{{1, 1 << 16}},
			unit:      1,
			steps:     set{{1 + extra, most + extra}},
			maxActive: most,
			registers: func(p, n, k uint64) []Register {
				return []Register{{"PSC", p - 1}, {"ARR", n - extra}, {"CCR", k}}
			},
			channels: "1 2 3 4",
			compares: map[string]string{"CCR": "CCR#"},
		}
	}
	return func(Options) []Timer { return []Timer{mode("edge", 1, 1), mode("center", 2, 0)} }
}
