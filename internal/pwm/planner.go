package pwm

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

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
	steps   set
	rate    arith.Frac // frequency times product
	ideal   arith.Frac // the centre, or for no frequency one above all
	tuned   bool       // the frequency ranks first
	allowed window     // every setting that the request allows
	nearest []window   // if tuned, those of the nearest frequency
}

func fracOf(r *big.Rat) arith.Frac { return arith.Frac{Num: r.Num(), Den: r.Denom()} }

func whole(n uint64) arith.Frac { return arith.Whole(new(big.Int).SetUint64(n)) }

// NewPlanner checks a request, and prepares all that does not depend on the duty.
func NewPlanner(ctx context.Context, r Request) (*Planner, error) {
	return work.Try(ctx, func() (*Planner, error) {
		if r.Clock == nil && r.Timer.Clock != 0 {
			r.Clock = whole(r.Timer.Clock).Rat()
		}
		p := &Planner{Request: r, steps: r.Timer.steps.within(r.MinSteps, maxProduct), rate: whole(1)}
		err := p.check()
		if err != nil {
			return nil, err
		}
		if r.Clock != nil {
			p.rate = fracOf(r.Clock).Mul(ctx, arith.SmallFrac(int64(r.Timer.unit), int64(r.Timer.Sweeps)))
		}
		p.ideal = p.rate
		if r.Lo != nil {
			p.ideal = fracOf(r.Lo).Add(ctx, fracOf(r.Hi)).Div(ctx, whole(2))
		}
		p.tuned = r.Pulse || r.oneFrequency()
		p.allowed = p.allowedWindow(ctx)
		if len(p.allowed.steps) == 0 || r.oneFrequency() && !p.withinReach(ctx) {
			return nil, p.unreachable(ctx)
		}
		if p.tuned {
			p.nearest = p.nearestWindows(ctx, 1)
		}
		return p, nil
	})
}

func (r Request) oneFrequency() bool { return r.Lo != nil && r.Lo.Cmp(r.Hi) == 0 }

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

// Ideal returns the frequency asked for, or the centre of the range, or nil.
func (p *Planner) Ideal() *big.Rat {
	if p.Lo == nil {
		return nil
	}
	return p.ideal.Rat()
}
