package pwm

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pwm/units"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// MaxPlans bounds the runners-up that are listed.
const MaxPlans = 100

// A Request is everything but the duty. All frequencies are positive, in hertz.
type Request struct {
	Timer    Timer
	Clock    *big.Rat // may be nil if there is no frequency, or the timer's is fixed
	Lo, Hi   *big.Rat // nil for no frequency, and equal for one
	MinSteps uint64
	Invert   bool // the output is inverted, so the registers hold 1 − duty
	// Pulse says that the target is a time in seconds, and not a duty.
	Pulse bool
}

// A Planner ranks the settings for one request:
//
//   - with a range, by least duty error, nearest the centre, most steps;
//   - with one frequency, by least frequency error, least duty error, most steps;
//   - with none, by least duty error, highest frequency, most steps.
//
// A pulse width is ranked as one frequency, which is the centre of any range.
type Planner struct {
	Request
	steps  set
	rate   arith.Frac // frequency times product
	ideal  arith.Frac // the centre, or for no frequency one above all
	tuned  bool       // the frequency ranks first
	whole  window
	levels []window // if tuned, those of the nearest frequency
}

func fracOf(r *big.Rat) arith.Frac { return arith.Frac{Num: r.Num(), Den: r.Denom()} }

func whole(n uint64) arith.Frac { return arith.Whole(new(big.Int).SetUint64(n)) }

// NewPlanner checks a request, and prepares all that does not depend on the duty.
func NewPlanner(ctx context.Context, r Request) (*Planner, error) {
	return work.Try(ctx, func() (*Planner, error) {
		if r.Clock == nil && r.Timer.Clock != 0 {
			r.Clock = whole(r.Timer.Clock).Rat()
		}
		p := &Planner{Request: r, steps: r.Timer.steps.within(r.MinSteps, maxProduct), rate: whole(1), ideal: whole(1)}
		if err := p.check(); err != nil {
			return nil, err
		}
		lo, hi, centre := uint64(1), uint64(maxProduct), uint64(0)
		if r.Clock != nil {
			p.rate = fracOf(r.Clock).Mul(ctx, arith.SmallFrac(int64(r.Timer.unit), int64(r.Timer.Sweeps)))
			p.ideal = p.rate
		}
		if r.Lo != nil {
			p.ideal = fracOf(r.Lo).Add(ctx, fracOf(r.Hi)).Mul(ctx, arith.SmallFrac(1, 2))
			p.tuned, centre = r.Pulse || r.Lo.Cmp(r.Hi) == 0, p.productAt(ctx, p.ideal, false)
			if r.Lo.Cmp(r.Hi) != 0 {
				lo, hi = p.productAt(ctx, fracOf(r.Hi), true), p.productAt(ctx, fracOf(r.Lo), false)
			}
		}
		p.whole = newWindow(&p.Timer, p.steps, lo, hi, centre)
		if len(p.whole.steps) == 0 || r.Lo != nil && r.Lo.Cmp(r.Hi) == 0 && !p.withinReach(ctx) {
			return nil, p.unreachable(ctx)
		}
		if p.tuned {
			p.levels = p.nearestWindows(ctx, 1)
		}
		return p, nil
	})
}

func (p *Planner) check() error {
	switch {
	case p.Lo != nil && p.Clock == nil:
		return invalid("a frequency needs the timer's clock")
	case p.Timer.Clock != 0 && p.Clock.Cmp(whole(p.Timer.Clock).Rat()) != 0:
		return invalid("the clock of %s is fixed at %d Hz", p.Timer.Name, p.Timer.Clock)
	case p.Pulse && p.Lo == nil:
		return invalid("a pulse width needs a frequency")
	case p.Clock != nil && p.Clock.Sign() <= 0, p.Lo != nil && p.Lo.Sign() <= 0:
		return invalid("a clock or a frequency must be above 0")
	case p.Lo != nil && p.Lo.Cmp(p.Hi) > 0:
		return invalid("the range of frequencies is empty: give the lower end first")
	case len(p.steps) == 0:
		return fault.New(fault.ErrNoSolution, "nothing fits: %s has at most %d steps", p.Timer.Name, p.Timer.steps.greatest())
	}
	return nil
}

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
	return p.Timer.dividers.least() * p.steps.least(), p.Timer.dividers.greatest() * p.steps.greatest()
}

// withinReach reports whether the one frequency is in the timer's range, or nearly.
func (p *Planner) withinReach(ctx context.Context) bool {
	least, greatest := p.extremes()
	return least <= p.whole.centre && p.whole.centre < greatest || p.near(ctx, least) || p.near(ctx, greatest)
}

func (p *Planner) unreachable(ctx context.Context) error {
	least, greatest := p.extremes()
	hertz := func(product uint64) string { return units.Hertz(p.frequency(ctx, product).Rat()) }
	nearest := ""
	below, okBelow := closestProduct(p.Timer.dividers, p.steps, p.whole.centre+1, true)
	if above, ok := closestProduct(p.Timer.dividers, p.steps, p.whole.centre, false); ok && okBelow {
		nearest = ", and comes nearest at " + hertz(below) + " and " + hertz(above)
	}
	return fault.New(fault.ErrNoSolution, "nothing fits: with this clock and at least %d steps, %s reaches %s to %s%s",
		p.steps.least(), p.Timer.Name, hertz(greatest), hertz(least), nearest)
}

