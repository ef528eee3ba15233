// Package render writes the results of package answer in each format.
//
// A format is one entry in the table below, and one file. Those that suit any result
// write its view, which gives it once as named fields and as a table.
package render

import (
	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Format is a way to write results.
type Format struct {
	Name string
	// suits reports whether the format can hold a result of this type. Nil stands for all.
	suits func(answer.Result) bool
	write func(*Printer, answer.Result)
	// apart reports whether a blank line must part this result from the one before.
	apart func(answer.Result) bool
	// holdsNoTerms says that it can write an expansion whose first term is undecided.
	holdsNoTerms bool
}

// The names of the formats that a caller may need to tell apart.
const (
	Text  = "text"
	JSON  = "json"
	Lines = "lines"
	C     = "c"
)

var formats = []Format{
	{Name: Text, write: writeText, apart: hasManyLines},
	{Name: JSON, write: writeJSON, apart: never, holdsNoTerms: true},
	{Name: "csv", write: writeCSV, apart: never},
	{Name: Lines, suits: suitsLines, write: writeLines, apart: always},
	{Name: "latex", suits: suitsLaTeX, write: writeLaTeX, apart: never},
	{Name: "tower", suits: isExpansion, write: writeTower, apart: always},
	{Name: "bfile", suits: isExpansion, write: writeBFile, apart: always},
	{Name: C, suits: suitsC, write: writeC, apart: always},
}

func never(answer.Result) bool  { return false }
func always(answer.Result) bool { return true }

func isExpansion(r answer.Result) bool {
	_, ok := r.(*answer.Expansion)
	return ok
}

// Suits reports whether the format can hold a result of the type of r, which may be a
// nil pointer.
func (f Format) Suits(r answer.Result) bool { return f.suits == nil || f.suits(r) }

// Names lists the formats that suit the type of r, the default first.
func Names(r answer.Result) (names []string) {
	for _, f := range formats {
		if f.Suits(r) {
			names = append(names, f.Name)
		}
	}
	return names
}

// Find returns the format of that name.
func Find(name string) (Format, error) {
	for _, f := range formats {
		if f.Name == name {
			return f, nil
		}
	}
	return Format{}, fault.New(fault.ErrInvalid, "there is no format %q", fault.Brief(name))
}
