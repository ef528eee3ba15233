package pwm

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
)

// ledc has a power of two for its steps, and a divider that counts in 256ths.
func ledc(maxBits int) func(Options) []Timer {
	return func(o Options) []Timer {
		powers := powersOfTwo(1, cmp.Or(o.Bits, maxBits))
		return []Timer{{
			Mode:      "edge",
			Sweeps:    1,
			Advice:    "DUTY is as the driver takes it; the duty register has four fraction bits, and holds 16 times that",
			Retuning:  "the table changes the timer's divider or resolution, which all its channels share: give it a timer of its own",
			dividers:  set{{256, 1<<18 - 1}},
			unit:      256,
			steps:     setOf(powers...),
			maxActive: slices.Max(powers) - 1,
			registers: func(divider, n, k uint64) []Register {
				return []Register{{"CLK_DIV", divider}, {"DUTY_RES", position(powers, n) + 1}, {"DUTY", k}}
			},
			compares:     map[string]string{"DUTY": "", "duty": ""},
			addEncodings: addLEDCEncodings,
		}}
	}
}

// addLEDCEncodings adds to plan what the registers hold, and what ESP-IDF's driver takes. The driver
// takes no divider: it finds the nearest one to a frequency in whole hertz.
func addLEDCEncodings(plan *Plan, r Request) {
	divider, bits, duty := plan.Registers[0].Value, plan.Registers[1].Value, plan.Registers[2].Value
	register := []Register{{"CLK_DIV", divider}, {"DUTY_RES", bits}, {"DUTY", 16 * duty}}
	driver := []Register{{"duty_resolution", bits}, {"duty", duty}}
	if plan.Frequency != nil {
		hertz, reached := driverHertz(plan.Frequency, divider, r.wholeHertz())
		driver = slices.Insert(driver, 0, Register{"freq_hz", hertz})
		if !reached {
			plan.Warnings = append(plan.Warnings, "the driver takes whole hertz, and none gives this CLK_DIV: write the register, or accept the driver's frequency")
		}
	}
	plan.Encodings = []Encoding{{"register", register}, {"driver", driver}}
}

// driverHertz returns a whole frequency from which the driver gets the divider, the wanted
// one if that does. If none does, it returns the nearest.
func driverHertz(frequency *big.Rat, divider, wanted uint64) (hertz uint64, reached bool) {
	nearest := max(rounded(frequency), 1)
	undivided := new(big.Rat).Mul(frequency, whole(divider).Rat())
	for _, hertz := range []uint64{wanted, nearest, nearest + 1, nearest - 1} {
		if hertz != 0 && rounded(new(big.Rat).Quo(undivided, whole(hertz).Rat())) == divider {
			return hertz, true
		}
	}
	return nearest, false
}

// rounded returns the integer nearest to x, with halves rounded up, or maxProduct if that is less.
func rounded(x *big.Rat) uint64 {
	raised := new(big.Rat).Add(x, big.NewRat(1, 2))
	return saturated(new(big.Int).Quo(raised.Num(), raised.Denom()))
}

// mcpwm has two dividers. The first serves all the timers of a group, so it is kept least.
func mcpwm(Options) []Timer {
	dividers := cascade{firsts: slices.Collect(set{{1, 256}}.members(true)), maxSecond: 256}
	products := dividers.products()
	// n is above the period register by extra.
	mode := func(name string, sweeps, extra, code uint64, action string) Timer {
		return Timer{
			Mode:       name,
			UsualClock: 160e6,
			Sweeps:     sweeps,
			Setup:      []Register{{"TIMER_MOD", code}},
			Advice:     fmt.Sprintf("set the output %s, and clear it at the match on the way up", action),
			dividers:   products,
			unit:       1,
			steps:      set{{1 + extra, 1<<16 - 1}},
			maxActive:  1<<16 - 1,
			registers: func(p, n, k uint64) []Register {
				group, own := dividers.split(p)
				return []Register{{"CLK_PRESCALE", group - 1}, {"TIMER_PRESCALE", own - 1}, {"TIMER_PERIOD", n - extra}, {"COMPARE", k}}
			},
			compares: map[string]string{"COMPARE": ""},
		}
	}
	return []Timer{mode("up", 1, 1, 1, "at zero"), mode("up-down", 2, 0, 3, "at the match on the way down")}
}
