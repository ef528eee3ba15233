package clock

import (
	"context"
	"fmt"

	"github.com/cfx/cfx/internal/arith"
)

// The stages of a generic PLL.
const genericDiv, genericMult, genericOut = 0, 1, 2

// generic is a PLL that the options describe.
func generic() Device {
	return Device{
		Name:    "generic",
		Formula: "ref/DIV*MULT/OUT_DIV",
		Flags:   []string{"--div", "--mult", "--out-div", "--mult-frac", "--out-frac", "--max-den", "--pfd", "--vco", "--prefer", "--out"},
		design:  genericDesign,
	}
}

func genericDesign(_ context.Context, o Options) (*design, error) {
	switch {
	case o.Div == nil && o.Mult == nil && o.OutDiv == nil:
		return nil, invalid("generic needs its ranges, as in --div 1..16 --mult 1..128 --out-div 2,4,8 --vco 533MHz..1066MHz")
	case o.MaxDen != 0 && o.MultFrac != 0:
		return nil, invalid("give --mult-frac for a fixed denominator, or --max-den for a free one, but not both")
	case o.Mult == nil && o.MaxDen+o.MultFrac != 0:
		return nil, invalid("--mult-frac and --max-den need a range in --mult")
	case o.OutDiv == nil && o.OutFrac != 0:
		return nil, invalid("--out-frac needs a range in --out-div")
	case max(o.MultFrac, o.OutFrac, o.MaxDen) > maxDen:
		return nil, invalid("--mult-frac, --out-frac and --max-den are at most 2^25")
	}
	for _, ranges := range [][][2]uint64{o.Div, o.Mult, o.OutDiv} {
		for _, r := range ranges {
			if r[0] < 1 || r[0] > r[1] || r[1] > maxValue {
				return nil, invalid("the values of --div, --mult and --out-div must be from 1 to 2^32-1, with the lower end of a range first")
			}
		}
	}
	multipliers := grids(o.Mult, o.MultFrac)
	if o.MaxDen != 0 {
		for i, values := range multipliers {
			multipliers[i] = fractions(values.lo, values.hi, int64(o.MaxDen))
		}
	}
	c := &circuit{trunk: []stage{
		over(grids(o.Div, 1)...).named("DIV").giving(pfd, Band{}),
		times(multipliers...).named("MULT").giving(vco, Band{}),
	}}
	for range maxOutputs {
		c.outputs = append(c.outputs, output{divider: new(over(grids(o.OutDiv, o.OutFrac)...).named("OUT_DIV"))})
	}
	encode := func(_ context.Context, plan []setting) (p Plan) {
		p.set("DIV", plan[0].whole(genericDiv))
		p.setMixed("MULT", plan[0], genericMult, o.MultFrac, o.MaxDen != 0)
		for i, s := range plan {
			name := "OUT_DIV"
			if len(plan) > 1 {
				name = fmt.Sprintf("OUT%d_DIV", i)
			}
			p.setMixed(name, s, genericOut, o.OutFrac, false)
		}
		return p
	}
	rank := func(_ context.Context, plan []setting) []arith.Frac {
		s := plan[0]
		return []arith.Frac{s.denominator(genericOut), s.denominator(genericMult), s.values[genericDiv], s.frequencies[genericMult].Neg()}
	}
	return &design{circuits: []*circuit{c}, rank: rank, encode: encode}, nil
}

// grids cuts each unit of ranges into the given number of steps. With no ranges the value is 1.
func grids(ranges [][2]uint64, steps int) (values []span) {
	if ranges == nil {
		return []span{only(1)}
	}
	den := int64(max(steps, 1))
	for _, r := range ranges {
		values = append(values, span{int64(r[0]) * den, int64(r[1]) * den, 1, den})
	}
	return values
}

// setMixed adds the whole part of a stage, and any fraction as FRAC/MOD: with MOD = steps,
// or in lowest terms if its denominator is free.
func (p *Plan) setMixed(name string, s setting, stage, steps int, free bool) {
	n, num, den := s.parts(stage)
	p.set(name, n)
	switch {
	case free:
		p.set(name+"_FRAC", num)
		p.set(name+"_MOD", den)
	case steps > 1:
		p.set(name+"_FRAC", num*(uint64(steps)/den))
		p.set(name+"_MOD", uint64(steps))
	}
}
