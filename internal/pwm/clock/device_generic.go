package clock

import (
	"context"
	"math"
)

// The stages of a generic PLL, and the bounds that keep its values in machine words.
const (
	genericDiv, genericMult, genericOut = 0, 1, 2

	genericMaxValue = 1<<32 - 1
	genericMaxDen   = 1 << 25
)

// generic is a PLL that the options describe.
func generic() Device {
	return Device{
		Name:    "generic",
		Formula: "ref/DIV*MULT/OUT_DIV",
		Flags:   []string{"--div", "--mult", "--out-div", "--mult-frac", "--out-frac", "--max-den", "--pfd", "--vco"},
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
	case max(o.MultFrac, o.OutFrac, o.MaxDen) > genericMaxDen:
		return nil, invalid("--mult-frac, --out-frac and --max-den are at most 2^25")
	}
	for _, ranges := range [][][2]uint64{o.Div, o.Mult, o.OutDiv} {
		for _, r := range ranges {
			if r[0] < 1 || r[0] > r[1] || r[1] > genericMaxValue {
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
	stages := []stage{
		over(grids(o.Div, 1)...).giving(pfd, Band{}),
		times(multipliers...).giving(vco, Band{}),
		over(grids(o.OutDiv, o.OutFrac)...),
	}
	encode := func(_ context.Context, s setting) (p Plan) {
		p.set("DIV", s.whole(genericDiv))
		p.setMixed("MULT", s, genericMult, o.MultFrac, o.MaxDen != 0)
		p.setMixed("OUT_DIV", s, genericOut, o.OutFrac, false)
		return p
	}
	tieBreaks := []preference{leastDenominator(genericOut), leastDenominator(genericMult), leastValue(genericDiv), highestAfter(genericMult)}
	return &design{chains: []chain{{stages, widest(stages)}}, tieBreaks: tieBreaks, encode: encode}, nil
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

// widest returns the stage that it saves most to solve for: a dense one, or that with the
// most values in a span, on average.
func widest(stages []stage) (best int) {
	most := 0.0
	for i, stage := range stages {
		count := 0.0
		for _, values := range stage.values {
			count += float64(values.hi - values.lo + 1)
		}
		count /= float64(len(stage.values))
		if stage.values[0].dense() {
			count = math.Inf(1)
		}
		if count > most {
			best = i
			most = count
		}
	}
	return best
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
