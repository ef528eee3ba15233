package page

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/question"
	"github.com/cfx/cfx/internal/question/ask"
)

// A Command describes the form of a question.
type Command struct {
	Name    string  `json:"name"`
	Summary string  `json:"summary"`
	Fields  []Field `json:"fields"` // any argument comes first
}

// A Field describes the box for an argument or a parameter.
type Field struct {
	Name       string   `json:"name"`
	Synonyms   []string `json:"synonyms,omitempty"`
	Label      string   `json:"label"`
	Help       string   `json:"help"`
	Example    string   `json:"example"`
	Choices    []string `json:"choices,omitempty"`
	Excludes   []string `json:"excludes,omitempty"` // the fields that do not go with it
	IsArgument bool     `json:"isArgument"`
	IsMain     bool     `json:"isMain"`
	IsSwitch   bool     `json:"isSwitch"`
	HasLines   bool     `json:"hasLines"` // its text may have several
	OfChip     bool     `json:"ofChip"`   // it shows only for a chip to which it applies
	NamesChip  bool     `json:"namesChip"`
	IsClosed   bool     `json:"isClosed"` // it takes nothing but the choices
}

// Commands describes the questions that the page can ask.
func Commands() (commands []Command) {
	for _, form := range forms() {
		commands = append(commands, describe(form))
	}
	return commands
}

// forms returns an empty form for each question.
func forms() (all []*ask.Form) {
	for _, q := range question.All() {
		all = append(all, ask.NewForm(q))
	}
	return all
}

func argumentName(a ask.Argument) string { return cmp.Or(a.Name, "x") }

// argumentNames returns what an address may call an argument. The name that one question has
// for it serves in all.
func argumentNames() (names []string) {
	for _, q := range question.All() {
		names = append(names, argumentName(q.Define().Argument))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func describe(form *ask.Form) Command {
	c := Command{Name: form.Name, Summary: form.Summary}
	a := form.Argument
	argument := Field{Name: argumentName(a), Synonyms: argumentNames(), Label: a.Label, Example: a.Example, IsArgument: true, IsMain: true}
	argument.HasLines = a.Arity == ask.OneFile
	if a.Arity != ask.None {
		c.Fields = append(c.Fields, argument)
	}
	if a.Arity == ask.OneOrMore {
		argument.Label = "Another"
		c.Fields = append(c.Fields, argument)
	}
	for _, p := range form.Params {
		c.Fields = append(c.Fields, fieldOf(p, form))
	}
	return c
}

func fieldOf(p ask.Param, form *ask.Form) Field {
	help, _, _ := strings.Cut(p.Help, "; also --") // a synonym is of no use in a form
	f := Field{
		Name:      p.Name,
		Synonyms:  p.Synonyms,
		Label:     p.Label,
		Help:      worded(form, strings.ReplaceAll(help, "`", "")),
		OfChip:    p.OfChip,
		NamesChip: p.NamesChip,
		Example:   cmp.Or(p.Example, p.Value.Default),
		IsMain:    p.Main,
		IsSwitch:  p.Value.IsSwitch,
		HasLines:  p.IsFile,
		IsClosed:  p.Value.IsClosed,
	}
	if p.Value.Choices != nil {
		f.Choices = p.Value.Choices()
	}
	for _, e := range form.Exclusions {
		if place := slices.Index(e.Names, p.Name); place >= 0 {
			f.Excludes = slices.Concat(f.Excludes, e.Names[:place], e.Names[place+1:])
		}
	}
	return f
}
