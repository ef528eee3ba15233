package clock

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work/fault"
)

// A pll is a device with named outputs, in plain loops that share nothing with its file.
type pll struct {
	ref    int64
	pfd    Band    // which keeps the loops short
	lo, hi float64 // of the targets
	names  []string
	fixed  int // the first outputs, which take their targets in order
	// trunks passes each VCO, and the divider in its loop, if there is one.
	trunks func(ref float64, each func(vco, loop float64))
	// outputs passes each frequency of output j.
	outputs func(j int, vco, loop, target float64, each func(float64))
	// read returns the frequency that the registers give each output.
	read func(chip) map[string]*big.Rat
}

// near passes the two frequencies vco/d around target, for d from lo to hi in steps, that are from least to most.
func near(vco, target, lo, hi, step, least, most float64, each func(float64)) {
	below := lo + math.Floor((vco/min(max(target, least), most)-lo)/step)*step
	for _, d := range []float64{below - step, below, below + step} {
		if f := vco / min(max(d, lo), hi); in(f, least, most) {
			each(f)
		}
	}
}

func in(x, lo, hi float64) bool { return lo*(1-1e-14) <= x && x <= hi*(1+1e-14) }

// plain returns the trunks ref/m·n.
func plain(leastM, mostM, leastN, mostN, step, leastPFD, mostPFD, leastVCO, mostVCO float64) func(float64, func(vco, loop float64)) {
	return func(ref float64, each func(vco, loop float64)) {
		for m := leastM; m <= mostM; m++ {
			for n := leastN; n <= mostN && in(ref/m, leastPFD, mostPFD) && in(ref/m*n, 0, mostVCO); n += step {
				if in(ref/m*n, leastVCO, mostVCO) {
					each(ref/m*n, 0)
				}
			}
		}
	}
}

// oscillator returns ref/m·n, within the limits of the PFD and the VCO.
func (c chip) oscillator(m int64, n *big.Rat, leastPFD, mostPFD, leastVCO, mostVCO int64) *big.Rat {
	c.between("PFD", scale(c.ref, 1, m), leastPFD, mostPFD)
	v := new(big.Rat).Mul(scale(c.ref, 1, m), n)
	c.between("VCO", v, leastVCO, mostVCO)
	return v
}

func (c chip) text(name string) string {
	for _, r := range c.plan.Registers {
		if r.Name == name {
			return cmp.Or(r.Text, strconv.FormatUint(r.Value, 10))
		}
	}
	return ""
}

// stepped returns a register that goes from lo to hi in steps of p/q.
func (c chip) stepped(name string, lo, hi, p, q int64) *big.Rat {
	x := parsed(c.text(name))
	c.between(name, x, lo, hi)
	if !scale(new(big.Rat).Sub(x, big.NewRat(lo, 1)), q, p).IsInt() {
		c.Fatalf("%s is %v", name, x)
	}
	return x
}

func quo(x, y *big.Rat) *big.Rat { return new(big.Rat).Quo(x, y) }

// stm32 has the least, the greatest and the step of the divider of each output.
func stm32(m, n [2]int64, detector, oscillator [2]int64, rated float64, names []string, registers string, dividers ...[3]int64) pll {
	return pll{
		ref: 25e6, lo: 44e6, hi: 80e6, names: names, fixed: 3,
		trunks: plain(float64(m[0]), float64(m[1]), float64(n[0]), float64(n[1]), 1, float64(detector[0]), float64(detector[1]), float64(oscillator[0]), float64(oscillator[1])),
		outputs: func(j int, vco, _, target float64, each func(float64)) {
			d := dividers[j]
			near(vco, target, float64(d[0]), float64(d[1]), float64(d[2]), 0, []float64{rated, 1e9, 1e9}[j], each)
		},
		read: func(c chip) map[string]*big.Rat {
			v := c.oscillator(c.field("PLLM", m[0], m[1]), c.stepped("PLLN", n[0], n[1], 1, 1), detector[0], detector[1], oscillator[0], oscillator[1])
			all := map[string]*big.Rat{}
			for j, d := range dividers {
				all[names[j]] = quo(v, c.stepped("PLL"+registers[j:j+1], d[0], d[1], d[2], 1))
			}
			return all
		},
	}
}

