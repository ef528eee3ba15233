package pwm

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func findBuiltIn(name, mode string, o Options) (Timer, error) {
	return File{}.Find(context.Background(), name, mode, o)
}

func plannerFor(t *testing.T, timer string, r Request) *Planner {
	r.Timer = must(findBuiltIn(timer, "", Options{}))
	return must(NewPlanner(t.Context(), r))
}

func TestPeaksAgainstEveryGap(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(3, 4))
	for _, name := range []string{"generic", "atmega328p-timer0", "pic16-ccp", "attiny85-timer1"} {
		for range 16 {
			timer := must(findBuiltIn(name, "", Options{}))
			c := randomTrial(r, timer)
			p, err := NewPlanner(ctx, c.Request)
			if err != nil || c.Ideal == nil && name != "generic" {
				continue
			}
			var duties, errs []*big.Rat
			for n := range must(p.reachable(ctx)).steps.members(true) {
				for k := timer.minActive; k <= min(n, timer.maxActive); k++ {
					duties = append(duties, big.NewRat(int64(k), int64(n)))
				}
			}
			if timer.lowAtZero {
				duties = append(duties, new(big.Rat))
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
					t.Fatalf("%v: peak %d is %v, want %v", c, i, peak.Error, errs[i])
				}
			}
		}
	}
}

func TestTargetMustFitAPeriod(t *testing.T) {
	p := plannerFor(t, "generic", Request{})
	for thousandths, want := range map[int64]error{-1: fault.ErrInvalid, 0: nil, 1000: nil, 1001: ErrOverfull} {
		_, err := p.Plans(t.Context(), []number.Value{number.Small(thousandths, 1000)}, 1)
		if !errors.Is(err, want) {
			t.Errorf("%d/1000: got %v, want %v", thousandths, err, want)
		}
	}
}

func TestLEDCKeepsItsDutyAndTheDriverFindsItsDivider(t *testing.T) {
	for kilohertz := range int64(40) {
		hertz := 1000 * (kilohertz + 1)
		p := plannerFor(t, "esp32", Request{Ideal: number.Small(hertz, 1)})
		plan := must(p.Plans(t.Context(), []number.Value{number.Small(1, 10)}, 1))[0][0]
		if plan.Steps < 256 || distance(plan.Duty, big.NewRat(1, 10)).Cmp(big.NewRat(1, 1000)) > 0 {
			t.Errorf("%d Hz: %d of %d steps", hertz, plan.Active, plan.Steps)
		}
		driver := plan.Encodings[1].Values
		perSecond := driver[0].Value << driver[1].Value
		if (80e6<<8+perSecond/2)/perSecond != plan.Registers[0].Value || plan.Encodings[0].Values[2].Value != driver[2].Value<<4 {
			t.Errorf("%d Hz: %v and %v", hertz, plan.Registers, plan.Encodings)
		}
	}
}

func TestAWideMissNamesWhatHelps(t *testing.T) {
	for _, c := range []struct {
		timer   string
		request Request
		duty    number.Value
		want    string
	}{
		{"esp32", Request{Ideal: number.Small(22000, 1), Prefer: PreferFrequency}, number.Small(1, 10), "--prefer balanced"},
		{"pico", Request{Ideal: number.Small(1e5, 1), Steps: 10}, number.Small(1, 3), "without --steps"},
		{"pico", Request{Ideal: number.Small(25e6, 1)}, number.Small(1, 2), "a lower --freq"},
		{"generic", Request{}, number.Small(1, 1000), "--bits"},
		{"generic", Request{}, number.Small(999, 1000), "--bits"},
		{"generic", Request{}, number.Small(1, 250), ""},
		{"generic", Request{Steps: 50}, number.Small(51, 100), ""},
		{"generic", Request{Steps: 49}, number.Small(1, 2), "without --steps"},
	} {
		plan := must(plannerFor(t, c.timer, c.request).Plans(t.Context(), []number.Value{c.duty}, 1))[0][0]
		got := strings.Join(plan.Warnings, "; ")
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s, %v: got %q, want %q", c.timer, c.duty, got, c.want)
		}
	}
}

// The plan for irrationals is that for fractions very near them, even where the errors of
// two channels are equal without being rational.
func TestIrrationalsAreRankedAsTheirNeighbours(t *testing.T) {
	ctx := t.Context()
	near := func(x number.Value) (neighbour number.Value) {
		_ = number.Bracket(ctx, x, 100, "", func(lo, _ arith.Frac) bool {
			neighbour = number.Rational{Frac: lo}
			return true
		})
		return neighbour
	}
	complemented := func(x number.Value) []number.Value {
		return []number.Value{x, must(number.Sub(ctx, number.Small(1, 1), x))}
	}
	tone := must(number.Mul(ctx, number.Small(440, 1), must(number.Pow(ctx, number.Small(2, 1), number.Small(1, 4)))))
	duty := must(number.Div(ctx, number.Small(1, 1), number.Pi()))
	for _, prefer := range []Preference{PreferFrequency, PreferDuty, PreferBalanced} {
		for _, timer := range []string{"uno", "pico", "esp32"} {
			got := must(plannerFor(t, timer, Request{Ideal: tone, Prefer: prefer}).best(ctx, complemented(duty), 3))
			want := must(plannerFor(t, timer, Request{Ideal: near(tone), Prefer: prefer}).best(ctx, complemented(near(duty)), 3))
			if !sameChoices(got, want) {
				t.Errorf("%s, %s: got %v, want %v", timer, prefer, got, want)
			}
		}
	}
}

func TestInexactChannelsHoldThroughoutOrRunOut(t *testing.T) {
	ctx := t.Context()
	p := plannerFor(t, "generic", Request{})
	for radius, want := range map[int64]error{1e9: nil, 100: fault.ErrInexact} {
		duty := must(number.PlusMinus(ctx, number.Small(3183, 10000), number.Small(1, radius)))
		_, err := p.best(ctx, []number.Value{duty, number.Small(1, 7)}, 1)
		if !errors.Is(err, want) {
			t.Errorf("within 1/%d: got %v, want %v", radius, err, want)
		}
	}
}

// Every multiple of 4 has the same worst error here, which floats cannot show.
func TestManyTiesAreBrokenExactly(t *testing.T) {
	p := plannerFor(t, "stm32-16", Request{Clock: big.NewRat(72e6, 1), Prescale: big.NewRat(1, 1)})
	got := must(p.best(t.Context(), []number.Value{number.Small(5e11+1, 1e12), number.Small(1, 4)}, 2))
	if !sameChoices(got, []choice{{1, 4, []uint64{2, 1}}, {1, 8, []uint64{4, 2}}}) {
		t.Error(got)
	}
}

func TestTooManyPeriodsAreRefused(t *testing.T) {
	_, err := plannerFor(t, "stm32-32", Request{}).best(t.Context(), []number.Value{number.Small(1, 3), number.Small(1, 7)}, 1)
	if !errors.Is(err, fault.ErrTooLarge) {
		t.Error(err)
	}
}

func TestCurveStaysBelowTheFixedPeriod(t *testing.T) {
	for _, prefer := range []Preference{PreferDuty, PreferBalanced} {
		p := plannerFor(t, "pico", Request{Ideal: number.Small(1e6, 1), Prefer: prefer})
		worst := 0.0
		for _, s := range must(p.Curve(t.Context(), 50)) {
			worst = max(worst, s.Error/s.FixedError)
		}
		if worst > 1 || worst < 0.8 {
			t.Errorf("%s: the error reaches %v times a fixed period's", prefer, worst)
		}
	}
}
