package clock

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// A trial collects the outputs ref·p/q that are closest to a target, from plain loops over
// a device's registers.
type trial struct {
	ref    int64
	target *big.Rat
	ratio  float64 // of the target to the reference
	best   []*big.Rat
	worst  float64 // above the error of the last of a full list, over ref
}

const listed = 3

func (e *trial) miss(f *big.Rat) *big.Rat {
	d := new(big.Rat).Sub(f, e.target)
	return d.Abs(d)
}

func (e *trial) offer(p, q int64) {
	if math.Abs(float64(p)/float64(q)-e.ratio) > e.worst {
		return
	}
	e.best = append(e.best, scale(big.NewRat(e.ref, 1), p, q))
	slices.SortFunc(e.best, func(a, b *big.Rat) int { return 2*e.miss(a).Cmp(e.miss(b)) + a.Cmp(b) })
	e.best = slices.CompactFunc(e.best, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
	if len(e.best) >= listed {
		e.best = e.best[:listed]
		worst, _ := e.miss(e.best[listed-1]).Float64()
		e.worst = worst/float64(e.ref)*1.000001 + e.ratio*1e-15
	}
}

// in reports whether ref·p/q is from lo to hi.
func (e *trial) in(p, q, lo, hi int64) bool { return lo*q <= e.ref*p && e.ref*p <= hi*q }

func (e *trial) rp2() {
	for r := int64(1); e.in(1, r, 5e6, 1e9); r++ {
		for f := int64(16); f <= 320; f++ {
			for post := int64(0); post < 49 && e.in(f, r, 750e6, 1600e6); post++ {
				e.offer(f, r*(post/7+1)*(post%7+1))
			}
		}
	}
}

func (e *trial) pio() {
	for r := int64(1); e.in(1, r, 5e6, 1e9); r++ {
		for f := int64(16); f <= 320; f++ {
			for post := int64(0); post < 49 && e.in(f, r, 750e6, 1600e6); post++ {
				q := r * (post/7 + 1) * (post%7 + 1)
				ideal := int64(float64(f) / float64(q) / e.ratio)
				for d := max(ideal-2, 1); d <= ideal+3 && e.in(f, q, 0, 133e6); d++ {
					e.offer(f, q*d)
				}
			}
		}
	}
}

func stm32f4Trial(leastN, leastVCO, rated int64, usb bool) func(*trial) {
	return func(e *trial) {
		for m := int64(2); m <= 63; m++ {
			for n := leastN; n <= 432; n++ {
				if !e.in(1, m, 1e6, 2e6) || !e.in(n, m, leastVCO, 432e6) || usb && e.ref*n%(m*48e6) != 0 {
					continue
				}
				for _, p := range []int64{2, 4, 6, 8} {
					if e.in(n, m*p, 0, rated) || e.target.Cmp(big.NewRat(rated, 1)) > 0 {
						e.offer(n, m*p)
					}
				}
			}
		}
	}
}

// multipliers offers ref·(p/c)/(before·after) for every denominator c, with the numerators
// nearest to the ideal that keep ref·(p/c)/before from lo to hi.
func (e *trial) multipliers(before, after, maxDen, lo, hi int64) {
	oscillator := e.ratio * float64(e.ref*after)
	if oscillator < 0.99*float64(lo) || oscillator > 1.01*float64(hi) {
		return
	}
	ideal := min(max(oscillator, float64(lo)), float64(hi)) / float64(e.ref) * float64(before)
	for c := int64(1); c <= maxDen; c++ {
		floor := int64(ideal * float64(c))
		for p := floor - 1; p <= floor+2; p++ {
			if e.in(p, c*before, lo, hi) {
				e.offer(p, c*before*after)
			}
		}
	}
}

func (e *trial) si5351() {
	for ms := int64(4); ms <= 64; ms += 2 {
		e.multipliers(1, ms, 1048575, 600e6, 900e6)
	}
}

// si5351Held has the VCO at 32 times the reference.
func (e *trial) si5351Held() {
	for r := int64(1); r <= 128; r *= 2 {
		ideal := 32 / e.ratio / float64(r)
		for c := int64(1); c <= 1048575 && ideal > 8 && ideal < 1600; c++ {
			e.offer(32*c, r*int64(ideal*float64(c)))
			e.offer(32*c, r*int64(ideal*float64(c)+1))
		}
	}
}

func adf4351Trial(leastPFD, greatestPFD int64) func(*trial) {
	return func(e *trial) {
		// The doubler halves the division by R.
		for halves := int64(1); halves <= 2*1023; halves++ {
			if !e.in(2, halves, leastPFD, greatestPFD) {
				continue
			}
			doubled := *e
			doubled.ref *= 2
			doubled.ratio /= 2
			for d := int64(1); d <= 64; d *= 2 {
				doubled.multipliers(halves, d, 4095, 2200e6, 4400e6)
			}
			e.best = doubled.best
			e.worst = doubled.worst
		}
	}
}

func i2sTrial(maxDen int64) func(*trial) {
	return func(e *trial) {
		for a := int64(1); a <= maxDen; a++ {
			near := int64(1 / e.ratio)
			for p := max(near-1, 2) * a; p < min(near+2, 256)*a; p++ {
				e.offer(a, p)
			}
		}
	}
}

func (e *trial) apll() {
	for o := range int64(32) {
		ideal := int64(e.ratio * float64(65536*2*(o+2)))
		for sdm := max(ideal-9, 4*65536); sdm < min(ideal+9, 68*65536); sdm++ {
			if e.in(sdm, 65536, 350e6, 500e6) {
				e.offer(sdm, 65536*2*(o+2))
			}
		}
	}
}

// divisors offers ref·p/(q·d) for each d from lo to hi, from the ideal one outwards.
func (e *trial) divisors(p, q, lo, hi int64) {
	ideal := min(max(int64(float64(p)/float64(q)/e.ratio), lo), hi)
	for d := ideal; d >= lo; d-- {
		e.offer(p, q*d)
	}
	for d := ideal; d <= hi; d++ {
		e.offer(p, q*d)
	}
}

func (e *trial) avrUART() {
	e.divisors(1, 16, 1, 4096)
	e.divisors(1, 8, 1, 4096)
}

// mmcm has eighths in its multiplier and its output divider.
func (e *trial) mmcm() {
	for d := int64(1); e.in(1, d, 10e6, 450e6); d++ {
		for m := int64(16); m <= 512; m++ {
			if e.in(m, 8*d, 600e6, 1200e6) {
				e.offer(m, 8*d)
				e.divisors(m, d, 16, 1024)
			}
		}
	}
}

// smallPLL has no limits, and the most values in its first stage.
func (e *trial) smallPLL() {
	for m := int64(2); m <= 9; m++ {
		e.divisors(m, 3, 1, 200)
		e.divisors(m, 5, 1, 200)
	}
}

var mmcm = Options{
	Div: [][2]uint64{{1, 106}}, Mult: [][2]uint64{{2, 64}}, OutDiv: [][2]uint64{{1, 1}, {2, 128}},
	MultFrac: 8, OutFrac: 8, PFD: band(10e6, 450e6), VCO: band(600e6, 1200e6),
}

func TestEachDeviceAgainstExhaustiveSearch(t *testing.T) {
	small := Options{Div: [][2]uint64{{1, 200}}, Mult: [][2]uint64{{2, 9}}, OutDiv: [][2]uint64{{3, 3}, {5, 5}}}
	dense := Options{Mult: [][2]uint64{{1, 99}}, MaxDen: 300, OutDiv: [][2]uint64{{7, 7}}, VCO: band(200e6, 700e6)}
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		device  string
		options Options
		ref     int64
		lo, hi  float64
		targets int
		search  func(*trial)
	}{
		{"rp2040-pll", Options{}, 12e6, 15.3e6, 1600e6, 20, (*trial).rp2},
		{"rp2350-pll", Options{}, 19.2e6, 16e6, 400e6, 10, (*trial).rp2},
		{"rp2040-pio", Options{}, 12e6, 1e4, 50e6, 4, (*trial).pio},
		{"stm32f1-uart", Options{}, 8e6, 130, 5e5, 4, func(e *trial) { e.divisors(1, 1, 16, 65535) }},
		{"stm32f4-pll", Options{}, 25e6, 12.5e6, 216e6, 10, stm32f4Trial(50, 100e6, 180e6, false)},
		{"stm32f401-pll", Options{}, 8e6, 24e6, 100e6, 10, stm32f4Trial(192, 192e6, 84e6, false)},
		{"stm32f407-pll", Options{USB: true}, 12e6, 18e6, 216e6, 10, stm32f4Trial(50, 100e6, 168e6, true)},
		{"stm32f411-pll", Options{USB: true}, 25e6, 24e6, 110e6, 10, stm32f4Trial(50, 100e6, 100e6, true)},
		{"si5351", Options{}, 27e6, 30e6, 199e6, 3, (*trial).si5351},
		{"si5351", Options{VCO: band(800e6, 800e6)}, 25e6, 25e6, 99e6, 2, (*trial).si5351Held},
		{"adf4351", Options{}, 25e6, 35e6, 4400e6, 10, adf4351Trial(25e6, 25e6)},
		{"adf4351", Options{PFD: band(4e6, 32e6)}, 10e6, 35e6, 4400e6, 10, adf4351Trial(4e6, 32e6)},
		{"esp32-i2s", Options{}, 160e6, 625e3, 80e6, 20, i2sTrial(63)},
		{"esp32s3-i2s", Options{}, 160e6, 625e3, 80e6, 8, i2sTrial(511)},
		{"esp32-apll", Options{}, 40e6, 5.4e6, 62e6, 20, (*trial).apll},
		{"stm32-uart", Options{}, 84e6, 1300, 10e6, 20, func(e *trial) { e.divisors(1, 1, 8, 65535) }},
		{"stm32-uart", Options{Oversampling: 8}, 42e6, 1300, 5e6, 10, func(e *trial) { e.divisors(1, 1, 8, 32767) }},
		{"avr-uart", Options{}, 16e6, 245, 2e6, 20, (*trial).avrUART},
		{"pl011", Options{}, 125e6, 120, 7.8e6, 4, func(e *trial) { e.divisors(4, 1, 64, 64*65535) }},
		{"generic", mmcm, 50e6, 5e6, 1200e6, 2, (*trial).mmcm},
		{"generic", small, 10e6, 20e3, 30e6, 10, (*trial).smallPLL},
		{"generic", dense, 10e6, 29e6, 100e6, 10, func(e *trial) { e.multipliers(1, 7, 300, 200e6, 700e6) }},
	} {
		c.options.Ref = whole(c.ref)
		p := planner(t, c.device, c.options)
		for range c.targets {
			target := big.NewRat(int64(1009*c.lo*math.Pow(c.hi/c.lo, random.Float64())), 1009)
			ratio, _ := scale(target, 1, c.ref).Float64()
			e := &trial{ref: c.ref, target: target, ratio: ratio, worst: math.Inf(1)}
			c.search(e)
			var got, want []string
			for _, plan := range plansFor(t, p, target, listed) {
				got = append(got, plan.Outputs[0].Frequency.String())
			}
			for _, f := range e.best {
				want = append(want, f.String())
			}
			diff := cmp.Diff(want, got)
			if diff != "" {
				t.Errorf("%s for %v Hz (-want +got):\n%s", c.device, target, diff)
			}
		}
	}
}