// nearestWindows returns a window for each of the count nearest frequencies, and
// for one that ties with the last.
func (p *Planner) nearestWindows(ctx context.Context, count int) (windows []window) {
	var products []uint64
	for _, above := range []bool{false, true} {
		target := max(beyond(p.whole.centre, true), 1)
		if !above {
			target--
		}
		for range count {
			product, ok := closestProduct(p.Timer.dividers, p.steps, target, above)
			if !ok || product < p.whole.lo || product > p.whole.hi {
				break
			}
			products, target = append(products, product), beyond(product, above)
		}
	}
	order := func(a, b uint64) int { return p.offBy(ctx, a).Cmp(ctx, p.offBy(ctx, b)) }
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
		return []window{p.whole}
	case count == 1:
		return p.levels
	}
	return p.nearestWindows(ctx, count)
}

// aim returns the duty that the registers should hold, at the given product.
func (p *Planner) aim(ctx context.Context, target arith.Frac, product uint64) arith.Frac {
	if p.Pulse {
		target = target.Mul(ctx, p.frequency(ctx, product))
	}
	if target.Num.Cmp(target.Den) > 0 {
		target = whole(1)
	}
	if p.Invert {
		return whole(1).Sub(ctx, target)
	}
	return target
}

// rank returns the count best settings in the windows, for a rational target.
func (p *Planner) rank(ctx context.Context, windows []window, target arith.Frac, count int) []setting {
	type scored struct {
		setting
		first, second arith.Frac
	}
	var all []scored
	for _, w := range windows {
		x := p.aim(ctx, target, w.lo)
		for _, s := range w.best(ctx, x, count) {
			c := scored{s, s.duty().Frac(ctx).Sub(ctx, x).Abs(), p.offBy(ctx, s.product())}
			if p.tuned {
				c.first, c.second = c.second, c.first
			}
			all = append(all, c)
		}
	}
	slices.SortFunc(all, func(a, b scored) int {
		return cmp.Or(a.first.Cmp(ctx, b.first), a.second.Cmp(ctx, b.second),
			cmp.Compare(b.n, a.n), cmp.Compare(a.divider, b.divider), cmp.Compare(a.k, b.k))
	})
	settings := make([]setting, len(all))
	for i, c := range all {
		settings[i] = c.setting
	}
	settings = distinct(settings)
	return settings[:min(len(settings), count)]
}

// target reads the duty, or the pulse width, and checks that it fits a period.
func (p *Planner) target(ctx context.Context, expression string) (number.Value, error) {
	x, _, err := number.Evaluator{}.Parse(ctx, expression)
	if err != nil {
		return nil, err
	}
	full, rule := whole(1), "the duty must be from 0 to 1, or 0% to 100%"
	if p.Pulse {
		full, rule = p.ideal.Inv(), "the pulse must be from 0 to one period"
	}
	for side, end := range map[int]arith.Frac{-1: whole(0), 1: full} {
		if order, err := number.CmpFrac(ctx, x, end); err != nil {
			return nil, err
		} else if order == side {
			return nil, invalid("%s", rule)
		}
	}
	return x, nil
}

// throughout ranks for a target of any kind.
func (p *Planner) throughout(ctx context.Context, x number.Value, windows []window, count int) ([]setting, error) {
	return number.Throughout(ctx, x, 256, "the best plan",
		func(x arith.Frac) ([]setting, error) {
			if x.Sign() < 0 { // only the end of a bracket
				x = whole(0)
			}
			return p.rank(ctx, windows, x, count), nil
		}, slices.Equal)
}

// Plans returns the count best plans for the target, an expression.
func (p *Planner) Plans(ctx context.Context, target string, count int) ([]Plan, error) {
	return work.Try(ctx, func() (plans []Plan, err error) {
		if count > MaxPlans {
			return nil, fault.New(fault.ErrTooLarge, "at most %d plans can be listed", MaxPlans)
		}
		x, err := p.target(ctx, target)
		if err != nil {
			return nil, err
		}
		settings, err := p.throughout(ctx, x, p.windows(ctx, count), count)
		for _, s := range settings {
			plans = append(plans, p.plan(ctx, s, x))
		}
		return plans, err
	})
}

// Fixed returns the plan that a fixed period would give: the one at the ideal
// frequency with the most steps, or with no frequency the longest.
func (p *Planner) Fixed(ctx context.Context, target string) (Plan, error) {
	return work.Try(ctx, func() (Plan, error) {
		x, err := p.target(ctx, target)
		if err != nil {
			return Plan{}, err
		}
		settings, err := p.throughout(ctx, x, []window{p.fixedWindow(ctx)}, 1)
		if err != nil {
			return Plan{}, err
		}
		return p.plan(ctx, settings[0], x), nil
	})
}

func (p *Planner) fixedWindow(ctx context.Context) window {
	w := p.whole
	if p.Lo != nil {
		w = p.nearestWindows(ctx, 1)[0]
	}
	w.steps = listed(w.steps.greatest())
	return w
}

// MaxLevels bounds a table.
const MaxLevels = 1 << 20

// Table returns the best plan for each of the duties i/(levels − 1).
func (p *Planner) Table(ctx context.Context, levels int) ([]Plan, error) {
	return work.Try(ctx, func() ([]Plan, error) {
		if levels < 2 {
			return nil, invalid("a table has at least 2 levels")
		} else if levels > MaxLevels {
			return nil, fault.New(fault.ErrTooLarge, "a table has at most %d levels", MaxLevels)
		}
		const batch = 64
		plans := make([]Plan, levels)
		work.For(ctx, true, (levels+batch-1)/batch, func(first int) {
			work.Report(ctx, "levels", int64(first*batch), int64(levels))
			for i := first * batch; i < min((first+1)*batch, levels); i++ {
				x := approx.Small{P: uint64(i), Q: uint64(levels - 1)}.Frac(ctx)
				plans[i] = p.plan(ctx, p.rank(ctx, p.windows(ctx, 1), x, 1)[0], number.Rational{Frac: x})
			}
		})
		return plans, nil
	})
}
