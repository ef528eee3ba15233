package pwm

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/number"
)

// A counter is a timer as its datasheet describes it, tick by tick. It sees only
// the registers and the mode bits, and shares no formula with the planner.
type counter struct {
	clocks, per uint64 // there are per ticks in every clocks cycles
	last        uint64 // the value after which it wraps around or turns back
	upDown      bool
	repeatsEnds bool // it stays at each end for one more tick

	compare   uint64 // the output is high below this
	inclusive bool   // and at it
	inverted  bool
}

func (c counter) high(count uint64, falling bool) bool {
	// On the way down, the output is set by the tick that matches.
	atMatch := c.inclusive || falling && !c.repeatsEnds
	return (count < c.compare || count == c.compare && atMatch) != c.inverted
}

// A bank holds the registers of a plan.
type bank struct {
	*testing.T
	registers []Register
}

// field returns the named register, which must exist and fit the given bits.
func (b bank) field(name string, bits int) uint64 {
	at := slices.IndexFunc(b.registers, func(r Register) bool { return r.Name == name })
	if at < 0 || b.registers[at].Value >= 1<<bits {
		b.Fatalf("%v has no %s of %d bits", b.registers, name, bits)
	}
	return b.registers[at].Value
}

func (b bank) require(ok bool, rule string) {
	if !ok {
		b.Fatalf("%v: %s", b.registers, rule)
	}
}

func counterFor(t *testing.T, timer Timer, registers []Register) counter {
	b := bank{t, slices.Concat(registers, timer.Setup)}
	c := counter{per: 1}
	name := timer.Name
	switch {
	case name == "generic":
		c.clocks, c.last, c.compare = b.field("PRESCALE", 19), b.field("P", 8), b.field("D", 8)
	case strings.HasPrefix(name, "pic"):
		c.pic(b, name)
	case strings.HasPrefix(name, "atmega"):
		c.atmega(b, name[len(name)-1:])
	case name == "attiny85-timer1":
		c.clocks, c.last, c.compare = 1<<b.field("CS", 4)/2, b.field("OCR1C", 8), b.field("OCR1A", 8)
		c.inclusive = c.compare != 0
		b.require(c.compare <= c.last, "OCR1A is above TOP")
	case name == "megaavr0-tca":
		c.clocks, c.last, c.compare = tenBitPrescale(b.field("CLKSEL", 3)), b.field("PER", 16), b.field("CMP", 16)
		c.upDown = b.field("WGMODE", 3) >= 5
		b.require(c.last >= 3, "PER is below 3")
	case strings.HasPrefix(name, "samd21"):
		bits := map[string]int{"samd21-tcc": 24, "samd21-tcc2": 16}[name]
		c.clocks, c.last, c.compare = tenBitPrescale(b.field("PRESCALER", 3)), b.field("PER", bits), b.field("CC", bits)
		c.upDown = b.field("WAVEGEN", 3) >= 4
		c.inverted = c.upDown == (b.field("POL", 1) == 0)
	case strings.HasPrefix(name, "stm32"):
		bits := map[string]int{"stm32-16": 16, "stm32-32": 32}[name]
		c.clocks, c.last, c.compare = b.field("PSC", 16)+1, b.field("ARR", bits), b.field("CCR", bits)
		c.upDown = b.field("CMS", 2) != 0
		c.inverted = b.field("OCM", 3) != 6
		b.require(c.last != 0, "ARR = 0 stops the counter")
	case strings.HasPrefix(name, "rp2"):
		c.rp2(b, name)
	case strings.HasSuffix(name, "ledc"):
		bits := map[string]int{"esp32-ledc": 20, "esp32s3-ledc": 14}[name]
		c.clocks, c.last, c.compare = b.field("CLK_DIV", 18), 1<<b.field("DUTY_RES", 5)-1, b.field("DUTY", bits)
		c.per = 256
		b.require(c.last < 1<<bits, "too many bits")
	case name == "esp32-mcpwm":
		c.clocks = (b.field("CLK_PRESCALE", 8) + 1) * (b.field("TIMER_PRESCALE", 8) + 1)
		c.last, c.compare = b.field("TIMER_PERIOD", 16), b.field("COMPARE", 16)
		c.upDown = b.field("TIMER_MOD", 2) == 3
	case name == "nrf52":
		c.clocks, c.last, c.compare = 1<<b.field("PRESCALER", 3), b.field("COUNTERTOP", 15), b.field("COMPARE", 15)
		c.upDown = b.field("UPDOWN", 1) == 1
		if !c.upDown { // it is reset on reaching COUNTERTOP
			c.last--
		}
	case strings.HasPrefix(name, "msp430"):
		c.msp430(b, name)
	case name == "teensy4-flexpwm":
		c.clocks, c.last, c.compare = 1<<b.field("PRSC", 3), b.field("VAL1", 16), b.field("VAL3", 16)
		b.require(b.field("INIT", 16) == 0 && b.field("VAL2", 16) == 0, "the pulse starts late")
	case name == "pca9685":
		c.pca9685(b)
	default:
		t.Fatalf("no model of %s", name)
	}
	return c
}

func tenBitPrescale(code uint64) uint64 { return 1 << []int{0, 1, 2, 3, 4, 6, 8, 10}[code] }

