package firmware

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/pwm/units"
)

// pwmHeader starts a header whose identifiers begin with the name in s, and then suffix.
func pwmHeader(title string, summary document.Record, s setup, suffix string) *header {
	name := strings.ToUpper(cmp.Or(s.name, "pwm"))
	h := &header{title: title, summary: summary, command: s.command, prefix: name + suffix, guard: "CFX_PWM" + suffix + "_H"}
	if name != "PWM" {
		h.guard = name + "_" + h.guard
	}
	return h
}

// defineSetup defines what selects the mode, and the clock.
func (h *header) defineSetup(s setup) {
	for _, bits := range s.modeBits {
		h.define(bits.Name, bits.Value)
	}
	if s.Invert {
		h.define("INVERTED", 1)
	}
	h.defineHertz("CLOCK_HZ", s.Clock)
	if s.ClockConfig() != "" {
		h.defineAs("DRIVER_CLK_CFG", s.ClockConfig())
	}
}

func (r *pwmPlans) C(int) (string, error) {
	h := pwmHeader("A PWM plan", planSummary(r), r.setup, "")
	best := r.ways[0]
	for _, register := range channelRegisters(r.Timer, best, ownRegisters) {
		h.define(register.Name, register.Value)
	}
	for i, level := range best[0].Encodings {
		for _, value := range channelRegisters(r.Timer, best, levelValues(i)) {
			h.define(level.Name+"_"+value.Name, value.Value)
		}
	}
	h.defineSetup(r.setup)
	return h.source(), nil
}

func levelColumns(levels []pwmLevel, prefix string, of func(channel) []pwm.Register) (columns []column) {
	for i, register := range of(levels[0].channel) {
		c := column{name: prefix + register.Name}
		for _, level := range levels {
			value := of(level.channel)[i].Value
			c.add(value, strconv.FormatUint(value, 10)+"u")
		}
		columns = append(columns, c)
	}
	return columns
}

func (r *pwmTable) C(int) (string, error) {
	summary := append(setupSummary(r.setup), adviceSummary(r.warnings, r.Timer.Advice...)...)
	h := pwmHeader("A table of PWM plans", summary, r.setup, "_TABLE")
	h.printf("#include <stdint.h>\n\n")
	h.define("LEVELS", uint64(len(r.levels)))
	h.defineSetup(r.setup)
	columns := levelColumns(r.levels, "", ownRegisters)
	// A driver's values get columns of their own where no register has the same.
	last := len(r.levels[0].Encodings) - 1
	if last >= 0 {
		for _, c := range levelColumns(r.levels, r.levels[0].Encodings[last].Name+"_", levelValues(last)) {
			if !slices.ContainsFunc(columns, func(other column) bool { return slices.Equal(c.cells, other.cells) }) {
				columns = append(columns, c)
			}
		}
	}
	h.defineConstants(columns) // which also stay in the entries, where programs read them
	array := strings.ToLower(h.prefix)
	tag := strings.TrimSuffix(array, "table") + "level"
	comment := func(entry int) string {
		level := r.levels[entry]
		if r.isTones {
			return units.Hertz(level.Frequency)
		}
		return fmt.Sprintf("%d/%d", level.Active, level.Steps)
	}
	h.declareStruct(tag, columns)
	if r.Timer.Harvard {
		h.defineInFlash(tag, array, columns, comment)
		return h.source(), nil
	}
	h.printf("static const struct %s %s[%s_LEVELS]", tag, array, h.prefix)
	h.initialise(columns, comment)
	return h.source(), nil
}
