package pwm

import (
	"cmp"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cfx/cfx/internal/work/fault"
)

// shrunk returns the timer with few enough dividers and steps to try them all.
// It keeps the steps at the top, where the compare register runs out.
func shrunk(t Timer) Timer {
	top := t.steps.greatest()
	t.steps = append(t.steps.within(1, 40), t.steps.within(max(top-9, 41), top)...)
	t.dividers = t.dividers.within(1, t.dividers.least()+max(24, 1023*uint64(min(len(t.dividers)-1, 1))))
	return t
}

// exhaustive ranks every divider and n, each with its best k, in big.Rat.
func exhaustive(r Request, duty *big.Rat) []setting {
	type scored struct {
		setting
		duty, frequency *big.Rat
	}
	t, all := r.Timer, []scored(nil)
	distance := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Abs(new(big.Rat).Sub(a, b)) }
	for divider := range t.dividers.members(true) {
		for n := range t.steps.within(r.MinSteps, maxProduct).members(true) {
			f := new(big.Rat).Mul(r.Clock, big.NewRat(int64(t.unit), int64(t.Sweeps*divider*n)))
			best := scored{frequency: new(big.Rat).Neg(f)}
			if r.Lo != nil {
				if r.Lo.Cmp(r.Hi) != 0 && (f.Cmp(r.Lo) < 0 || f.Cmp(r.Hi) > 0) {
					continue
				}
				best.frequency = distance(new(big.Rat).Add(f, f), new(big.Rat).Add(r.Lo, r.Hi))
			}
			middle := int64(n) * duty.Num().Int64() / duty.Denom().Int64()
			for k := max(middle-1, int64(t.minActive)); k <= min(middle+1, int64(n), int64(t.maxActive)); k++ {
				miss := distance(big.NewRat(k, int64(n)), duty)
				if best.duty == nil || miss.Cmp(best.duty) < 0 {
					best.setting, best.duty = setting{divider, n, uint64(k)}, miss
				}
			}
			all = append(all, best)
		}
	}
	slices.SortFunc(all, func(a, b scored) int {
		first, second := a.duty.Cmp(b.duty), a.frequency.Cmp(b.frequency)
		if r.Lo != nil && r.Lo.Cmp(r.Hi) == 0 {
			first, second = second, first
		}
		return cmp.Or(first, second, cmp.Compare(b.n, a.n), cmp.Compare(a.divider, b.divider))
	})
	var settings []setting
	for _, s := range all {
		settings = append(settings, s.setting)
	}
	return settings
}

func randomRequest(r *rand.Rand, t Timer) (Request, *big.Rat) {
	request := Request{Timer: t, Clock: big.NewRat(16e6, 1), MinSteps: []uint64{0, 0, 10}[r.IntN(3)]}
	n := []uint64{t.steps.least() + r.Uint64N(60), t.steps.greatest()}[r.IntN(4)/3]
	product := int64(t.Sweeps*n*(t.dividers.least()+r.Uint64N(r.Uint64N(20)+1))) + r.Int64N(2)
	mode := r.IntN(4)
	if mode > 0 {
		request.Lo = big.NewRat(16e6*int64(t.unit), product)
		request.Hi = new(big.Rat).Mul(request.Lo, big.NewRat(100+[]int64{0, 0, 3, 150}[mode], 100))
	}
	den := 1 + r.Int64N([]int64{2, 90, 1e6}[r.IntN(3)])
	return request, big.NewRat(r.Int64N(den+1), den)
}

func TestAgainstExhaustiveSearch(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(1, 2))
	for _, timer := range append(Timers(Options{}), Timers(Options{Bits: 5, Prescalers: [][2]uint64{{3, 5}, {1, 1}}, Fractional: true})...) {
		compared := 0
		for range 30 {
			request, duty := randomRequest(r, shrunk(timer))
			want := exhaustive(request, duty)
			p, err := NewPlanner(ctx, request)
			if errors.Is(err, fault.ErrNoSolution) && (len(want) == 0 || request.Lo.Cmp(request.Hi) == 0) {
				continue
			} else if err != nil {
				t.Fatalf("%s %s: %v", timer.Name, timer.Mode, err)
			}
			for _, count := range []int{1, 7} {
				got := p.rank(ctx, p.windows(ctx, count), fracOf(duty), count)
				compared++
				if !slices.Equal(got, want[:min(count, len(want))]) {
					t.Fatalf("%s %s, duty %v, %v to %v: got %v, want %v", timer.Name, timer.Mode, duty, request.Lo, request.Hi, got, want[:min(count, len(want))])
				}
			}
		}
		if compared < 20 {
			t.Errorf("%s %s: only %d comparisons", timer.Name, timer.Mode, compared)
		}
	}
}

func TestPeaksAgainstEveryGap(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(3, 4))
	for _, name := range []string{"generic", "atmega328p-timer0", "pic16-ccp"} {
		for range 12 {
			timer, _ := Find(name, "", Options{})
			request, _ := randomRequest(r, timer)
			p, err := NewPlanner(ctx, request)
			if err != nil || request.Lo == nil && name != "generic" {
				continue
			}
			var duties, errs []*big.Rat
			for n := range p.reach(ctx).steps.members(true) {
				for k := timer.minActive; k <= min(n, timer.maxActive); k++ {
					duties = append(duties, big.NewRat(int64(k), int64(n)))
				}
			}
			slices.SortFunc(duties, (*big.Rat).Cmp)
			errs = append(errs, duties[0], new(big.Rat).Sub(big.NewRat(1, 1), duties[len(duties)-1]))
			for i := range duties[1:] {
				gap := new(big.Rat).Sub(duties[i+1], duties[i])
				errs = append(errs, gap.Quo(gap, big.NewRat(2, 1)))
			}
			slices.SortFunc(errs, func(a, b *big.Rat) int { return b.Cmp(a) })
			errs = slices.CompactFunc(errs, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
			peaks, err := p.Peaks(ctx)
			if err != nil || len(peaks) == 0 {
				t.Fatal(peaks, err)
			}
			for i, peak := range peaks {
				if peak.Error.Cmp(errs[i]) != 0 {
					t.Fatalf("%s, %v to %v: peak %d is %v, want %v", name, request.Lo, request.Hi, i, peak.Error, errs[i])
				}
			}
		}
	}
}
