package pwm

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/pwm/datafile"
	"github.com/cfx/cfx/internal/pwm/units"
)

// An ledc is the driver of an ESP32's LEDC. It takes no divider, but finds the nearest one to a
// frequency in whole hertz. Unless clk_cfg names a clock, it also chooses that: ESP-IDF takes the
// first for which the divider is in range, and Arduino the crystal on a chip that can use it.
type ledc struct {
	clocks  []ledcClock // in the order in which LEDC_AUTO_CLK tries them
	arduino string      // the clock that Arduino takes, or empty if it leaves that to LEDC_AUTO_CLK
}

type ledcClock struct {
	name      string // as clk_cfg takes it
	frequency *big.Rat
}

// readLEDC returns the driver that the table v describes for t.
func (s scope) readLEDC(t *Timer, v *datafile.Value) *ledc {
	const prefix = "LEDC_USE_"
	var l ledc
	for _, clock := range v.Need("clocks").Members() {
		clock.CheckName(clock.Key)
		frequencies, _ := s.spans(clock, 1, 1<<32)
		for _, f := range frequencies {
			l.clocks = append(l.clocks, ledcClock{prefix + clock.Key, whole(f.lo).Rat()})
		}
	}
	if v.Get("arduino").Given() {
		l.arduino = prefix + v.Get("arduino").Name()
	}
	notPower := func(r span) bool { return r.lo != r.hi || bits.OnesCount64(r.lo) != 1 }
	if t.unit != 256 || slices.ContainsFunc(t.steps, notPower) || len(t.channels) > 0 {
		v.Fail("an LEDC has prescales in steps of 1/256, powers of two for its steps, and no labels for its channels")
	}
	t.compares["DUTY"], t.compares["duty"] = "", ""
	return &l
}

// ClockConfig returns the value of an LEDC's clk_cfg that selects the clock, or "" if there is none.
func (p *Planner) ClockConfig() string {
	if p.Timer.ledc == nil || p.Clock == nil {
		return ""
	}
	for _, clock := range p.Timer.ledc.clocks {
		if clock.frequency.Cmp(p.Clock) == 0 {
			return clock.name
		}
	}
	return ""
}

// addLEDCEncodings adds to plan what the registers hold and what the driver takes, with a warning
// for each way in which the driver would make something else of it.
func (p *Planner) addLEDCEncodings(plan *Plan, s setting) {
	resolution := uint64(bits.TrailingZeros64(s.n))
	register := []Register{{"CLK_DIV", s.divider}, {"DUTY_RES", resolution}, {"DUTY", 16 * s.k}}
	driver := []Register{{"duty_resolution", resolution}, {"duty", s.k}}
	if plan.Frequency != nil {
		hertz, reached := driverHertz(plan.Frequency, s.divider, p.wholeHertz())
		driver = slices.Insert(driver, 0, Register{"freq_hz", hertz})
		if !reached {
			plan.Warnings = append(plan.Warnings, "the driver takes whole hertz, and none gives this CLK_DIV: write the register, or accept the driver's frequency")
		}
		plan.Warnings = append(plan.Warnings, p.ledcClockWarnings(hertz, s.n)...)
	}
	if s.k == s.n-1 && s.k > 1 {
		plan.Warnings = append(plan.Warnings, "Arduino's ledcWrite turns a duty one step short of full into 100%: for that, call ledc_set_duty and ledc_update_duty")
	}
	plan.Encodings = []Encoding{{"register", register}, {"driver", driver}}
}

// ledcClockWarnings returns a warning for each framework that, asked for n steps at the given
// hertz, would by default take another clock than that of the plan.
func (p *Planner) ledcClockWarnings(hertz, n uint64) (warnings []string) {
	l, wanted := p.Timer.ledc, p.ClockConfig()
	if wanted == "" {
		var frequencies []string
		for _, clock := range l.clocks {
			frequencies = append(frequencies, units.Hertz(clock.frequency))
		}
		return []string{"no clk_cfg selects this clock: give --clock " + strings.Join(frequencies, " or ") + ", or name the chip in --timer"}
	}
	automatic := wanted
	for _, clock := range l.clocks {
		perStep := new(big.Rat).Quo(clock.frequency, whole(hertz).Rat())
		divider := rounded(perStep.Mul(perStep, big.NewRat(256, int64(n))))
		if clock.name == wanted || len(p.asked.Timer.dividers.within(divider, divider)) > 0 {
			automatic = clock.name
			break
		}
	}
	if automatic != wanted {
		warnings = append(warnings, fmt.Sprintf("ESP-IDF needs clk_cfg = %s: LEDC_AUTO_CLK would act as %s", wanted, automatic))
	}
	if l.arduino != "" {
		automatic = l.arduino
	}
	if automatic != wanted {
		warnings = append(warnings, fmt.Sprintf("Arduino needs ledcSetClockSource(%s): its default would act as %s", wanted, automatic))
	}
	return warnings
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
