package pwm

// rp2 is a slice of the RP2040 or the RP2350. Its divider may count in sixteenths.
func rp2(o Options) []Timer {
	unit := uint64(1)
	if o.Fractional {
		unit = 16
	}
	mode := func(name string, sweeps uint64) Timer {
		return Timer{
			Mode:      name,
			Sweeps:    sweeps,
			Setup:     []Register{{"PH_CORRECT", sweeps - 1}},
			dividers:  set{{unit, 256*unit - 1}},
			unit:      unit,
			steps:     set{{1, 1 << 16}},
			maxActive: 1<<16 - 1,
			registers: func(divider, n, k uint64) []Register {
				return []Register{{"DIV_INT", divider / unit}, {"DIV_FRAC", divider % unit}, {"TOP", n - 1}, {"CC", k}}
			},
		}
	}
	return []Timer{mode("edge", 1), mode("phase-correct", 2)}
}
