package pwm

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// shrunk returns the timer with few enough dividers and steps to try them all.
// It keeps the steps at the top, where the compare register runs out.
func shrunk(t Timer) Timer {
	top := t.steps.greatest()
	t.steps = append(t.steps.within(1, 30), t.steps.within(max(top-3, 31), top)...)
	var dividers set
	for divider := range t.dividers.members(true) {
		if dividers.size() == 9 {
			break
		}
		dividers = dividers.extended(span{divider, divider})
	}
	t.dividers = dividers
	return t
}

// A trial is a request with its targets, in big.Rat.
type trial struct {
	Request
	lo, hi  *big.Rat // nil for no frequency, and equal for one
	targets []*big.Rat
}

func exactValue(x *big.Rat) number.Value { return number.Rational{Frac: fracOf(x)} }

func (c trial) values() (values []number.Value) {
	for _, target := range c.targets {
		values = append(values, exactValue(target))
	}
	return values
}

func (c trial) String() string {
	return fmt.Sprintf("%s %s, %v to %v, targets %v, pulse %v, invert %v, prefer %q, at least %d steps",
		c.Timer.Name, c.Timer.Mode, c.lo, c.hi, c.targets, c.Pulse, c.Invert, c.Prefer, c.MinSteps)
}

func (c trial) centre() *big.Rat {
	return new(big.Rat).Quo(new(big.Rat).Add(c.lo, c.hi), big.NewRat(2, 1))
}

func randomTrial(r *rand.Rand, t Timer) trial {
	c := trial{Request: Request{Timer: t, Clock: big.NewRat(16e6, 1), MinSteps: []uint64{0, 0, 10}[r.IntN(3)], Invert: r.IntN(4) == 0}}
	n := []uint64{min(t.steps.least()+r.Uint64N(40), t.steps.greatest()), t.steps.greatest()}[r.IntN(4)/3]
	product := int64(t.Sweeps*n*(t.dividers.least()+r.Uint64N(r.Uint64N(9)+1))) + r.Int64N(2)
	width := r.IntN(5)
	if width > 0 {
		c.lo = big.NewRat(16e6*int64(t.unit), product)
		c.hi = new(big.Rat).Mul(c.lo, big.NewRat(100+[]int64{0, 0, 0, 3, 150}[width], 100))
		c.Ideal = exactValue(c.centre())
		c.Prefer = []Preference{"", PreferFrequency, PreferDuty, PreferBalanced}[r.IntN(4)]
		c.Pulse = r.IntN(4) == 0
	}
	if width > 2 {
		c.Lo, c.Hi = exactValue(c.lo), exactValue(c.hi)
	}
	for range []int{1, 1, 2, 3}[r.IntN(4)] {
		den := 1 + r.Int64N([]int64{2, 12, 90, 1e6}[r.IntN(4)])
		target := big.NewRat(r.Int64N(den+1), den)
		if c.Pulse {
			target.Quo(target, c.centre())
		}
		c.targets = append(c.targets, target)
	}
	return c
}

func distance(a, b *big.Rat) *big.Rat { return new(big.Rat).Abs(new(big.Rat).Sub(a, b)) }

func larger(a, b *big.Rat) *big.Rat { return slices.MaxFunc([]*big.Rat{a, b}, (*big.Rat).Cmp) }

// A tried choice has its errors.
type tried struct {
	choice
	duty, frequency *big.Rat
}

// try gives each channel its best k, by trying those about the wanted one and at the ends.
func (c trial) try(divider, n uint64, f *big.Rat) tried {
	t := c.Timer
	result := tried{choice{divider, n, nil}, new(big.Rat), new(big.Rat).Neg(f)}
	perStep := big.NewRat(1, int64(n))
	if c.lo != nil {
		result.frequency = distance(new(big.Rat).Quo(f, c.centre()), big.NewRat(1, 1))
	}
	if c.Pulse {
		perStep.Quo(perStep, f)
	}
	for _, target := range c.targets {
		wanted := new(big.Rat).Quo(target, perStep)
		if c.Invert {
			wanted.Sub(big.NewRat(int64(n), 1), wanted)
		}
		middle := new(big.Int).Div(wanted.Num(), wanted.Denom()).Int64()
		ks := []int64{0, 1, 2, middle, middle + 1, int64(n) - 1, int64(n)}
		slices.Sort(ks)
		ks = slices.DeleteFunc(ks, func(k int64) bool {
			return (k < int64(t.minActive) || k > int64(min(n, t.maxActive))) && (k != 0 || !t.lowAtZero)
		})
		miss := func(k int64) *big.Rat { return distance(big.NewRat(k, 1), wanted) }
		k := slices.MinFunc(ks, func(a, b int64) int { return miss(a).Cmp(miss(b)) })
		dutyError := new(big.Rat).Mul(miss(k), perStep)
		if c.Pulse {
			dutyError.Mul(dutyError, c.centre())
		}
		result.ks = append(result.ks, uint64(k))
		result.duty = larger(result.duty, dutyError)
	}
	return result
}

