package clock

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pwm/datafile"
)

// A registerEntry is one way to fill a register. It has one of value, decimal and text.
type registerEntry struct {
	Register             // without its value
	when, value, decimal datafile.Formula
	text                 datafile.Template
	at                   *datafile.Value
}

type noteEntry struct {
	label string
	datafile.Remark
}

// readResults reads what a file makes of a setting, in the known names.
func (f *file) readResults(root *datafile.Value, known []string) {
	f.lets = root.Get("let").Definitions(&known)
	for _, v := range root.Get("prefer").Items() {
		f.prefer = append(f.prefer, v.Formula(known))
	}
	for _, v := range root.Need("registers").Members() {
		v.CheckName(v.Key)
		f.claim(v, v.Key)
		alternatives := []*datafile.Value{v}
		if v.IsList() {
			alternatives = v.Items()
		}
		var entries []registerEntry
		for _, alternative := range alternatives {
			entries = append(entries, readRegister(alternative, known))
		}
		f.registers = append(f.registers, entries)
	}
	f.warnings = root.Get("warnings").Remarks(known)
	for _, v := range root.Get("notes").Items() {
		if !v.IsTable() {
			v.Fail(`a note needs a label, as in { label = "call", text = "init()" }`)
		}
		f.notes = append(f.notes, noteEntry{v.Need("label").Prose(), v.Remark(known)})
	}
	for _, v := range root.Get("figures").Members() {
		f.claim(v, v.Key)
	}
	f.figures = root.Get("figures").Definitions(&known)
}

func readRegister(v *datafile.Value, known []string) registerEntry {
	r := registerEntry{Register: Register{Name: v.Key}, at: v}
	if !v.IsTable() {
		r.value = v.Formula(known)
		return r
	}
	r.when, r.Last = v.Get("when").Formula(known), v.Get("last").Bool()
	switch {
	case v.Get("text").Given():
		r.text, r.Quoted = v.Get("text").Template(known), true
	case v.Get("symbol").Given():
		r.text = v.Get("symbol").Template(known)
	case v.Get("decimal").Given():
		r.decimal, r.IsDecimal = v.Get("decimal").Formula(known), true
	default:
		r.value = v.Need("value").Formula(known)
		if hex := v.Get("hex").Formula(nil); hex.Given() {
			r.HexDigits = int(min(hex.Uint(nil), 16))
		}
	}
	return r
}

// fill returns the register with its value, unless r does not apply.
func (r registerEntry) fill(names datafile.Names) (filled Register, ok bool) {
	filled = r.Register
	switch {
	case !r.when.Holds(names):
	case r.value.Defined(names):
		filled.Value, ok = r.value.Uint(names), true
	case r.decimal.Defined(names):
		filled.Text, ok = datafile.Decimal(r.decimal.Eval(names)), true
		if strings.Contains(filled.Text, "/") {
			r.at.Fail("%s comes to %s, which is no decimal: round it", r.Name, filled.Text)
		}
	case !r.value.Given() && !r.decimal.Given():
		filled.Text, ok = r.text.Fill(names)
		if ok && !r.Quoted {
			r.at.CheckName(filled.Text)
		}
	}
	return filled, ok
}

// names returns the values that the formulas of f may use, for the settings of a plan.
func (f *file) names(ctx context.Context, plan []setting) datafile.Names {
	names := maps.Clone(plan[0].chain.circuit.names)
	names["OUT"], names["TARGET"], names["LOWEST"] = plan[0].output(), plan[0].target, plan[0].output()
	for _, s := range slices.Concat(plan, idleBeside(ctx, plan)) {
		for i, stage := range s.chain.stages {
			names[stage.name], names[stage.node] = s.values[i], s.frequencies[i]
		}
		names[s.chain.output.name] = s.output()
		names["LOWEST"] = lesser(ctx, names["LOWEST"], s.output())
	}
	names.Define(f.lets)
	return names
}

func (f *file) rank(ctx context.Context, plan []setting) (rank []arith.Frac) {
	names := f.names(ctx, plan)
	for _, preference := range f.prefer {
		value := whole(0)
		if preference.Defined(names) {
			value = preference.Eval(names)
		}
		rank = append(rank, value)
	}
	return rank
}

func (f *file) encode(ctx context.Context, plan []setting) (p Plan) {
	names := f.names(ctx, plan)
	for _, alternatives := range f.registers {
		for _, entry := range alternatives {
			register, ok := entry.fill(names)
			if ok {
				p.Registers = append(p.Registers, register)
				break
			}
		}
	}
	for _, warning := range datafile.Applying(f.warnings, names) {
		p.warn(warning)
	}
	for _, note := range f.notes {
		text, applies := note.Fill(names)
		if applies {
			p.Notes = append(p.Notes, Note{note.label, text})
		}
	}
	for _, figure := range f.figures {
		if figure.Defined(names) {
			p.Figures = append(p.Figures, Figure{figure.Name, figure.Eval(names).Rat()})
		}
	}
	return p
}

// fixedFields holds the fields of JSON and CSV, and the macros of C, that a plan has whatever its file says.
const fixedFields = "device ref_hz target_hz frequency_hz error_hz error_ppm registers blocks chains warnings notes " +
	"output outputs idle_outputs plans entries cfx_clock_h"

// claim notes that v prints a field with the given name, and fails if there is one already. Case makes
// no difference, as C has the names in upper case and JSON has some in lower.
func (f *file) claim(v *datafile.Value, field string) {
	field = strings.ToLower(field)
	if slices.Contains(strings.Fields(fixedFields), field) || slices.Contains(f.printed, field) {
		v.Fail("a plan already prints a field named %s, in upper or lower case: choose another name", field)
	}
	f.printed = append(f.printed, field)
}
