package pwm

// nrf52 always runs from 16 MHz.
func nrf52(Options) []Timer {
	prescales := powersOfTwo(0, 7)
	mode := func(name string, sweeps uint64) Timer {
		return Timer{
			Mode:      name,
			Clock:     16e6,
			Sweeps:    sweeps,
			Setup:     []Register{{"UPDOWN", sweeps - 1}, {"POLARITY_BIT", 0x8000}},
			Advice:    "the word in the sequence is COMPARE with bit 15 set",
			dividers:  setOf(prescales...),
			unit:      1,
			steps:     set{{3, 32767}},
			maxActive: 32767,
			registers: func(p, n, k uint64) []Register {
				return []Register{{"PRESCALER", position(prescales, p)}, {"COUNTERTOP", n}, {"COMPARE", k}}
			},
			channels: "0 1 2 3",
			compares: map[string]string{"COMPARE": "COMPARE#"},
		}
	}
	return []Timer{mode("edge", 1), mode("center", 2)}
}
