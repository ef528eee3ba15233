package page

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
)

const useTheCommand = "The cfx command has no such limit."

// A Failure says why there is no answer, or only part of one.
type Failure struct {
	Message string `json:"message"`
	Hint    string `json:"hint"`
	// Named lists the fields that the message refers to, whether or not they are filled in.
	Named []string `json:"named"`
	// Parameter names the field at fault, if that is known. If the place is known too, Before,
	// At and After are its text, parted there.
	Parameter string `json:"parameter"`
	Before    string `json:"before"`
	At        string `json:"at"`
	After     string `json:"after"`
}

// A badEntry is the error of a parameter that refused its text.
type badEntry struct {
	error
	entry entry
}

func (b badEntry) Unwrap() error { return b.error }

// failure describes err, and finds the field that it is about.
func (f *filledForm) failure(err error) *Failure {
	var suspects []entry // those that the message refers to
	failure := &Failure{Hint: worded(f.Form, ask.Hint(err)), Message: worded(f.Form, err.Error())}
	if errors.Is(err, fault.ErrInvalid) {
		failure.Named, suspects = f.referredTo(err.Error())
	}
	if errors.Is(err, fault.ErrMemory) || errors.Is(err, errTooLong) {
		failure.Hint = useTheCommand
	}
	if bad, ok := errors.AsType[badEntry](err); ok {
		suspects = []entry{bad.entry}
		failure.At = bad.entry.text
	}
	if len(suspects) > 0 {
		failure.Parameter = suspects[0].Name
	}
	pointed, ok := errors.AsType[*param.Pointed](err)
	if !ok {
		return failure
	}
	for _, e := range slices.Concat(suspects, f.argumentEntries(), f.entries) {
		if strings.Contains(e.text, pointed.Text) {
			failure.Message = worded(f.Form, pointed.Cause.Err.Error()) // the mark says where
			failure.mark(e, pointed)
			break
		}
	}
	return failure
}

func (f *filledForm) argumentEntries() (entries []entry) {
	for _, arg := range f.args {
		entries = append(entries, entry{ask.Param{Name: argumentName(f.Argument)}, arg})
	}
	return entries
}

// referredTo returns the fields that message names, and the entries that it may blame. If it names
// a field that is empty, the fault may be that lack, so only a quotation blames an entry.
func (f *filledForm) referredTo(message string) (named []string, suspects []entry) {
	isLacking := false
	for _, p := range fault.Parameters(message) {
		field, isField := f.Find(string(p))
		if !isField {
			continue
		}
		filled := slices.DeleteFunc(slices.Clone(f.entries), func(e entry) bool { return e.Name != field.Name })
		named = append(named, field.Name)
		suspects = append(suspects, filled...)
		isLacking = isLacking || len(filled) == 0
	}
	if isLacking || len(suspects) == 0 {
		return named, f.quotedIn(message)
	}
	return named, suspects
}

// quotedIn returns the entries whose text stands in message, between quotes or as the name of a file.
func (f *filledForm) quotedIn(message string) []entry {
	return slices.DeleteFunc(slices.Concat(f.argumentEntries(), f.entries), func(e entry) bool {
		name, isFile := strings.CutPrefix(e.text, "@")
		return !strings.Contains(message, strconv.Quote(e.text)) && (!isFile || !strings.HasPrefix(message, name))
	})
}

// mark parts the text of e, which holds that of pointed, at the place of the fault.
func (f *Failure) mark(e entry, pointed *param.Pointed) {
	before, _, _ := strings.Cut(e.text, pointed.Text)
	runes := []rune(e.text)
	place := min(utf8.RuneCountInString(before)+max(pointed.Cause.Column-1, 0), len(runes))
	end := min(place+1, len(runes))
	f.Parameter = e.Name
	f.Before = string(runes[:place])
	f.At = string(runes[place:end])
	f.After = string(runes[end:])
}
