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

// A device is a peripheral, with the [Options] that it takes.
type device struct {
	name string
	// modes returns it in each mode, the default first. The name is filled in afterwards.
	modes      func(Options) []Timer
	maxBits    int // 0 if it has no choice of bits
	prescalers bool
	fractional bool
}

// devices lists every timer. Each family has a file of its own.
var devices = []device{
	{name: "generic", modes: generic, maxBits: MaxBits, prescalers: true},
	{name: "pic16-ccp", modes: pic16},
	{name: "atmega328p-timer1", modes: atmegaTimer1.modes},
	{name: "atmega328p-timer0", modes: atmegaTimer0.modes},
	{name: "atmega328p-timer2", modes: atmegaTimer2.modes},
	{name: "stm32-16", modes: stm32{bits: 16}.modes},
	{name: "stm32-32", modes: stm32{bits: 32}.modes},
	{name: "rp2040", modes: rp2, fractional: true},
	{name: "rp2350", modes: rp2, fractional: true},
	{name: "esp32-ledc", modes: ledc, maxBits: ledcBits, fractional: true},
	{name: "nrf52", modes: nrf52},
}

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

// Summary returns the timer's prescales and steps in words, and its registers.
func (t Timer) Summary() (prescales, steps string, registers []string) {
	for _, r := range t.registers(t.dividers.least(), t.steps.least(), t.minActive) {
		registers = append(registers, r.Name)
	}
	return t.dividers.text(t.unit), t.steps.text(1), registers
}

// Options are the choices that some timers have. Zero selects the default.
type Options struct {
	Bits       int
	Prescalers [][2]uint64 // ranges, ends included
	Fractional bool
}

// Names returns the name of every timer.
func Names() []string { return namesWhere(func(device) bool { return true }) }

func namesWhere(has func(device) bool) (names []string) {
	for _, d := range devices {
		if has(d) {
			names = append(names, d.name)
		}
	}
	return names
}

// Timers returns every timer in each of its modes, the default mode first.
func Timers(o Options) (timers []Timer) {
	for _, d := range devices {
		timers = append(timers, d.timers(o)...)
	}
	return timers
}

func (d device) timers(o Options) []Timer {
	timers := d.modes(o)
	for i := range timers {
		timers[i].Name = d.name
	}
	return timers
}

// Find returns a timer in the given mode, or its default one if that is empty.
func Find(name, mode string, o Options) (Timer, error) {
	name = strings.ToLower(name)
	mode = strings.ToLower(mode)
	at := slices.IndexFunc(devices, func(d device) bool { return d.name == name })
	if at < 0 {
		return Timer{}, invalid("unknown timer %q: the timers are %s", fault.Brief(name), strings.Join(Names(), ", "))
	}
	err := devices[at].check(o)
	if err != nil {
		return Timer{}, err
	}
	var modes []string
	for _, t := range devices[at].timers(o) {
		if t.Mode == mode || mode == "" {
			return t, nil
		}
		modes = append(modes, t.Mode)
	}
	return Timer{}, invalid("%s has no mode %q: its modes are %s", name, fault.Brief(mode), strings.Join(modes, ", "))
}

func (d device) check(o Options) error {
	outside := func(r [2]uint64) bool { return r[0] < 1 || r[0] > r[1] || r[1] > MaxPrescaler }
	switch {
	case o.Bits != 0 && d.maxBits == 0:
		return only("a choice of bits", func(d device) bool { return d.maxBits != 0 })
	case o.Bits < 0 || o.Bits > d.maxBits:
		return invalid("%s has 1 to %d bits", d.name, d.maxBits)
	case o.Prescalers != nil && !d.prescalers:
		return only("a choice of prescalers", func(d device) bool { return d.prescalers })
	case o.Fractional && !d.fractional:
		return only("a fractional divider", func(d device) bool { return d.fractional })
	case slices.ContainsFunc(o.Prescalers, outside):
		return invalid("a prescaler is from 1 to %d, and a range of them goes upward", MaxPrescaler)
	}
	return nil
}

// only returns an error that names the timers with a feature.
func only(feature string, has func(device) bool) error {
	names := namesWhere(has)
	last := len(names) - 1
	if last == 0 {
		return invalid("only %s has %s", names[0], feature)
	}
	return invalid("only %s and %s have %s", strings.Join(names[:last], ", "), names[last], feature)
}

func invalid(format string, args ...any) error { return fault.New(fault.ErrInvalid, format, args...) }

// position returns the place of a value in a list, which is how many registers select it.
func position(list []uint64, value uint64) uint64 { return uint64(slices.Index(list, value)) }
