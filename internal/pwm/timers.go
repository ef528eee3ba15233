// Package pwm finds the register values that bring a timer closest to a duty and
// a frequency.
//
// One model fits every timer: with a prescale p, n steps of which k are active,
// and s = 2 where the counter goes up and down, the frequency is clock/(s·p·n) and
// the duty is k/n. A timer is the sets from which p, n and k come, and how they
// are written to its registers. Each is described by a file in the directory timers.
package pwm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/pwm/datafile"
	"github.com/cfx/cfx/internal/work/fault"
)

// Timers returns every timer in each of its modes, the default mode first.
func Timers(o Options) (timers []Timer) {
	for _, d := range builtIn() {
		if d.chip < 0 {
			timers = append(timers, d.timers(o)...)
		}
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
	Name, Mode   string
	Clock        uint64   // in hertz, if it is fixed
	UsualClock   uint64   // in hertz, if one may be assumed
	TypicalClock uint64   // in hertz, if one may be suggested
	Options      []string // the names of the [Options] that it takes
	Sweeps       uint64   // s: 1 if the counter counts up, 2 if up and down
	// Setup holds the bits that select the mode.
	Setup []Register
	// Advice goes with every plan.
	Advice []string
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
	// Each divider is one of firsts, which are in the order of the file, times one of seconds.
	firsts, seconds set

	constants datafile.Names
	fields    []field
	warnings  []datafile.Remark
	variant   string // ends the name of the mode, where several count in the same way

	outputs  int      // the number of channels, or 0 for any
	channels []string // their labels, if they have any
	// compares has each register that a channel has to itself, and where there are labels
	// its name, with # for the label.
	compares map[string]string
	ledc     *ledc // nil for any other timer

	siblings []sibling
}

// A sibling is the same peripheral under another flag.
type sibling struct {
	flag  string
	timer Timer
}

// Summary returns the timer's prescales and steps in words, and its registers.
func (t Timer) Summary() (prescales, steps string, registers []string) {
	for _, f := range t.fields {
		registers = append(registers, f.name)
	}
	return t.dividers.text(t.unit), t.steps.text(1), registers
}

// ChannelName returns the name of register on the given channel, counted from 0. It reports
// false if all the channels share the register.
func (t Timer) ChannelName(register string, channel int) (string, bool) {
	pattern, own := t.compares[register]
	if channel >= len(t.channels) {
		return fmt.Sprintf("%s_%d", register, channel+1), own
	}
	return strings.ReplaceAll(pattern, "#", t.channels[channel]), own
}

// SetupFor returns Setup, and then the mode bits that turn on the rest of the given number of channels.
func (t Timer) SetupFor(channels int) []Register {
	setup := slices.Clone(t.Setup)
	for channel := 1; channel < min(channels, len(t.channels)); channel++ {
		for _, bits := range t.Setup {
			name, own := t.ChannelName(bits.Name, channel)
			if own {
				setup = append(setup, Register{name, bits.Value})
			}
		}
	}
	return setup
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
