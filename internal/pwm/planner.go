package pwm

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Preference says which error counts first. The frequency's is its distance from the
// ideal, as a share of that. With several channels, the duty's is the worst of them. That of
// a pulse is in time, as a share of the ideal period. Remaining ties go to the most steps,
// the least divider and the least compare value.
type Preference string

// The preferences.
const (
	// PreferFrequency ranks by the frequency's error, and then the duty's.
	PreferFrequency Preference = "frequency"
	// PreferDuty ranks by the duty's error, and then the frequency's. One frequency stands
	// for all within 1% of it, and with none the ideal is the highest.
	PreferDuty Preference = "duty"
	// PreferBalanced ranks by the larger of the two, and then as PreferFrequency does.
	PreferBalanced Preference = "balanced"
)

// A Request is everything but the duty. All frequencies are exact, and in hertz.
type Request struct {
	Timer Timer
	Clock *big.Rat // may be nil if there is no frequency, or the timer has a clock of its own
	// Ideal is the frequency, or nil. In a range from Lo to Hi it is the centre.
	Ideal, Lo, Hi number.Value
	Prefer        Preference // empty for the default
	MinSteps      uint64
	Steps         uint64   // fixed, unless 0
	Prescale      *big.Rat // fixed, unless nil
	Invert        bool     // the output is inverted, so the registers hold 1 − duty
	// Pulse says that the targets are times in seconds, and not duties.
	Pulse bool
}

func (r Request) oneFrequency() bool { return r.Ideal != nil && r.Lo == nil }

// ClockInUse returns the clock that was given, or else the timer's own, or nil.
func (r Request) ClockInUse() *big.Rat {
	own := cmp.Or(r.Timer.Clock, r.Timer.UsualClock)
	if r.Clock == nil && own != 0 {
		return whole(own).Rat()
	}
	return r.Clock
}

// wholeHertz returns the ideal frequency if it is whole, and else 0.
func (r Request) wholeHertz() uint64 {
	f, exact := r.Ideal.(number.Rational)
	if !exact || !f.IsInt() {
		return 0
	}
	return saturated(f.Num)
}

func (r Request) defaultPreference() Preference {
	switch {
	case !r.oneFrequency() && !r.Pulse:
		return PreferDuty
	case r.Timer.unit > 1 && r.oneFrequency():
		// A fractional divider nearly always has a frequency that is a little closer on a
		// few steps.
		return PreferBalanced
	}
	return PreferFrequency
}

// A Planner ranks the settings for one request. In its Request the clock and the
// preference are filled in, and the timer has only the dividers and steps allowed.
type Planner struct {
	Request
	asked Request    // before defaults and restrictions
	rate  arith.Frac // frequency times product
	// ideal is the Ideal, or for an irrational one a fraction so near that all of the
	// following are the same. With no frequency it is the rate, which none exceeds.
	ideal   arith.Frac
	nearby  span     // the products within 1% of it
	allowed window   // every setting that the request allows
	nearest []window // with a frequency, those of the nearest one, or of two that tie
	flanks  window   // with a frequency, those of the nearest one on each side
}

func fracOf(r *big.Rat) arith.Frac { return arith.Frac{Num: r.Num(), Den: r.Denom()} }

func whole(n uint64) arith.Frac { return arith.Whole(new(big.Int).SetUint64(n)) }

// NewPlanner checks a request, and prepares all that does not depend on the duty.
func NewPlanner(ctx context.Context, r Request) (*Planner, error) {
	return work.Try(ctx, func() (*Planner, error) {
		p := Planner{Request: r, asked: r, rate: whole(1)}
		p.Clock = r.ClockInUse()
		p.Prefer = cmp.Or(r.Prefer, r.defaultPreference())
		err := cmp.Or(p.check(), p.checkFrequencies(ctx), p.restrict(ctx))
		if err != nil {
			return nil, err
		}
		if p.Clock != nil {
			p.rate = fracOf(p.Clock).Mul(ctx, arith.SmallFrac(int64(r.Timer.unit), int64(r.Timer.Sweeps)))
		}
		if r.Ideal == nil {
			p.ideal = p.rate
			p.allowed = newWindow(&p.Timer, 1, maxProduct, 0)
			return &p, nil
		}
		products, err := p.allowedProducts(ctx)
		if err != nil {
			return nil, err
		}
		build := func(ideal arith.Frac) (*Planner, error) { return p.withIdeal(ctx, ideal, products) }
		return number.Throughout(ctx, r.Ideal, bracketBits, "the nearest frequency", build, (*Planner).sameWindows)
	})
}

// bracketBits is the precision at which an irrational is first enclosed.
const bracketBits = 256

