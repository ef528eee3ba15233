// Package page answers the requests of the web page from the catalogue of questions, within
// the limits of a browser's tab.
package page

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/work/fault"
)

// The limits of a browser's tab, in bytes.
const (
	maxMemory = 500e6
	maxOutput = 32e6
)

// A Request is a question as the page's address holds it, and the views that are wanted of its answer.
type Request struct {
	Command    string      `json:"command"`
	Parameters [][2]string `json:"parameters"` // names and values
	// Format is one of the command's, or "blocks" for the parts that the page lays out.
	Format string `json:"format"`
	// Extras are more formats of the same document. Rows that are computed as they are read
	// can be read only once, so these are for a document that holds its rows.
	Extras []string `json:"extras"`
	Plot   bool     `json:"plot"`
	// Files holds what an argument may name after an @.
	Files droppedFiles `json:"files"`
}

// A Reply is the answer to a request.
type Reply struct {
	Line     string            `json:"line"` // the command that asks the same, less its format and plot
	Output   string            `json:"output"`
	Extras   map[string]string `json:"extras,omitempty"` // by format, for those that the document has
	Notes    []string          `json:"notes,omitempty"`
	Panels   []chart.Panel     `json:"panels,omitempty"`
	Readings []Reading         `json:"readings,omitempty"`
	Chip     *ask.Chip         `json:"chip,omitempty"`
	Failure  *Failure          `json:"failure,omitempty"`
}

// Ask answers r.
func Ask(ctx context.Context, r Request) Reply { return askAmong(ctx, forms(), r) }

// askAmong answers r by the one of forms that it names.
func askAmong(ctx context.Context, forms []*ask.Form, r Request) (reply Reply) {
	defer func() {
		if cause := recover(); cause != nil {
			reply = Reply{Line: reply.Line, Failure: &Failure{Message: fmt.Sprint("internal error, please report it: ", cause)}}
		}
	}()
	place := slices.IndexFunc(forms, func(f *ask.Form) bool { return f.Name == r.Command })
	if place < 0 {
		return Reply{Failure: &Failure{Message: fmt.Sprintf("the page has no command %q: choose a tab", fault.Brief(r.Command))}}
	}
	form := &filledForm{Form: forms[place]}
	err := form.take(r.Parameters)
	if err == nil {
		reply.Line = ask.ShellLine(form.commandLine())
		err = form.answer(ctx, r, &reply)
		reply.Chip = form.Chip(ctx, new(ask.Request))
	}
	if err != nil {
		reply.Failure = form.failure(err)
	}
	return reply
}

// A filledForm is a form with the texts that an address has for it.
type filledForm struct {
	*ask.Form
	args    []string
	entries []entry
}

// An entry is a parameter with its text.
type entry struct {
	ask.Param
	text string
}

// fileName is what the command line calls the file whose content e holds.
func (e entry) fileName() string { return "my-" + e.Name + ".toml" }

// take sorts the parameters of an address into arguments and entries, and drops those that
// are blank or switched off.
func (f *filledForm) take(parameters [][2]string) error {
	for _, parameter := range parameters {
		name, text := parameter[0], parameter[1]
		p, isKnown := f.Find(name)
		switch {
		case p.Value.IsSwitch && slices.Contains([]string{"false", "0", "no", "off"}, text):
		case p.Value.IsSwitch && strings.HasPrefix(name, "list-"): // whatever else the form holds
			f.args, f.entries = nil, []entry{{p, "true"}}
			return nil
		case p.Value.IsSwitch:
			f.entries = append(f.entries, entry{p, "true"})
		case strings.TrimSpace(text) == "":
		case isKnown:
			f.entries = append(f.entries, entry{p, text})
		case slices.Contains(argumentNames(), name):
			f.args = append(f.args, text)
		default:
			return fault.Invalid("%s does not take %q on the page: remove it from the address", f.Name, fault.Brief(name))
		}
	}
	return nil
}

// commandLine returns the words of the command that asks the same, with its arguments first
// if they can be.
func (f *filledForm) commandLine(moreFlags ...string) []string {
	var flags []string
	for _, e := range f.entries {
		flags = append(flags, fault.Parameter(e.Name).String())
		switch {
		case e.IsFile:
			flags = append(flags, e.fileName())
		case !e.Value.IsSwitch:
			flags = append(flags, e.text)
		}
	}
	looksLikeFlag := func(arg string) bool {
		return arg == "-h" || strings.HasPrefix(arg, "-o") || strings.HasPrefix(arg, "--")
	}
	if slices.ContainsFunc(f.args, looksLikeFlag) {
		return slices.Concat([]string{"cfx", f.Name}, flags, moreFlags, []string{"--"}, f.args)
	}
	return slices.Concat([]string{"cfx", f.Name}, f.args, flags, moreFlags)
}

// start reads the entries into the form, checks it, and returns the context in which to ask.
func (f *filledForm) start(ctx context.Context) (context.Context, error) {
	for _, e := range f.entries {
		err := f.Set(e.Param, e.text)
		if err != nil {
			return nil, badEntry{fault.Within(err, "%v", fault.Parameter(e.Name)), e}
		}
	}
	err := f.Check(f.args)
	if err != nil {
		return nil, err
	}
	if slices.Contains(f.args, "-") {
		return nil, errNotDropped
	}
	return f.Start(ctx, maxMemory)
}

// answer asks the question once, and puts in reply each view that r wants.
func (f *filledForm) answer(ctx context.Context, r Request, reply *Reply) error {
	main, err := f.findFormat(r.Format)
	if err != nil {
		return err
	}
	ctx, err = f.start(ctx)
	if err != nil {
		return err
	}
	// Only a C header quotes the command.
	asked := &ask.Request{Args: f.args, Command: f.commandLine("--format", "c"), View: main.view, WantsPlot: r.Plot, PlotIsOptional: true, Readings: new([]ask.Reading)}
	if slices.ContainsFunc(f.args, func(arg string) bool { return strings.HasPrefix(arg, "@") }) {
		asked.Files = r.Files
	}
	d, err := f.Ask(ctx, asked)
	reply.Readings = readingsOf(*asked.Readings, asked.Parser)
	if d != nil {
		var cut error
		reply.Output, cut = main.text(d, asked.Note)
		err = cmp.Or(cut, err)
	}
	for _, e := range f.entries {
		if e.IsFile {
			asked.Note("for the command below, save the text of %v as %s", fault.Parameter(e.Name), e.fileName())
		}
	}
	for _, note := range asked.Notes() {
		reply.Notes = append(reply.Notes, worded(f.Form, note))
	}
	if reply.Output != "" {
		reply.Extras = f.extras(d, r.Extras)
	}
	if r.Plot && asked.Plot != nil && !errors.Is(err, errTooLong) {
		for _, panel := range asked.Plot() {
			framed := panel.Framed()
			if len(framed.Series) > 0 {
				reply.Panels = append(reply.Panels, framed)
			}
		}
	}
	return err
}

// extras returns d in each of the named formats that can write all of it.
func (f *filledForm) extras(d document.Document, names []string) map[string]string {
	texts := map[string]string{}
	for _, name := range names {
		extra, err := f.findFormat(name)
		if err != nil {
			continue
		}
		text, err := extra.text(d, func(string, ...any) {})
		if err == nil {
			texts[name] = text
		}
	}
	return texts
}
