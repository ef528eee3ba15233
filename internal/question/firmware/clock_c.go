package firmware

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/cfx/cfx/internal/pwm/clock"
)

func (r *clockPlans) C(int) (string, error) {
	h := &header{title: "A clock plan", summary: clockSummary(r), command: r.command, prefix: strings.ToUpper(cmp.Or(r.name, "clock"))}
	if r.isTable {
		h.prefix += "_TABLE"
		h.printf("#include <stdint.h>\n\n")
	}
	h.guard = h.prefix + "_CFX_CLOCK_H"
	h.defineHertz("REF_HZ", r.ref)
	if r.isTable {
		h.clockTable(r.plans, r.allRegisters())
		return h.source(), nil
	}
	for _, register := range r.plans[0].Registers {
		h.defineAs(register.Name, registerInC(register))
	}
	for _, block := range r.plans[0].Blocks {
		h.define(block.Name+"_ADDRESS", uint64(block.Address))
		h.defineAs(block.Name+"_BYTES", bytesInitialiser(block))
	}
	return h.source(), nil
}

func registerInC(register clock.Register) string {
	if register.Text != "" {
		return registerText(register)
	}
	return registerText(register) + "u"
}

func bytesInitialiser(block clock.Block) string {
	return "{" + strings.ReplaceAll(fmt.Sprintf("% #x", block.Bytes), " ", ", ") + "}"
}

// clockTable defines the registers that are the same in every plan, and an array of the others.
func (h *header) clockTable(plans []clockPlan, registers []clock.Register) {
	h.define("ENTRIES", uint64(len(plans)))
	var columns []column
	for _, register := range registers {
		c := column{name: register.Name}
		switch {
		case register.Quoted:
			c.typeName = "const char *"
		case register.IsDecimal:
			c.typeName = "double"
		case register.Text != "":
			c.typeName = "uint32_t"
		}
		for _, plan := range plans {
			own, _ := plan.register(register.Name) // or else 0
			c.add(own.Value, registerInC(own))
		}
		columns = append(columns, c)
	}
	for i, block := range plans[0].Blocks {
		h.define(block.Name+"_ADDRESS", uint64(block.Address))
		c := column{name: block.Name, suffix: fmt.Sprintf("[%d]", len(block.Bytes))}
		for _, plan := range plans {
			c.add(0, bytesInitialiser(plan.Blocks[i]))
		}
		columns = append(columns, c)
	}
	columns = h.defineConstants(columns)
	array := strings.ToLower(h.prefix)
	h.declareStruct(array+"_entry", columns)
	h.printf("static const struct %s_entry %[1]s[%s_ENTRIES]", array, h.prefix)
	h.initialise(columns, func(entry int) string { return plans[entry].worst.output.String() + " Hz" })
}
