package pwm

// pic16 counts four steps for each count of PR2, and splits the compare value in two.
func pic16(Options) []Timer {
	prescales := []uint64{1, 4, 16}
	var steps set
	for n := uint64(8); n <= 1024; n += 4 {
		steps = append(steps, span{n, n})
	}
	return []Timer{{
		Mode:      "edge",
		Sweeps:    1,
		Advice:    "the clock is Fosc, not the instruction clock Fosc/4",
		dividers:  listed(prescales...),
		unit:      1,
		steps:     steps,
		maxActive: 1023,
		registers: func(p, n, k uint64) []Register {
			return []Register{{"T2CKPS", position(prescales, p)}, {"PR2", n/4 - 1}, {"CCPR1L", k / 4}, {"DC1B", k % 4}}
		},
	}}
}