func gowin(leastVCO, mostVCO int64) pll {
	loops := []float64{2, 4, 8, 16, 32, 48, 64, 80, 96, 112, 128}
	return pll{
		ref: 27e6, lo: 20e6, hi: 130e6, names: []string{"CLKOUT", "CLKOUTD", "CLKOUTD3"}, fixed: 1,
		trunks: func(ref float64, each func(vco, loop float64)) {
			for _, loop := range loops {
				plain(1, 64, loop, 64*loop, loop, 3e6, 400e6, float64(leastVCO+1), float64(mostVCO-1))(ref, func(vco, _ float64) { each(vco, loop) })
			}
		},
		outputs: func(j int, vco, loop, target float64, each func(float64)) {
			near(vco/loop, target, []float64{1, 2, 3}[j], []float64{1, 128, 3}[j], 2, 0, 1e9, each)
		},
		read: func(c chip) map[string]*big.Rat {
			loop := c.field("ODIV_SEL", 2, 128)
			v := c.oscillator(c.field("IDIV_SEL", 0, 63)+1, big.NewRat((c.field("FBDIV_SEL", 0, 63)+1)*loop, 1), 3e6, 400e6, leastVCO, mostVCO)
			all := map[string]*big.Rat{"CLKOUT": scale(v, 1, loop), "CLKOUTD3": scale(v, 1, 3*loop)}
			if c.text("DYN_SDIV_SEL") != "" && slices.Contains(loops, float64(loop)) {
				all["CLKOUTD"] = quo(all["CLKOUT"], c.stepped("DYN_SDIV_SEL", 2, 128, 2, 1))
			}
			return all
		},
	}
}

func xilinx(outputs int, suffix string, steps, leastPFD, leastVCO, mostVCO int64) pll {
	p := pll{ref: 50e6, lo: 15e6, hi: 400e6, trunks: plain(1, 56, 2, 64, 1/float64(steps), float64(leastPFD), 450e6, float64(leastVCO), float64(mostVCO))}
	for j := range outputs {
		p.names = append(p.names, "CLKOUT"+strconv.Itoa(j))
	}
	p.outputs = func(j int, vco, _, target float64, each func(float64)) {
		near(vco, target, 1, 128, 1, 0, 1e10, each)
		if j == 0 {
			near(vco, target, 2, 128, 1/float64(steps), 0, 1e10, each)
		}
	}
	p.read = func(c chip) map[string]*big.Rat {
		v := c.oscillator(c.field("DIVCLK_DIVIDE", 1, 56), c.stepped("CLKFBOUT_MULT"+suffix, 2, 64, 1, steps), leastPFD, 450e6, leastVCO, mostVCO)
		all := map[string]*big.Rat{}
		for _, name := range p.names {
			switch {
			case c.text(name+"_DIVIDE") != "":
				all[name] = scale(v, 1, c.field(name+"_DIVIDE", 1, 128))
			case c.text(name+"_DIVIDE_F") != "":
				all[name] = quo(v, c.stepped(name+"_DIVIDE_F", 2, 128, 1, 8))
			}
		}
		return all
	}
	return p
}

