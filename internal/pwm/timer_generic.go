package pwm

import "cmp"

// The limits of the generic timer.
const (
	MaxBits      = 32
	MaxPrescaler = 1 << 18
)

// generic counts from 0 to P inclusive, and is active below D.
func generic(o Options) []Timer {
	top := uint64(1) << cmp.Or(o.Bits, 8)
	dividers := setOf(1)
	if o.Prescalers != nil {
		dividers = nil
		for _, r := range o.Prescalers {
			dividers = append(dividers, span{r[0], r[1]})
		}
	}
	return []Timer{{
		Mode:      "edge",
		Sweeps:    1,
		dividers:  dividers.merged(),
		unit:      1,
		steps:     set{{1, top}},
		maxActive: top - 1,
		registers: func(p, n, k uint64) []Register {
			return []Register{{"PRESCALE", p}, {"P", n - 1}, {"D", k}}
		},
		compares: map[string]string{"D": ""},
	}}
}
