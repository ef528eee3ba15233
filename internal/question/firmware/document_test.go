package firmware

import (
	"encoding/csv"
	"encoding/json"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/render"
)

// answered returns the document of q for settings, which are words such as duty=1/3.
func answered(t *testing.T, q ask.Question, settings string) document.Document {
	t.Helper()
	form := ask.NewForm(q)
	for setting := range strings.FieldsSeq(settings) {
		name, text, _ := strings.Cut(setting, "=")
		p, ok := form.Find(name)
		if !ok || form.Set(p, text) != nil {
			t.Fatalf("%s is refused", setting)
		}
	}
	d, err := form.Ask(t.Context(), new(ask.Request))
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func printed(t *testing.T, d document.Document, name string) string {
	t.Helper()
	format, err := render.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	p := render.NewPrinter(&out, format)
	err = p.Print(d, t.Errorf)
	if err != nil || p.Flush() != nil {
		t.Fatalf("as %s: %v", name, err)
	}
	return out.String()
}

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
		question          func() ask.Question
		settings, formats string
	}{
		{newPWM, "duty=pi-3 top=2", "text json csv c"},
		{newPWM, "timer=esp32 freq=5k duty=1/3 duty=1/4", "text json csv c"},
		{newPWM, "table=3", "text json csv c"},
		{newPWM, "timer=uno freq=440,880", "text json csv c"},
		{newPWM, "worst-case=on", "text json csv"},
		{newPWM, "list-timers=on", "text json csv"},
		{newClock, "device=si5351 freq=7040100 top=2", "text json csv c"},
		{newClock, "device=avr-uart clock=16M baud=9600,115200", "text json csv c"},
		{newClock, "list-devices=on", "text json csv"},
	} {
		d := answered(t, c.question(), c.settings)
		formats := strings.Join(render.Names(d), " ")
		if formats != c.formats {
			t.Errorf("%s has the formats %s, want %s", c.settings, formats, c.formats)
		}
		for format := range strings.FieldsSeq(formats + " " + formats) {
			got := printed(t, d, format)
			want := printed(t, answered(t, c.question(), c.settings), format)
			if got != want || !isWellFormed(got, format) {
				t.Errorf("%s as %s:\n%s\nwhere a new document gives\n%s", c.settings, format, got, want)
			}
		}
	}
}
