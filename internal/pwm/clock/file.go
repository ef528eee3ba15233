package clock

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pwm/datafile"
	"github.com/cfx/cfx/internal/work"
)

// A file is a device as docs/clock-files.md describes it, with its formulas yet to be evaluated.
type file struct {
	constants           []datafile.Definition
	cases               [][]datafile.Definition
	refLimits, usualRef []datafile.Range
	trunk               []stageEntry
	outputs             []outputEntry

	lets, figures []datafile.Definition
	prefer        []datafile.Formula
	registers     [][]registerEntry // the alternatives for each
	warnings      []datafile.Remark
	notes         []noteEntry
	printed       []string // the fields that the file adds to a plan, in lower case
}

type stageEntry struct {
	stage          // without its values and its limits
	ranges, limits []datafile.Range
}

type outputEntry struct {
	output             // without its divider and its bands
	divider            stageEntry
	when, rating, idle datafile.Formula
}

// optionNames holds the name in formulas of each option that a file may take.
var optionNames = map[string]string{"grade": "GRADE", "oversampling": "OVERSAMPLING", "sample-point": "SAMPLE_POINT", "fractional": "FRACTIONAL"}

// maxStages keeps the roundings along a chain within what estimate.go allows for.
const maxStages = 6

// Read returns the devices that text describes. An error names its line.
func Read(text string) (devices []Device, err error) {
	defer work.Catch(&err)
	root := datafile.Parse(text)
	root.Get("sources").Texts()
	members := root.Need("device")
	for i, member := range members.Items() {
		d := readDevice(root, member)
		d.Source = func() string { return datafile.Only(text, root, "device", i) }
		devices = append(devices, d)
	}
	if devices == nil {
		members.Fail("there must be a [[device]] with a name")
	}
	root.CheckAllRead()
	return devices, nil
}

// readDevice reads the file root with the names and the constants of one member.
func readDevice(root, member *datafile.Value) Device {
	d := Device{
		Name: member.Need("name").Prose(), aliases: member.Get("aliases").Texts(),
		Advice: root.Get("advice").Prose(), Serial: root.Get("serial").Bool(),
		hint: root.Get("hint").Prose(), hintBelow: root.Get("hint_below").Prose(),
	}
	ending := root.Get("ending")
	if member.Get("ending").Given() {
		ending = member.Get("ending")
	}
	d.parts = datafile.PartPattern(member.Get("parts"), ending)

	f := new(file)
	var known []string
	f.constants = slices.Concat(root.Get("constants").Definitions(&known), member.Get("constants").Definitions(&known))
	constants := datafile.Names{}
	constants.Define(f.constants)
	d.Formula, _ = root.Get("formula").Template(known).Fill(constants)
	reference := func(key string) int64 {
		ref := root.Get(key).Formula(known)
		if !ref.Given() {
			return 0
		}
		return int64(min(ref.Uint(constants), 1e13)) // NewPlanner refuses what is too large
	}
	d.Ref, d.TypicalRef = reference("ref"), reference("typical_ref")
	known = append(known, "REF", "PFD_GIVEN")
	var flags []string
	for _, option := range root.Get("options").Items() {
		if optionNames[option.Text()] == "" {
			option.Fail("the options are grade, oversampling, sample-point and fractional")
		}
		known, flags = append(known, optionNames[option.Text()]), append(flags, "--"+option.Text())
	}
	f.refLimits, f.usualRef = root.Get("ref_limits").Ranges(known), root.Get("usual_ref").Ranges(known)
	for _, c := range root.Get("case").Items() {
		f.cases = append(f.cases, c.Definitions(&known))
	}
	named := f.readCircuit(root, known)
	f.readResults(root, slices.Concat(known, named))
	d.Flags = append(f.flags(), flags...)
	d.design = f.design
	return d
}

