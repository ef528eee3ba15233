package clock

import (
	"fmt"
	"strings"
	"testing"
)

// outcomeOf returns the best plan of device for the targets in hertz, or the error, as a text.
func outcomeOf(t *testing.T, device Device, o Options, targets ...int64) string {
	p, err := NewPlanner(t.Context(), device, o)
	if err != nil {
		return err.Error()
	}
	if len(targets) == 1 {
		return fmt.Sprint(p.Plans(t.Context(), valueOf(whole(targets[0]).Rat()), 1))
	}
	var all []Target
	for _, target := range targets {
		all = append(all, Target{Frequency: whole(target)})
	}
	return fmt.Sprint(p.Together(t.Context(), all))
}

func TestWhatAFileMaySay(t *testing.T) {
	const text = `version = 1
stage = [{ name = "M", multiply = "10", gives = "VCO" }]
output = [{ name = "A", divider = "AD", divide = "1..9" }, { name = "B", divider = "BD", divide = "1..99" }]
[registers]
X = "BD"
[[device]]
name = "mine"`
	for _, c := range []struct{ from, to, want string }{
		{`"1..99"`, `"1..99", idle = "100MHz", limits = "1MHz..20MHz"`, "{X 5 "},
		{`"1..99"`, `"1..99", idle = "1MHz", limits = "10MHz..20MHz"`, "{X 10 "},
		{`"1..99"`, `"1..2", idle = "100MHz", limits = "1MHz..20MHz"`, "B has no target, and its divider cannot"},
		{`divider = "BD", divide = "1..99"`, `limits = "1MHz..20MHz"`, "put its limits on a stage"},
		{`"VCO"`, `"frequency"`, "already prints a field named frequency_hz"},
		{`X = "BD"`, `REF_HZ = 1`, "already prints a field named ref_hz"},
		{`X = "BD"`, "X = 1\nx = 2", "already prints a field named x"},
		{`X = "BD"`, "X = 1\n[figures]\nwarnings = 2", "already prints a field named warnings"},
		{`divide = "1..9`, `when = "0", divide = "1..9`, "the when of every output is false"},
		{`X = "BD"`, `X = "defined(BD) ? BD : 77"`, "{X 77 "},
		{`"10"`, `"` + strings.Repeat("1, ", 64) + `1"`, "at most 64 values and ranges"},
		{`"10"`, `"2..7/3 den 4"`, "the upper end of a range with den"},
		{`"mine"`, `"mine"` + "\nparts = 'a)(b'", "parts must be a regular expression"},
	} {
		devices, err := Read(strings.ReplaceAll(text, c.from, c.to))
		got := fmt.Sprint(err)
		if err == nil {
			got = outcomeOf(t, devices[0], from(10e6), 50e6)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.to, got, c.want)
		}
	}
}

func TestRemarksFitTheRequest(t *testing.T) {
	for _, c := range []struct {
		device  string
		vco     Band
		targets []int64
		text    string
		present bool
	}{
		{"stm32h7", band(960e6, 960e6), []int64{240e6}, "VCO above 836 MHz", true},
		{"stm32h7", Band{}, []int64{240e6}, "VCO above 836 MHz", false},
		{"stm32h7", Band{}, []int64{400e6, 800e6}, "PLLQCLK is above the 480 MHz", true},
		{"stm32g4", Band{}, []int64{86e6, 172e6}, "PLLQCLK is above the 170 MHz", true},
		{"stm32l4", Band{}, []int64{80e6, 160e6}, "PLLQCLK is above the 80 MHz", true},
		{"stm32l4", Band{}, []int64{80e6, 80e6}, "PLLQCLK is above", false},
		{"rp2040", Band{}, []int64{9600}, "baud rate", true},
		{"rp2040", Band{}, []int64{9e9}, "baud rate", false},
		{"stm32f4", Band{}, []int64{48e6, 9600}, "baud rate", false},
		{"gw1n-1", Band{}, []int64{1e6}, "CLKOUTD goes lower", true},
	} {
		device, _ := Find(Devices(), c.device)
		got := outcomeOf(t, device, Options{Ref: whole(24e6), VCO: c.vco}, c.targets...)
		if strings.Contains(got, c.text) != c.present {
			t.Errorf("%s for %v: got %s", c.device, c.targets, got)
		}
	}
}
