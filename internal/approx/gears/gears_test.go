package gears

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/approx"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// allRatios puts every gear in every place, drivers and driven in turn.
func allRatios(teeth []int, stages int, once bool) []*big.Rat {
	seen := map[[2]int64]bool{}
	var place func(used []int, p, q int64)
	place = func(used []int, p, q int64) {
		if len(used) == 2*stages {
			seen[[2]int64{p, q}] = true
			return
		}
		for i, n := range teeth {
			if !once || !slices.Contains(used, i) {
				place(append(used, i), q*int64(n), p)
			}
		}
	}
	place(nil, 1, 1)
	var ratios []*big.Rat
	for pair := range seen {
		ratios = append(ratios, big.NewRat(pair[0], pair[1]))
	}
	slices.SortFunc(ratios, (*big.Rat).Cmp)
	return slices.CompactFunc(ratios, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
}

func ranked(ratios []*big.Rat, x arith.Frac, count int) []string {
	distances := map[*big.Rat]*big.Rat{}
	for _, r := range ratios {
		distance := new(big.Rat).Sub(r, x.Rat())
		distances[r] = distance.Abs(distance)
	}
	order := slices.Clone(ratios)
	slices.SortStableFunc(order, func(a, b *big.Rat) int { return a.Denom().Cmp(b.Denom()) })
	slices.SortStableFunc(order, func(a, b *big.Rat) int { return distances[a].Cmp(distances[b]) })
	var best []string
	for _, r := range order[:min(count, len(order))] {
		best = append(best, r.String())
	}
	return best
}

// ratiosOf also checks that each train can be built, and has the ratio it claims.
func ratiosOf(t *testing.T, trains []Train, teeth []int, once bool) []string {
	t.Helper()
	var ratios []string
	for _, train := range trains {
		left := slices.Clone(teeth)
		product := func(gears []int) uint64 {
			total := uint64(1)
			for _, n := range gears {
				at := slices.Index(left, n)
				if at < 0 || !slices.IsSorted(gears) {
					t.Fatalf("%v cannot be built from %v", train, teeth)
				}
				if once {
					left[at] = 0
				}
				total *= uint64(n)
			}
			return total
		}
		if train.Ratio != (approx.Small{P: product(train.Drivers), Q: product(train.Driven)}) {
			t.Fatalf("%v has another ratio", train)
		}
		ratios = append(ratios, train.Ratio.Frac(t.Context()).Rat().String())
	}
	return ratios
}

func TestAgainstEveryArrangement(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	intervals := 0
	for range 120 {
		stages := 1 + random.IntN(MaxStages)
		once := random.IntN(2) == 0
		most := []int{6, 40, MaxTeeth}[random.IntN(3)]
		teeth := make([]int, 1+random.IntN(4))
		if once {
			teeth = make([]int, 2*stages+random.IntN(2))
		}
		for i := range teeth {
			teeth[i] = most - random.IntN(most)
		}
		ratios := allRatios(teeth, stages, once)
		pick := func() arith.Frac {
			r := ratios[random.IntN(len(ratios))]
			return arith.Frac{Num: r.Num(), Den: r.Denom()}
		}
		onARatio := pick()
		tied := pick().Add(t.Context(), pick()).Mul(t.Context(), arith.SmallFrac(1, 2))
		for _, x := range []arith.Frac{onARatio, tied, arith.SmallFrac(1, 1<<60), arith.SmallFrac(1<<60, 1)} {
			count := 1 + random.IntN(6)
			want := ranked(ratios, x, count)
			trains, err := Closest(t.Context(), number.Rational{Frac: x}, teeth, stages, count, once)
			diff := cmp.Diff(want, ratiosOf(t, trains, teeth, once))
			if err != nil || diff != "" {
				t.Fatalf("%v from %v, %d stages, once %v: %v\n%s", x, teeth, stages, once, err, diff)
			}
			hi := x.Mul(t.Context(), arith.SmallFrac(101, 100))
			decided := slices.Equal(want, ranked(ratios, hi, count))
			_, err = Closest(t.Context(), number.Between(t.Context(), x, hi), teeth, stages, count, once)
			if errors.Is(err, fault.ErrInexact) == decided {
				t.Fatalf("%v to %v from %v: got %v, decided: %v", x, hi, teeth, err, decided)
			}
			if decided {
				intervals++
			}
		}
	}
	if intervals < 50 {
		t.Errorf("only %d intervals have an answer", intervals)
	}
}

func TestTheWorkedExample(t *testing.T) {
	trains, err := Closest(t.Context(), number.Small(7, 5), []int{5, 2, 3}, 1, 2, false)
	want := []Train{{approx.Small{P: 3, Q: 2}, []int{3}, []int{2}}, {approx.Small{P: 5, Q: 3}, []int{5}, []int{3}}}
	diff := cmp.Diff(want, trains)
	if err != nil || diff != "" {
		t.Error(err, diff)
	}
}

// A positive real may have rough enclosures that reach far below zero.
func TestARealWithRoughEnclosures(t *testing.T) {
	for _, radius := range []int64{4, 1000} {
		x := number.Opaque("rough", func(c ball.Calc) ball.Ball {
			if c.Prec < 400 {
				return ball.Ball{Mid: arith.One, Rad: big.NewInt(radius)}
			}
			return c.Frac(arith.SmallFrac(7, 5))
		})
		trains, err := Closest(number.Afresh(t.Context()), x, []int{2, 3, 5}, 1, 1, false)
		if err != nil || trains[0].Ratio != (approx.Small{P: 3, Q: 2}) {
			t.Errorf("radius %d: got %v, %v", radius, trains, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for name, c := range map[string]struct {
		x             int64
		teeth         []int
		stages, count int
		want          error
	}{
		"zero":            {0, []int{2, 3}, 1, 1, fault.ErrInvalid},
		"no stage":        {1, []int{2, 3}, 0, 1, fault.ErrInvalid},
		"many stages":     {1, []int{2, 3}, 1 << 30, 1, fault.ErrInvalid},
		"no gear":         {1, nil, 1, 1, fault.ErrInvalid},
		"no tooth":        {1, []int{3, 0}, 1, 1, fault.ErrInvalid},
		"many teeth":      {1, []int{MaxTeeth + 1, 2}, 1, 1, fault.ErrTooLarge},
		"many choices":    {1, slices.Repeat([]int{7}, 420), 3, 1, fault.ErrTooLarge},
		"many trains":     {1, []int{2, 3}, 1, MaxTrains + 1, fault.ErrTooLarge},
		"too few gears":   {1, []int{2, 3, 4}, 2, 1, fault.ErrNoSolution},
		"all at the edge": {1, []int{1, MaxTeeth}, 1, MaxTrains, nil},
	} {
		_, err := Closest(t.Context(), number.Small(c.x, 1), c.teeth, c.stages, c.count, true)
		if !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}
