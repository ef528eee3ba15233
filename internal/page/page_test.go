package page

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// request returns the request for an address such as expand?x=pi&terms=3, with nothing escaped.
func request(format, address string) Request {
	command, query, _ := strings.Cut(address, "?")
	r := Request{Command: command, Format: format}
	for pair := range strings.SplitSeq(query, "&") {
		name, value, _ := strings.Cut(pair, "=")
		r.Parameters = append(r.Parameters, [2]string{name, value})
	}
	return r
}

func TestAReplyHasItsCommandLine(t *testing.T) {
	for _, c := range []struct{ address, line, output string }{
		{"expand?terms=3&x=pi&kind=", "cfx expand pi --terms 3", "[3; 7, 15, ...]\n"},
		{"expand?x=-16/7&long", "cfx expand -16/7 --long", "[-3; 1, 2, 1, 1]\n"},
		{"expand?d=--2&long=false", "cfx expand -- --2", "[2]\n"},
		{"pell?d=x^2 - 2y^2 = -1", "cfx pell 'x^2 - 2y^2 = -1'", "x = 1\ny = 1\n"},
		{"pell?x=2", "cfx pell 2", "x = 3\ny = 2\n"},
		{"simul?x=1/2&x=1/3&max-den=9", "cfx simul 1/2 1/3 --max-den 9", "3/6\n2/6\nerror      0\n"},
	} {
		got := Ask(t.Context(), request("text", c.address))
		if got.Line != c.line || got.Output != c.output || got.Failure != nil {
			t.Errorf("%s: got %+v", c.address, got)
		}
	}
}

func TestAListIgnoresTheRestOfTheForm(t *testing.T) {
	r := Ask(t.Context(), request("blocks", "pwm?duty=1/2&list-timers=yes"))
	if r.Line != "cfx pwm --list-timers" || !strings.Contains(r.Output, "rp2040") {
		t.Errorf("got %+v", r)
	}
}

func TestAFailureHasItsPlace(t *testing.T) {
	for address, want := range map[string]string{
		"expand?x=π + 2*foo":                       "x: π + 2*[f]oo",
		"expand?x=1+":                              "x: 1+[]",
		"expand?x=pi&terms=many":                   "terms: [many]",
		"expand?x=pi&long":                         "long: []",
		"approx?x=1/3..2*?":                        "x: 1/3..2*[?]",
		"pwm?timer=uno&freq=1k, 2*?kHz":            "freq: 1k, 2*[?]kHz",
		"clock?device=avr-uart&clock=16M&baud=2*?": "freq: 2*[?]",
		"pwm?timer=foo&duty=1/2":                   "timer: []",
		"pell?x=x^2 = ?":                           "d: x^2 = [?]",
	} {
		f := Ask(t.Context(), request("blocks", address)).Failure
		if f == nil || f.Parameter+": "+f.Before+"["+f.At+"]"+f.After != want || strings.Contains(f.Message, "\n  ") {
			t.Errorf("%s: got %+v", address, f)
		}
	}
}

func TestRefusals(t *testing.T) {
	for address, want := range map[string]string{
		"expand?x=@page.go":           "drop it on its box",
		"expand?x=-":                  "drop it on its box",
		"pade?x=@page.go":             "drop it on its box",
		"expand?x=pi&output=out":      "does not take",
		"expand?x=pi&colour=red":      "does not take",
		"man?x=.":                     "no command",
		"fits?x=1 2":                  "no command",
		"expand?terms=3":              "needs a number",
		"approx?x=pi&float32&tol=0.1": "“Same float32” and “Tolerance” do not go together",
		"expand?x=pi&terms=1e9":       useTheCommand,
		"farey?x=1e6":                 useTheCommand,
	} {
		for _, format := range []string{"json", "blocks"} {
			r := Ask(t.Context(), request(format, address))
			if r.Failure == nil || !strings.Contains(r.Failure.Message+r.Failure.Hint, want) || len(r.Output) > 100 {
				t.Errorf("%s as %s: got %+v", address, format, r.Failure)
			}
		}
	}
}

func TestNotesAndPanelsComeWithTheOutput(t *testing.T) {
	q := request("blocks", "convergents?x=3.14159...")
	q.Plot = true
	r := Ask(t.Context(), q)
	if !strings.Contains(r.Output, "22/7") || len(r.Notes) != 1 || len(r.Panels) != 1 || len(r.Panels[0].X.Ticks) == 0 {
		t.Errorf("got %+v", r)
	}
}

func TestExtrasAreWhatTheirOwnRequestsGive(t *testing.T) {
	for _, address := range []string{"pwm?timer=uno&freq=1k", "pwm?timer=pico&freq=2k&table=4", "pwm?timer=pico&freq=440, 880",
		"pwm?timer=uno&freq=1k&duty=1/3", "clock?device=si5351&ref=25MHz&freq=14MHz"} {
		q := request("blocks", address)
		q.Extras = []string{"json", "c", "tower"}
		want := Ask(t.Context(), request("blocks", address))
		want.Extras = map[string]string{"json": Ask(t.Context(), request("json", address)).Output, "c": Ask(t.Context(), request("c", address)).Output}
		diff := cmp.Diff(want, Ask(t.Context(), q))
		if diff != "" || !strings.Contains(want.Extras["c"], " --format c") {
			t.Errorf("%s: %s", address, diff)
		}
	}
}

