package pwm

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/number"
)

// A counter is a timer as its datasheet describes it, tick by tick. It sees only
// the registers, and shares no formula with the planner.
type counter struct {
	clocks, per uint64 // a tick comes per times in so many clocks
	last        uint64 // the value after which it wraps around or turns back
	upDown      bool
	repeatsEnds bool // it stays at each end for one more tick
	high        func(count uint64, falling bool) bool
}

func counterFor(t *testing.T, timer Timer, registers []Register) counter {
	r := map[string]uint64{}
	for _, register := range registers {
		r[register.Name] = register.Value
	}
	fits := func(name string, bits int) uint64 {
		if r[name] >= 1<<bits {
			t.Fatalf("%s = %d does not fit %d bits", name, r[name], bits)
		}
		return r[name]
	}
	c := counter{per: 1, upDown: timer.Mode == "center" || timer.Mode == "phase-correct"}
	below := func(compare uint64) func(uint64, bool) bool {
		// On the way down, the output is set by the tick that matches.
		return func(count uint64, falling bool) bool {
			return count < compare || falling && !c.repeatsEnds && count == compare
		}
	}
	name := timer.Name
	switch {
	case name == "generic":
		c.clocks, c.last, c.high = r["PRESCALE"], fits("P", 8), below(fits("D", 8))
	case name == "pic16-ccp": // TMR2 with the two bits below it
		c.clocks, c.last, c.high = 1<<(2*fits("T2CKPS", 2)), fits("PR2", 8)<<2|3, below(fits("CCPR1L", 8)<<2|fits("DC1B", 2))
	case strings.HasPrefix(name, "atmega328p"):
		shifts, top, compare, bits := []int{-1, 0, 3, 6, 8, 10}, "ICR1", "OCR1A", 16
		unit := name[len(name)-1:]
		if unit != "1" {
			top, compare, bits = "OCR"+unit+"A", "OCR"+unit+"B", 8
		}
		if strings.HasSuffix(name, "2") {
			shifts = []int{-1, 0, 3, 5, 6, 7, 8, 10}
		}
		if r[compare] > r[top] {
			t.Fatalf("%s is above TOP", compare)
		}
		c.clocks, c.last, c.high = 1<<shifts[r["CS"]], fits(top, bits), below(r[compare])
		if !c.upDown {
			c.high = func(count uint64, _ bool) bool { return count <= r[compare] }
		}
	case strings.HasPrefix(name, "stm32"):
		bits := map[string]int{"stm32-16": 16, "stm32-32": 32}[name]
		if r["ARR"] == 0 {
			t.Fatal("ARR = 0 stops the counter")
		}
		c.clocks, c.last, c.high = fits("PSC", 16)+1, fits("ARR", bits), below(fits("CCR", bits))
	case strings.HasPrefix(name, "rp2"):
		c.repeatsEnds = true
		c.clocks, c.per, c.last, c.high = fits("DIV_INT", 8)<<4|fits("DIV_FRAC", 4), 16, fits("TOP", 16), below(fits("CC", 16))
	case name == "esp32-ledc":
		c.clocks, c.per, c.last, c.high = fits("CLK_DIV", 18), 256, 1<<r["DUTY_RES"]-1, below(fits("DUTY", 20))
	case name == "nrf52": // counting up, it is reset on reaching COUNTERTOP
		c.clocks, c.last, c.high = 1<<fits("PRESCALER", 3), fits("COUNTERTOP", 15), below(fits("COMPARE", 15))
		if !c.upDown {
			c.last--
		}
	default:
		t.Fatalf("no model of %s", name)
	}
	return c
}

// period runs the counter until it is back at its start.
func (c counter) period() (ticks, high int64) {
	for count, falling := uint64(0), false; ticks == 0 || count != 0 || falling; ticks++ {
		if c.high(count, falling) {
			high++
		}
		switch {
		case !c.upDown:
			count = (count + 1) % (c.last + 1)
		case c.repeatsEnds && (falling && count == 0 || !falling && count == c.last):
			falling = !falling
		case falling:
			count--
			falling = c.repeatsEnds || count > 0
		default:
			count++
			falling = !c.repeatsEnds && count == c.last
		}
	}
	return ticks, high
}

func TestPlansRunOnTheCounter(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(5, 6))
	for _, timer := range Timers(Options{Fractional: true}) {
		ran := 0
		for range 60 {
			request, duty := randomRequest(r, timer)
			request.Invert = r.IntN(4) == 0
			p, err := NewPlanner(ctx, request)
			if err != nil {
				continue
			}
			plans, err := p.Plans(ctx, number.Rational{Frac: fracOf(duty)}, 2)
			if err != nil {
				t.Fatal(err)
			}
			for _, plan := range plans {
				c := counterFor(t, timer, plan.Registers)
				if c.last > 1<<20 {
					continue
				}
				ticks, high := c.period()
				ran++
				if request.Invert {
					high = ticks - high
				}
				frequency := big.NewRat(16e6*int64(c.per), ticks*int64(c.clocks))
				if plan.Duty.Cmp(big.NewRat(high, ticks)) != 0 || plan.Frequency.Cmp(frequency) != 0 {
					t.Fatalf("%s %s %v: the counter gives %d/%d at %v, the plan says %v at %v",
						timer.Name, timer.Mode, plan.Registers, high, ticks, frequency, plan.Duty, plan.Frequency)
				}
			}
		}
		if ran < 30 {
			t.Errorf("%s %s: only %d plans ran", timer.Name, timer.Mode, ran)
		}
	}
}
