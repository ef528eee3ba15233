package pwm

// timerA divides by a power of two, and then by up to maxExpansion, which is 1 on the
// parts that have no TAIDEX.
func timerA(maxExpansion uint64) func(Options) []Timer {
	// The first divider is tried greatest first, so that TAIDEX is 0 where it can be.
	dividers := cascade{firsts: []uint64{8, 4, 2, 1}, maxSecond: maxExpansion}
	// n is above CCR0 by extra. A CCR0 of 0 stops the counter.
	mode := func(name string, sweeps, extra uint64, setup ...Register) Timer {
		return Timer{
			Mode:      name,
			Sweeps:    sweeps,
			Setup:     setup,
			Retuning:  "the table changes CCR0, which is not buffered: write it just after a period ends",
			dividers:  dividers.products(),
			unit:      1,
			steps:     set{{1 + extra, 1<<16 - 1 + extra}},
			maxActive: 1<<16 - 1,
			registers: func(p, n, k uint64) []Register {
				input, expansion := dividers.split(p)
				registers := []Register{{"ID", position(powersOfTwo(0, 3), input)}}
				if maxExpansion > 1 {
					registers = append(registers, Register{"TAIDEX", expansion - 1})
				}
				return append(registers, Register{"CCR0", n - extra}, Register{"CCR1", k})
			},
			channels: "1 2 3 4 5 6",
			compares: map[string]string{"CCR1": "CCR#"},
		}
	}
	return func(Options) []Timer {
		return []Timer{
			mode("up", 1, 1, Register{"MC", 1}, Register{"OUTMOD", 7}),
			mode("up-down", 2, 0, Register{"MC", 3}, Register{"OUTMOD", 2}),
		}
	}
}
