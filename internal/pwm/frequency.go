package pwm

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pwm/units"
	"github.com/cfx/cfx/internal/work/fault"
)

// A setting's frequency is the planner's rate over the product divider·n. So a
// question about frequencies is one about products, in whole numbers.

// saturated returns |n|, or maxProduct if that is less.
func saturated(n *big.Int) uint64 {
	if n.BitLen() > 60 {
		return maxProduct
	}
	return new(big.Int).Abs(n).Uint64()
}

// productAt returns the product for the frequency f, rounded down or up.
func (p *Planner) productAt(ctx context.Context, f arith.Frac, up bool) uint64 {
	if f.Sign() <= 0 { // only the end of a bracket
		return maxProduct
	}
	x := p.rate.Div(ctx, f)
	n := x.Floor(ctx)
	if up && !x.IsInt() {
		n = arith.Add(n, arith.One)
	}
	return saturated(n)
}

// allowedProducts returns those in the range of frequencies. With one frequency, that is all.
func (p *Planner) allowedProducts(ctx context.Context) (span, error) {
	if p.Lo == nil {
		return span{1, maxProduct}, nil
	}
	productAt := func(f number.Value, up bool) (uint64, error) {
		ask := func(f arith.Frac) (uint64, error) { return p.productAt(ctx, f, up), nil }
		return number.Throughout(ctx, f, bracketBits, "which frequencies lie in the range", ask, func(a, b uint64) bool { return a == b })
	}
	lo, loErr := productAt(p.Hi, true)
	hi, hiErr := productAt(p.Lo, false)
	return span{lo, hi}, cmp.Or(loErr, hiErr)
}

func (p *Planner) frequency(ctx context.Context, product uint64) arith.Frac {
	return p.rate.Div(ctx, whole(product))
}

func (p *Planner) frequencyError(ctx context.Context, product uint64) arith.Frac {
	return p.frequency(ctx, product).Sub(ctx, p.ideal).Abs()
}

// near reports whether product gives the ideal frequency within 1%.
func (p *Planner) near(product uint64) bool { return p.nearby.lo <= product && product <= p.nearby.hi }

func (p *Planner) extremes() (least, greatest uint64) {
	least = p.Timer.dividers.least() * p.Timer.steps.least()
	greatest = p.Timer.dividers.greatest() * p.Timer.steps.greatest()
	return least, greatest
}

// withinReach reports whether the one frequency is in the timer's range, or nearly.
func (p *Planner) withinReach() bool {
	least, greatest := p.extremes()
	inside := least <= p.allowed.centre && p.allowed.centre < greatest
	return inside || p.near(least) || p.near(greatest)
}

func (p *Planner) unreachable(ctx context.Context) error {
	t := &p.Timer
	hertz := func(product uint64) string { return units.Hertz(p.frequency(ctx, product).Rat()) }
	slower, hasSlower := closestProduct(t.dividers, t.steps, p.allowed.centre+1, true)
	faster, hasFaster := closestProduct(t.dividers, t.steps, p.allowed.centre, false)
	nearest := ""
	if hasSlower && hasFaster {
		nearest = ", and comes nearest at " + hertz(slower) + " and " + hertz(faster)
	}
	steps := fmt.Sprintf("at least %d steps", t.steps.least())
	if p.Steps != 0 {
		steps = fmt.Sprintf("%d steps", p.Steps)
	}
	if p.Prescale != nil {
		steps += " at a prescale of " + p.Prescale.RatString()
	}
	least, greatest := p.extremes()
	return fault.New(fault.ErrNoSolution, "nothing fits: with a clock of %s and %s, %s reaches %s to %s%s",
		units.Hertz(p.Clock), steps, t.Name, hertz(greatest), hertz(least), nearest)
}

// productsFrom returns up to count allowed products, from start upward if above is set and
// else downward.
func (p *Planner) productsFrom(start uint64, above bool, count int) (products []uint64) {
	for range count {
		product, ok := closestProduct(p.Timer.dividers, p.Timer.steps, start, above)
		if !ok || product < p.allowed.lo || product > p.allowed.hi {
			break
		}
		products = append(products, product)
		start = beyond(product, above)
	}
	return products
}

// flankingProducts returns the count allowed products nearest to the ideal on each side.
func (p *Planner) flankingProducts(count int) []uint64 {
	faster := p.productsFrom(min(p.allowed.centre, p.allowed.hi), false, count)
	slower := p.productsFrom(max(p.allowed.centre+1, p.allowed.lo), true, count)
	return slices.Concat(faster, slower)
}

// spanningWindow returns the window from the least of products to the greatest.
func (p *Planner) spanningWindow(products []uint64) window {
	return newWindow(&p.Timer, slices.Min(products), slices.Max(products), p.allowed.centre)
}

// nearestWindows returns a window for each of the count nearest frequencies, and
// for one that ties with the last. It sorts products, which are flankingProducts(count).
func (p *Planner) nearestWindows(ctx context.Context, products []uint64, count int) (windows []window) {
	order := func(a, b uint64) int { return p.frequencyError(ctx, a).Cmp(ctx, p.frequencyError(ctx, b)) }
	slices.SortFunc(products, order)
	for i, product := range products {
		if i < count || order(product, products[count-1]) == 0 {
			windows = append(windows, newWindow(&p.Timer, product, product, product))
		}
	}
	return windows
}

// windows returns those that hold the count best settings, unless the ranking is balanced.
func (p *Planner) windows(ctx context.Context, count int) []window {
	switch {
	case p.Prefer == PreferDuty:
		return []window{p.allowed}
	case count == 1:
		return p.nearest
	}
	return p.nearestWindows(ctx, p.flankingProducts(count), count)
}

// fixedPeriod returns a planner that keeps to one period, as firmware mostly does: the one
// nearest the ideal with the most steps, or with no frequency the longest. Where the ranking
// is balanced, it is the one that is best for the worst duty.
func (p *Planner) fixedPeriod(ctx context.Context) (*Planner, error) {
	fixed := *p
	fixed.Prefer = PreferDuty // the one ranking that searches just the allowed window
	if p.Ideal != nil {
		fixed.allowed = p.nearest[0]
	}
	n := fixed.allowed.steps.greatest()
	if p.Prefer == PreferBalanced {
		best, err := p.search(ctx, nil, 1)
		if err != nil {
			return nil, err
		}
		n = best[0].n
		product := best[0].divider * n
		fixed.allowed = newWindow(&p.Timer, product, product, product)
	}
	fixed.allowed.steps = setOf(n)
	return &fixed, nil
}
