package gcf

import (
	"context"

	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
)

const (
	// guardBits is the precision that is kept beyond what the gains call for.
	guardBits = 64
	// budgetShare is the size of the matrix that any fraction gets, in units of the
	// precision that a question may spend.
	budgetShare = 32
	// worthwhile is the size of the matrix that a bit of the value may always cost.
	worthwhile = 400
	// maxLevels keeps the sums of levels within 32 bits.
	maxLevels = 1 << 29
	// bitsPerOrder is about what a power of 1/n gives, at a level that costs as much
	// as the series.
	bitsPerOrder = 12
)

// An outcome is what the last enclosure learnt.
type outcome struct {
	// lost is the precision that the levels lost beyond the estimates, as they do where
	// the tail is near to the solution that the recurrence repels.
	lost float64
	// best is the narrowest enclosure that the budget allows, or nil if that was never needed.
	best *Stall
	// stalled says that it was needed, and fell short.
	stalled bool
}

// A Stall is the best enclosure that a budget allows.
type Stall struct {
	Value  ball.Ball
	Levels int
	budget float64
}

// Stalled returns the last enclosure if it fell short, and else nil.
func (f *Fraction) Stalled() *Stall {
	last := f.latest.Load()
	if last == nil || !last.stalled {
		return nil
	}
	return last.best
}

// Enclose encloses a value of which there is no Doubt. The ball is tight, unless that
// would take too many levels.
func (f *Fraction) Enclose(c ball.Calc) ball.Ball {
	extraPrec := max(work.LimitsOf(c.Ctx).Precision, ball.DefaultExtraPrec)
	return f.encloseWithin(c, budgetShare*float64(extraPrec))
}

// encloseWithin is Enclose for a budget, which is a size of the matrix.
func (f *Fraction) encloseWithin(c ball.Calc, budget float64) ball.Ball {
	var now outcome
	last := f.latest.Load()
	if last != nil {
		now = outcome{lost: last.lost, best: last.best}
	}
	p := f.newPlanner(c, budget)
	for {
		chosen, ok := p.planFor(float64(c.Prec) + guardBits/2 + now.lost)
		if !ok {
			break
		}
		value := p.follow(chosen)
		short := Shortfall(c, value)
		if short == 0 {
			f.latest.Store(&now)
			return c.Round(value)
		}
		now.lost = 4*now.lost + float64(short) + guardBits
	}
	if now.best == nil || now.best.budget != p.budget {
		best := p.best()
		now.best = &Stall{p.follow(best), best.levels * f.stride, p.budget}
	}
	now.stalled = Shortfall(c, now.best.Value) > 0
	f.latest.Store(&now)
	return c.Round(now.best.Value)
}

// Shortfall returns how many bits x lacks to be tight.
func Shortfall(c ball.Calc, x ball.Ball) int64 {
	if !x.Known() {
		return int64(c.Prec)
	}
	good := max(x.Mag(), 0) - x.RadMag()
	return max(int64(c.Prec)-4-good, 0)
}

// A plan is an interval for the tail after some levels, and the bits of the value that
// they should give.
type plan struct {
	levels int
	tail   interval
	bits   float64
}

// A planner chooses plans for one enclosure.
type planner struct {
	ctx   context.Context
	f     *Fraction
	gains *profile
	prec  int
	// budget is a size of the matrix, and deepest is the last level within it.
	budget  float64
	deepest int
}

func (f *Fraction) newPlanner(c ball.Calc, budget float64) *planner {
	p := &planner{ctx: c.Ctx, f: f, gains: f.newProfile(c.Ctx), prec: c.Prec, budget: budget}
	p.deepest = p.levelsWithin(p.budget)
	return p
}

// levelsWithin returns about the number of levels whose matrix has size bits, but always
// enough for the elements to settle.
func (p *planner) levelsWithin(size float64) int {
	least := max(leastOrders, 2*p.f.signedFrom, 2*p.f.boundedFrom)
	n := least
	for range 2 { // the size of a level changes slowly
		next := size / float64(p.f.levelBits(p.ctx, n))
		n = max(int(min(next, maxLevels)), least)
	}
	return n
}

