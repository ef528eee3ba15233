package clock

import (
	"context"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pwm/catalog"
)

// A Device is a clock generator or a divider.
type Device struct {
	Name    string
	Formula string   // of its output
	Ref     int64    // its usual reference in hertz, or 0
	Flags   []string // the options that it takes
	Advice  string   // on writing its registers
	Serial  bool     // its output is a baud rate
	// Retuning warns of a table that the device cannot step through smoothly.
	Retuning string

	retunes func(from, to Plan) bool
	design  func(context.Context, Options) (*design, error)
}

// Retunes reports whether changing between the plans from and to calls for the warning Retuning.
func (d Device) Retunes(from, to Plan) bool { return d.retunes != nil && d.retunes(from, to) }

// A design is a device under some options.
type design struct {
	chains    []chain // the alternatives, whose stages correspond
	tieBreaks []preference
	// encode returns the registers, the blocks and the warnings that only this device has.
	encode func(context.Context, setting) Plan

	usualRef    Band   // another reference gets a warning
	rating      Band   // an output is above it only if the target is, and gets a warning
	requirement string // ends the message that no setting works, in place of the limits
}

// Devices lists them all.
func Devices() []Device {
	return []Device{
		rp2("rp2040-pll", rp2040Warning),
		rp2("rp2350-pll", rp2350Warning),
		stm32f4("stm32f4-pll", 50, 100*mega, 180*mega),
		stm32f4("stm32f401-pll", 192, 192*mega, 84*mega),
		stm32f4("stm32f407-pll", 50, 100*mega, 168*mega),
		stm32f4("stm32f411-pll", 50, 100*mega, 100*mega),
		stm32f4("stm32f429-pll", 50, 100*mega, 180*mega),
		stm32f4("stm32f446-pll", 50, 100*mega, 180*mega),
		si5351(),
		adf4351(),
		esp32I2S(),
		esp32S3I2S(),
		esp32APLL(),
		stm32UART(),
		avrUART(),
		pl011(),
		generic(),
	}
}

// Names lists the names of the devices.
func Names() (names []string) {
	for _, d := range Devices() {
		names = append(names, d.Name)
	}
	return names
}

// aliases holds, for a device, other names as patterns for [catalog.Matches].
var aliases = map[string]struct{ synonyms, partNumbers string }{
	"rp2040-pll":    {synonyms: "pico"},
	"rp2350-pll":    {synonyms: "pico2"},
	"stm32f401-pll": {partNumbers: "stm32f401*"},
	"stm32f407-pll": {synonyms: "stm32f405", partNumbers: "stm32f405* stm32f407*"},
	"stm32f411-pll": {partNumbers: "stm32f411*"},
	"stm32f429-pll": {partNumbers: "stm32f429*"},
	"stm32f446-pll": {partNumbers: "stm32f446*"},
	"si5351":        {synonyms: "si5351a"},
	"esp32s3-i2s":   {synonyms: "esp32c3-i2s"},
	"stm32-uart":    {synonyms: "stm32-usart"},
	"avr-uart":      {synonyms: "avr-usart", partNumbers: "atmega328* atmega168*"},
	"pl011":         {synonyms: "rp2040-uart rp2350-uart"},
}

// Find returns the device with the given name, synonym or part number. A final "pll" is optional.
func Find(name string) (Device, error) {
	stem := strings.TrimSuffix(catalog.Normalize(name), "pll")
	// A part number and a second word, such as stm32f407-uart, name some other peripheral.
	isOneWord := !strings.ContainsAny(name, "-_ ")
	for _, d := range Devices() {
		names := strings.TrimSuffix(d.Name, "pll") + " " + aliases[d.Name].synonyms
		if catalog.Matches(names, stem) || isOneWord && catalog.Matches(aliases[d.Name].partNumbers, stem) {
			return d, nil
		}
	}
	return Device{}, catalog.Unknown("device", name, Names(), nil)
}

// Options adapt a device. A zero field was not given.
type Options struct {
	Ref          arith.Frac
	PFD, VCO     Band
	USB          bool // a second output must be exactly 48 MHz
	Oversampling int  // of a UART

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
			return invalid("%s does not apply to %s: --list-devices shows the flags of each device", option.flag, device.Name)
		case !b.bounded():
		case !validFrequencies.contains(ctx, b.Lo) || !validFrequencies.contains(ctx, b.Hi):
			return invalid("%s must be from %s", option.flag, validFrequencies.text())
		case max(b.Lo.Height(), b.Hi.Height()) > 256:
			return invalid("%s has too many digits: give at most 60", option.flag)
		case b.Lo.Cmp(ctx, b.Hi) > 0:
			return invalid("%s: the range is empty: put its lower end first", option.flag)
		}
	}
	if !slices.Contains([]int{0, 8, 16}, o.Oversampling) {
		return invalid("--oversampling is 8 or 16")
	}
	return nil
}
