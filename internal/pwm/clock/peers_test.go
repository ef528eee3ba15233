//go:build peers

package clock

import (
	"fmt"
	"math"
	"math/big"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestNeverWorseThanIcepll(t *testing.T) {
	field := regexp.MustCompile(`DIV[RFQ]: +(\d+)`)
	for _, ref := range []int64{12, 16, 25, 27, 48, 100, 133} {
		p := planner(t, "ice40", from(ref*1e6))
		for kilohertz := int64(17_000); kilohertz < 270_000; kilohertz += 7919 {
			text, err := exec.Command("icepll", "-i", fmt.Sprint(ref), "-o", fmt.Sprint(float64(kilohertz)/1e3)).Output()
			var values []int64
			for _, match := range field.FindAllStringSubmatch(string(text), -1) {
				n, _ := strconv.ParseInt(match[1], 10, 64)
				values = append(values, n)
			}
			if err != nil || len(values) != 3 {
				t.Fatalf("icepll: %v: %s", err, text)
			}
			e := trial{target: big.NewRat(kilohertz*1e3, 1)}
			theirs, ours := scale(p.Ref, values[1]+1, (values[0]+1)<<values[2]), plansFor(t, p, e.target, 1)[0].Outputs[0].Frequency
			if e.miss(ours).Cmp(e.miss(theirs)) > 0 {
				t.Errorf("%d kHz from %d MHz: got %v, and icepll %v", kilohertz, ref, ours, theirs)
			}
		}
	}
}

// The tool takes the clock after any halving. An SJA1000's segments are those of a bxCAN.
func TestNeverWorseThanCanUtils(t *testing.T) {
	for device, tool := range map[string]string{"sja1000": "sja1000", "bxcan": "sja1000", "mcp2515": "mcp251x"} {
		for _, clock := range []int64{8e6, 10e6, 12e6, 18e6, 21e6, 7372800} {
			p := planner(t, device, from(clock*controllers[device].halving))
			for rate, goal := range map[int64]float64{20e3: 0.875, 83333: 0.875, 125e3: 0.875, 500e3: 0.875, 800e3: 0.8, 1e6: 0.75} {
				text, err := exec.Command("can-calc-bit-timing", "-q", "-c", fmt.Sprint(clock), "-b", fmt.Sprint(rate), tool).Output()
				var skipped, prop, phase, after, brp int64
				_, scanErr := fmt.Sscan(string(text), &skipped, &skipped, &prop, &phase, &after, &skipped, &brp)
				if strings.Contains(string(text), "not possible") {
					continue
				}
				if err != nil || scanErr != nil {
					t.Fatalf("can-calc-bit-timing: %v, %v: %s", err, scanErr, text)
				}
				e, quanta := trial{target: big.NewRat(rate, 1)}, 1+prop+phase+after
				plan := plansFor(t, p, e.target, 1)[0]
				order := e.miss(plan.Outputs[0].Frequency).Cmp(e.miss(big.NewRat(clock, brp*quanta)))
				point, _ := plan.Figures[0].Value.Float64()
				if order > 0 || order == 0 && math.Abs(point-goal) > math.Abs(1-float64(after)/float64(quanta)-goal)+1e-12 {
					t.Errorf("%s at %d from %d Hz: got %v, and the tool %s", device, rate, clock, plan.Registers, text)
				}
			}
		}
	}
}
