package fault

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A Parameter is the name of a question's parameter, such as clock. A message calls it by its
// flag, --clock, and the page puts the label of its field in the place of that.
type Parameter string

// String returns the flag for p.
func (p Parameter) String() string { return "--" + string(p) }

var flagOrQuotation = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\B--[a-z][a-z0-9-]*|"(?:[^"\\]|\\.)*"`)
})

// Spell returns message with the flag of each parameter p as name(p). What stands between
// double quotes is a user's own text, and stays.
func Spell(message string, name func(Parameter) string) string {
	if !strings.Contains(message, "--") {
		return message
	}
	return flagOrQuotation().ReplaceAllStringFunc(message, func(match string) string {
		p, isFlag := strings.CutPrefix(match, "--")
		if !isFlag {
			return match
		}
		return name(Parameter(p))
	})
}

// Parameters returns those that message names, each once.
func Parameters(message string) (named []Parameter) {
	for _, match := range flagOrQuotation().FindAllString(message, -1) {
		p, isFlag := strings.CutPrefix(match, "--")
		if isFlag && !slices.Contains(named, Parameter(p)) {
			named = append(named, Parameter(p))
		}
	}
	return named
}
