package clock

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// sdkFinds is the rule of check_sys_clock_hz in the Pico's SDK, as built with a REFDIV of 1.
func sdkFinds(hertz int64) bool {
	for vco := int64(756e6); vco <= 1600e6; vco += 12e6 {
		for post := range int64(49) {
			if vco == hertz*(post/7+1)*(post%7+1) {
				return true
			}
		}
	}
	return false
}

func TestPlansThroughThePicoSDK(t *testing.T) {
	p := planner(t, "pico", Options{})
	for target := int64(90e6); target <= 160e6; target += 1.5e6 {
		plan := plansFor(t, p, big.NewRat(target, 1), 1)[0]
		remarks := fmt.Sprint(plan.Notes, plan.Warnings)
		if strings.Contains(remarks, "would refuse") == sdkFinds(target) {
			t.Errorf("%d Hz: %s", target, remarks)
		}
		// set_sys_clock_pll divides the VCO that it is given by the reference over the compiled REFDIV.
		var refdiv, vco, first, second int64
		_, err := fmt.Sscanf(plan.Notes[0].Text, "PLL_SYS_REFDIV=%d", &refdiv)
		_, callErr := fmt.Sscanf(plan.Notes[1].Text, "set_sys_clock_pll(%d, %d, %d)", &vco, &first, &second)
		if err != nil || callErr != nil || big.NewRat(12e6*(vco/(12e6/refdiv)), refdiv*first*second).Cmp(plan.Outputs[0].Frequency) != 0 {
			t.Errorf("%d Hz: the SDK makes something else of %s", target, remarks)
		}
	}
}

// A controller has the ranges of a CAN bit, and reads its registers.
type controller struct {
	halving, mostBRP int64
	before, after    [2]int64
	read             func(chip) (brp, before, after, jump int64)
}

// bits returns one more than a field of a register.
func (c chip) bits(name string, shift, width int64) int64 {
	return 1 + c.field(name, 0, 1<<32-1)>>shift%(1<<width)
}

var controllers = map[string]controller{
	"bxcan": {1, 1024, [2]int64{1, 16}, [2]int64{1, 8}, func(c chip) (_, _, _, _ int64) {
		return c.bits("BTR", 0, 10), c.bits("BTR", 16, 4), c.bits("BTR", 20, 3), c.bits("BTR", 24, 2)
	}},
	"fdcan": {1, 512, [2]int64{2, 256}, [2]int64{2, 128}, func(c chip) (_, _, _, _ int64) {
		return c.bits("NBTP", 16, 9), c.bits("NBTP", 8, 8), c.bits("NBTP", 0, 7), c.bits("NBTP", 25, 7)
	}},
	"fdcan-data": {1, 32, [2]int64{1, 32}, [2]int64{1, 16}, func(c chip) (_, _, _, _ int64) {
		return c.bits("DBTP", 16, 5), c.bits("DBTP", 8, 5), c.bits("DBTP", 4, 4), c.bits("DBTP", 0, 4)
	}},
	"sja1000": {2, 64, [2]int64{1, 16}, [2]int64{1, 8}, func(c chip) (_, _, _, _ int64) {
		return c.bits("BTR0", 0, 6), c.bits("BTR1", 0, 4), c.bits("BTR1", 4, 3), c.bits("BTR0", 6, 2)
	}},
	"mcp2515": {2, 64, [2]int64{3, 16}, [2]int64{2, 8}, func(c chip) (_, _, _, _ int64) {
		c.field("CNF2", 0x80, 0xBF)
		return c.bits("CNF1", 0, 6), c.bits("CNF2", 0, 3) + c.bits("CNF2", 3, 3), c.bits("CNF3", 0, 3), c.bits("CNF1", 6, 2)
	}},
}

// timing returns the rate and the sample point that the registers of c give.
func (k controller) timing(c chip) (rate, point *big.Rat) {
	brp, before, after, jump := k.read(c)
	c.equal("BRP", brp)
	c.equal("TSEG1", before)
	c.equal("TSEG2", after)
	c.equal("SJW", jump)
	c.field("TSEG1", k.before[0], k.before[1])
	c.field("TSEG2", max(k.after[0], jump), k.after[1])
	return scale(c.ref, 1, k.halving*brp*(1+before+after)), big.NewRat(1+before, 1+before+after)
}

func TestBitTimingAgainstExhaustiveSearch(t *testing.T) {
	for name, k := range controllers {
		random := rand.New(rand.NewPCG(1, 2))
		for range 6 {
			ref := []int64{16e6, 36e6, 42e6, 14745600, 80e6}[random.IntN(5)]
			rate := []int64{83333, 125e3, 250e3, 500e3, 800e3, 1e6}[random.IntN(6)]
			goal := cmp.Or(map[int64]float64{800e3: 0.8, 1e6: 0.75}[rate], 0.875)
			want := []float64{math.Inf(1), 0}
			misses := func(f, point float64) []float64 {
				return []float64{math.Round(math.Abs(f-float64(rate)) * 1e6), math.Round(math.Abs(point-goal) * 1e9)}
			}
			for brp := int64(1); brp <= min(k.mostBRP, ref/rate); brp++ {
				for quanta := int64(3); quanta <= 385; quanta++ {
					f := float64(ref) / float64(k.halving*brp*quanta)
					for after := k.after[0]; after <= k.after[1] && misses(f, 0)[0] <= want[0]; after++ {
						before := quanta - 1 - after
						got := misses(f, float64(1+before)/float64(quanta))
						if k.before[0] <= before && before <= k.before[1] && slices.Compare(got, want) < 0 {
							want = got
						}
					}
				}
			}
			p := planner(t, name, from(ref))
			plan := plansFor(t, p, big.NewRat(rate, 1), 1)[0]
			exactRate, exactPoint := k.timing(chip{t, plan, p.Ref})
			f, _ := exactRate.Float64()
			point, _ := exactPoint.Float64()
			if !slices.Equal(misses(f, point), want) || plan.Figures[0].Value.Cmp(exactPoint) != 0 {
				t.Errorf("%s at %d from %d Hz: got %v, which misses by %v, not %v", name, rate, ref, plan.Registers, misses(f, point), want)
			}
		}
	}
}
