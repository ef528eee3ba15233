package pwm

import (
	"cmp"
	"context"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pwm/datafile"
	"github.com/cfx/cfx/internal/work"
)

// The limits of a timer. Within them a product of a divider and steps is exact as a float.
const (
	MaxBits      = 32
	MaxPrescaler = 1 << 18
	maxSpans     = 1 << 12 // in a list of ranges, where each value of a range with gaps is one
)

// A File holds the timers of a user's own file. The zero File holds the built-in ones.
type File struct{ devices []device }

// ReadFile reads and checks the text of a timer file, as docs/timer-files.md describes it.
func ReadFile(ctx context.Context, text string) (File, error) {
	return work.Try(ctx, func() (File, error) {
		const maxDevices = 100
		root := datafile.Parse(text)
		root.Get("sources").Texts()
		devices := devicesIn(text, root)
		if len(devices) > maxDevices {
			root.Fail("the file has over %d timers and groups of chips: split it", maxDevices)
		}
		for _, d := range devices {
			work.Check(ctx)
			d.isPart()
			d.timersIn(root, Options{})
		}
		root.CheckAllRead()
		return File{devices}, nil
	})
}

// timersIn is like timers, for the file as parsed in root.
func (d device) timersIn(root *datafile.Value, o Options) (timers []Timer) {
	const maxModes = 16
	l := layersOf(root, d.member, d.chip)
	modes := root.Need("mode")
	if len(modes.Items()) > maxModes {
		modes.Fail("a timer has at most %d modes", maxModes)
	}
	bits := cmp.Or(o.Bits, int(scope{}.count(l.get("default_bits"), 0, uint64(d.maxBits))), d.maxBits, MaxBits)
	for _, mode := range modes.Items() {
		s := scope{
			layers: append(slices.Clip(l), mode),
			known:  []string{"bits", "fractional"},
			values: datafile.Names{"bits": whole(uint64(bits)), "fractional": datafile.Truth(o.Fractional)},
		}
		for _, constants := range s.all("constants") {
			s.values.Define(constants.Definitions(&s.known))
		}
		t := Timer{Name: d.name, Mode: mode.Need("name").Prose()}
		s.readCounter(&t, bits, o)
		s.readRegisters(&t)
		s.readAdvice(&t)
		if s.holds(mode.Get("when")) {
			timers = append(timers, t)
		}
	}
	if len(timers) == 0 {
		modes.Fail("%s needs a [[mode]] that applies to it", d.name)
	}
	return timers
}

// A scope is the layers of one timer in one mode, with the constants that they define.
type scope struct {
	layers
	known  []string
	values datafile.Names
}

// ofSetting returns the names that a formula about one setting may use.
func (s scope) ofSetting() []string {
	return append(slices.Clip(s.known), "p", "p1", "p2", "index", "n", "k")
}

func (s scope) holds(v *datafile.Value) bool { return v.Formula(s.known).Holds(s.values) }

// count returns the value of v, a whole number from least to most. If v is absent, that is least.
func (s scope) count(v *datafile.Value, least, most uint64) uint64 {
	if !v.Given() {
		return least
	}
	n := v.Formula(s.known).Uint(s.values)
	if n < least || n > most {
		v.Fail("%s must be from %d to %d", v.Key, least, most)
	}
	return n
}

// fill returns text, which is the key or the prose of v, with its formulas replaced.
func (s scope) fill(v *datafile.Value, text string) string {
	filled, _ := v.TemplateIn(text, s.known).Fill(s.values)
	return filled
}

