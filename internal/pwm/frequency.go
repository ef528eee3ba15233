package pwm

import (
	"context"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pwm/units"
	"github.com/cfx/cfx/internal/work/fault"
)

// A setting's frequency is the planner's rate over the product divider·n. So a
// question about frequencies is one about products, in whole numbers.

// productAt returns the product for the frequency f, rounded down or up.
func (p *Planner) productAt(ctx context.Context, f arith.Frac, up bool) uint64 {
	x := p.rate.Div(ctx, f)
	n := x.Floor(ctx)
	if up && !x.IsInt() {
		n = arith.Add(n, arith.One)
	}
	if n.BitLen() > 60 {
		return maxProduct
	}
	return n.Uint64()
}

func (p *Planner) frequency(ctx context.Context, product uint64) arith.Frac {
	return p.rate.Div(ctx, whole(product))
}

func (p *Planner) offBy(ctx context.Context, product uint64) arith.Frac {
	return p.frequency(ctx, product).Sub(ctx, p.ideal).Abs()
}

// near reports whether a product gives the ideal frequency within 1%.
func (p *Planner) near(ctx context.Context, product uint64) bool {
	return p.offBy(ctx, product).Mul(ctx, whole(100)).Cmp(ctx, p.ideal) <= 0
}

func (p *Planner) extremes() (least, greatest uint64) {
	least = p.Timer.dividers.least() * p.steps.least()
	greatest = p.Timer.dividers.greatest() * p.steps.greatest()
	return least, greatest
}

// withinReach reports whether the one frequency is in the timer's range, or nearly.
func (p *Planner) withinReach(ctx context.Context) bool {
	least, greatest := p.extremes()
	inside := least <= p.allowed.centre && p.allowed.centre < greatest
	return inside || p.near(ctx, least) || p.near(ctx, greatest)
}

func (p *Planner) unreachable(ctx context.Context) error {
	hertz := func(product uint64) string { return units.Hertz(p.frequency(ctx, product).Rat()) }
	slower, hasSlower := closestProduct(p.Timer.dividers, p.steps, p.allowed.centre+1, true)
	faster, hasFaster := closestProduct(p.Timer.dividers, p.steps, p.allowed.centre, false)
	nearest := ""
	if hasSlower && hasFaster {
		nearest = ", and comes nearest at " + hertz(slower) + " and " + hertz(faster)
	}
	least, greatest := p.extremes()
	return fault.New(fault.ErrNoSolution, "nothing fits: with this clock and at least %d steps, %s reaches %s to %s%s",
		p.steps.least(), p.Timer.Name, hertz(greatest), hertz(least), nearest)
}

// allowedWindow returns the settings in the range of frequencies. With one frequency or
// none, that is all of them.
func (p *Planner) allowedWindow(ctx context.Context) window {
	if p.Lo == nil {
		return newWindow(&p.Timer, p.steps, 1, maxProduct, 0)
	}
	centre := p.productAt(ctx, p.ideal, false)
	if p.oneFrequency() {
		return newWindow(&p.Timer, p.steps, 1, maxProduct, centre)
	}
	lo := p.productAt(ctx, fracOf(p.Hi), true)
	hi := p.productAt(ctx, fracOf(p.Lo), false)
	return newWindow(&p.Timer, p.steps, lo, hi, centre)
}

// productsFrom returns the count allowed products nearest to start on one side, start
// included, or all there are.
func (p *Planner) productsFrom(start uint64, above bool, count int) (products []uint64) {
	for range count {
		product, ok := closestProduct(p.Timer.dividers, p.steps, start, above)
		if !ok || product < p.allowed.lo || product > p.allowed.hi {
			break
		}
		products = append(products, product)
		start = beyond(product, above)
	}
	return products
}

// nearestWindows returns a window for each of the count nearest frequencies, and
// for one that ties with the last.
func (p *Planner) nearestWindows(ctx context.Context, count int) (windows []window) {
	faster := p.productsFrom(p.allowed.centre, false, count)
	slower := p.productsFrom(p.allowed.centre+1, true, count)
	order := func(a, b uint64) int { return p.offBy(ctx, a).Cmp(ctx, p.offBy(ctx, b)) }
	products := slices.Concat(faster, slower)
	slices.SortFunc(products, order)
	for i, product := range products {
		if i < count || order(product, products[count-1]) == 0 {
			windows = append(windows, newWindow(&p.Timer, p.steps, product, product, product))
		}
	}
	return windows
}

// windows returns those that hold the count best settings.
func (p *Planner) windows(ctx context.Context, count int) []window {
	switch {
	case !p.tuned:
		return []window{p.allowed}
	case count == 1:
		return p.nearest
	}
	return p.nearestWindows(ctx, count)
}

// fixedWindow returns the settings of a fixed period: the one at the ideal frequency
// with the most steps, or with no frequency the longest.
func (p *Planner) fixedWindow(ctx context.Context) window {
	w := p.allowed
	if p.Lo != nil {
		w = p.nearestWindows(ctx, 1)[0]
	}
	w.steps = listed(w.steps.greatest())
	return w
}
