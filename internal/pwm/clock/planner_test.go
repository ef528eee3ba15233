package clock

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

func planner(t *testing.T, name string, o Options) *Planner {
	t.Helper()
	device, err := Find(Devices(), name)
	if err != nil {
		t.Fatal(err)
	}
	p, err := NewPlanner(t.Context(), device, o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func valueOf(x *big.Rat) number.Value {
	return number.Rational{Frac: arith.NewFrac(context.Background(), x.Num(), x.Denom())}
}

func parsed(text string) *big.Rat {
	x, _ := new(big.Rat).SetString(text)
	return x
}

// plansFor plans, and holds each plan to the model of its chip.
func plansFor(t *testing.T, p *Planner, target *big.Rat, top int) []Plan {
	t.Helper()
	plans, err := p.Plans(t.Context(), valueOf(target), top)
	if err != nil {
		t.Fatalf("%s for %v Hz: %v", p.Device.Name, target, err)
	}
	for _, plan := range plans {
		decoded := chip{t, plan, p.Ref}.output(p.Device.Name)
		if decoded.Cmp(plan.Outputs[0].Frequency) != 0 {
			t.Errorf("%s: %v gives %v Hz, not %v", p.Device.Name, plan.Registers, decoded, plan.Outputs[0].Frequency)
		}
	}
	return plans
}

func from(ref int64) Options    { return Options{Ref: whole(ref)} }
func usbFrom(ref int64) Options { return Options{Ref: whole(ref), USB: true} }

func TestWorkedValues(t *testing.T) {
	for _, c := range []struct {
		device          string
		options         Options
		target          string
		want, complaint string
	}{
		{"rp2040", Options{}, "125e6", "REFDIV=1 FBDIV=125 POSTDIV1=6 POSTDIV2=2", ""},
		{"rp2040", Options{}, "133e6", "REFDIV=1 FBDIV=133 POSTDIV1=6 POSTDIV2=2", ""},
		{"rp2350", Options{}, "150e6", "REFDIV=1 FBDIV=125 POSTDIV1=5 POSTDIV2=2", ""},
		{"rp2040", Options{}, "48e6", "REFDIV=1 FBDIV=120 POSTDIV1=6 POSTDIV2=5", ""},
		{"rp2350", Options{}, "176.4e6", "REFDIV=2 FBDIV=147 POSTDIV1=5 POSTDIV2=1", "PLL_SYS_REFDIV=2"},
		{"rp2350", Options{}, "153e6", "REFDIV=1 FBDIV=102", "overclocks"},
		{"rp2040", Options{VCOSign: -1}, "48e6", "REFDIV=1 FBDIV=64", ""},
		{"rp2040-pio", Options{}, "2822400", "REFDIV=2 FBDIV=143 POSTDIV1=4 POSTDIV2=2 INT=38", "PLL_SYS_REFDIV=2"},
		{"stm32f407", from(8e6), "84e6", "PLLM=4 PLLN=168 PLLP=4 PLLQ=7", ""},
		{"stm32f446", from(8e6), "180e6", "PLLN=180 PLLR=2", "over-drive"},
		{"stm32h7", from(25e6), "12288000", "PLLM=5 PLLN=108 PLLFRACN=1101 PLLP=44", ""},
		{"stm32h7", from(25e6), "480e6", "PLLM=5 PLLN=192 PLLP=2 PLLQ=20", "836 MHz"},
		{"gw1nr-9", from(27e6), "100e6", "IDIV_SEL=6 FBDIV_SEL=25 ODIV_SEL=8", ""},
		{"ecp5", from(12e6), "48e6", "CLKI_DIV=1 CLKFB_DIV=4 CLKOP_DIV=12", ""},
		{"bxcan", from(36e6), "500e3", "BRP=9 TSEG1=6 TSEG2=1", ""},
		{"bxcan", from(42e6), "1e6", "BRP=2 TSEG1=15 TSEG2=5", ""},
		{"mcp2515", from(16e6), "500e3", "CNF1=0 CNF2=181 CNF3=1", ""},
		{"fdcan", from(80e6), "500e3", "BRP=1 TSEG1=139 TSEG2=20", ""},
		{"fdcan-data", from(80e6), "2e6", "BRP=1 TSEG1=29 TSEG2=10", ""},
		{"rp2040", Options{}, "122.88e6", "REFDIV=1 FBDIV=123 POSTDIV1=6 POSTDIV2=2", ""},
		{"rp2040", Options{}, "135.4752e6", "REFDIV=1 FBDIV=79 POSTDIV1=7 POSTDIV2=1", "1.15 V"},
		{"rp2040", Options{}, "147.456e6", "REFDIV=1 FBDIV=86 POSTDIV1=7 POSTDIV2=1", "1.15 V"},
		{"stm32f4", usbFrom(8e6), "168e6", "PLLM=4 PLLN=168 PLLP=2 PLLQ=7", ""},
		{"stm32f4", usbFrom(25e6), "168e6", "PLLM=25 PLLN=336 PLLP=2 PLLQ=7", ""},
		{"stm32f401", usbFrom(25e6), "84e6", "PLLM=25 PLLN=336 PLLP=4 PLLQ=7", ""},
		{"stm32f411", usbFrom(25e6), "100e6", "PLLM=25 PLLN=192 PLLP=2 PLLQ=4", "1%"},
		{"stm32f411", from(25e6), "100e6", "PLLM=13 PLLN=104 PLLP=2", ""},
		{"stm32f429", usbFrom(8e6), "180e6", "PLLM=4 PLLN=168 PLLP=2 PLLQ=7", "1%"},
		{"stm32f4", from(8e6), "147.456e6", "PLLM=7 PLLN=258 PLLP=2", ""},
		{"stm32f407", from(8e6), "180e6", "PLLM=4 PLLN=180 PLLP=2 PLLQ=8", "overclocks"},
		{"si5351", Options{}, "14097046.2", "PLL_A=33 PLL_B=794228 PLL_C=953557 MS=60 MSNA_P1=3818 MSNA_P2=584142", ""},
		{"si5351", Options{}, "7040100", "PLL_A=28 PLL_B=401 PLL_C=2500 MS=100 MSNA_P1=3092 MSNA_P2=1328", ""},
		{"si5351", Options{}, "10138700.1", "MS=62 MSNA_P1=2706 MSNA_P2=275378 MSNA_P3=641967", ""},
		{"si5351", Options{}, "28126100.7", "MS=26 MSNA_P1=3232 MSNA_P2=18752 MSNA_P3=127978", ""},
		{"si5351", Options{}, "144490500.5", "MS=6 MSNA_P1=3926 MSNA_P2=693070 MSNA_P3=926347", ""},
		{"si5351", Options{}, "200e6", "PLL_A=32 MS=4 MS0_P1=0 MS0_P2=0 MS0_P3=1 MS0_DIVBY4=3", "160 MHz"},
		{"si5351", Options{}, "2500", "MS=2000 R=128 R0_DIV=7", ""},
		{"si5351", Options{VCO: band(800e6, 800e6)}, "14097046.2", "PLL_A=32 MS=56 MS_B=668951 MS_C=892557 MS0_INT=0", "jitters"},
		// As in a register map from Silicon Labs' ClockBuilder.
		{"si5351", Options{VCO: band(811008e3, 811008e3)}, "28636360", "PLL_A=32 PLL_B=1376 PLL_C=3125 MS=28 MS_B=229748 MS_C=715909", "jitters"},
		{"esp32-i2s", Options{}, "11289600", "N=14 B=5 A=29", "jitters"},
		{"esp32-i2s", Options{}, "22579200", "N=7 B=5 A=58", "jitters"},
		{"esp32-i2s", Options{}, "12288000", "N=13 B=1 A=48", "jitters"},
		{"esp32s3-i2s", Options{}, "11289600", "N=14 B=76 A=441 X=4 Y=61 Z=76 YN1=0", "jitters"},
		{"esp32-s3-i2s", Options{}, "22579200", "N=7 B=38 A=441", "jitters"},
		{"esp32s3-i2s", Options{}, "16e6", "N=10 X=0 Y=0 Z=0 YN1=0", ""},
		{"esp32-apll", Options{}, "11289600", "O_DIV=19 SDM2=7 SDM1=218 SDM0=165", ""},
		{"esp32-apll", Options{}, "24576000", "O_DIV=6 SDM2=5 SDM1=212 SDM0=149", ""},
		{"adf4351", Options{}, "433.92e6", "RF_DIV=8 INT=138 FRAC=534 MOD=625", ""},
		{"adf4351", Options{}, "1575.42e6", "RF_DIV=2 INT=126 FRAC=21 MOD=625", ""},
		{"adf4351", Options{}, "144.39e6", "RF_DIV=16 INT=92 FRAC=256 MOD=625", ""},
		{"adf4351", Options{}, "1420405751.768", "RF_DIV=2 INT=113 FRAC=2342 MOD=3703", ""},
		{"adf4351", Options{}, "2400000100", "RF_DIV=1 INT=96 FRAC=0 MOD=2 R=1", ""},
		{"adf4351", Options{PFD: band(312500, 312500)}, "2400000100", "R=80 INT=7680 FRAC=1 MOD=3125", ""},
		{"stm32-uart", from(72e6), "115200", "BRR=625 OVER8=0", ""},
		{"stm32-uart", from(84e6), "115200", "BRR=729", ""},
		{"stm32-uart", from(42e6), "921600", "BRR=46", ""},
		{"stm32-uart", from(72e6), "8e6", "BRR=17 OVER8=1", "F103"},
		{"avr-uart", from(16e6), "9600", "UBRR=103 U2X=0", ""},
		{"avr-uart", from(16e6), "115200", "UBRR=16 U2X=1", "2%"},
		{"avr-uart", Options{Ref: whole(16e6), Oversampling: 16}, "115200", "UBRR=8 U2X=0", "2%"},
		{"pl011", from(125e6), "115200", "IBRD=67 FBRD=52", ""},
		{"pl011", from(150e6), "115200", "IBRD=81 FBRD=24", ""},
	} {
		plan := plansFor(t, planner(t, c.device, c.options), parsed(c.target), 1)[0]
		got := " "
		for _, r := range plan.Registers {
			got += fmt.Sprintf("%s=%d ", r.Name, r.Value)
		}
		for want := range strings.FieldsSeq(c.want) {
			if !strings.Contains(got, " "+want+" ") {
				t.Errorf("%s for %s Hz: got%s, want %s", c.device, c.target, got, want)
			}
		}
		warnings := strings.Join(plan.Warnings, "\n")
		if !strings.Contains(warnings, c.complaint) || c.complaint == "" && warnings != "" {
			t.Errorf("%s for %s Hz: got the warnings %q, want %q", c.device, c.target, warnings, c.complaint)
		}
	}
}

func TestLowOutputsOfTheSi5351Decode(t *testing.T) {
	p := planner(t, "si5351", Options{})
	for _, target := range []string{"2500.123", "3906.2", "32768.001", "137500.77", "475700.3"} {
		plan := plansFor(t, p, parsed(target), 2)[0]
		miss, _ := new(big.Rat).Sub(plan.Outputs[0].Frequency, parsed(target)).Float64()
		if max(miss, -miss) > 1e-8 {
			t.Errorf("%s Hz is missed by %g Hz", target, miss)
		}
	}
}

// A MultiSynth divides by 4, by 6, or by any fraction from 8 to 2048. With the VCO held, a
// target that needs another divider gets the nearest output that those give.
func TestAHeldSi5351KeepsToItsDividers(t *testing.T) {
	for _, oscillator := range []int64{600e6, 725e6, 800e6} {
		p := planner(t, "si5351", Options{VCO: band(oscillator, oscillator)})
		for eighths := int64(36); eighths <= 72; eighths++ {
			target := big.NewRat(8*oscillator, eighths)
			e := &trial{ref: oscillator, target: target, ratio: 8 / float64(eighths), worst: math.Inf(1)}
			for _, divider := range []int64{4 * 8, 6 * 8, max(eighths, 8*8)} {
				if e.in(8, divider, 0, 200e6) {
					e.offer(8, divider)
				}
			}
			got := plansFor(t, p, target, listed)[0].Outputs[0].Frequency
			if e.miss(got).Cmp(e.miss(e.best[0])) != 0 {
				t.Errorf("%v Hz from a VCO of %d Hz: got %v, want %v", target, oscillator, got, e.best[0])
			}
		}
	}
	p := planner(t, "si5351", Options{VCO: band(800e6, 800e6)})
	got := plansFor(t, p, big.NewRat(800e6, 2049*128), listed)[0].Outputs[0].Frequency
	want := big.NewRat(800e6, 2048*128)
	if got.Cmp(want) != 0 {
		t.Errorf("just below the least output: got %v, want %v", got, want)
	}
}

func TestRefusals(t *testing.T) {
	wide := [][2]uint64{{1, 500}}
	huge := [][2]uint64{{1, 1e6}}
	for _, c := range []struct {
		device  string
		options Options
		target  string
		kind    error
		want    string
	}{
		{"rp2040", Options{}, "1e6", fault.ErrNoSolution, "15.30612 MHz to 1.596 GHz"},
		{"rp2040", Options{}, "1e400", fault.ErrNoSolution, "15.30612 MHz to 1.596 GHz"},
		{"si5351", Options{}, "1e-400", fault.ErrNoSolution, "2.5 kHz to 200 MHz"},
		{"pico", Options{}, "115200", fault.ErrNoSolution, "pl011"},
		{"stm32f103-uart", from(8e6), "1e6", fault.ErrNoSolution, "no OVER8"},
		{"mcp2515", from(8e6), "1e6", fault.ErrNoSolution, "666.6667 kHz"},
		{"avr-uart", from(16e6), "3e6", fault.ErrNoSolution, "244.1406 Hz to 2 MHz"},
		{"generic", Options{Ref: whole(1e6), Div: wide, Mult: wide, OutDiv: wide}, "1", fault.ErrNoSolution, "4 Hz to 500 MHz"},
		{"rp2040", from(1e6), "125e6", fault.ErrNoSolution, "the PFD must be at 5 MHz"},
		{"rp2040", Options{VCO: band(1, 2)}, "125e6", fault.ErrNoSolution, "750 MHz to 1.6 GHz"},
		{"stm32f4", usbFrom(14745601), "168e6", fault.ErrNoSolution, "48 MHz"},
		{"rp2040", Options{}, "0", fault.ErrInvalid, "above 0"},
		{"rp2040", usbFrom(12e6), "125e6", fault.ErrInvalid, "--usb does not apply"},
		{"pl011", Options{}, "9600", fault.ErrInvalid, "--ref"},
		{"pl011", from(0), "9600", fault.ErrInvalid, "--ref must be"},
		{"si5351", Options{Ref: whole(25000123), VCO: band(800e6, 800e6)}, "7e6", fault.ErrInvalid, "whole multiple"},
		{"generic", from(1e6), "9600", fault.ErrInvalid, "needs its ranges"},
		{"generic", Options{Ref: whole(1e6), Div: huge, Mult: huge, OutDiv: huge}, "3141.59", fault.ErrTooLarge, "too many"},
	} {
		device, _ := Find(Devices(), c.device)
		p, err := NewPlanner(t.Context(), device, c.options)
		if err == nil {
			_, err = p.Plans(t.Context(), valueOf(parsed(c.target)), 1)
		}
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s for %s Hz: got %v, want %v with %q", c.device, c.target, err, c.kind, c.want)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := planner(t, "si5351", Options{}).Plans(ctx, valueOf(parsed("7e6")), 1)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
