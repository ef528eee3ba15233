package pwm

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/number"
)

type source struct {
	config string
	hertz  uint64
}

// configure is ledc_timer_config on a chip with the given sources. It returns the one that it
// takes and the divider, or a divider of 0 if it refuses.
func configure(sources []source, config string, hertz, resolution uint64) (source, uint64) {
	ticks := hertz << resolution
	for _, s := range sources {
		divider := (s.hertz<<8 + ticks/2) / ticks
		if (config == "LEDC_AUTO_CLK" || config == s.config) && divider >= 256 && divider <= 0x3FFFF {
			return s, divider
		}
	}
	return source{}, 0
}

func TestLEDCPlansSurviveTheDrivers(t *testing.T) {
	const automatic, crystal, pll = "LEDC_AUTO_CLK", "LEDC_USE_XTAL_CLK", "LEDC_USE_PLL_DIV_CLK"
	tick, apb, xtal := source{"LEDC_USE_REF_TICK", 1e6}, source{"LEDC_USE_APB_CLK", 80e6}, source{crystal, 40e6}
	warned, checked := 0, 0
	for chip, sources := range map[string][]source{
		"esp32": {tick, apb}, "esp32-s2": {tick, apb, xtal}, "esp32-s3": {apb, xtal}, "esp32-c3": {apb, xtal},
		"esp32-c2": {{pll, 60e6}, {crystal, 26e6}}, "esp32-c6": {xtal, {pll, 80e6}}, "esp32-h2": {{crystal, 32e6}, {pll, 96e6}},
	} {
		defaults := map[string]string{"ESP-IDF needs": automatic, "Arduino needs": crystal}
		if chip == "esp32" {
			defaults["Arduino needs"] = automatic
		}
		timer := must(findBuiltIn(chip, "", Options{}))
		for _, clock := range sources {
			for _, hertz := range []int64{5, 50, 440, 1000, 5000, 25000, 200000} {
				for _, steps := range []uint64{0, 4, 256} {
					r := Request{Timer: timer, Clock: big.NewRat(int64(clock.hertz), 1), Ideal: number.Small(hertz, 1), Steps: steps}
					p, err := NewPlanner(t.Context(), r)
					if err != nil {
						continue
					}
					plan := must(p.Plans(t.Context(), []number.Value{number.Small(1, 3)}, 1))[0][0]
					warns := func(text string) bool {
						return slices.ContainsFunc(plan.Warnings, func(warning string) bool { return strings.Contains(warning, text) })
					}
					survives := func(config string) bool {
						driver := plan.Encodings[1].Values
						taken, divider := configure(sources, config, driver[0].Value, driver[1].Value)
						return taken == clock && divider == plan.Registers[0].Value
					}
					if survives(p.ClockConfig()) == warns("whole hertz") {
						t.Fatalf("%s, %v, %d Hz, with %s: %v", chip, clock, hertz, p.ClockConfig(), plan)
					}
					for warning, config := range defaults {
						if !warns("whole hertz") && survives(config) == warns(warning) {
							t.Errorf("%s, %v, %d Hz, with %s: %v", chip, clock, hertz, config, plan)
						}
						checked++
						if warns(warning) {
							warned++
						}
					}
				}
			}
		}
	}
	if warned < 100 || checked-warned < 100 {
		t.Errorf("%d of %d plans warn", warned, checked)
	}
}
