package firmware

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/pwm/clock"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
)

// Clock asks for the settings of a PLL, a clock divider or a UART.
type Clock struct {
	device, name  string
	file, shown   string
	samplePoint   string
	out           []string // each is one or more frequencies, with any tolerances
	ref, pfd, vco string
	freq          []string // each is one frequency, a list or a range
	step          string
	entries, top  int
	options       clock.Options // without its frequencies, which are read from the texts above
	list          bool
}

// Define implements [ask.Question].
func (q *Clock) Define() ask.Definition {
	return ask.Definition{
		Name:    "clock",
		Group:   ask.MainGroup,
		Summary: "The best register values for a PLL, a clock divider or a UART",
		Description: `Find the setting of a PLL or a divider whose output is closest to a frequency, within
the device's limits. Ties go toward less jitter. Each error is the target less the output.

Several frequencies make a table: a list, a range with --table or --step, or a first
frequency with both. Several --out are outputs of one oscillator, with the least
greatest relative error. A device may also come from a file.`,
		Examples: `  cfx clock --device rp2040-pll --ref 12MHz --freq 147.456MHz
  cfx clock --device stm32f407-pll --ref 8MHz --freq 168MHz --usb
  cfx clock --device si5351 --ref 25MHz --freq 14.0970462MHz --format c
  cfx clock --device si5351 --vco 800MHz --freq 14.0971MHz --step 12000/8192 --table 4
  cfx clock --device avr-uart --ref 16MHz --baud 9600,57600,115200
  cfx clock --device xilinx7-mmcm --ref 100MHz --out 148.5MHz --out 48MHz+-0.25%
  cfx clock --device bxcan --ref 36MHz --baud 500k
  cfx clock --show-device ice40
  cfx clock --device generic --ref 12MHz --freq 25.175MHz --div 1..16 --mult 1..128 --out-div 2,4,8,16,32,64 --pfd 10MHz..133MHz --vco 533MHz..1066MHz`,
		Params: []ask.Param{
			{Name: "device", Label: "Device", NamesChip: true, Main: true, Value: param.Text(&q.device).Suggesting(clock.Names),
				Help: "the `NAME` of the device"},
			{Name: "device-file", Label: "Device file", NamesChip: true, IsFile: true, Value: param.Text(&q.file),
				Help: "read the device from a TOML `FILE`"},
			{Name: "show-device", Label: "Show the file of", Value: param.Text(&q.shown).Suggesting(clock.Names),
				Help: "print the file of the built-in device `NAME`, to start your own from"},
			{Name: "list-devices", Label: "List the devices", Value: param.Switch(&q.list),
				Help: "list the devices, with their usual references and their flags"},
			{Name: "ref", Synonyms: []string{"clock"}, Label: "Reference", Main: true, Value: param.Text(&q.ref),
				Help: "the frequency `F` of its input; also --clock"},
			{Name: "freq", Synonyms: []string{"baud"}, Label: "Frequency or baud rate", Main: true, Value: param.Texts(&q.freq),
				Help: "the frequency `F` of its output, a list, or a range LO..HI; also --baud"},
			{Name: "out", Label: "Several outputs", Main: true, OfChip: true, Example: "125MHz, 48MHz+-0.25%", Value: param.Texts(&q.out),
				Help: "the frequency `F` of one of several outputs, with any tolerance, as in 48MHz+-0.25%; repeat it"},
			{Name: "table", Label: "Table entries", Value: param.Count(&q.entries), Help: "plan `N` evenly spaced frequencies"},
			{Name: "step", Label: "Table step", Value: param.Text(&q.step), Help: "the spacing `F` of a table"},
			{Name: "top", Label: "Plans", Value: param.Count(&q.top), Help: "list the `K` closest outputs"},
			{Name: "name", Label: "Name in C", Value: param.Text(&q.name), Help: "start the names in a C header with `NAME` (default: CLOCK)"},
			{Name: "usb", Label: "48 MHz for USB", Main: true, OfChip: true, Value: param.Switch(&q.options.USB), Help: "make an STM32's second output exactly 48 MHz"},
			{Name: "pfd", Label: "Phase detector", OfChip: true, Value: param.Text(&q.pfd), Help: "hold the phase detector at `F`, or within LO..HI"},
			{Name: "vco", Label: "Oscillator", OfChip: true, Value: param.Text(&q.vco), Help: "hold the oscillator at `F`, or within LO..HI"},
			{Name: "prefer", Label: "Prefer", OfChip: true, Value: param.Choice(&q.options.VCOSign, []string{"low-vco", "high-vco"}, -1, 1),
				Help: "among equally close plans, take the lowest VCO, for power, or the highest, for jitter"},
			{Name: "grade", Label: "Speed grade", Main: true, OfChip: true, Value: param.Choice(&q.options.Grade, []string{"-1", "-2", "-3", "1", "2", "3"}, 1, 2, 3, 1, 2, 3),
				Help: "the speed grade of an FPGA (default -1)"},
			{Name: "fractional", Label: "Fractional divider", Main: true, OfChip: true, Value: param.Switch(&q.options.Fractional), Help: "let a PIO's divider be fractional"},
			{Name: "sample-point", Label: "Sample point", Main: true, OfChip: true, Example: "87.5%", Value: param.Text(&q.samplePoint),
				Help: "sample a CAN bit near the share `P` of it (default: by the rate)"},
			{Name: "oversampling", Label: "Oversampling", OfChip: true, Value: param.Count(&q.options.Oversampling),
				Help: "hold a UART at `N` samples for each bit: 8 or 16"},
			{Name: "div", Label: "Input dividers", Main: true, OfChip: true, Value: ranges(&q.options.Div),
				Help: "the `LIST` of generic's input dividers, such as 1..16 (default 1)"},
			{Name: "mult", Label: "Multipliers", Main: true, OfChip: true, Value: ranges(&q.options.Mult), Help: "the `LIST` of its multipliers (default 1)"},
			{Name: "out-div", Label: "Output dividers", Main: true, OfChip: true, Value: ranges(&q.options.OutDiv),
				Help: "the `LIST` of its output dividers, such as 2,4,8 (default 1)"},
			{Name: "mult-frac", Label: "Multiplier steps", OfChip: true, Value: param.Count(&q.options.MultFrac), Help: "let the ranges of --mult go in steps of 1/`N`"},
			{Name: "out-frac", Label: "Output divider steps", OfChip: true, Value: param.Count(&q.options.OutFrac),
				Help: "let the ranges of --out-div go in steps of 1/`N`"},
			{Name: "max-den", Label: "Largest denominator", OfChip: true, Value: param.Count(&q.options.MaxDen),
				Help: "let the multiplier be any fraction with a denominator up to `Q`"},
		},
		Exclusions: []ask.Exclusion{
			ask.Exclusive("a table has one plan for each frequency", "top", "table"),
			ask.Exclusive("each says what to show", "freq", "out", "list-devices", "show-device"),
			ask.Exclusive("several outputs have one plan", "out", "top", "table"),
			ask.Exclusive("several outputs have one plan", "out", "step"),
		},
		Result: (*clockPlans)(nil),
	}
}

