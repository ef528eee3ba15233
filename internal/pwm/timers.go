// Package pwm finds the register values that bring a timer closest to a duty and
// a frequency.
//
// One model fits every timer: with a prescale p, n steps of which k are active,
// and s = 2 where the counter goes up and down, the frequency is clock/(s·p·n) and
// the duty is k/n. A timer is the sets from which p, n and k come, and how they
// are written to its registers.
package pwm

import (
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
)

// A Register is a name from the datasheet, with its value.
type Register struct {
	Name  string
	Value uint64
}

// A Timer is one peripheral in one mode.
type Timer struct {
	Name, Mode string
	Clock      uint64 // in hertz, if it is fixed
	Sweeps     uint64 // s
	// Setup holds what selects the mode, where that is a number.
	Setup []Register
	// Advice goes with every plan.
	Advice string

	dividers  set    // p·unit
	unit      uint64 // above 1 for a fractional divider
	steps     set
	minActive uint64
	maxActive uint64 // below the greatest n if the compare register cannot hold that
	registers func(divider, n, k uint64) []Register
}

// Options are the choices that some timers have. Zero selects the default.
type Options struct {
	Bits       int         // generic and esp32-ledc
	Prescalers [][2]uint64 // generic: ranges, ends included
	Fractional bool        // rp2040 and rp2350
}

// The limits of the generic timer.
const (
	MaxBits      = 32
	MaxPrescaler = 1 << 18
)

// Timers returns every timer in each of its modes, the default mode first.
func Timers(o Options) []Timer {
	avr := []uint64{1, 8, 64, 256, 1024}
	return slices.Concat(
		[]Timer{generic(o), pic()},
		atmega("atmega328p-timer1", 16, 3, avr, "ICR1", "OCR1A", 14, 10),
		atmega("atmega328p-timer0", 8, 0, avr, "OCR0A", "OCR0B", 7, 5),
		atmega("atmega328p-timer2", 8, 0, []uint64{1, 8, 32, 64, 128, 256, 1024}, "OCR2A", "OCR2B", 7, 5),
		stm32("stm32-16", 16), stm32("stm32-32", 32),
		rp2("rp2040", o), rp2("rp2350", o),
		[]Timer{ledc(o)}, nrf52())
}

// Find returns a timer in the given mode, or its default one if that is empty.
func Find(name, mode string, o Options) (Timer, error) {
	name, mode = strings.ToLower(name), strings.ToLower(mode)
	if err := o.check(name); err != nil {
		return Timer{}, err
	}
	var names, modes []string
	for _, t := range Timers(o) {
		if t.Name == name && (t.Mode == mode || mode == "") {
			return t, nil
		}
		if names = append(names, t.Name); t.Name == name {
			modes = append(modes, t.Mode)
		}
	}
	if modes != nil {
		return Timer{}, invalid("%s has no mode %q: its modes are %s", name, fault.Brief(mode), strings.Join(modes, ", "))
	}
	return Timer{}, invalid("unknown timer %q: the timers are %s", fault.Brief(name), strings.Join(slices.Compact(names), ", "))
}

func invalid(format string, args ...any) error { return fault.New(fault.ErrInvalid, format, args...) }

func (o Options) check(name string) error {
	most := map[string]int{"generic": MaxBits, "esp32-ledc": 20}[name]
	switch {
	case o.Bits != 0 && most == 0:
		return invalid("only generic and esp32-ledc have a choice of bits")
	case o.Bits < 0 || o.Bits > most:
		return invalid("%s has 1 to %d bits", name, most)
	case o.Prescalers != nil && name != "generic":
		return invalid("only generic has a choice of prescalers")
	case o.Fractional && !strings.HasPrefix(name, "rp2") && name != "esp32-ledc":
		return invalid("only rp2040, rp2350 and esp32-ledc have a fractional divider")
	case slices.ContainsFunc(o.Prescalers, func(r [2]uint64) bool { return r[0] < 1 || r[0] > r[1] || r[1] > MaxPrescaler }):
		return invalid("a prescaler is from 1 to %d, and a range of them goes upward", MaxPrescaler)
	}
	return nil
}

func generic(o Options) Timer {
	top, dividers := uint64(1)<<8, set{{1, 1}}
	if o.Bits != 0 {
		top = 1 << o.Bits
	}
	if o.Prescalers != nil {
		dividers = nil
		for _, r := range o.Prescalers {
			dividers = append(dividers, span{r[0], r[1]})
		}
	}
	return Timer{Name: "generic", Mode: "edge", Sweeps: 1,
		dividers: dividers.merged(), unit: 1, steps: set{{1, top}}, maxActive: top - 1,
		registers: func(p, n, k uint64) []Register { return []Register{{"PRESCALE", p}, {"P", n - 1}, {"D", k}} }}
}

