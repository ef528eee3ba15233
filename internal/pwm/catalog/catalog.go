// Package catalog matches the name that a user gives to a timer, a mode or a clock device.
package catalog

import (
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
)

var punctuation = strings.NewReplacer("-", "", "_", "", " ", "", ".", "", "/", "")

// Normalize returns name in lower case and without punctuation.
func Normalize(name string) string { return punctuation.Replace(strings.ToLower(name)) }

// Unknown returns the error for a name that matches nothing of its kind, "timer" or "device".
// It suggests the known names that start with name, or else the likeliest of known and
// aliases, or else lists all the known ones.
func Unknown(kind, name string, known, aliases []string) error {
	unknown := func(advice string) error {
		return fault.New(fault.ErrInvalid, "unknown %s %q: %s", kind, fault.Brief(name), advice)
	}
	var family []string
	for _, candidate := range known {
		if len(name) > 2 && strings.HasPrefix(Normalize(candidate), Normalize(name)) {
			family = append(family, candidate)
		}
	}
	if len(family) > 0 {
		return unknown("did you mean " + strings.Join(family, " or ") + "?")
	}
	likeliest := fault.Likeliest(strings.ToLower(name), slices.Concat(known, aliases))
	if likeliest != "" {
		return unknown("did you mean " + likeliest + "? --list-" + kind + "s shows them all")
	}
	return unknown("the " + kind + "s are " + strings.Join(known, ", "))
}