var plls = map[string]pll{
	"stm32f767-pll": stm32([2]int64{2, 63}, [2]int64{50, 432}, [2]int64{1e6, 2e6}, [2]int64{100e6, 432e6}, 216e6,
		[]string{"SYSCLK", "PLL48CK", "PLLRCLK"}, "PQR", [3]int64{2, 8, 2}, [3]int64{2, 15, 1}, [3]int64{2, 7, 1}),
	"stm32f7-pll": stm32([2]int64{2, 63}, [2]int64{50, 432}, [2]int64{1e6, 2e6}, [2]int64{100e6, 432e6}, 216e6,
		[]string{"SYSCLK", "PLL48CK"}, "PQ", [3]int64{2, 8, 2}, [3]int64{2, 15, 1}),
	"stm32g4-pll": stm32([2]int64{1, 16}, [2]int64{8, 127}, [2]int64{2.66e6, 8e6}, [2]int64{96e6, 344e6}, 170e6,
		[]string{"SYSCLK", "PLLQCLK", "PLLPCLK"}, "RQP", [3]int64{2, 8, 2}, [3]int64{2, 8, 2}, [3]int64{2, 31, 1}),
	"stm32l4-pll": stm32([2]int64{1, 8}, [2]int64{8, 86}, [2]int64{4e6, 16e6}, [2]int64{64e6, 344e6}, 80e6,
		[]string{"SYSCLK", "PLLQCLK", "PLLPCLK"}, "RQP", [3]int64{2, 8, 2}, [3]int64{2, 8, 2}, [3]int64{7, 17, 10}),
	"stm32h7-pll": {
		ref: 32e6, pfd: band(16e6, 16e6), lo: 10e6, hi: 400e6, names: []string{"SYSCLK", "PLLQCLK", "PLLRCLK"}, fixed: 3,
		trunks: plain(2, 2, 12, 512, 1.0/8192, 2e6, 16e6, 192e6, 836e6),
		outputs: func(j int, vco, _, target float64, each func(float64)) {
			step := []float64{2, 1, 1}[j]
			near(vco, target, step, 128, step, 0, 1e9, each)
		},
		read: func(c chip) map[string]*big.Rat {
			least := int64(1e6) << (c.text("PLLRGE")[len("RCC_PLL1VCIRANGE_")] - '0')
			limits := map[string][2]int64{"RCC_PLL1VCOWIDE": {192e6, 960e6}, "RCC_PLL1VCOMEDIUM": {150e6, 420e6}}[c.text("PLLVCOSEL")]
			v := c.oscillator(c.field("PLLM", 1, 63), big.NewRat(c.field("PLLN", 4, 512)*8192+c.field("PLLFRACN", 0, 8191), 8192), least, 2*least, limits[0], limits[1])
			return map[string]*big.Rat{"SYSCLK": quo(v, c.stepped("PLLP", 2, 128, 2, 1)), "PLLQCLK": scale(v, 1, c.field("PLLQ", 1, 128)), "PLLRCLK": scale(v, 1, c.field("PLLR", 1, 128))}
		},
	},
	"ice40": {
		ref: 48e6, lo: 16e6, hi: 275e6, names: []string{"PLLOUT"}, trunks: plain(1, 16, 1, 128, 1, 10e6, 133e6, 533e6, 1066e6),
		outputs: func(_ int, vco, _, target float64, each func(float64)) {
			for d := 2.0; d <= 64; d *= 2 {
				near(vco, target, d, d, 1, 16e6, 275e6, each)
			}
		},
		read: func(c chip) map[string]*big.Rat {
			filter := c.field("FILTER_RANGE", 1, 6)
			ends := []int64{10e6, 17e6, 26e6, 44e6, 66e6, 101e6, 133e6}
			v := c.oscillator(c.field("DIVR", 0, 15)+1, big.NewRat(c.field("DIVF", 0, 127)+1, 1), ends[filter-1], ends[filter], 533e6, 1066e6)
			return map[string]*big.Rat{"PLLOUT": scale(v, 1, 1<<c.field("DIVQ", 1, 6))}
		},
	},
	"ecp5": {
		ref: 50e6, lo: 10e6, hi: 400e6, names: []string{"CLKOP", "CLKOS", "CLKOS2", "CLKOS3"},
		trunks: func(ref float64, each func(vco, loop float64)) {
			for loop := 1.0; loop <= 128; loop++ {
				plain(1, 128, loop, 80*loop, loop, 10e6, 400e6, 400e6, min(800e6, 400e6*loop))(ref, func(vco, _ float64) { each(vco, loop) })
			}
		},
		outputs: func(j int, vco, loop, target float64, each func(float64)) {
			if j == 0 {
				each(vco / loop)
			} else {
				near(vco, target, 1, 128, 1, 3.125e6, 400e6, each)
			}
		},
		read: func(c chip) map[string]*big.Rat {
			loop := c.field(c.text("FEEDBK_PATH")+"_DIV", 1, 128)
			v := c.oscillator(c.field("CLKI_DIV", 1, 128), big.NewRat(c.field("CLKFB_DIV", 1, 80)*loop, 1), 3.125e6, 400e6, 400e6, 800e6)
			all := map[string]*big.Rat{}
			for _, name := range []string{"CLKOP", "CLKOS", "CLKOS2", "CLKOS3"} {
				if c.text(name+"_ENABLE") == "ENABLED" {
					all[name] = scale(v, 1, c.field(name+"_DIV", 1, 128))
				}
			}
			return all
		},
	},
	"gw1n-1": gowin(400e6, 900e6), "gw1nr-9": gowin(400e6, 1200e6), "gw2a-18": gowin(500e6, 1250e6),
	"xilinx7-mmcm": xilinx(7, "_F", 8, 10e6, 600e6, 1200e6), "xilinx7-pll": xilinx(6, "", 1, 19e6, 800e6, 1600e6),
}