// ranges returns a value that appends to *v each list of integers and ranges.
func ranges(v *[][2]uint64) param.Value { return param.Appended((*param.Ranges)(v), param.List) }

// Ask implements [ask.Question].
func (q *Clock) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	switch {
	case q.list && r.View == document.AsC:
		return nil, errNoHeader
	case q.list:
		return deviceList(), nil
	case q.shown != "":
		return deviceSource(q.shown)
	}
	planner, err := q.newPlanner(ctx, r)
	if err != nil {
		return nil, err
	}
	if q.out != nil {
		return q.planTogether(ctx, r, planner)
	}
	targets, err := q.targets(ctx, r, planner)
	if err != nil {
		return nil, err
	}
	return q.plan(ctx, r, planner, targets)
}

func deviceSource(name string) (document.Document, error) {
	device, err := clock.Find(clock.Devices(), name)
	if err != nil {
		return nil, err
	}
	if device.Source == nil {
		return nil, fault.Invalid("%s is too irregular for a file: start from another, such as xilinx7-pll or adf4351", device.Name)
	}
	return document.Source{Text: device.Source()}, nil
}

func deviceList() document.Document {
	rows := document.RowsOf(clock.Devices(), func(d clock.Device) document.Record {
		ref := document.Null("ref_hz")
		if d.Ref != 0 {
			ref = document.Integer("ref_hz", big.NewInt(d.Ref))
		}
		return document.Record{document.Text("device", d.Name), ref, document.Text("output", d.Formula), document.Texts("flags", d.Flags)}
	})
	return &listing{name: "devices", table: document.NewTable(rows, "device", "ref_hz", "output", "flags")}
}
