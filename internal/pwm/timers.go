// Package pwm finds the register values that bring a timer closest to a duty and
// a frequency.
//
// One model fits every timer: with a prescale p, n steps of which k are active,
// and s = 2 where the counter goes up and down, the frequency is clock/(s·p·n) and
// the duty is k/n. A timer is the sets from which p, n and k come, and how they
// are written to its registers.
package pwm

import (
	"fmt"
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
	{name: "pic16-ccp", modes: picCCP(1, 4, 16)},
	{name: "pic16f1-ccp", modes: picCCP(1, 4, 16, 64)},
	{name: "pic-ckps-ccp", modes: picCKPS},
	{name: "atmega328p-timer1", modes: atmegaTimer1},
	{name: "atmega328p-timer0", modes: atmegaTimer0},
	{name: "atmega328p-timer2", modes: atmegaTimer2},
	{name: "attiny85-timer1", modes: attiny85},
	{name: "megaavr0-tca", modes: tca},
	{name: "samd21-tcc", modes: tcc(24, "0 1 2 3")},
	{name: "samd21-tcc2", modes: tcc(16, "0 1")},
	{name: "stm32-16", modes: stm32(16)},
	{name: "stm32-32", modes: stm32(32)},
	{name: "rp2040", modes: rp2040, fractional: true},
	{name: "rp2350", modes: rp2350, fractional: true},
	{name: "esp32-ledc", modes: ledc(20), maxBits: 20, fractional: true},
	{name: "esp32s3-ledc", modes: ledc(14), maxBits: 14, fractional: true},
	{name: "esp32-mcpwm", modes: mcpwm},
	{name: "nrf52", modes: nrf52},
	{name: "msp430-timer-a", modes: timerA(8)},
	{name: "msp430g2-timer-a", modes: timerA(1)},
	{name: "teensy4-flexpwm", modes: flexPWM},
	{name: "pca9685", modes: pca9685},
}

func (d device) timers(o Options) []Timer {
	timers := d.modes(o)
	for i := range timers {
		timers[i].Name = d.name
	}
	return timers
}

// Timers returns every timer in each of its modes, the default mode first.
func Timers(o Options) (timers []Timer) {
	for _, d := range devices {
		timers = append(timers, d.timers(o)...)
	}
	return timers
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
	UsualClock uint64 // in hertz, if one may be assumed
	Sweeps     uint64 // s: 1 if the counter counts up, 2 if up and down
	// Setup holds the bits that select the mode.
	Setup []Register
	// Advice goes with every plan.
	Advice string
	// Retuning warns of a table whose entries differ in period or prescale.
	Retuning string
	// Harvard says that a constant array takes up RAM, unless it is put in program memory.
	Harvard bool

	dividers  set    // p·unit
	unit      uint64 // above 1 for a fractional divider
	steps     set
	minActive uint64
	maxActive uint64 // below the greatest n if the compare register cannot hold that
	lowAtZero bool   // k may also be 0, though minActive is above 1
	registers func(divider, n, k uint64) []Register

	// channels has a label for each output, separated by spaces, or is empty for any number.
	channels string
	// compares has each register that a channel has to itself, and where there are labels
	// its name, with # for the label.
	compares map[string]string
	// addEncodings, if not nil, fills in the Encodings of a plan.
	addEncodings func(*Plan, Request)

	siblings []sibling
}

// A sibling is the same peripheral under another flag.
type sibling struct {
	flag  string
	timer Timer
}

// Summary returns the timer's prescales and steps in words, and its registers.
func (t Timer) Summary() (prescales, steps string, registers []string) {
	for _, r := range t.registers(t.dividers.least(), t.steps.least(), t.minActive) {
		registers = append(registers, r.Name)
	}
	return t.dividers.text(t.unit), t.steps.text(1), registers
}

// ChannelName returns the name of register on the given channel, counted from 0. It reports
// false if all the channels share the register.
func (t Timer) ChannelName(register string, channel int) (string, bool) {
	pattern, own := t.compares[register]
	labels := strings.Fields(t.channels)
	if channel >= len(labels) {
		return fmt.Sprintf("%s_%d", register, channel+1), own
	}
	return strings.ReplaceAll(pattern, "#", labels[channel]), own
}

// activeStepsAround returns the k within reach of an n-step period that are next below
// and above a number whose whole part is floor. Beyond the last k, both are that one.
func (t *Timer) activeStepsAround(floor, n uint64) (below, above uint64) {
	most := min(n, t.maxActive)
	below = min(max(floor, t.minActive), most)
	above = min(max(floor+1, t.minActive), most)
	if t.lowAtZero && floor < t.minActive {
		below = 0
	}
	return below, above
}

func invalid(format string, args ...any) error { return fault.New(fault.ErrInvalid, format, args...) }

// position returns the index of value in list. Many registers select a value by its index.
func position(list []uint64, value uint64) uint64 { return uint64(slices.Index(list, value)) }

// powersOfTwo returns those from 2^first to 2^last.
func powersOfTwo(first, last int) (powers []uint64) {
	for i := first; i <= last; i++ {
		powers = append(powers, 1<<i)
	}
	return powers
}

// A cascade is two dividers in a row.
type cascade struct {
	firsts    []uint64
	maxSecond uint64 // the second is anything from 1 to this
}

func (c cascade) products() set {
	var all set
	for _, first := range c.firsts {
		for second := range c.maxSecond {
			all = append(all, setOf(first*(second+1))...)
		}
	}
	return all.merged()
}

// split returns the earliest of the first dividers that can give product, and the second.
func (c cascade) split(product uint64) (first, second uint64) {
	fits := func(first uint64) bool { return product%first == 0 && product/first <= c.maxSecond }
	first = c.firsts[slices.IndexFunc(c.firsts, fits)]
	return first, product / first
}
