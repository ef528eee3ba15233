package pwm

// attiny85 is active up to the compare value inclusive, but holds the pin low at 0. So it
// cannot be active for just one step.
func attiny85(Options) []Timer {
	prescales := powersOfTwo(0, 14)
	return []Timer{{
		Mode:      "fast",
		Sweeps:    1,
		Setup:     []Register{{"PWM1A", 1}, {"COM1A", 2}},
		Advice:    "the clock is the system's, or the PLL's 64 MHz if PCKE is set",
		Harvard:   true,
		dividers:  setOf(prescales...),
		unit:      1,
		steps:     set{{3, 256}},
		minActive: 2,
		maxActive: 256,
		lowAtZero: true,
		registers: func(p, n, k uint64) []Register {
			return []Register{{"CS", position(prescales, p) + 1}, {"OCR1C", n - 1}, {"OCR1A", max(k, 1) - 1}}
		},
		channels: "A B",
		compares: map[string]string{"OCR1A": "OCR1#"},
	}}
}
