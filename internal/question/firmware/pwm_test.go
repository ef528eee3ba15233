package firmware

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/pwm/units"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/rational"
)

func outcome(text string, err error) string {
	if err != nil {
		return "refused"
	}
	return text
}

func TestQuantities(t *testing.T) {
	for unit, cases := range map[*units.Unit]map[string]string{
		&units.Frequency: {
			"16000000UL": "16000000", "(16000000ul/8)": "2000000", "16e6f": "16000000", "72MHz/2": "36000000", "8 MHz * 9 / 2": "36000000",
			"(72MHz/2)": "36000000", "72M/(1+1)": "36000000", "1/2MHz": "500000", "14MHz+1.5kHz-1Hz": "14001499", "(1+2)kHz": "3000",
			"1e-3MHz/2": "500", "72MHz/2+1": "refused", "1+72MHz/2": "refused", "14MHz+1": "refused", "72MHz/2MHz": "refused",
			"16mHz": "refused", "16mHz/2": "refused", "72MHz/": "refused", "2MHz^2": "refused",
			"2MHz**2": "refused", "0x1f": "31", "0x1FUL": "31", "0x1bd": "445", "1.5e+3f": "1500", "16000000.0f": "16000000",
			"((uint32_t)8000000)": "8000000", "9600 baud": "9600", "115.2kbps": "115200", "115k2": "115200", "19k-21k": "refused",
		},
		&units.Voltage: {"3V3": "33/10", "1V+-1mV": "refused"},
		&units.Time:    {"40us": "1/25000", "40 µs": "1/25000", "250ns": "1/4000000", "2 msec": "1/500", "1s/50": "1/50", "40u": "1/25000"},
	} {
		for text, want := range cases {
			x, err := gauge{flag: "flag", unit: *unit}.read(t.Context(), text)
			got := outcome(x.String(), err)
			if got != want {
				t.Errorf("%s: got %s, want %s", text, got, want)
			}
		}
	}
}

func TestFrequencies(t *testing.T) {
	for _, c := range []struct{ freq, period, tolerance, want string }{
		{"19..21kHz", "", "", "20000 19000 21000"},
		{"500..2kHz", "", "", "1250 500 2000"},
		{"1..100kHz", "", "", "refused"},
		{"5k..5k", "", "", "5000"},
		{"5k", "", "1%", "5000 4950 5050"},
		{"5k", "", "100Hz", "5000 4900 5100"},
		{"5k", "", "pi", "refused"},
		{"1..2", "", "1%", "refused"},
		{"", "40us", "", "25000"},
		{"", "10..20ms", "", "75 50 100"},
		{"", "0.5..20ms", "", "1025 50 2000"},
		{"", "0", "", "refused"},
		{"262,294,330", "", "", "262; 294; 330"},
		{"440,880", "", "", "440; 880"},
		{"1/2*880,1/4*880", "", "", "440; 220"},
		{"1,000,000", "", "", "1000000"},
		{"1,5kHz", "", "", "1500"},
		{"50, 60", "", "", "50; 60"},
		{"1,000", "", "", "refused"},
		{"31,250Hz", "", "", "refused"},
		{"440, 880, 1760", "", "", "440; 880; 1760"},
		{"[262, 294, 330]", "", "", "262; 294; 330"},
		{"{262,294}", "", "", "262; 294"},
		{"1, 2kHz", "", "", "1000; 2000"},
		{"7,14,21kHz", "", "", "7000; 14000; 21000"},
		{"440, 880, 1.76kHz", "", "", "refused"},
		{"20kHz+-1kHz", "", "", "refused"},
		{"1/20ms", "", "", "refused"},
	} {
		q := &pwmSearch{request: new(ask.Request)}
		q.PWM = PWM{timer: "stm32-16", clock: "16MHz", freqTol: c.tolerance, freq: []string{c.freq}}
		if c.period != "" {
			q.freq, q.period = nil, []string{c.period}
		}
		err := q.read(t.Context())
		var got []string
		for _, tone := range q.tones {
			got = append(got, tone.ideal.String())
		}
		if err == nil && q.tones == nil {
			got = []string{q.band.ideal.String()}
		}
		if err == nil && q.planner.Lo != nil {
			lo, _, _ := number.Ends(q.planner.Lo)
			hi, _, _ := number.Ends(q.planner.Hi)
			got[0] += " " + lo.Rat().RatString() + " " + hi.Rat().RatString()
		}
		if outcome(strings.Join(got, "; "), err) != c.want {
			t.Errorf("%v: got %v, %v", c, got, err)
		}
	}
}

func TestOnlyTheTargetIsInexact(t *testing.T) {
	q := &pwmSearch{request: &ask.Request{Parser: rational.Parser{Inexact: true}}}
	q.PWM = PWM{timer: "generic", clock: "1.5MHz", volts: []string{"1650.0mV"}, vdd: "3.3V"}
	err := q.read(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	lo, hi, _ := q.targets[0].Interval()
	got := fmt.Sprint(q.planner.Clock, q.supply, lo, hi)
	if got != "1500000/1 33/10 16499/33000 16501/33000" {
		t.Error(got)
	}
}

func TestGainIsDecidedOnValues(t *testing.T) {
	for _, c := range []struct {
		duty string
		bits int
		want gainKind
	}{
		{"1/2", 8, gainNone},
		{"1/3", 8, gainExact},
		{"1/pi", 8, gainByRatio},
		{"0.333333...", 8, gainUnknown},
		{"(sin(1)^2+cos(1)^2)/3", 8, gainUnknown},
		{"7/24", 2, gainNone}, // halfway from 1/4 to 1/3
		{"7/24+1e-12", 2, gainByRatio},
		{"1.5/2^20", 20, gainByRatio},
	} {
		q := &PWM{timer: "generic", options: pwm.Options{Bits: c.bits}, duty: []string{c.duty}}
		d, err := q.Ask(rational.WithLimits(t.Context(), rational.Limits{Precision: 400}), new(ask.Request))
		if err != nil {
			t.Fatal(err)
		}
		got := d.(*pwmPlans).gain
		if got != c.want {
			t.Errorf("%s: got %v, want %v", c.duty, got, c.want)
		}
	}
}
