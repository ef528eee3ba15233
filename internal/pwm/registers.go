package pwm

import (
	"cmp"
	"maps"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pwm/datafile"
)

// A field is a register whose value depends on the setting.
type field struct {
	name  string
	value datafile.Formula
}

// readRegisters fills in the registers of t, its mode bits and its channels.
func (s scope) readRegisters(t *Timer) {
	const maxChannels = 1 << 10
	t.channels = strings.Fields(s.get("channels").Prose())
	t.outputs = cmp.Or(int(s.count(s.get("channel_count"), 0, maxChannels)), len(t.channels))
	t.channels = t.channels[:min(t.outputs, len(t.channels))]
	t.compares = map[string]string{}
	taken := map[string]bool{}
	// fields reads the tables under key, whose formulas may use the known names.
	fields := func(key string, known []string) (fields []field) {
		for _, table := range s.all(key) {
			for _, v := range table.Members() {
				name, value, present := s.fill(v, v.Key), v, true
				v.CheckName(name)
				if v.IsTable() {
					value, present = v.Need("value"), s.holds(v.Get("when"))
					s.readEach(t, name, v.Get("each"))
				}
				if present && taken[strings.ToUpper(name)] {
					v.Fail("there are two registers named %s", name)
				}
				if present {
					taken[strings.ToUpper(name)] = true
					fields = append(fields, field{name, value.Formula(known)})
				}
			}
		}
		return fields
	}
	for _, f := range fields("setup", s.known) {
		t.Setup = append(t.Setup, Register{f.name, f.value.Uint(s.values)})
	}
	t.fields = fields("registers", s.ofSetting())
	if len(t.fields) == 0 {
		s.need("registers").Fail("a timer needs a register")
	}
	// Most mistakes in a formula show at one end or the other.
	t.registers(t.valuesAt(setting{divider: t.dividers.least(), n: t.steps.least(), k: t.minActive}))
	t.registers(t.valuesAt(setting{divider: t.dividers.greatest(), n: t.steps.greatest(), k: min(t.maxActive, t.steps.greatest())}))
}

// readEach notes that each channel of t has the named register to itself, if each is given.
func (s scope) readEach(t *Timer, register string, each *datafile.Value) {
	if !each.Given() {
		return
	}
	t.compares[register] = s.fill(each, each.Prose())
	for i := range t.channels {
		name, _ := t.ChannelName(register, i)
		if !strings.Contains(each.Text(), "#") || !datafile.IsName(name) {
			each.Fail("each must be a name with a # for the channel, such as CCR#")
		}
	}
}

// remarks reads the lists under key, whose formulas may use the known names.
func (s scope) remarks(key string, known []string) (remarks []datafile.Remark) {
	for _, list := range s.all(key) {
		remarks = append(remarks, list.Remarks(known)...)
	}
	return remarks
}

// readAdvice fills in all that t says in words, and its driver.
func (s scope) readAdvice(t *Timer) {
	t.variant = s.fill(s.get("variant"), s.get("variant").Prose())
	if t.variant != "" {
		t.Mode += "-" + t.variant
	}
	t.Advice = datafile.Applying(s.remarks("notes", s.known), s.values)
	t.warnings = s.remarks("warnings", s.ofSetting())
	t.Retuning = s.fill(s.get("retuning"), s.get("retuning").Prose())
	if s.get("ledc").Given() {
		t.ledc = s.readLEDC(t, s.get("ledc"))
	}
}

// valuesAt returns the names that the formulas of t may use at the setting s. Of two dividers in
// a row, the first is the earliest in the file that can give their product.
func (t *Timer) valuesAt(s setting) datafile.Names {
	values := maps.Clone(t.constants)
	values["n"], values["k"] = whole(s.n), whole(s.k)
	values["p"] = arith.SmallFrac(int64(s.divider), int64(t.unit))
	index := uint64(0)
	for _, r := range t.firsts {
		for second := range t.seconds.within(ceilDiv(s.divider, r.hi), s.divider/r.lo).members(false) {
			first := s.divider / second
			if first*second == s.divider {
				values["p1"], values["p2"] = arith.SmallFrac(int64(first), int64(t.unit)), whole(second)
				values["index"] = whole(index + first - r.lo)
				return values
			}
		}
		index += r.hi - r.lo + 1
	}
	return values
}

// registers returns those of t at the setting that has the given values.
func (t *Timer) registers(values datafile.Names) []Register {
	registers := make([]Register, len(t.fields))
	for i, f := range t.fields {
		registers[i] = Register{f.name, f.value.Uint(values)}
	}
	return registers
}
