// Package gears finds the gear trains whose ratio is closest to a target, by a
// complete search.
//
// A train is a choice of drivers and a choice of driven gears, and its ratio is
// the quotient of their products. The order within a choice does not matter, so
// one list of all choices, sorted by product, serves for both.
//
// Fix the driven gears, with product q. The drivers with products up to qx give
// ratios up to x, and the others ratios above it. From that place in the list the
// ratios get worse in both directions, so the search walks each way only until a
// ratio is no better than the last of those it keeps for that side. As q grows the
// place only moves up. The best trains of all are among the best of the two sides.
//
// With gears of 2, 3 and 5 teeth, one stage and x = 7/5, qx is 2.8, 4.2 and 7. Next
// to those places lie 2/2 and 3/2, then 3/3 and 5/3, then 5/5. The best are 3/2
// and 5/3.
//
// A product is at most MaxTeeth⁴, so all but the last ranking is in machine words.
package gears

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// The limits of a search.
const (
	MaxStages  = 4
	MaxTeeth   = 10_000
	MaxChoices = 12_000_000
	MaxTrains  = 1000
)

// A Train has its drivers and its driven gears each in increasing order.
type Train struct {
	Ratio           approx.Small
	Drivers, Driven []int
}

// A search holds the teeth in order, and the choices sorted by product and then by total teeth.
// Unless once is set, it keeps only the first choice of each product.
type search struct {
	teeth   []int
	stages  int
	once    bool
	choices []choice
}

// Closest returns up to count trains with the distinct ratios closest to x > 0. Each has the
// given number of stages. If once is set, no entry of teeth is used twice.
func Closest(ctx context.Context, x number.Value, teeth []int, stages, count int, once bool) ([]Train, error) {
	s := &search{teeth: slices.Sorted(slices.Values(teeth)), stages: stages, once: once}
	if !once {
		s.teeth = slices.Compact(s.teeth)
	}
	err := s.check(ctx, count)
	if err != nil {
		return nil, err
	}
	sign, err := number.Sign(ctx, x)
	if err != nil {
		return nil, err
	}
	if sign <= 0 {
		return nil, fault.New(fault.ErrInvalid, "a gear ratio must be positive")
	}
	s.listChoices(ctx)
	// Each of two ratios is the closer one on a half-line, so the numbers that share
	// a ranking form an interval.
	ask := func(end arith.Frac) ([]Train, error) { return s.closest(ctx, end, count), nil }
	// The ranking changes only at midpoints of ratios, whose numerators and denominators are
	// below 2·MaxTeeth⁸.
	const midpointBits = 108
	mild := number.Clamped(ctx, number.Widened(ctx, x, midpointBits), midpointBits)
	return number.Throughout(ctx, mild, 256, "the closest trains", ask, sameRatios)
}

func sameRatios(a, b []Train) bool {
	return slices.EqualFunc(a, b, func(s, t Train) bool { return s.Ratio == t.Ratio })
}

func (s *search) check(ctx context.Context, count int) error {
	choices := 1.0 // counted with repetition
	for k := range min(s.stages, MaxStages) {
		choices *= float64(len(s.teeth)+k) / float64(k+1)
	}
	switch {
	case s.stages < 1 || s.stages > MaxStages:
		return fault.New(fault.ErrInvalid, "a train has 1 to %d stages, not %d", MaxStages, s.stages)
	case len(s.teeth) == 0 || s.teeth[0] < 1:
		return fault.New(fault.ErrInvalid, "there must be gears, each with at least one tooth")
	case s.teeth[len(s.teeth)-1] > MaxTeeth || len(s.teeth) > MaxTeeth:
		return fault.New(fault.ErrTooLarge, "there may be at most %d gears, each with at most %[1]d teeth", MaxTeeth)
	case choices > MaxChoices:
		return fault.New(fault.ErrTooLarge, "there are %.3g ways to choose the drivers, and the limit is %d: use fewer gears", choices, MaxChoices)
	case count > MaxTrains:
		return fault.New(fault.ErrTooLarge, "at most %d trains can be listed", MaxTrains)
	case s.once && len(s.teeth) < 2*s.stages:
		return fault.New(fault.ErrNoSolution, "%d stages take %d gears, and the set has %d", s.stages, 2*s.stages, len(s.teeth))
	}
	const choiceBytes = 16
	return memory.Afford(ctx, choiceBytes*choices, "the list of gears")
}

// proxy returns the greatest fraction at most x whose numerator and denominator are no larger
// than a product. It fits in words, and a ratio exceeds it exactly when it exceeds x.
func (s *search) proxy(ctx context.Context, x arith.Frac) approx.Small {
	most := new(big.Int).SetUint64(s.choices[len(s.choices)-1].product)
	bounds := approx.Bounds{MaxNum: most, MaxDen: most, Side: -1}
	floor, _ := approx.Closest(ctx, number.Rational{Frac: x}, bounds) // 0/1 always fits
	return approx.Small{P: floor[0].P.Uint64(), Q: floor[0].Q.Uint64()}
}

// closest is Closest for a rational.
func (s *search) closest(ctx context.Context, x arith.Frac, count int) []Train {
	pivot := s.proxy(ctx, x)
	var below, above []Train
	at := 0 // the first choice of drivers that is above x
	for i, driven := range s.choices {
		if i%256 == 0 {
			work.Check(ctx)
		}
		for at < len(s.choices) && pivot.Cmp(approx.Small{P: s.choices[at].product, Q: driven.product}) >= 0 {
			at++
		}
		below = s.walk(below, count, driven, at-1, -1)
		above = s.walk(above, count, driven, at, 1)
	}

	trains := append(below, above...)
	slices.SortFunc(trains, func(a, b Train) int {
		ratioA, ratioB := a.Ratio.Frac(ctx), b.Ratio.Frac(ctx)
		missA, missB := ratioA.Sub(ctx, x).Abs(), ratioB.Sub(ctx, x).Abs()
		return cmp.Or(missA.Cmp(ctx, missB), ratioA.Den.Cmp(ratioB.Den), ratioA.Num.Cmp(ratioB.Num))
	})
	return trains[:min(len(trains), count)]
}

// walk tries the drivers at i, i + step, …, moving away from x, while they can still be among
// the count best on that side. The list best is sorted, closest first.
func (s *search) walk(best []Train, count int, driven choice, i, step int) []Train {
	for ; 0 <= i && i < len(s.choices); i += step {
		drivers := s.choices[i]
		ratio := approx.Small{P: drivers.product, Q: driven.product}
		if len(best) == count && best[count-1].Ratio.Cmp(ratio)*step <= 0 {
			break
		}
		at, known := slices.BinarySearchFunc(best, ratio, func(t Train, r approx.Small) int { return t.Ratio.Cmp(r) * step })
		switch {
		case known:
			i = s.lastWithProduct(i, step)
		case s.canBuild(drivers, driven):
			best = slices.Insert(best, at, Train{ratio, s.teethOf(drivers), s.teethOf(driven)})
			best = best[:min(len(best), count)]
		}
	}
	return best
}

// canBuild reports whether there are enough gears for drivers and driven together.
func (s *search) canBuild(drivers, driven choice) bool {
	if !s.once {
		return true
	}
	for _, gear := range drivers.gears[:s.stages] {
		if slices.Contains(driven.gears[:s.stages], gear) {
			return false
		}
	}
	return true
}

func (s *search) teethOf(c choice) []int {
	teeth := make([]int, s.stages)
	for i := range teeth {
		teeth[i] = s.teeth[c.gears[i]]
	}
	return teeth
}
