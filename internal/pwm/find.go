package pwm

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/pwm/catalog"
	"github.com/cfx/cfx/internal/work/fault"
)

// Options are the choices that some timers have. Zero selects the default.
type Options struct {
	Bits       int
	Prescalers [][2]uint64 // ranges, ends included
	Fractional bool
}

// Names returns the name of every timer, and then those of the chips and boards.
func Names() []string { return slices.Concat(timerNames(), chipNames()) }

func timerNames() []string { return namesWhere(func(device) bool { return true }) }

func namesWhere(has func(device) bool) (names []string) {
	for _, d := range devices {
		if has(d) {
			names = append(names, d.name)
		}
	}
	return names
}

// Find returns the timer of that name, or of a chip or a board. An empty mode is the default.
func Find(name, mode string, o Options) (Timer, error) {
	d, found := deviceNamed(name)
	usualClock := uint64(0)
	if !found {
		d, usualClock, found = deviceOfChip(name)
	}
	if !found {
		return Timer{}, unknownTimer(name)
	}
	err := d.check(o)
	if err != nil {
		return Timer{}, err
	}
	modes := d.timers(o)
	for i := range modes {
		modes[i].UsualClock = cmp.Or(modes[i].UsualClock, usualClock)
	}
	at, err := findMode(modes, mode)
	if err != nil {
		return Timer{}, err
	}
	timer := modes[at]
	for _, other := range modes {
		if other.Sweeps != timer.Sweeps {
			timer.siblings = append(timer.siblings, sibling{"--mode " + other.Mode, other})
		}
	}
	if d.fractional && timer.unit == 1 {
		o.Fractional = true
		finer := d.timers(o)[at]
		finer.UsualClock = timer.UsualClock
		timer.siblings = append(timer.siblings, sibling{"--fractional", finer})
	}
	return timer, nil
}

func deviceNamed(name string) (device, bool) {
	for _, d := range devices {
		if catalog.Matches(d.name, name) {
			return d, true
		}
	}
	return device{}, false
}

func unknownTimer(name string) error {
	if mayHave32Bits(catalog.Normalize(name)) {
		return invalid("unknown timer %q: choose stm32-32 or stm32-16, by the width that its datasheet gives", fault.Brief(name))
	}
	return catalog.Unknown("timer", name, timerNames(), chipNames())
}

// slopes holds the names that vendors give to counting up, and to counting up and down.
var slopes = map[uint64]string{
	1: "edge edge-aligned left-aligned fast up count-up single single-slope npwm sawtooth",
	2: "center centre center-aligned centre-aligned centered centred phase-correct phase up-down up-and-down dual dual-slope symmetric triangle",
}

// modeNames returns the names that may stand for a mode.
func (t Timer) modeNames() (names []string) {
	top := ""
	if strings.HasSuffix(t.Mode, topInOCR1A) {
		top = topInOCR1A
		names = append(names, "ocr1a")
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
	var own, all []string
	for i, t := range modes {
		names := t.modeNames()
		if name == "" || catalog.Matches(strings.Join(names, " "), name) {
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

func (d device) check(o Options) error {
	outside := func(r [2]uint64) bool { return r[0] < 1 || r[0] > r[1] || r[1] > MaxPrescaler }
	switch {
	case o.Bits != 0 && d.maxBits == 0:
		return only("a choice of bits", func(d device) bool { return d.maxBits != 0 })
	case o.Bits < 0 || o.Bits > d.maxBits:
		return invalid("%s has 1 to %d bits", d.name, d.maxBits)
	case o.Prescalers != nil && !d.prescalers:
		return invalid("only the generic timer takes a list of prescalers: to fix another timer's prescaler, use --prescale")
	case o.Fractional && !d.fractional:
		return only("a fractional divider", func(d device) bool { return d.fractional })
	case slices.ContainsFunc(o.Prescalers, outside):
		return invalid("a prescaler must be from 1 to %d, with the lower end of a range first", MaxPrescaler)
	}
	return nil
}

// only returns an error that names the several timers with a feature.
func only(feature string, has func(device) bool) error {
	names := namesWhere(has)
	last := len(names) - 1
	return invalid("only %s and %s have %s", strings.Join(names[:last], ", "), names[last], feature)
}