// seriesCost returns the size of a matrix that takes as long as a series.
func seriesCost(orders int) float64 { return budgetShare * float64(orders) * float64(orders) }

// ordersFor returns the length of a series that should reach the given bits, or else the
// longest within the budget.
func (p *planner) ordersFor(bits float64) int {
	sigma, top := p.f.growth()
	orders := leastOrders
	for orders <= top || float64(orders*bitsPerOrder/sigma) < bits && seriesCost(2*orders) <= p.budget {
		orders *= 2
	}
	return orders
}

// series returns a series with the given orders, unless a short one shows that none holds
// within the budget.
func (p *planner) series(orders int) *series {
	short := p.f.seriesOf(p.ctx, p.ordersFor(0), p.deepest)
	c := ball.Calc{Ctx: p.ctx, Prec: 64}
	_, ok := short.least(c, short.u(c, p.deepest))
	if !ok {
		return short
	}
	return p.f.seriesOf(p.ctx, orders, p.deepest)
}

// planFor returns a cheap plan that should reach the given bits, if the budget has one.
func (p *planner) planFor(bits float64) (plan, bool) {
	for orders := p.ordersFor(bits); seriesCost(orders) <= p.budget; orders *= 2 {
		wide, ok := p.widePlan(bits, max(worthwhile*float64(p.prec), seriesCost(orders)))
		if ok {
			return wide, true
		}
		s := p.series(orders)
		for n := max(orders, p.f.signedFrom); n <= p.deepest; n *= 2 {
			narrow, ok := p.narrowPlan(s, n, bits)
			if ok {
				return narrow, true
			}
		}
	}
	return plan{}, false
}

// widePlan returns a plan for the given bits from the wide interval, if its matrix has
// at most size bits.
func (p *planner) widePlan(bits, size float64) (plan, bool) {
	if p.f.boundedFrom == 0 {
		return plan{}, false
	}
	n, ok := p.gains.levelsFor(p.ctx, bits, p.levelsWithin(size))
	if !ok {
		return plan{}, false
	}
	levels, tail := p.f.wideTail(p.ctx, n)
	return plan{levels, tail, bits}, true
}

// narrowPlan returns a plan from the estimate at level n, if it reaches the given
// bits.
func (p *planner) narrowPlan(s *series, n int, bits float64) (plan, bool) {
	epsilon, ok := s.relativeError(p.ctx, n)
	if !ok {
		return plan{}, false
	}
	ofTail := min(-epsilon.Mag(), int64(s.prec))
	total := p.gains.total(p.ctx, n) + float64(ofTail)
	if total < bits {
		return plan{}, false
	}
	c := ball.Calc{Ctx: p.ctx, Prec: int(ofTail) + guardBits}
	return plan{n, p.f.narrowTail(c, s, n, epsilon), total}, true
}

// best returns the best plan within the budget. Its tail may be unknown.
func (p *planner) best() plan {
	gained := p.gains.total(p.ctx, p.deepest)
	s := p.series(p.ordersFor(p.budget))
	narrow, ok := p.narrowPlan(s, p.deepest, 0)
	switch {
	case ok:
		return narrow
	case p.f.boundedFrom == 0:
		return plan{levels: p.deepest}
	}
	return plan{p.deepest, p.f.tailBound(p.ctx, p.deepest), gained}
}

// follow encloses the value.
func (p *planner) follow(chosen plan) ball.Ball {
	if !chosen.tail.known() {
		return ball.Ball{}
	}
	const bytesPerBit = 6
	afford(p.ctx, bytesPerBit*chosen.bits)
	precAt := func(n int) int { return int(max(chosen.bits-p.gains.total(p.ctx, n), 0)) + guardBits }
	first := p.f.carry(p.ctx, chosen.tail, p.f.parts(p.ctx, 0, chosen.levels, precAt))
	if !first.known() {
		return ball.Ball{}
	}
	return first.before(p.ctx, p.f.headRun(p.ctx)).enclose(ball.Calc{Ctx: p.ctx, Prec: precAt(0)})
}
