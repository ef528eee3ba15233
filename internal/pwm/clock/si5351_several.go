package clock

import (
	"context"
	"fmt"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// Up to three outputs of an Si5351. Each of the first two may have a PLL to itself, and is then planned
// as one alone is. Of three, two share a PLL. That has two dense stages in a row, which no search can
// exhaust, so it tries the likely values of the PLL, and gives each output its nearest MultiSynth.

const (
	siOutputs = 3
	// siLeads is the most even dividers of one output to which a shared PLL is tuned.
	siLeads = 16
)

func si5351Several(ctx context.Context, d *design, ref arith.Frac, targets []Target) (best []setting) {
	var bestRank []arith.Frac
	for alone := len(targets) - 1; alone >= 0; alone-- {
		plan := make([]setting, len(targets))
		var others []int
		for i, t := range targets {
			if i != alone && len(targets) == siOutputs {
				others = append(others, i)
				continue
			}
			found := closest(ctx, d, d.chainsFor(ctx, t.Frequency), ref, t.Frequency, 1)
			if len(found) == 0 {
				return nil
			}
			plan[i] = found[0]
		}
		if others != nil {
			pair := sharingPLL(ctx, d, ref, targets[others[0]], targets[others[1]])
			if pair == nil {
				continue
			}
			plan[others[0]], plan[others[1]] = pair[0], pair[1]
		}
		allowed := true
		for i, s := range plan {
			allowed = allowed && targets[i].allows(ctx, s.relativeError(ctx))
		}
		rank := d.jointRank(ctx, plan)
		if allowed && (best == nil || compareRanks(ctx, rank, bestRank) < 0) {
			best, bestRank = plan, rank
		}
	}
	return best
}

// sharingPLL returns the best settings that it finds for two targets on one PLL, or nil.
func sharingPLL(ctx context.Context, d *design, ref arith.Frac, targets ...Target) (best []setting) {
	c := d.circuits[0].chainTo(ctx, 0, arith.Frac{})
	multiSynth := output{divider: new(over(evens(4, 6), fractions(8, 2048, siMaxDen)))}
	var bestRank []arith.Frac
	for _, feedback := range likelyFeedbacks(ctx, c.stages[siPLL], ref, targets) {
		oscillator := ref.Mul(ctx, feedback)
		var pair []setting
		for _, t := range targets {
			r := leastR(ctx, t.Frequency)
			ms, ok := multiSynth.nearest(ctx, oscillator, t.Frequency.Mul(ctx, r), band(128*2500, 200*mega))
			if !ok {
				break
			}
			s := setting{chain: c, values: []arith.Frac{feedback, ms, r}, target: t.Frequency}
			s.frequencies = []arith.Frac{oscillator, oscillator.Div(ctx, ms), oscillator.Div(ctx, ms.Mul(ctx, r))}
			s.absError = s.output().Sub(ctx, t.Frequency).Abs()
			if t.allows(ctx, s.relativeError(ctx)) {
				pair = append(pair, s)
			}
		}
		if len(pair) < len(targets) {
			continue
		}
		rank := d.jointRank(ctx, pair)
		if best == nil || compareRanks(ctx, rank, bestRank) < 0 {
			best, bestRank = pair, rank
		}
	}
	return best
}

// leastR returns the least output divider that keeps the MultiSynth for target at 500 kHz or more.
func leastR(ctx context.Context, target arith.Frac) arith.Frac {
	r := int64(1)
	for r < 128 && target.Cmp(ctx, arith.SmallFrac(500*kilo, r)) < 0 {
		r *= 2
	}
	return whole(r)
}

// likelyFeedbacks returns values of the stage pll: the whole ones, those that give one target with an
// even divider, and those that give the two equal and opposite errors where both need a divider up to 8.
func likelyFeedbacks(ctx context.Context, pll stage, ref arith.Frac, targets []Target) (feedbacks []arith.Frac) {
	values := pll.values[0]
	allowed := Band{pll.limits.Lo.Div(ctx, ref), pll.limits.Hi.Div(ctx, ref)}.intersect(ctx, Band{values.first(), values.last()})
	if allowed.Lo.Cmp(ctx, allowed.Hi) > 0 {
		return nil
	}
	near := func(oscillator arith.Frac) {
		below, above := values.around(ctx, allowed.clamp(ctx, oscillator.Div(ctx, ref)))
		for _, value := range []arith.Frac{below, above} {
			if allowed.contains(ctx, value) && !slices.ContainsFunc(feedbacks, value.Equal) {
				feedbacks = append(feedbacks, value)
			}
		}
	}
	for n := values.first().Floor(ctx).Int64(); n <= values.last().Floor(ctx).Int64(); n++ {
		near(ref.Mul(ctx, whole(n)))
	}
	for _, t := range targets {
		divided := t.Frequency.Mul(ctx, leastR(ctx, t.Frequency))
		highest := lesser(ctx, pll.limits.Hi.Div(ctx, divided), whole(2048)).Floor(ctx).Int64() &^ 1
		for ms := highest; ms > max(highest-2*siLeads, 2); ms -= 2 {
			near(divided.Mul(ctx, whole(ms)))
		}
	}
	for pair := range int64(9) {
		a, b := targets[0].Frequency.Mul(ctx, whole(4+pair/3*2)), targets[1].Frequency.Mul(ctx, whole(4+pair%3*2))
		near(a.Mul(ctx, b).Mul(ctx, whole(2)).Div(ctx, a.Add(ctx, b)))
	}
	return feedbacks
}

// si5351EncodeSeveral puts output 0 on PLL A, with any other that has the same feedback.
func si5351EncodeSeveral(plan []setting) (p Plan) {
	const (
		fromMultiSynth, drive8mA = 3 << 2, 3
		libraryLimit             = 100 * mega
	)
	onB := func(s setting) bool { return !s.values[siPLL].Equal(plan[0].values[siPLL]) }
	p.siFeedback("PLLA", plan[0])
	p.multiSynth("MSNA", 26, plan[0], siPLL, 0)
	if i := slices.IndexFunc(plan, onB); i >= 0 {
		p.siFeedback("PLLB", plan[i])
		p.multiSynth("MSNB", 34, plan[i], siPLL, 0)
	}
	var fast [2]int // the outputs above libraryLimit on each PLL
	exact := true
	for n, s := range plan {
		name := fmt.Sprint("MS", n)
		p.siDividers(name, fmt.Sprint("R", n), s)
		integer := p.siOutput(n, s)
		p.set(name+"_SRC", bit(onB(s)))
		p.Registers = append(p.Registers, Register{Name: fmt.Sprintf("CLK%d_CTRL", n), Value: integer<<6 | bit(onB(s))<<5 | fromMultiSynth | drive8mA, HexDigits: 2})
		if s.output().Float64() > libraryLimit {
			fast[bit(onB(s))]++
		}
		exact = exact && s.absError.Sign() == 0
	}
	p.Notes = append(p.Notes, Note{"control", "CLKn_CTRL is register 16+n, with a drive of 8 mA; then write 0xA0 to register 177 to reset both PLLs"})
	if max(fast[0], fast[1]) > 1 {
		p.warn("Etherkit's library refuses two outputs above 100 MHz on one PLL: write the bytes yourself")
	}
	if len(plan) == siOutputs && !exact {
		p.Notes = append(p.Notes, Note{"search", "two outputs share a PLL, so the errors are exact but not proven the least"})
	}
	return p
}