// pic is TMR2 with the two bits below it.
func (c *counter) pic(b bank, name string) {
	if name == "pic-ckps-ccp" {
		c.clocks, c.last, c.compare = 1<<b.field("CKPS", 3), b.field("T2PR", 8)<<2|3, b.field("CCPR1", 10)
		b.require(b.field("FMT", 1) == 0, "the duty is aligned to the left")
		return
	}
	c.clocks, c.last, c.compare = 1<<(2*b.field("T2CKPS", 2)), b.field("PR2", 8)<<2|3, b.field("CCPR1L", 8)<<2|b.field("DC1B", 2)
	if name == "pic16-ccp" {
		c.clocks = min(c.clocks, 16)
	}
}

func (c *counter) atmega(b bank, unit string) {
	shifts, top, compare, bits := []int{-1, 0, 3, 6, 8, 10}, "OCR"+unit+"A", "OCR"+unit+"B", 8
	wgm := b.field("WGM", 4)
	if unit != "0" && unit != "2" {
		bits = 16
	}
	if unit == "2" {
		shifts = []int{-1, 0, 3, 5, 6, 7, 8, 10}
	}
	if wgm == 10 || wgm == 14 {
		top, compare = "ICR"+unit, "OCR"+unit+"A"
	}
	c.clocks, c.last, c.compare = 1<<shifts[b.field("CS", 3)], b.field(top, bits), b.field(compare, bits)
	c.upDown = wgm == 5 || wgm == 10 || wgm == 11
	c.inclusive = !c.upDown
	b.require(c.compare <= c.last, "the compare value is above TOP")
}

func (c *counter) rp2(b bank, name string) {
	c.clocks, c.last, c.compare = b.field("DIV_INT", 8)<<4|b.field("DIV_FRAC", 4), b.field("TOP", 16), b.field("CC", 16)
	c.per = 16
	c.upDown = b.field("PH_CORRECT", 1) == 1
	c.repeatsEnds = true
	if c.clocks == 0 && name == "rp2350" {
		c.clocks = 256 << 4
	}
	b.require(c.clocks >= 16, "DIV_INT is 0")
}

func (c *counter) msp430(b bank, name string) {
	c.clocks, c.last, c.compare = 1<<b.field("ID", 2), b.field("CCR0", 16), b.field("CCR1", 16)
	if name == "msp430-timer-a" {
		c.clocks *= b.field("TAIDEX", 3) + 1
	}
	c.upDown = b.field("MC", 2) == 3
	// The end of a period sets the output in modes 6 and 7, and clears it in 2 and 3.
	// Counting up and down, that end is in the middle.
	c.inverted = c.upDown == (b.field("OUTMOD", 3) >= 6)
	b.require(c.last != 0, "CCR0 = 0 stops the counter")
}

func (c *counter) pca9685(b bank) {
	on, off := b.field("ON", 13), b.field("OFF", 13)
	c.clocks, c.last, c.compare = b.field("PRE_SCALE", 8)+1, 4095, (off-on)%4096
	b.require(c.clocks > 3 && on != off, "PRE_SCALE is below 3, or ON equals OFF")
	if on>>12 == 1 {
		c.compare = 4096
	}
	if off>>12 == 1 {
		c.compare = 0
	}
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

// runs checks a plan on the counter, unless its period is too long for that.
func runs(t *testing.T, r Request, plan Plan) bool {
	c := counterFor(t, r.Timer, plan.Registers)
	if c.last > 1<<17 {
		return false
	}
	ticks, high := c.period()
	if r.Invert {
		high = ticks - high
	}
	frequency := big.NewRat(16e6*int64(c.per), ticks*int64(c.clocks))
	if plan.Duty.Cmp(big.NewRat(high, ticks)) != 0 || plan.Frequency.Cmp(frequency) != 0 {
		t.Fatalf("%s %s %v: the counter gives %d/%d at %v, the plan says %v at %v",
			r.Timer.Name, r.Timer.Mode, plan.Registers, high, ticks, frequency, plan.Duty, plan.Frequency)
	}
	return true
}

func TestPlansRunOnTheCounter(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(5, 6))
	for _, timer := range Timers(Options{Fractional: true}) {
		ran := 0
		for range 24 {
			c := randomTrial(r, timer)
			p, err := NewPlanner(ctx, c.Request)
			if err != nil || p.Prefer == PreferDuty && p.allowed.steps.size() > 1<<12 {
				continue
			}
			for _, plan := range slices.Concat(must(p.Plans(ctx, c.values(), 2))...) {
				if runs(t, c.Request, plan) {
					ran++
				}
			}
		}
		if ran < 16 {
			t.Errorf("%s %s: only %d plans ran", timer.Name, timer.Mode, ran)
		}
	}
}

func TestEveryPrescaleCodeRunsOnTheCounter(t *testing.T) {
	for _, timer := range Timers(Options{Fractional: true}) {
		dividers := slices.Collect(timer.dividers.members(false))
		for i := 0; i < len(dividers); i += 1 + len(dividers)/40 {
			r := Request{Timer: timer, Clock: big.NewRat(16e6, 1), Steps: timer.steps.least()}
			r.Prescale = big.NewRat(int64(dividers[i]), int64(timer.unit))
			plan := must(must(NewPlanner(t.Context(), r)).Plans(t.Context(), []number.Value{number.Small(int64(i%3), 2)}, 1))[0][0]
			if plan.divider != dividers[i] || !runs(t, r, plan) {
				t.Errorf("%s: the prescale %v gives %v", timer.Name, r.Prescale, plan.Registers)
			}
		}
	}
}
