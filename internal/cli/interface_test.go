package cli

import (
	"encoding/csv"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/cfx/cfx/internal/checks"
)

var update = flag.Bool("update", false, "record additions to the interface")

// samples holds a command line for every shape of answer.
var samples = []string{
	"pell 5 --field", "solve x/y=3", "solve x+y=xy+1 --positive",
	"eval 1/7 --as repeating", "eval 5/7 --as egyptian", "eval 5/7 --as engel", "eval 1/4 --mod 7", "approx 2.7 --den 16 --as mixed",
	"clock --device ecp5 --ref 25M --out 125M --out 48M", "clock --device bxcan --ref 36M --baud 500k",
	"expand e --pattern", "expand [0,1,2,3,4,5,6] --pattern",
	"expand sqrt(2)", "expand 7/3 --steps", "convergents pi --terms 2", "eval phi", "stats pi --terms 9", "approx 5/12 --max-den 3", "identify 0.667", "identify 0.33333334", "identify gamma(1/2)", "fit -", "fit 1,1,2,3,5,8",
	"farey 2", "farey 2 --gaps 1", "farey 2 --count", "path 2", "gears 2 --teeth 9..12", "pade exp", "simul pi e --max-den 9", "simul pi e --method brun",
	"solve x^2-2y^2=1", "solve x^2=y", "solve x^2+y^2=25",
	"pell 13 --rhs 27 --classes", "pell 13 --regulator", "pell 13 --steps", "pell 2..2", "version",
	"pwm --clock 1M --freq 5k --volts 1 --vdd 3.3 --worst-case", "pwm --clock 1M --freq 5k --pulse 9.5us", "pwm --table 2", "pwm --list-timers",
	"approx pi --max-den 9 --neighbours 1", "pwm --timer esp32 --freq 5k --duty 1/3,1/4", "pwm --timer uno --freq 440 --freq 880",
	"clock --device si5351 --freq 7040100", "clock --device rp2040-pll --freq 48M,125M", "clock --device rp2040-pll --freq 250M", "clock --list-devices",
}

// shapes lists the path and the type of every value in some JSON.
func shapes(path string, raw json.RawMessage) (lines []string) {
	var (
		members map[string]json.RawMessage
		items   []json.RawMessage
	)
	switch {
	case string(raw) == "null":
	case json.Unmarshal(raw, &members) == nil:
		for name, member := range members {
			lines = append(lines, shapes(path+"."+name, member)...)
		}
	case json.Unmarshal(raw, &items) == nil:
		for _, item := range items {
			lines = append(lines, shapes(path+"[]", item)...)
		}
	case raw[0] == '"':
		return []string{path + " string"}
	case raw[0] == 't' || raw[0] == 'f':
		return []string{path + " boolean"}
	default:
		return []string{path + " number"}
	}
	return lines
}

func TestInterfaceIsRecorded(t *testing.T) {
	const table = "1,0.5000\n2,0.3333\n3,0.2500\n4,0.2000\n"
	lines := []string{fmt.Sprint("exit codes ", exitAnswer, exitFailure, exitInput, exitUndecided, exitInterrupted)}
	for _, cmd := range (&app{Host: Host{Stdout: io.Discard}}).rootCommand().Commands() {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			lines = append(lines, strings.TrimSpace(fmt.Sprintf("flag %s --%s %s", cmd.Name(), f.Name, f.Shorthand)))
			if c, ok := f.Value.(flagValue); ok && c.param.Value.IsClosed {
				for _, option := range c.param.Value.Choices() {
					lines = append(lines, fmt.Sprintf("flag %s --%s=%s", cmd.Name(), f.Name, option))
				}
			}
		})
	}
	for _, sample := range samples {
		args := strings.Fields(sample)
		object, message, _ := cfx(t, table, append(args, "--format", "json")...)
		rows, _, _ := cfx(t, table, append(args, "--format", "csv")...)
		cells, err := csv.NewReader(strings.NewReader(rows)).ReadAll()
		if !json.Valid([]byte(object)) || err != nil || len(cells) < 2 {
			t.Fatalf("%s: %s%s%s%v", sample, object, rows, message, err)
		}
		lines = append(lines, shapes("json "+args[0]+" ", json.RawMessage(strings.TrimSpace(object)))...)
		for i, name := range cells[0] {
			lines = append(lines, fmt.Sprintf("csv %s: %d %s", sample, i, name))
		}
	}
	if err := checks.Recorded("../../cmd/cfx/testdata/interface.txt", lines, *update); err != nil {
		t.Error(err)
	}
}