// exhaustive ranks every divider and n.
func (c trial) exhaustive(prefer Preference) (choices []choice) {
	t, all := c.Timer, []tried(nil)
	for divider := range t.dividers.members(true) {
		for n := range t.steps.within(c.MinSteps, maxProduct).members(true) {
			f := new(big.Rat).Mul(c.Clock, big.NewRat(int64(t.unit), int64(t.Sweeps*divider*n)))
			if c.Lo == nil || f.Cmp(c.lo) >= 0 && f.Cmp(c.hi) <= 0 {
				all = append(all, c.try(divider, n, f))
			}
		}
	}
	if prefer == PreferDuty && c.oneFrequency() && len(all) > 0 {
		nearest := slices.MinFunc(all, func(a, b tried) int { return a.frequency.Cmp(b.frequency) })
		limit := larger(nearest.frequency, big.NewRat(1, 100))
		all = slices.DeleteFunc(all, func(s tried) bool { return s.frequency.Cmp(limit) > 0 })
	}
	slices.SortFunc(all, func(a, b tried) int {
		first := 0
		switch prefer {
		case PreferDuty:
			first = a.duty.Cmp(b.duty)
		case PreferBalanced:
			first = larger(a.duty, a.frequency).Cmp(larger(b.duty, b.frequency))
		}
		return cmp.Or(first, a.frequency.Cmp(b.frequency), a.duty.Cmp(b.duty), cmp.Compare(b.n, a.n), cmp.Compare(a.divider, b.divider))
	})
	for _, s := range all {
		choices = append(choices, s.choice)
	}
	return choices
}

func sameChoices(a, b []choice) bool { return fmt.Sprint(a) == fmt.Sprint(b) }

func TestAgainstExhaustiveSearch(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(1, 2))
	timers := Timers(Options{})
	for _, name := range []string{"generic", "rp2040", "esp32-ledc"} {
		d := must(findDevice(builtIn(), name))
		o := Options{Bits: 5, Fractional: true}
		switch name {
		case "generic":
			o.Prescalers = [][2]uint64{{3, 5}, {1, 1}}
		case "rp2040":
			o.Bits = 0
		}
		timers = append(timers, d.timers(o)...)
	}
	seen := map[string]bool{}
	for _, timer := range timers {
		// The search sees only these, which many timers share.
		counter := fmt.Sprint(timer.Sweeps, timer.unit, timer.dividers, timer.steps, timer.minActive, timer.maxActive, timer.lowAtZero)
		if seen[counter] {
			continue
		}
		seen[counter] = true
		compared := 0
		for range 30 {
			c := randomTrial(r, shrunk(timer))
			p, err := NewPlanner(ctx, c.Request)
			if errors.Is(err, fault.ErrNoSolution) && (c.oneFrequency() || len(c.exhaustive(PreferDuty)) == 0) {
				continue
			}
			if err != nil {
				t.Fatalf("%v: %v", c, err)
			}
			want := c.exhaustive(p.Prefer)
			for _, count := range []int{1, 7} {
				got, err := p.best(ctx, c.values(), count)
				compared++
				if err != nil || !sameChoices(got, want[:min(count, len(want))]) {
					t.Fatalf("%v: got %v, %v, want %v", c, got, err, want[:min(count, len(want))])
				}
			}
		}
		if compared < 16 {
			t.Errorf("%s %s: only %d comparisons", timer.Name, timer.Mode, compared)
		}
	}
}

// At their full size, the timers are too large to try whole. There the search and the
// shortcut by continued fractions check each other.
func TestSearchAgreesWithTheShortcut(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(7, 8))
	compared := 0
	for _, timer := range Timers(Options{Fractional: true}) {
		for range 6 {
			c := randomTrial(r, timer)
			p, err := NewPlanner(ctx, c.Request)
			if err != nil || c.Pulse || p.Prefer == PreferBalanced || p.allowed.steps.size() > 1<<16 {
				continue
			}
			count := 1 + 3*r.IntN(2)
			want, wantErr := p.best(ctx, c.values()[:1], count)
			got, err := p.search(ctx, c.values()[:1], count)
			compared++
			if err != nil || wantErr != nil || !sameChoices(got, want) {
				t.Fatalf("%v: got %v, %v, want %v, %v", c, got, err, want, wantErr)
			}
		}
	}
	if compared < 80 {
		t.Errorf("only %d comparisons", compared)
	}
}