// readCircuit reads the stages and the outputs, in the known names. It returns the names that they add.
func (f *file) readCircuit(root *datafile.Value, known []string) (named []string) {
	named = []string{"OUT", "TARGET", "LOWEST"}
	newName := func(v *datafile.Value) string {
		if !v.Given() {
			return ""
		}
		if slices.Contains(slices.Concat(known, named), v.Name()) {
			v.Fail("the name %s is taken: choose another", v.Name())
		}
		named = append(named, v.Name())
		return v.Name()
	}
	stages, outputs := root.Need("stage"), root.Get("output")
	if len(stages.Items()) == 0 || len(stages.Items()) > maxStages {
		stages.Fail("there must be from 1 to %d stages", maxStages)
	}
	if len(outputs.Items()) > maxOutputs {
		outputs.Fail("there may be at most %d outputs", maxOutputs)
	}
	for _, v := range stages.Items() {
		s := stage{name: newName(v.Need("name")), node: newName(v.Get("gives")), smooth: v.Get("smooth").Bool(), divides: !v.Get("multiply").Given()}
		if s.node != "" {
			f.claim(v.Get("gives"), s.node+"_hz")
		}
		values := v.Get("multiply")
		if s.divides {
			values = v.Get("divide")
		}
		if !values.Given() {
			v.Fail("a stage needs the key multiply or divide")
		}
		f.trunk = append(f.trunk, stageEntry{s, values.Ranges(known), v.Get("limits").Ranges(known)})
	}
	repeated := map[int]bool{}
	for _, v := range outputs.Items() {
		o := outputEntry{when: v.Get("when").Formula(known), rating: v.Get("rating").Formula(known), idle: v.Get("idle").Formula(known)}
		o.output = output{name: newName(v.Need("name")), interchangeable: v.Get("interchangeable").Bool(), usb: v.Get("usb").Bool()}
		o.divider.limits = v.Get("limits").Ranges(known)
		if v.Get("divider").Given() || v.Get("divide").Given() || o.usb {
			o.divider.stage = stage{name: newName(v.Need("divider")), divides: true, smooth: v.Get("smooth").Bool()}
			o.divider.ranges = v.Need("divide").Ranges(known)
		}
		if o.divider.ranges == nil && o.divider.limits != nil && len(outputs.Items()) > 1 {
			v.Get("limits").Fail("an output with no divider runs whichever has the target: put its limits on a stage")
		}
		if feedback := v.Get("feedback"); feedback.Given() {
			i := slices.IndexFunc(f.trunk, func(s stageEntry) bool { return s.name == feedback.Text() && !s.divides })
			repeated[i] = true
			switch {
			case i < 0:
				feedback.Fail("feedback must name a stage that multiplies")
			case len(repeated) == len(f.trunk):
				feedback.Fail("there must be a stage that no feedback names")
			case o.usb:
				feedback.Fail("an output for USB cannot have feedback")
			}
			o.feedback = &stage{name: feedback.Text(), divides: true, isRepeat: true, repeats: i}
		}
		f.outputs = append(f.outputs, o)
	}
	return named
}

// flags returns the options that follow from the circuit of f.
func (f *file) flags() (flags []string) {
	gives := func(node string) bool {
		return slices.ContainsFunc(f.trunk, func(s stageEntry) bool { return s.node == node })
	}
	if slices.ContainsFunc(f.outputs, func(o outputEntry) bool { return o.usb }) {
		flags = append(flags, "--usb")
	}
	if gives(pfd) {
		flags = append(flags, "--pfd")
	}
	if gives(vco) {
		flags = append(flags, "--vco", "--prefer")
	}
	if len(f.outputs) > 1 {
		flags = append(flags, "--out")
	}
	return flags
}

// design evaluates the circuits of f under the options o.
func (f *file) design(ctx context.Context, o Options) (*design, error) {
	names := datafile.Names{
		"REF": o.Ref, "PFD_GIVEN": datafile.Truth(o.PFD.bounded()), "GRADE": whole(int64(max(o.Grade, 1))),
		"OVERSAMPLING": whole(int64(o.Oversampling)), "SAMPLE_POINT": cmp.Or(o.SamplePoint, whole(0)), "FRACTIONAL": datafile.Truth(o.Fractional),
	}
	names.Define(f.constants)
	allowed := bandOf(ctx, f.refLimits, names)
	if !allowed.contains(ctx, o.Ref) {
		return nil, invalid("--ref must be from %s for this device", allowed.text())
	}
	d := &design{usualRef: bandOf(ctx, f.usualRef, names), rank: f.rank, encode: f.encode}
	cases := f.cases
	if cases == nil {
		cases = make([][]datafile.Definition, 1)
	}
	for _, definitions := range cases {
		names := maps.Clone(names)
		names.Define(definitions)
		d.circuits = append(d.circuits, f.circuit(ctx, names))
	}
	return d, nil
}

