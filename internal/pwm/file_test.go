package pwm

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/pwm/datafile"
	"github.com/cfx/cfx/internal/work/fault"
)

// outcome returns all that a timer says in answer to a seeded request.
func outcome(t *testing.T, timer Timer, seed uint64) string {
	c := randomTrial(rand.New(rand.NewPCG(seed, 9)), shrunk(timer))
	p, err := NewPlanner(t.Context(), c.Request)
	if err != nil {
		return err.Error()
	}
	plans, err := p.Plans(t.Context(), c.values(), 1)
	return fmt.Sprint(timer.Name, timer.Mode, timer.UsualClock, timer.SetupFor(2), timer.Advice, timer.steps, timer.dividers, plans, err)
}

func TestEveryBuiltInFileReadsBack(t *testing.T) {
	for _, name := range append(timerNames(builtIn()), "mega-timer0", "esp32-s2", "stm32f407-tim9") {
		text := must(Source(name))
		if len(datafile.Parse(text).Get("sources").Texts()) == 0 {
			t.Errorf("%s has no sources", name)
		}
		file, err := ReadFile(t.Context(), text)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		d := must(findDevice(builtIn(), name))
		if d.chip < 0 {
			name = ""
		}
		for i, want := range d.timers(Options{}) {
			got := must(file.Find(t.Context(), name, want.Mode, Options{}))
			if outcome(t, got, uint64(i)) != outcome(t, want, uint64(i)) {
				t.Errorf("%s %s: got %s, want %s", d.name, want.Mode, outcome(t, got, uint64(i)), outcome(t, want, uint64(i)))
			}
		}
	}
}

const smallFile = `version = 1
name = "mine"
prescales = "1, 4, 16"
steps = "2..64"
active = "0..63"
channels = "A B"
[registers]
DIV = "index"
TOP = "n - 1"
CMP = { value = "k", each = "CMP#" }
[[mode]]
name = "edge"
`

func TestMistakesNameTheirLine(t *testing.T) {
	for _, c := range [][3]string{
		{`"1, 4, 16"`, `"0, 4"`, "line 3: prescales must be from 1"},
		{`"1, 4, 16"`, `"1..4, 4"`, "line 3: prescales must name no value twice"},
		{`"1, 4, 16"`, `"1..4 step 0"`, "line 3: prescales must be whole, with a step above 0"},
		{`"1, 4, 16"`, `"1..1<<18 step 2"`, "at most 4096 separate"},
		{`"2..64"`, `"64..2"`, "line 4: steps must be from"},
		{`"2..64"`, `"2.5..64"`, "line 4: steps must be whole"},
		{`"0..63"`, `"0..50"`, "line 5: active must be"},
		{`"0..63"`, `"3..64"`, "line 5: active must be"},
		{`"n - 1"`, `"n - 3"`, "line 9: TOP comes to -1"},
		{`"n - 1"`, `"m - 1"`, "line 9: unknown name m"},
		{`TOP =`, `div =`, "line 9: there are two registers named div"},
		{`"CMP#"`, `"CMP"`, "line 10: each must be a name with a #"},
		{`channels`, `chanels`, "line 6: unknown key \"chanels\": did you mean channels?"},
		{`name = "edge"`, "name = \"edge\"\nsweeps = 3", "line 13: sweeps must be from 1 to 2"},
		{`name = "edge"`, "name = \"edge\"\nwhen = 0", "needs a [[mode]] that applies"},
		{`channels = "A B"`, `chips = [{ parts = "a(" }]`, "line 6: parts must be a regular expression"},
	} {
		_, err := ReadFile(t.Context(), strings.Replace(smallFile, c[0], c[1], 1))
		if !errors.Is(err, fault.ErrInvalid) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %s", c[1], err, c[2])
		}
	}
}

// A file with a line dropped or a number changed is refused, or else planned as well as can be.
func TestChangedFilesAreRefusedOrPlannedExactly(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(11, 12))
	texts := []string{smallFile, must(Source("attiny85")), must(Source("msp430")), must(Source("pic16-ccp")), must(Source("generic"))}
	part := regexp.MustCompile(`(?m)\b\d+\b|^\w+ = .*$`)
	numbers := []string{"", "0", "1", "2", "3", "7", "-1", "1/3", "255", "1<<32", "1e30"}
	compared := 0
	for range 400 {
		text := texts[r.IntN(len(texts))]
		places := part.FindAllStringIndex(text, -1)
		digits := regexp.MustCompile(`\b\d+\b`).FindAllStringIndex(text, -1)
		places = slices.Concat(places, digits)
		at := places[r.IntN(len(places))]
		text = text[:at[0]] + numbers[r.IntN(len(numbers))] + text[at[1]:]
		file, err := ReadFile(ctx, text)
		if err != nil {
			if !errors.Is(err, fault.ErrInvalid) || !strings.HasPrefix(err.Error(), "line ") {
				t.Fatalf("%s: %v", text, err)
			}
			continue
		}
		timer := shrunk(must(file.Find(ctx, "", "", Options{})))
		c := randomTrial(r, timer)
		p, err := NewPlanner(ctx, c.Request)
		if err != nil {
			continue
		}
		got, err := p.best(ctx, c.values(), 1)
		compared++
		if err != nil || !sameChoices(got, c.exhaustive(p.Prefer)[:1]) {
			t.Fatalf("%s\n%v: got %v, %v", text, c, got, err)
		}
	}
	if compared < 50 {
		t.Errorf("only %d comparisons", compared)
	}
}
