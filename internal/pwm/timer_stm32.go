package pwm

// An stm32 is a general-purpose timer with a counter of so many bits.
type stm32 struct{ bits int }

func (s stm32) modes(Options) []Timer {
	return []Timer{s.mode("edge", 1, 1), s.mode("center", 2, 0)}
}

// mode returns the timer with n above ARR by extra.
func (s stm32) mode(name string, sweeps, extra uint64) Timer {
	most := uint64(1)<<s.bits - 1
	return Timer{
		Mode:      name,
		Sweeps:    sweeps,
		Advice:    "the timer's clock is twice the bus clock if the APB divider is above 1",
		dividers:  set{{1, 1 << 16}},
		unit:      1,
		steps:     set{{1 + extra, most + extra}},
		maxActive: most,
		registers: func(p, n, k uint64) []Register {
			return []Register{{"PSC", p - 1}, {"ARR", n - extra}, {"CCR", k}}
		},
	}
}