func (f *file) circuit(ctx context.Context, names datafile.Names) *circuit {
	c := &circuit{names: names, above: names["ABOVE"]}
	for _, entry := range f.trunk {
		s := entry.stage
		s.values, s.limits = spansOf(ctx, entry.ranges, names), bandOf(ctx, entry.limits, names)
		c.trunk = append(c.trunk, s)
	}
	upTo := func(most datafile.Formula) Band {
		if !most.Given() {
			return Band{}
		}
		return Band{validFrequencies.Lo, frequencyOf(ctx, most, names)}
	}
	for _, entry := range f.outputs {
		if !entry.when.Holds(names) {
			continue
		}
		o := entry.output
		o.limits, o.rating, o.idle = bandOf(ctx, entry.divider.limits, names), upTo(entry.rating), upTo(entry.idle)
		if entry.divider.ranges != nil {
			o.divider = new(entry.divider.stage)
			o.divider.values = spansOf(ctx, entry.divider.ranges, names)
		}
		if o.feedback != nil {
			o.feedback = new(*o.feedback)
			o.feedback.values = c.trunk[o.feedback.repeats].values
		}
		c.outputs = append(c.outputs, o)
	}
	if c.outputs == nil && f.outputs != nil {
		f.outputs[0].when.Fail("the when of every output is false, so the device has no output here")
	}
	if c.outputs == nil {
		c.outputs = make([]output, 1)
	}
	for j := range c.outputs {
		chain := c.chainTo(ctx, j, arith.Frac{})
		for i, s := range chain.stages {
			if s.isDense() && i != chain.solved {
				f.trunk[min(i, len(f.trunk)-1)].ranges[0].Lo.Fail("on the way to an output only one stage may have den, and not one that feedback names")
			}
		}
	}
	return c
}

// frequencyOf returns the value of f. It takes 0 as the least frequency that there may be.
func frequencyOf(ctx context.Context, f datafile.Formula, names datafile.Names) arith.Frac {
	x := f.Eval(names)
	if x.Sign() != 0 && !validFrequencies.contains(ctx, x) {
		f.Fail("a frequency must be from %s", validFrequencies.text())
	}
	return validFrequencies.clamp(ctx, x)
}

func bandOf(ctx context.Context, ranges []datafile.Range, names datafile.Names) Band {
	if ranges == nil {
		return Band{}
	}
	r := ranges[0]
	b := Band{frequencyOf(ctx, r.Lo, names), frequencyOf(ctx, r.Hi, names)}
	if len(ranges) > 1 || r.Step.Given() || r.MaxDen.Given() || b.Lo.Cmp(ctx, b.Hi) > 0 {
		r.Lo.Fail("limits are one range, with its lower end first, such as 1MHz..2MHz")
	}
	return b
}

func spansOf(ctx context.Context, ranges []datafile.Range, names datafile.Names) (spans []span) {
	for _, r := range ranges {
		lo, hi, step := r.Lo.Eval(names), r.Hi.Eval(names), whole(1)
		switch {
		case r.Step.Given() && r.MaxDen.Given():
			r.Lo.Fail("a range has a step or a den, but not both")
		case r.Step.Given():
			step = r.Step.Eval(names)
		case r.MaxDen.Given():
			step = arith.Whole(arith.Word(max(r.MaxDen.Uint(names), 1))).Inv()
		}
		den := arith.Whole(poly.Content(ctx, poly.Poly{lo, step}).Den)
		valid := Band{den.Inv(), whole(maxValue)}
		if !valid.contains(ctx, lo) || !valid.contains(ctx, step) || !(Band{lo, valid.Hi}).contains(ctx, hi) || den.Cmp(ctx, whole(maxDen)) > 0 {
			r.Lo.Fail("the values and the step of a range must be above 0 and below 2^32, with denominators up to 2^25, and the lower end first")
		}
		units := func(x arith.Frac) int64 { return x.Mul(ctx, den).Floor(ctx).Int64() }
		s := span{units(lo), units(hi), units(step), den.Num.Int64()}
		s.hi -= (s.hi - s.lo) % s.step
		if r.MaxDen.Given() && s.step != 1 {
			r.Lo.Fail("the lower end of a range with den must be a multiple of 1/den")
		}
		if r.MaxDen.Given() && !hi.Mul(ctx, den).IsInt() {
			r.Hi.Fail("the upper end of a range with den must be a multiple of 1/den")
		}
		if r.MaxDen.Given() {
			s.step = 0
		}
		spans = append(spans, s)
	}
	return spans
}