// sample is a question that the page has never heard of.
type sample struct {
	document.Document
	fail, panic bool
}

func (q *sample) Define() ask.Definition {
	return ask.Definition{
		Name:     "sample",
		Argument: ask.Number("pi"),
		Params: []ask.Param{
			{Name: "fail", Synonyms: []string{"stop"}, Label: "Fail", Help: "end at `ROW` 2", Main: true, Value: param.Switch(&q.fail)},
			{Name: "panic", Value: param.Switch(&q.panic)},
		},
		Exclusions: []ask.Exclusion{ask.Exclusive("each ends it", "fail", "panic")},
	}
}

func (q *sample) Ask(context.Context, *ask.Request) (document.Document, error) { return q, nil }

func (q *sample) Show(l document.Layout) {
	if q.panic {
		panic("a bug")
	}
	rows := func(yield func(document.Record, error) bool) {
		if yield(document.Record{document.Count("a", 1), document.Count("b", 2)}, nil) && q.fail {
			yield(nil, fault.Invalid("--fail ends it"))
		}
	}
	l.Headline(`"1"`)
	l.Fields(document.Assigned, document.Null("none"), document.Count("TOP", 255))
	l.Fields(document.Aligned, document.Null("none"))
	l.Table(document.Columns, document.NewTable(document.List[document.Record](), "a"))
	l.Terms(new(document.Expansion))
	l.Terms(&document.Expansion{Stream: document.List[rational.Batch]()})
	l.Gap()
	_, whole := l.Table(document.Stacked, document.NewTable(rows, "b").Titled("B"))
	if whole {
		l.Sentence("all")
	}
}

func TestANewQuestionNeedsNothingHere(t *testing.T) {
	answer := func(address string) Reply {
		return askAmong(t.Context(), []*ask.Form{ask.NewForm(new(sample))}, request("blocks", address))
	}
	const start = `[{"kind":"headline","text":"\"1\""},{"kind":"fields","style":"assigned","fields":[["TOP","255"]]},` +
		`{"kind":"gap","text":""},{"kind":"table","style":"stacked","titles":["B"],"rows":[["2"]]}`
	for address, want := range map[string]Reply{
		"sample?x=1":       {Line: "cfx sample 1", Output: start + `,{"kind":"sentence","text":"all"}]`},
		"sample?x=1&stop":  {Line: "cfx sample 1 --fail", Output: start + "]", Failure: &Failure{Message: "“Fail” ends it", Named: []string{"fail"}, Parameter: "fail"}},
		"sample?x=1&panic": {Line: "cfx sample 1 --panic", Failure: &Failure{Message: "internal error, please report it: a bug"}},
	} {
		got := answer(address)
		got.Output = strings.ReplaceAll(got.Output, "\n", "")
		got.Extras = nil
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", address, diff)
		}
	}
	want := Field{Name: "fail", Synonyms: []string{"stop"}, Label: "Fail", Help: "end at ROW 2", Excludes: []string{"panic"}, IsMain: true, IsSwitch: true}
	if diff := cmp.Diff(want, describe(ask.NewForm(new(sample))).Fields[1]); diff != "" {
		t.Error(diff)
	}
}

func TestTermsAreABlock(t *testing.T) {
	for address, want := range map[string]int{"expand?x=355/113&steps": 3, "expand?x=sqrt(2)&terms=70000": 70000} {
		var blocks []struct{ Expansion struct{ Terms []string } }
		err := json.Unmarshal([]byte(Ask(t.Context(), request("blocks", address)).Output), &blocks)
		if err != nil || len(blocks[0].Expansion.Terms) != want {
			t.Errorf("%s: %v", address, err)
		}
	}
}

func TestEveryFormHasLabelsAndAMainField(t *testing.T) {
	for _, c := range Commands() {
		if slices.ContainsFunc(c.Fields, func(f Field) bool { return f.Label == "" }) || !slices.ContainsFunc(c.Fields, func(f Field) bool { return f.IsMain }) {
			t.Errorf("%+v", c)
		}
	}
}

func TestFitTakesItsRowsAsTheArgument(t *testing.T) {
	for _, text := range []string{"1 4 9 16", "n\tf\n2\t4\n3\t9\n5\t25\n6\t36\n"} {
		reply := Ask(t.Context(), Request{Command: "fit", Parameters: [][2]string{{"x", text}}, Format: "json"})
		if reply.Failure != nil || !strings.Contains(reply.Output, `"formula":"n^2"`) || !strings.Contains(reply.Line, text) {
			t.Errorf("%q: got %+v", text, reply)
		}
	}
}