func pic() Timer {
	prescales := []uint64{1, 4, 16}
	var steps set
	for n := uint64(8); n <= 1024; n += 4 {
		steps = append(steps, span{n, n})
	}
	return Timer{Name: "pic16-ccp", Mode: "edge", Sweeps: 1, Advice: "the clock is Fosc, not the instruction clock Fosc/4",
		dividers: listed(prescales...), unit: 1, steps: steps, maxActive: 1023,
		registers: func(p, n, k uint64) []Register {
			return []Register{{"T2CKPS", uint64(slices.Index(prescales, p))}, {"PR2", n/4 - 1}, {"CCPR1L", k / 4}, {"DC1B", k % 4}}
		}}
}

func atmega(name string, bits int, leastTop uint64, prescales []uint64, top, compare string, fastWGM, correctWGM uint64) []Timer {
	// Fast mode counts from 0 to TOP inclusive, and is active up to the compare
	// value inclusive.
	mode := func(mode string, sweeps, extra, wgm uint64) Timer {
		most := 1<<bits - 1 + extra
		t := Timer{Name: name, Mode: mode, Sweeps: sweeps, Setup: []Register{{"WGM", wgm}},
			dividers: listed(prescales...), unit: 1, steps: set{{max(leastTop+extra, 1), most}}, minActive: extra, maxActive: most,
			registers: func(p, n, k uint64) []Register {
				return []Register{{"CS", uint64(slices.Index(prescales, p)) + 1}, {top, n - extra}, {compare, k - extra}}
			}}
		if bits == 8 {
			t.Advice = top + " holds TOP, so only channel B gives PWM"
		}
		return t
	}
	return []Timer{mode("fast", 1, 1, fastWGM), mode("phase-correct", 2, 0, correctWGM)}
}

func stm32(name string, bits int) []Timer {
	mode := func(mode string, sweeps, extra uint64) Timer {
		return Timer{Name: name, Mode: mode, Sweeps: sweeps,
			Advice:   "the timer's clock is twice the bus clock if the APB divider is above 1",
			dividers: set{{1, 1 << 16}}, unit: 1, steps: set{{1 + extra, 1<<bits - 1 + extra}}, maxActive: 1<<bits - 1,
			registers: func(p, n, k uint64) []Register { return []Register{{"PSC", p - 1}, {"ARR", n - extra}, {"CCR", k}} }}
	}
	return []Timer{mode("edge", 1, 1), mode("center", 2, 0)}
}

func rp2(name string, o Options) []Timer {
	unit := uint64(1)
	if o.Fractional {
		unit = 16
	}
	mode := func(mode string, sweeps uint64) Timer {
		return Timer{Name: name, Mode: mode, Sweeps: sweeps, Setup: []Register{{"PH_CORRECT", sweeps - 1}},
			dividers: set{{unit, 256*unit - 1}}, unit: unit, steps: set{{1, 1 << 16}}, maxActive: 1<<16 - 1,
			registers: func(divider, n, k uint64) []Register {
				return []Register{{"DIV_INT", divider / unit}, {"DIV_FRAC", divider % unit}, {"TOP", n - 1}, {"CC", k}}
			}}
	}
	return []Timer{mode("edge", 1), mode("phase-correct", 2)}
}

func ledc(o Options) Timer {
	powers := []uint64{2}
	for len(powers) < o.Bits || o.Bits == 0 && len(powers) < 20 {
		powers = append(powers, 2<<len(powers))
	}
	return Timer{Name: "esp32-ledc", Mode: "edge", Sweeps: 1,
		dividers: set{{256, 1<<18 - 1}}, unit: 256, steps: listed(powers...), maxActive: slices.Max(powers) - 1,
		registers: func(divider, n, k uint64) []Register {
			return []Register{{"CLK_DIV", divider}, {"DUTY_RES", uint64(slices.Index(powers, n)) + 1}, {"DUTY", k}}
		}}
}

func nrf52() []Timer {
	prescales := []uint64{1, 2, 4, 8, 16, 32, 64, 128}
	mode := func(mode string, sweeps uint64) Timer {
		return Timer{Name: "nrf52", Mode: mode, Clock: 16e6, Sweeps: sweeps, Setup: []Register{{"UPDOWN", sweeps - 1}, {"POLARITY_BIT", 0x8000}},
			Advice:   "the word in the sequence is COMPARE with bit 15 set",
			dividers: listed(prescales...), unit: 1, steps: set{{3, 32767}}, maxActive: 32767,
			registers: func(p, n, k uint64) []Register {
				return []Register{{"PRESCALER", uint64(slices.Index(prescales, p))}, {"COUNTERTOP", n}, {"COMPARE", k}}
			}}
	}
	return []Timer{mode("edge", 1), mode("center", 2)}
}

// Summary returns the timer's prescales and steps in words, and its registers.
func (t Timer) Summary() (prescales, steps string, registers []string) {
	for _, r := range t.registers(t.dividers.least(), t.steps.least(), t.minActive) {
		registers = append(registers, r.Name)
	}
	return t.dividers.text(t.unit), t.steps.text(1), registers
}
