package clock

import (
	"context"
	"embed"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pwm/catalog"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Device is a clock generator or a divider.
type Device struct {
	Name       string
	Formula    string   // of its output
	Ref        int64    // its usual reference in hertz, or 0
	TypicalRef int64    // one to suggest where none is assumed, or 0
	Flags      []string // the options that it takes
	Advice     string   // on writing its registers
	Serial     bool     // its output is a baud rate
	// Retuning warns of a table that the device cannot step through smoothly.
	Retuning string
	// Source returns its file. It is nil for a device that is written in Go.
	Source func() string

	aliases   []string
	parts     string // a regular expression for the whole of its normalized part numbers
	hint      string // for a target that it cannot reach
	hintBelow string // for a single target that is too low
	retunes   func(from, to Plan) bool
	design    func(context.Context, Options) (*design, error)
}

// Retunes reports whether changing between the plans from and to calls for the warning Retuning.
func (d Device) Retunes(from, to Plan) bool { return d.retunes != nil && d.retunes(from, to) }

//go:embed devices/*.toml
var files embed.FS

// Devices lists the built-in ones. The caller must not change the list.
var Devices = sync.OnceValue(func() (all []Device) {
	entries, _ := files.ReadDir("devices") // which is there
	for _, entry := range entries {
		text, _ := files.ReadFile("devices/" + entry.Name())
		devices, err := Read(string(text))
		if err != nil {
			panic(entry.Name() + ": " + err.Error()) // which any test would show
		}
		all = append(all, devices...)
	}
	return append(all, si5351(), generic())
})

// Names lists the names of the devices.
func Names() (names []string) {
	for _, d := range Devices() {
		names = append(names, d.Name)
	}
	return names
}

// Find returns the one of devices with the given name, alias or part number. A final "pll" is optional.
func Find(devices []Device, name string) (Device, error) {
	stemOf := func(name string) string { return strings.TrimSuffix(catalog.Normalize(name), "pll") }
	stem := stemOf(name)
	var names, aliases []string
	for _, d := range devices {
		if slices.ContainsFunc(append([]string{d.Name}, d.aliases...), func(known string) bool { return stemOf(known) == stem }) {
			return d, nil
		}
		names, aliases = append(names, d.Name), append(aliases, d.aliases...)
	}
	for _, d := range devices {
		if d.hasPart(stem) {
			return d, nil
		}
	}
	// A real part must not be taken for a misspelling of another, whose PLL differs.
	for _, d := range devices {
		if d.hasPart(stem + "uart") {
			return Device{}, invalid("unknown device %q: its UART is %s, but its PLL is not built in: use generic or --device-file", fault.Brief(name), d.Name)
		}
	}
	return Device{}, catalog.Unknown("device", name, names, aliases)
}

// hasPart reports whether the normalized name is one of the part numbers of d.
func (d Device) hasPart(name string) bool {
	matches, _ := regexp.MatchString(d.parts, name) // Read has checked it
	return matches && d.parts != "" && name != ""
}

// Options adapt a device. A zero field was not given.
type Options struct {
	Ref          arith.Frac
	PFD, VCO     Band
	USB          bool       // a second output must be exactly 48 MHz
	Oversampling int        // of a UART
	VCOSign      int        // −1 or 1 to prefer a low or a high VCO among equally close plans
	Grade        int        // the speed of an FPGA, from 1 to 3
	SamplePoint  arith.Frac // of a CAN bit
	Fractional   bool       // a divider that is whole by default may be fractional

	// The values of a generic PLL. MultFrac and OutFrac are the number of steps in each unit of
	// Mult and OutDiv, and MaxDen lets the multiplier be any fraction up to that denominator.
	Div, Mult, OutDiv         [][2]uint64
	MultFrac, OutFrac, MaxDen int
}

// check refuses an option that the device lacks, and a frequency that makes no sense.
func (o Options) check(ctx context.Context, device Device) error {
	for _, option := range []struct {
		flag  string
		given bool
		band  Band
	}{
		{"--ref", false, Band{o.Ref, o.Ref}},
		{"--pfd", o.PFD.bounded(), o.PFD},
		{"--vco", o.VCO.bounded(), o.VCO},
		{flag: "--usb", given: o.USB},
		{flag: "--oversampling", given: o.Oversampling != 0},
		{flag: "--prefer", given: o.VCOSign != 0},
		{flag: "--grade", given: o.Grade != 0},
		{flag: "--sample-point", given: o.SamplePoint.Den != nil},
		{flag: "--fractional", given: o.Fractional},
		{flag: "--div", given: o.Div != nil},
		{flag: "--mult", given: o.Mult != nil},
		{flag: "--out-div", given: o.OutDiv != nil},
		{flag: "--mult-frac", given: o.MultFrac != 0},
		{flag: "--out-frac", given: o.OutFrac != 0},
		{flag: "--max-den", given: o.MaxDen != 0},
	} {
		b := option.band
		switch {
		case option.given && !slices.Contains(device.Flags, option.flag):
			return invalid("%v does not apply to %s: --list-devices shows the options of each device", option.flag, device.Name)
		case !b.bounded():
		case !validFrequencies.contains(ctx, b.Lo) || !validFrequencies.contains(ctx, b.Hi):
			return invalid("%s must be from %s", option.flag, validFrequencies.text())
		case max(b.Lo.Height(), b.Hi.Height()) > 256:
			return invalid("%s has too many digits: give at most 60", option.flag)
		case b.Lo.Cmp(ctx, b.Hi) > 0:
			return invalid("%s: the range is empty: put its lower end first", option.flag)
		}
	}
	if o.SamplePoint.Den != nil && !(Band{arith.SmallFrac(1, 2), arith.SmallFrac(99, 100)}).contains(ctx, o.SamplePoint) {
		return invalid("--sample-point must be from 50%% to 99%%, as in 87.5%% or 0.875")
	}
	if !slices.Contains([]int{0, 8, 16}, o.Oversampling) {
		return invalid("--oversampling is 8 or 16")
	}
	return nil
}