// leastGreatest tries every trunk, with every way to give the targets their outputs. The last target
// must be within tolerance.
func (p pll) leastGreatest(targets []float64, tolerance float64) float64 {
	best := math.Inf(1)
	p.trunks(float64(p.ref), func(vco, loop float64) {
		var place func(i, taken int, greatest float64)
		place = func(i, taken int, greatest float64) {
			if i == len(targets) || greatest >= best {
				best = min(best, greatest)
				return
			}
			for j := range p.names {
				if taken>>j&1 != 0 || i != j && min(i, j) < p.fixed {
					continue
				}
				least := math.Inf(1)
				p.outputs(j, vco, loop, targets[i], func(f float64) { least = min(least, math.Abs(f/targets[i]-1)) })
				if i < len(targets)-1 || least <= tolerance {
					place(i+1, taken|1<<j, max(greatest, least))
				}
			}
		}
		place(0, 0, 0)
	})
	return best
}

// greatestError holds each output of plan to the model, and returns the greatest relative error.
func (p pll) greatestError(c chip, targets []float64) (greatest float64) {
	given := p.read(c)
	for i, o := range slices.Concat(c.plan.Outputs, c.plan.Idle) {
		if given[o.Name] == nil || given[o.Name].Cmp(o.Frequency) != 0 {
			c.Fatalf("%v give %s %v Hz, not %v", c.plan.Registers, o.Name, given[o.Name], o.Frequency)
		}
		delete(given, o.Name)
		if i < len(targets) {
			f, _ := o.Frequency.Float64()
			greatest = max(greatest, math.Abs(f/targets[i]-1))
		}
	}
	return greatest
}

func TestSeveralOutputsAgainstExhaustiveSearch(t *testing.T) {
	for name, p := range plls {
		random := rand.New(rand.NewPCG(1, 2))
		planner := planner(t, name, Options{Ref: whole(p.ref), PFD: p.pfd})
		for round := range 6 {
			var floats []float64
			var targets []Target
			for i := range 1 + round%min(len(p.names), 4) {
				f := math.Round(p.lo * math.Pow(p.hi/p.lo, random.Float64()))
				if i == 2 { // which some devices divide further
					f = math.Round(f/4) + 3e6
				}
				floats, targets = append(floats, f), append(targets, Target{Frequency: whole(int64(f))})
			}
			tolerance := math.Inf(1)
			if round > 3 {
				tolerance, targets[len(targets)-1].Tolerance = 0.002, arith.SmallFrac(1, 500)
			}
			want := p.leastGreatest(floats, tolerance)
			plan, err := planner.Together(t.Context(), targets)
			if math.IsInf(want, 1) && errors.Is(err, fault.ErrNoSolution) {
				continue
			}
			if err != nil {
				t.Fatalf("%s for %v: %v", name, floats, err)
			}
			plans := []Plan{plan}
			if len(targets) == 1 && round <= 3 {
				plans = append(plans, plansFor(t, planner, targets[0].Frequency.Rat(), 1)...)
			}
			for _, plan := range plans {
				got := p.greatestError(chip{t, plan, planner.Ref}, floats)
				if math.Abs(got-want) > 1e-14 {
					t.Errorf("%s for %v: the greatest error is %g, not %g", name, floats, got, want)
				}
			}
		}
	}
}