// spans returns the ranges in v, in their order, counted in the greatest unit fraction that makes
// them whole. They must be from least to most in that unit, and not overlap.
func (s scope) spans(v *datafile.Value, least, most uint64) (spans set, unit uint64) {
	ctx := context.Background() // the values of formulas are small
	var ranges [][3]arith.Frac
	unit = 1
	for _, r := range v.Ranges(s.known) {
		if r.MaxDen.Given() {
			v.Fail("a timer's ranges take no den")
		}
		lo, step := r.Lo.Eval(s.values), whole(1)
		if r.Step.Given() {
			step = r.Step.Eval(s.values)
		}
		ranges = append(ranges, [3]arith.Frac{lo, r.Hi.Eval(s.values), step})
		unit = max(unit, saturated(lo.Den), saturated(step.Den))
	}
	for _, r := range ranges {
		first, last, stride := r[0].Mul(ctx, whole(unit)), r[1].Mul(ctx, whole(unit)), r[2].Mul(ctx, whole(unit))
		lo, hi, step := saturated(first.Num), saturated(last.Floor(ctx)), saturated(stride.Num)
		switch {
		case !first.IsInt() || !stride.IsInt() || stride.Sign() <= 0 || unit > 1 && v.Key != "prescales":
			v.Fail("%s must be whole, with a step above 0; only prescales may be multiples of one fraction", v.Key)
		case first.Sign() < 0 || last.Sign() < 0 || lo < least || lo > hi || hi > most || unit > most:
			v.Fail("%s must be from %d to %d, counted in their least step, with the lower end of a range first", v.Key, least, most)
		case step == 1:
			spans = append(spans, span{lo, hi})
		default:
			for ; lo <= hi && len(spans) <= maxSpans; lo += step {
				spans = append(spans, span{lo, lo})
			}
		}
	}
	if len(spans) > maxSpans || spans.merged().size() != spans.size() {
		v.Fail("%s must name no value twice, and have at most %d separate ranges or values", v.Key, maxSpans)
	}
	return spans, unit
}

// readCounter fills in the clock of t, its dividers, and its steps up to 2^bits.
func (s scope) readCounter(t *Timer, bits int, o Options) {
	t.Clock = s.count(s.get("clock"), 0, 1<<40)
	t.TypicalClock = s.count(s.get("typical_clock"), 0, 1<<40)
	t.UsualClock = s.count(s.get("usual_clock"), 0, 1<<40)
	t.Sweeps = s.count(s.get("sweeps"), 1, 2)
	t.Harvard = s.get("harvard").Bool()

	t.firsts, t.unit = s.spans(s.need("prescales"), 1, MaxPrescaler)
	if o.Prescalers != nil {
		t.firsts, t.unit = nil, 1
		for _, r := range o.Prescalers {
			t.firsts = append(t.firsts, span{r[0], r[1]})
		}
		t.firsts = t.firsts.merged()
	}
	t.dividers, t.seconds = t.firsts.sorted(), setOf(1)
	second := s.get("second_prescales")
	if second.Given() {
		seconds, _ := s.spans(second, 1, MaxPrescaler)
		t.seconds = seconds.sorted()
		if t.dividers.greatest()*t.seconds.greatest() > MaxPrescaler {
			second.Fail("the product of the two prescales must be at most %d, counted in their least step", MaxPrescaler)
		}
		t.dividers = t.dividers.times(t.seconds)
	}

	steps, _ := s.spans(s.need("steps"), 1, 1<<MaxBits)
	t.steps = steps.sorted().within(1, 1<<bits)
	if len(t.steps) == 0 {
		s.get("steps").Fail("no period has so few steps as %d bits allow", bits)
	}
	// The planner takes every k to be within reach, but for one at each end.
	active, _ := s.spans(s.need("active"), 0, 1<<MaxBits)
	active = active.merged()
	t.lowAtZero = len(active) == 2 && active[0] == span{0, 0} && active[1].lo == 2
	t.minActive, t.maxActive = active[len(active)-1].lo, active.greatest()
	gapless := len(active) == 1 && t.minActive <= 1
	if !gapless && !t.lowAtZero || t.minActive > t.steps.least() || t.maxActive < max(t.steps.greatest()-1, 1) {
		s.get("active").Fail(`active must be "0..M", "1..M" or, with 2 steps or more, "0, 2..M", where M is at least %d`, max(t.steps.greatest()-1, 1))
	}
	t.constants = s.values
}
