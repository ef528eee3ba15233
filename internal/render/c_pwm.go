package render

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/pwm/units"
)

// pwmHeader starts a header whose names have the given suffix after that of the plan.
func pwmHeader(title string, summary record, s answer.Setup, suffix string) *header {
	name := strings.ToUpper(cmp.Or(s.Name, "pwm"))
	h := &header{title: title, summary: summary, command: s.Command, prefix: name + suffix, guard: "CFX_PWM" + suffix + "_H"}
	if name != "PWM" {
		h.guard = name + "_" + h.guard
	}
	return h
}

// defineSetup defines what selects the mode, and the clock.
func (h *header) defineSetup(s answer.Setup) {
	for _, bits := range s.Timer.Setup {
		h.define(bits.Name, bits.Value)
	}
	if s.Inverted {
		h.define("INVERTED", 1)
	}
	h.defineHertz("CLOCK_HZ", s.Clock)
}

func planHeader(r *answer.Plans) *header {
	h := pwmHeader("A PWM plan", planSummary(r), r.Setup, "")
	best := r.Ways[0]
	for _, register := range channelRegisters(r.Timer, best, ownRegisters) {
		h.define(register.Name, register.Value)
	}
	for i, level := range best[0].Encodings {
		for _, value := range channelRegisters(r.Timer, best, levelValues(i)) {
			h.define(level.Name+"_"+value.Name, value.Value)
		}
	}
	h.defineSetup(r.Setup)
	return h
}

func levelColumns(levels []answer.Level, prefix string, of func(answer.Plan) []pwm.Register) (columns []column) {
	for i, register := range of(levels[0].Plan) {
		c := column{name: prefix + register.Name}
		for _, level := range levels {
			value := of(level.Plan)[i].Value
			c.add(value, strconv.FormatUint(value, 10)+"u")
		}
		columns = append(columns, c)
	}
	return columns
}

func levelsHeader(r *answer.Levels) *header {
	summary := append(setupSummary(r.Setup), adviceSummary(notesOfKind(r, answer.Warning), r.Timer.Advice)...)
	h := pwmHeader("A table of PWM plans", summary, r.Setup, "_TABLE")
	h.printf("#include <stdint.h>\n\n")
	h.define("LEVELS", uint64(len(r.Levels)))
	h.defineSetup(r.Setup)
	columns := levelColumns(r.Levels, "", ownRegisters)
	// A driver's values get columns of their own where no register has the same.
	last := len(r.Levels[0].Encodings) - 1
	if last >= 0 {
		for _, c := range levelColumns(r.Levels, r.Levels[0].Encodings[last].Name+"_", levelValues(last)) {
			if !slices.ContainsFunc(columns, func(other column) bool { return slices.Equal(c.cells, other.cells) }) {
				columns = append(columns, c)
			}
		}
	}
	h.defineConstants(columns) // which also stay in the entries, where programs read them
	array := strings.ToLower(h.prefix)
	tag := strings.TrimSuffix(array, "table") + "level"
	comment := func(entry int) string {
		level := r.Levels[entry]
		if r.Tones {
			return units.Hertz(level.Frequency)
		}
		return fmt.Sprintf("%d/%d", level.Active, level.Steps)
	}
	h.declareStruct(tag, columns)
	if r.Timer.Harvard {
		h.defineInFlash(tag, array, columns, comment)
		return h
	}
	h.printf("static const struct %s %s[%s_LEVELS]", tag, array, h.prefix)
	h.initialise(columns, comment)
	return h
}
