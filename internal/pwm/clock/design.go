package clock

import (
	"cmp"
	"context"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work/fault"
)

// A design is a device under some options.
type design struct {
	circuits []*circuit // the alternatives, whose stages correspond
	// rank orders the plans that are equally close, each as a setting for each target. The first value
	// that differs decides, and the less wins.
	rank func(context.Context, []setting) []arith.Frac
	// encode returns the registers, the blocks and the remarks that only this device has.
	encode func(context.Context, []setting) Plan
	// several, unless nil, takes the place of closestTogether, for up to outputs targets.
	several func(ctx context.Context, d *design, ref arith.Frac, targets []Target) []setting
	outputs int

	vcoSign     int    // as in Options
	usualRef    Band   // another reference gets a warning
	requirement string // ends the message that no setting works, in place of the limits
}

// askedRank is the value of s that the request prefers less, before anything that the device prefers.
func (d *design) askedRank(s setting) arith.Frac {
	i := slices.IndexFunc(s.chain.stages, func(s stage) bool { return s.node == vco })
	switch {
	case d.vcoSign < 0:
		return s.frequencies[i]
	case d.vcoSign > 0:
		return s.frequencies[i].Neg()
	}
	return whole(0)
}

func compareRanks(ctx context.Context, a, b []arith.Frac) int {
	return slices.CompareFunc(a, b, func(x, y arith.Frac) int { return x.Cmp(ctx, y) })
}

// chainsFor returns those that may serve one target, which is as in limitsFor.
func (d *design) chainsFor(ctx context.Context, target arith.Frac) []*chain {
	return d.chainsServing(ctx, 0, target)
}

// chainsServing is chainsFor, for target i of several.
func (d *design) chainsServing(ctx context.Context, i int, target arith.Frac) (chains []*chain) {
	for _, c := range d.circuits {
		if i >= len(c.outputs) || !c.suits(ctx, target) {
			continue
		}
		for j := range c.outputs {
			addsNothing := j > 0 && c.serves(i, j-1) && c.outputs[j].resembles(&c.outputs[j-1])
			if c.serves(i, j) && !addsNothing {
				chains = append(chains, c.chainTo(ctx, j, target))
			}
		}
	}
	return chains
}

// holdForUSB replaces each circuit by one for each frequency at the end of its trunk that the output
// for USB can divide to 48 MHz.
func (d *design) holdForUSB(ctx context.Context) error {
	const usb, mostDivisors = 48 * mega, 256
	var held []*circuit
	for _, c := range d.circuits {
		j := slices.IndexFunc(c.outputs, func(o output) bool { return o.usb })
		for divisor := int64(1); j >= 0 && divisor <= mostDivisors; divisor++ {
			end := band(divisor*usb, divisor*usb)
			_, possible := c.outputs[j].nearest(ctx, end.Lo, whole(usb), band(usb, usb))
			if possible && c.trunk[len(c.trunk)-1].limits.contains(ctx, end.Lo) {
				pinned := &circuit{slices.Clone(c.trunk), slices.Clone(c.outputs), c.names, c.above}
				last := &pinned.trunk[len(c.trunk)-1]
				last.limits, last.ownLimits = end, last.limits
				pinned.outputs[j].idle = band(usb, usb)
				pinned.outputs[j].limits = band(usb, usb)
				held = append(held, pinned)
			}
		}
	}
	if held == nil {
		return fault.New(fault.ErrNoSolution, "no output of this device can be at 48 MHz: leave out --usb")
	}
	d.circuits, d.requirement = held, "; --usb needs the VCO at an exact multiple of 48 MHz"
	return nil
}

// bound narrows the limits of the named node to b, and drops the circuits that cannot meet them.
func (d *design) bound(ctx context.Context, node string, b Band) error {
	if !b.bounded() {
		return nil
	}
	var own Band // all that the circuits allow
	var possible []*circuit
	for _, c := range d.circuits {
		i := slices.IndexFunc(c.trunk, func(s stage) bool { return s.node == node })
		limits := cmp.Or(c.trunk[i].limits, b)
		own = Band{lesser(ctx, cmp.Or(own.Lo, limits.Lo), limits.Lo), greater(ctx, cmp.Or(own.Hi, limits.Hi), limits.Hi)}
		narrowed := limits.intersect(ctx, b)
		c.trunk[i].limits, c.trunk[i].ownLimits = narrowed, cmp.Or(c.trunk[i].ownLimits, c.trunk[i].limits)
		if narrowed.Lo.Cmp(ctx, narrowed.Hi) <= 0 {
			possible = append(possible, c)
		}
	}
	if possible != nil {
		d.circuits = possible
		return nil
	}
	return fault.New(fault.ErrNoSolution, "the %s cannot run at %s%s; it must lie within %s", node, b.text(), d.requirement, own.text())
}
