package page

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/internal/page/mathml"
	"github.com/cfx/cfx/internal/question/ask"
)

func TestAReplySaysHowItsArgumentWasRead(t *testing.T) {
	number := func(text string) *mathml.Node { return mathml.Number(text, mathml.Lists{}) }
	for address, want := range map[string][]Reading{
		"eval?x=[3;2,2]&kind=negative":                 {{Typed: number("negative[3;2,2]"), Value: number("7/3")}},
		"fit?x=0 1 4 9 16&from=0":                      {{Typed: mathml.Formula("f(0) = 0")}, {Typed: mathml.Formula("f(4) = 16")}},
		"fit?x=0.67 0.80 0.86 0.89 0.91":               {{Typed: mathml.Formula("f(1) = 0.67 +- 0.005")}, {Typed: mathml.Formula("f(5) = 0.91 +- 0.005")}},
		"fit?x=1 1.25+-0.5\n2 4\n3 9\n4 16\n5 25+-1/3": {{Typed: mathml.Formula("f(1) = 1.25 +- 0.5")}, {Typed: mathml.Formula("f(5) = 25 +- 1/3")}},
		"pwm?duty=10%,20%":                             nil,
		"expand?x=pi/2":                                {{Typed: number("pi/2")}},
		"expand?x=22/7":                                {{Typed: number("22/7")}},
		"expand?x=50%":                                 {{Typed: number("50%"), Value: number("1/2")}},
		"simul?x=e&x=pi&max-den=9":                     {{Typed: number("e")}, {Typed: number("pi")}},
		"solve?x=xy = 6":                               {{Typed: mathml.Equation("x*y=6")}},
		"expand?x=2*":                                  nil,
	} {
		got := Ask(t.Context(), request("blocks", address)).Readings
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v", address, got)
		}
	}
}

func TestEveryArgumentTakesADroppedFile(t *testing.T) {
	more := map[string]string{"approx": "&max-den=9", "simul": "&x=e&max-den=9", "gears": "&teeth=12..20", "pade": "&degree=2/2"}
	texts := map[string]string{"farey": "8", "pell": "61", "solve": "x^2 + y^2 = 25", "pade": "exp(x)", "fit": "1 4 9 16"}
	for _, form := range forms() {
		if form.Argument.Arity == ask.None {
			continue
		}
		text := cmp.Or(texts[form.Name], "355/113")
		typed := Ask(t.Context(), request("json", form.Name+"?x="+text+more[form.Name]))
		dropped := request("json", form.Name+"?x=@my file.txt"+more[form.Name])
		dropped.Files = droppedFiles{"my file.txt": []byte(text + "\r\n")}
		got := Ask(t.Context(), dropped)
		if got.Failure != nil || got.Output != typed.Output {
			t.Errorf("%s: got %.200s, %+v, want %.200s", form.Name, got.Output, got.Failure, typed.Output)
		}
	}
}

func TestAReplyDescribesItsChip(t *testing.T) {
	for address, want := range map[string]string{
		"pwm?timer=uno":                  "clock: 16MHz assumed",
		"pwm?timer=stm32f103&freq=50":    "clock: 72MHz offered",
		"pwm?timer=nonesuch":             ":  offered",
		"clock?device=stm32f407&freq=1M": "usb pfd vco prefer out: 8MHz offered",
	} {
		chip := Ask(t.Context(), request("blocks", address)).Chip
		got := strings.Join(chip.Params, " ") + ": " + chip.Clock + map[bool]string{true: " assumed", false: " offered"}[chip.IsAssumed]
		if got != want {
			t.Errorf("%s: got %s, want %s", address, got, want)
		}
	}
}

func TestAPlotThatSaysNothingIsLeftOut(t *testing.T) {
	for address, want := range map[string]int{
		"pwm?timer=uno&freq=1k&duty=0.3": 0, "pwm?timer=uno&freq=19k..21k&duty=0.3": 1, "fit?x=1 4 9 16 25": 1,
		"solve?x=x^2+y^2=25": 1, "solve?x=x^2+y^2=3": 0,
	} {
		r := request("blocks", address)
		r.Plot = true
		if got := len(Ask(t.Context(), r).Panels); got != want {
			t.Errorf("%s: %d panels, want %d", address, got, want)
		}
	}
}

func TestAConicIsDrawnThroughItsPoints(t *testing.T) {
	for equation, f := range map[string]func(x, y float64) float64{
		"x^2 + xy + y^2 = 49": func(x, y float64) float64 { return x*x + x*y + y*y - 49 },
		"x^2 - 2y^2 = 7":      func(x, y float64) float64 { return x*x - 2*y*y - 7 },
		"xy = 6":              func(x, y float64) float64 { return x*y - 6 },
		"y = x^2 - 3":         func(x, y float64) float64 { return x*x - 3 - y },
		"3x - 5y = 47":        func(x, y float64) float64 { return 3*x - 5*y - 47 },
	} {
		r := request("blocks", "solve?x="+equation)
		r.Plot = true
		styles := map[chart.Style]bool{}
		for _, series := range Ask(t.Context(), r).Panels[0].Series {
			styles[series.Style] = true
			for i, x := range series.X {
				if math.Abs(f(x, series.Y[i])) > 1e-6 {
					t.Fatalf("%s: (%v, %v) is off the curve", equation, x, series.Y[i])
				}
			}
		}
		if !styles[chart.Dots] || len(styles) != 2 {
			t.Errorf("%s has the styles %v", equation, styles)
		}
	}
}

func TestAFileInABoxHasANameInTheCommand(t *testing.T) {
	var file struct{ Text string }
	err := json.Unmarshal([]byte(Ask(t.Context(), request("json", "clock?show-device=ice40")).Output), &file)
	r := request("blocks", "clock?ref=12M&freq=48M")
	r.Parameters = append(r.Parameters, [2]string{"device-file", file.Text})
	got := Ask(t.Context(), r)
	if err != nil || got.Failure != nil || !strings.HasSuffix(got.Line, " --device-file my-device-file.toml") || len(got.Notes) != 1 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestAChainHasTheChipsOwnLimits(t *testing.T) {
	const want = `"node":"VCO","frequency_hz":"336000000/1","min_hz":"100000000/1","max_hz":"432000000/1"`
	got := Ask(t.Context(), request("json", "clock?device=stm32f407&ref=8M&freq=168M&usb&vco=336M")).Output
	if !strings.Contains(got, want) || !strings.Contains(got, `"min_hz":null,"max_hz":"168000000/1"`) {
		t.Errorf("got %s", got)
	}
}

func TestAConicBeyondFloatsStillHasAReply(t *testing.T) {
	for _, equation := range []string{"x^2 + 10^400*y^2 = 4", "10^400*x = 10^400*y + 10^400", "x^2 + (y-10^200)^2 = 10^400", "xy = 0", "(x-y)^2 = 0"} {
		r := request("blocks", "solve?x="+equation)
		r.Plot = true
		reply := Ask(t.Context(), r)
		_, err := json.Marshal(reply)
		if err != nil || strings.Contains(fmt.Sprint(reply.Failure), "internal") {
			t.Errorf("%s: %v, %v", equation, err, reply.Failure)
		}
	}
}
