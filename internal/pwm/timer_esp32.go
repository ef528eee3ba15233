package pwm

import (
	"cmp"
	"slices"
)

const ledcBits = 20

// ledc has a power of two for its steps, and a divider that counts in 256ths.
func ledc(o Options) []Timer {
	var powers []uint64
	for i := range cmp.Or(o.Bits, ledcBits) {
		powers = append(powers, 2<<i)
	}
	return []Timer{{
		Mode:      "edge",
		Sweeps:    1,
		dividers:  set{{256, 1<<18 - 1}},
		unit:      256,
		steps:     listed(powers...),
		maxActive: slices.Max(powers) - 1,
		registers: func(divider, n, k uint64) []Register {
			return []Register{{"CLK_DIV", divider}, {"DUTY_RES", position(powers, n) + 1}, {"DUTY", k}}
		},
	}}
}
