package firmware

import (
	"encoding/csv"
	"encoding/json"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/asktest"
	"github.com/cfx/cfx/internal/render"
)

func isWellFormed(text, format string) bool {
	switch format {
	case "json":
		return json.Valid([]byte(text))
	case "csv":
		rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
		return err == nil && len(rows) > 1
	}
	return strings.HasSuffix(text, "\n")
}

func TestOneDocumentPrintsInEveryFormatAgain(t *testing.T) {
	newPWM := func() ask.Question { return new(PWM) }
	newClock := func() ask.Question { return new(Clock) }
	for _, c := range []struct {
		question       func() ask.Question
		flags, formats string
	}{
		{newPWM, "--duty=pi-3 --top=2", "text json csv c"},
		{newPWM, "--timer=esp32 --freq=5k --duty=1/3 --duty=1/4", "text json csv c"},
		{newPWM, "--table=3", "text json csv c"},
		{newPWM, "--timer=uno --freq=440,880", "text json csv c"},
		{newPWM, "--worst-case", "text json csv"},
		{newPWM, "--list-timers", "text json csv"},
		{newClock, "--device=si5351 --freq=7040100 --top=2", "text json csv c"},
		{newClock, "--device=avr-uart --clock=16M --baud=9600,115200", "text json csv c"},
		{newClock, "--list-devices", "text json csv"},
	} {
		words := strings.Fields(c.flags)
		first := asktest.Ask(t.Context(), c.question(), "text", words...)
		if first.Err != nil {
			t.Fatal(first.Err)
		}
		d := first.Document
		formats := strings.Join(render.Names(d), " ")
		if formats != c.formats {
			t.Errorf("%s has the formats %s, want %s", c.flags, formats, c.formats)
		}
		for format := range strings.FieldsSeq(formats + " " + formats) {
			var again strings.Builder
			f, err := render.Find(format)
			if err == nil {
				err = f.Write(&again, d, t.Errorf)
			}
			got := again.String()
			want := asktest.Ask(t.Context(), c.question(), format, words...).Output
			if err != nil || got != want || !isWellFormed(got, format) {
				t.Errorf("%s as %s:\n%s\nwhere a new document gives\n%s", c.flags, format, got, want)
			}
		}
	}
}
