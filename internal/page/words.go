package page

import (
	"cmp"
	"strings"
	"sync"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
)

// ofTheCommand holds what the page calls the flags that no form has.
var ofTheCommand = map[fault.Parameter]string{
	"format": "the format", "plot": "a plot", "scratch": "the command’s work on disk", "max-memory": "the command’s limit on memory",
}

var blankForms = sync.OnceValue(forms)

// label returns what the page calls p in the words of form: the label of its field, there or in
// another form. Anything else is no flag, and stays as it is.
func label(form *ask.Form, p fault.Parameter) string {
	found, ok := form.Find(string(p))
	if ok {
		return "“" + found.Label + "”"
	}
	for _, other := range blankForms() {
		found, ok = other.Find(string(p))
		if ok {
			return "“" + found.Label + "”"
		}
	}
	return cmp.Or(ofTheCommand[p], p.String())
}

var (
	// toField turns advice on a flag into advice on a field.
	toField = strings.NewReplacer("add “", "set “", "Add “", "Set “", "leave out “", "clear “", "leave one out", "clear one")
	// repeatedLabel matches the second mention in: add “Clock”, as in “Clock” 16MHz.
	repeatedLabel = param.Pattern(`^([^“]*(?:“[^”]*”[^“]*)*?(“[^”]*”)), as in (“[^”]*”) `)
)

// worded returns text, which may name flags, as the page says it beside form.
func worded(form *ask.Form, text string) string {
	text = fault.Spell(text, func(p fault.Parameter) string { return label(form, p) })
	if !strings.Contains(text, "“") {
		return text
	}
	parts := repeatedLabel().FindStringSubmatch(text)
	if parts != nil && parts[2] == parts[3] {
		text = parts[1] + ", such as " + text[len(parts[0]):]
	}
	return toField.Replace(text)
}