// withIdeal returns a copy of p with its windows built for the frequency ideal. The request
// allows the given products.
func (p Planner) withIdeal(ctx context.Context, ideal arith.Frac, products span) (*Planner, error) {
	p.ideal = ideal
	p.nearby = span{
		lo: p.productAt(ctx, ideal.Mul(ctx, arith.SmallFrac(101, 100)), true),
		hi: p.productAt(ctx, ideal.Mul(ctx, arith.SmallFrac(99, 100)), false),
	}
	centre := p.productAt(ctx, ideal, false)
	p.allowed = newWindow(&p.Timer, products.lo, products.hi, centre)
	if len(p.allowed.steps) == 0 || p.oneFrequency() && !p.withinReach() {
		return nil, p.unreachable(ctx)
	}
	flanking := p.flankingProducts(1)
	p.nearest = p.nearestWindows(ctx, flanking, 1)
	p.flanks = p.spanningWindow(flanking)
	if p.oneFrequency() && p.Prefer == PreferDuty {
		p.allowed = newWindow(&p.Timer, p.nearby.lo, p.nearby.hi, centre)
	}
	if len(p.allowed.steps) == 0 { // nothing is within 1%
		p.allowed = p.nearest[0]
	}
	return &p, nil
}

func (p *Planner) sameWindows(q *Planner) bool {
	sameProduct := func(a, b window) bool { return a.lo == b.lo }
	return p.nearby == q.nearby && p.allowed.centre == q.allowed.centre && slices.EqualFunc(p.nearest, q.nearest, sameProduct)
}

func (p *Planner) check() error {
	switch {
	case p.Ideal != nil && p.Clock == nil:
		return invalid("a frequency needs the timer's clock")
	case p.Timer.Clock != 0 && p.Clock.Cmp(whole(p.Timer.Clock).Rat()) != 0:
		return invalid("the clock of %s is fixed at %d Hz", p.Timer.Name, p.Timer.Clock)
	case p.Pulse && p.Ideal == nil:
		return invalid("a pulse width needs a frequency")
	case p.Prefer != PreferDuty && p.Ideal == nil:
		return invalid("--prefer %s needs a frequency: add --freq", p.Prefer)
	case p.Clock != nil && p.Clock.Sign() <= 0:
		return errNotPositive
	}
	return nil
}

var errNotPositive = invalid("a clock or a frequency must be above 0")

func (p *Planner) checkFrequencies(ctx context.Context) error {
	if p.Ideal == nil {
		return nil
	}
	least := p.Ideal
	if p.Lo != nil {
		least = p.Lo
	}
	if number.IsInterval(p.Ideal) {
		return invalid("a frequency must be exact: for a tolerance, use --freq-tol")
	}
	sign, err := number.Sign(ctx, least)
	if err != nil || sign <= 0 {
		return cmp.Or(err, errNotPositive)
	}
	if p.Lo == nil {
		return nil
	}
	order, err := number.Cmp(ctx, p.Lo, p.Hi)
	if err == nil && order > 0 {
		return invalid("the range of frequencies is empty: give the lower end first")
	}
	return err
}

// restrict narrows the timer to the steps and the prescale that were asked for.
func (p *Planner) restrict(ctx context.Context) error {
	t := &p.Timer
	if p.MinSteps > t.steps.greatest() {
		return fault.New(fault.ErrNoSolution, "nothing fits: %s has at most %d steps", t.Name, t.steps.greatest())
	}
	t.steps = t.steps.within(p.MinSteps, maxProduct)
	if p.Steps != 0 {
		t.steps = t.steps.within(p.Steps, p.Steps)
	}
	if len(t.steps) == 0 {
		return invalid("%s has no period of %d steps in %s mode: its steps are %s", t.Name, p.Steps, t.Mode, p.asked.Timer.steps.text(1))
	}
	if p.Prescale == nil {
		return nil
	}
	divider := fracOf(p.Prescale).Mul(ctx, whole(t.unit))
	t.dividers = t.dividers.within(saturated(divider.Num), saturated(divider.Num))
	if divider.IsInt() && divider.Sign() > 0 && len(t.dividers) > 0 {
		return nil
	}
	prescales := p.asked.Timer.dividers.text(t.unit)
	if t.unit > 1 {
		prescales += ", in steps of " + big.NewRat(1, int64(t.unit)).String()
	}
	return invalid("%s cannot divide by %s: its prescales are %s", t.Name, fault.Brief(p.Prescale.RatString()), prescales)
}

// Asked returns the request before defaults were filled in.
func (p *Planner) Asked() Request { return p.asked }

// AssumesClock reports whether the clock is only the usual one.
func (p *Planner) AssumesClock() bool { return p.asked.Clock == nil && p.Timer.UsualClock != 0 }
