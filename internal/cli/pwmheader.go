package cli

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/pwm"
)

// header writes a plan as C. The prefix keeps clear of the vendors' own names.
func (r *pwmReport) header(p *printer, plan pwm.Plan, fields record) {
	p.put("/* A PWM plan from cfx.\n *\n")
	for _, line := range r.summary(plan, fields) {
		if line[1] != "" {
			p.put(" * ")
			p.labelled(line[0], line[1])
		}
	}
	p.put(" */\n#ifndef CFX_PWM_H\n#define CFX_PWM_H\n\n")
	r.defines(p, "PWM_", slices.Concat(plan.Registers, r.planner.Timer.Setup))
	p.put("\n#endif\n")
}

func (r *pwmReport) defines(p *printer, prefix string, registers []pwm.Register) {
	for _, register := range registers {
		p.printf("#define %s%s %du\n", prefix, register.Name, register.Value)
	}
	if r.planner.Invert {
		p.printf("#define %sINVERTED 1u\n", prefix)
	}
}

// array writes a table as C, each member of the narrowest type that holds it.
func (r *pwmReport) array(p *printer, plans []pwm.Plan) {
	t := r.planner.Timer
	p.printf("/* PWM levels from cfx for %s, %s mode. Entry i is for the duty i/%d. */\n", t.Name, t.Mode, len(plans)-1)
	p.put("#ifndef CFX_PWM_TABLE_H\n#define CFX_PWM_TABLE_H\n\n#include <stdint.h>\n\n")
	r.defines(p, "PWM_TABLE_", append([]pwm.Register{{Name: "LEVELS", Value: uint64(len(plans))}}, t.Setup...))
	p.put("\nstruct pwm_level {\n")
	for i, register := range plans[0].Registers {
		width := 8
		for _, plan := range plans {
			for bits.Len64(plan.Registers[i].Value) > width {
				width *= 2
			}
		}
		p.printf("\tuint%d_t %s;\n", width, strings.ToLower(register.Name))
	}
	p.put("};\n\nstatic const struct pwm_level pwm_table[PWM_TABLE_LEVELS] = {\n")
	for _, plan := range plans {
		var values []string
		for _, register := range plan.Registers {
			values = append(values, strconv.FormatUint(register.Value, 10)+"u")
		}
		p.printf("\t{%s}, /* %d/%d */\n", strings.Join(values, ", "), plan.Active, plan.Steps)
	}
	p.put("};\n\n#endif\n")
}
