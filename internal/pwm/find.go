package pwm

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/pwm/catalog"
	"github.com/cfx/cfx/internal/pwm/datafile"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// Options are the choices that some timers have. Zero selects the default.
type Options struct {
	Bits       int
	Prescalers [][2]uint64 // ranges, ends included
	Fractional bool
}

// Names returns the name of every timer, and then those of the chips and boards.
func Names() []string { return slices.Concat(timerNames(builtIn()), chipNames(builtIn())) }

func timerNames(devices []device) (names []string) {
	for _, d := range devices {
		names = append(names, d.name)
	}
	return slices.Compact(names)
}

func chipNames(devices []device) (names []string) {
	for _, d := range devices {
		if !d.needsSuffix {
			names = append(names, d.names...)
		}
	}
	return names
}

// Source returns the built-in file for the timer of that name, or of a chip or a board.
func Source(name string) (string, error) {
	d, err := findDevice(builtIn(), name)
	if err != nil {
		return "", err
	}
	text, root := d.text, datafile.Parse(d.text)
	if root.Get("timer").Given() {
		text = datafile.Only(text, root, "timer", d.member)
	}
	if d.chip >= 0 {
		text = fmt.Sprintf("# To apply what this file says of the chip, give --timer %s with --timer-file.\n%s", catalog.Normalize(name), text)
	}
	return text, nil
}

// Find returns the timer of that name in f, or that of a chip or a board. An empty name is the
// first timer, and an empty mode the default.
func (f File) Find(ctx context.Context, name, mode string, o Options) (Timer, error) {
	if f.devices == nil {
		f.devices = builtIn()
	}
	d, err := findDevice(f.devices, name)
	if err != nil {
		return Timer{}, err
	}
	return work.Try(ctx, func() (Timer, error) { return d.timer(mode, o) })
}

// timer returns d in the named mode, with its siblings.
func (d device) timer(mode string, o Options) (Timer, error) {
	err := d.check(o)
	if err != nil {
		return Timer{}, err
	}
	modes := d.timers(o)
	at, err := findMode(modes, mode)
	if err != nil {
		return Timer{}, err
	}
	timer := modes[at]
	timer.Options = slices.Clone(d.options)
	if d.maxBits != 0 {
		timer.Options = append(timer.Options, "bits")
	}
	for _, other := range modes {
		if other.Sweeps != timer.Sweeps {
			timer.siblings = append(timer.siblings, sibling{"--mode " + other.Mode, other})
		}
	}
	if d.hasFraction() && timer.unit == 1 {
		o.Fractional = true
		for _, finer := range d.timers(o) {
			if finer.Mode == timer.Mode {
				timer.siblings = append(timer.siblings, sibling{"--fractional", finer})
			}
		}
	}
	return timer, nil
}

// findDevice returns the one of devices that name stands for. The name of a timer comes before
// that of a chip.
func findDevice(devices []device, name string) (device, error) {
	normal := catalog.Normalize(name)
	at := slices.IndexFunc(devices, func(d device) bool { return name == "" || d.chip < 0 && d.answersTo(normal) })
	if at < 0 {
		at = slices.IndexFunc(devices, func(d device) bool { return d.answersTo(normal) })
	}
	if at < 0 {
		at = slices.IndexFunc(devices, func(d device) bool { return d.hasChannel(normal) })
	}
	if at < 0 {
		return device{}, unknownTimer(devices, name)
	}
	return devices[at], nil
}

// unknownTimer returns the error for a name that stands for none of devices. If it is that of a
// known chip and then of some timer, the error lists the timers of that chip.
func unknownTimer(devices []device, name string) error {
	const longestChip = 40
	normal, timerWord := catalog.Normalize(name), regexp.MustCompile(`tim|tc|pwm|ccp|^t[a-z]?\d`)
	for end := min(len(normal), longestChip); end > 0; end-- {
		if !timerWord.MatchString(normal[end:]) {
			continue
		}
		var suffixes []string
		for _, d := range devices {
			if d.isChip(normal[:end]) {
				suffixes = append(suffixes, d.suffixes...)
			}
		}
		if len(suffixes) > 0 {
			return invalid("unknown timer %q: after %s there may be %s; --timer-file describes any other",
				fault.Brief(name), normal[:end], strings.Join(suffixes, ", "))
		}
	}
	return catalog.Unknown("timer", name, timerNames(devices), chipNames(devices))
}

// slopes holds the names that vendors give to counting up, and to counting up and down.
var slopes = map[uint64]string{
	1: "edge edge-aligned left-aligned fast up count-up single single-slope npwm sawtooth",
	2: "center centre center-aligned centre-aligned centered centred phase-correct phase up-down up-and-down dual dual-slope symmetric triangle",
}

// modeNames returns the names that may stand for a mode.
func (t Timer) modeNames() (names []string) {
	top := ""
	if t.variant != "" {
		top = "-" + t.variant
		names = append(names, t.variant)
	}
	for name := range strings.FieldsSeq(slopes[t.Sweeps]) {
		names = append(names, name+top, name+"-pwm"+top)
	}
	for _, bits := range t.Setup {
		if bits.Name == "WGM" {
			code := strconv.FormatUint(bits.Value, 10)
			names = append(names, code, "wgm"+code)
		}
	}
	return names
}

func findMode(modes []Timer, name string) (int, error) {
	at := slices.IndexFunc(modes, func(t Timer) bool { return name == "" || among([]string{t.Mode}, name) })
	if at >= 0 {
		return at, nil
	}
	var own, all []string
	for i, t := range modes {
		names := t.modeNames()
		if among(names, name) {
			return i, nil
		}
		own = append(own, t.Mode)
		all = append(all, names...)
	}
	guess := fault.Likeliest(strings.ToLower(name), all)
	if len(guess) > 3 {
		return 0, invalid("%s has no mode %q: did you mean %s?", modes[0].Name, fault.Brief(name), guess)
	}
	return 0, invalid("%s has no mode %q: its modes are %s", modes[0].Name, fault.Brief(name), strings.Join(own, ", "))
}

func (d device) hasFraction() bool { return slices.Contains(d.options, "fractional") }

func (d device) check(o Options) error {
	outside := func(r [2]uint64) bool { return r[0] < 1 || r[0] > r[1] || r[1] > MaxPrescaler }
	switch {
	case o.Bits != 0 && d.maxBits == 0:
		return only("a choice of bits", func(d device) bool { return d.maxBits != 0 })
	case o.Bits < 0 || o.Bits > d.maxBits:
		return invalid("%s has 1 to %d bits", d.name, d.maxBits)
	case o.Prescalers != nil && !slices.Contains(d.options, "prescalers"):
		return invalid("only the generic timer takes a list of prescalers: to fix another timer's prescaler, use --prescale")
	case o.Fractional && !d.hasFraction():
		return only("a fractional divider", device.hasFraction)
	case slices.ContainsFunc(o.Prescalers, outside):
		return invalid("a prescaler must be from 1 to %d, with the lower end of a range first", MaxPrescaler)
	}
	return nil
}

// only returns an error that names the several timers with a feature.
func only(feature string, has func(device) bool) error {
	names := timerNames(slices.DeleteFunc(slices.Clone(builtIn()), func(d device) bool { return !has(d) }))
	last := len(names) - 1
	return invalid("only %s and %s have %s", strings.Join(names[:last], ", "), names[last], feature)
}