func together(t *testing.T, p *Planner, frequencies string) (plan Plan, targets []float64) {
	t.Helper()
	var exact []Target
	for text := range strings.FieldsSeq(frequencies) {
		f, _ := parsed(text).Float64()
		targets, exact = append(targets, f), append(exact, Target{Frequency: Exactly(parsed(text))})
	}
	plan, err := p.Together(t.Context(), exact)
	if err != nil {
		t.Fatal(err)
	}
	return plan, targets
}

func TestWorkedOptima(t *testing.T) {
	for _, c := range []struct {
		device      string
		options     Options
		frequencies string
		want        float64
	}{
		{"ecp5", from(25e6), "74.25e6", 2.0 / 297},
		{"ecp5", Options{Ref: whole(25e6), PFD: band(1e6, 400e6)}, "74.25e6", 1.0 / 2376},
		{"ecp5", from(25e6), "125e6 25e6 48e6", 1.0 / 624},
		{"xilinx7-mmcm", from(100e6), "148.5e6 100e6 48e6 24.576e6", 1.0 / 240},
		{"xilinx7-mmcm", from(100e6), "24.576e6 48e6 100e6 148.5e6", 1.0 / 240},
		{"stm32h7-pll", from(25e6), "12.288e6", 1.0 / 184549376},
	} {
		p := planner(t, c.device, c.options)
		plan, targets := together(t, p, c.frequencies)
		got := plls[c.device].greatestError(chip{t, plan, p.Ref}, targets)
		if math.Abs(got-c.want) > 1e-14 {
			t.Errorf("%s for %s: the greatest error is %g, not %g", c.device, c.frequencies, got, c.want)
		}
	}
}

func TestThreeOutputsOfTheSi5351Decode(t *testing.T) {
	p := planner(t, "si5351", Options{})
	for frequencies, most := range map[string]float64{
		"14097046.2 144490500 7040100.3": 1e-13, "200e6 32768 120e6": 1e-13, "10e6 27e6": 0, "120e6 130e6 180e6": 0, "120e6 130e6 141e6": 0.0401,
	} {
		plan, targets := together(t, p, frequencies)
		c := chip{t, plan, p.Ref}
		block := func(address int) Block {
			return plan.Blocks[slices.IndexFunc(plan.Blocks, func(b Block) bool { return b.Address == address })]
		}
		for n, o := range plan.Outputs {
			source := 26 + 8*int(c.field("CLK"+strconv.Itoa(n)+"_CTRL", 0x0F, 0x6F)>>5&1)
			oscillator := new(big.Rat).Mul(p.Ref, c.multiSynth(block(source), source))
			c.between("VCO", oscillator, 600e6, 900e6)
			divider := c.multiSynth(block(42+8*n), 42+8*n)
			if divider.RatString() != "4" && divider.RatString() != "6" {
				c.between("MS", divider, 8, 2048)
			}
			output := scale(quo(oscillator, divider), 1, 1<<(block(42 + 8*n).Bytes[2]>>4))
			f, _ := output.Float64()
			if output.Cmp(o.Frequency) != 0 || math.Abs(f/targets[n]-1) > most {
				t.Errorf("%s: output %d is %v, and is said to be %v", frequencies, n, output, o.Frequency)
			}
		}
	}
}
