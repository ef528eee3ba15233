// Package asktest asks questions for tests, as a front end does.
package asktest

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/render"
)

// A Reply is all that a question gives.
type Reply struct {
	Output string
	Notes  []string
	Panels []chart.Panel
	Err    error
}

// Stdin is a [ask.Files] in which every file holds this text.
type Stdin string

// Open implements [ask.Files].
func (s Stdin) Open(string) (io.ReadCloser, error) {
	return io.NopCloser(strings.NewReader(string(s))), nil
}

// Exists implements [ask.Files].
func (s Stdin) Exists(string) bool { return false }

// Ask answers q in the named format. Each of the words is an argument, or a parameter as
// --name=text or --name. The word --plot asks for the plot, and <TEXT is what each file holds.
func Ask(ctx context.Context, q ask.Question, format string, words ...string) (reply Reply) {
	form := ask.NewForm(q)
	r, err := fill(form, words)
	if err == nil {
		ctx, err = form.Start(ctx, 0)
	}
	f, formatErr := render.Find(format)
	if err != nil || formatErr != nil {
		return Reply{Err: cmp.Or(err, formatErr)}
	}
	r.View = f.View
	var output strings.Builder
	d, err := form.Ask(ctx, r)
	if d != nil {
		p := render.NewPrinter(&output, f)
		err = cmp.Or(p.Print(d, r.Note), p.Flush(), err)
	}
	reply = Reply{Output: output.String(), Notes: r.Notes(), Err: err}
	if r.WantsPlot && r.Plot != nil {
		reply.Panels = r.Plot()
	}
	return reply
}

func fill(form *ask.Form, words []string) (*ask.Request, error) {
	r := new(ask.Request)
	for _, word := range words {
		name, text, _ := strings.Cut(strings.TrimPrefix(word, "--"), "=")
		p, known := form.Find(name)
		switch {
		case word == "--plot":
			r.WantsPlot = true
		case strings.HasPrefix(word, "<"):
			r.Files = Stdin(word[1:])
		case !strings.HasPrefix(word, "--"):
			r.Args = append(r.Args, word)
		case !known:
			return nil, fmt.Errorf("%s has no parameter %s", form.Name, word)
		default:
			err := form.Set(p, cmp.Or(text, "true"))
			if err != nil {
				return nil, err
			}
		}
	}
	return r, form.Check(r.Args)
}
