// Package render writes documents in each format. It knows no question.
//
// A format is one entry in the table below, and one file.
package render

import (
	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Format is a way to write documents.
type Format struct {
	Name string
	View document.View // that it reads

	// write writes a document that has the view, other than an expansion or a sequence.
	write      func(*Printer, document.Document)
	writeTerms func(*Printer, *document.Expansion)
	// writePart writes a part of a sequence.
	writePart func(*Printer, document.Part)
	// spaced says that an empty line goes between documents.
	spaced bool
}

var formats = []Format{
	{Name: "text", View: document.Shown, write: writeText, writeTerms: textTerms, writePart: byRow((*Printer).compactRow), spaced: true},
	{Name: "json", View: document.AsRecord, write: writeJSON, writeTerms: jsonTerms, writePart: jsonPart},
	{Name: "csv", View: document.AsTable, write: writeCSV, writeTerms: csvTerms, writePart: byRow((*Printer).csvRow)},
	{Name: "lines", View: document.AsLines, write: writeLines, writeTerms: linesTerms, writePart: byRow((*Printer).bareRow), spaced: true},
	{Name: "latex", View: document.AsLaTeX, write: writeLaTeX, writeTerms: latexTerms},
	{Name: "tower", View: document.AsTerms, writeTerms: writeTower, spaced: true},
	{Name: "bfile", View: document.AsTerms, writeTerms: writeBFile, spaced: true},
	{Name: "c", View: document.AsC, write: writeC, spaced: true},
}

// Names lists the formats that can write a document of the type of d, the default first.
func Names(d document.Document) (names []string) {
	for _, f := range formats {
		if document.Has(d, f.View) {
			names = append(names, f.Name)
		}
	}
	return names
}

// Find returns the format with the given name.
func Find(name string) (Format, error) {
	for _, f := range formats {
		if f.Name == name {
			return f, nil
		}
	}
	return Format{}, fault.New(fault.ErrInvalid, "there is no format %q", fault.Brief(name))
}

func writeC(p *Printer, d document.Document) {
	source, err := d.(document.Program).C(p.documents)
	p.put(source)
	p.failure = err
}

func writeLines(p *Printer, d document.Document) {
	for row := range each(p, d.(document.Listing).Lines()) {
		p.bareRow(row)
	}
}

func linesTerms(p *Printer, e *document.Expansion) {
	for s := range p.spans(e) {
		p.joined(s, "\n")
		p.put("\n")
	}
	if e.Terms.Period() > 0 {
		p.note("the period is the last %s", document.Plural(e.Terms.Period(), "term"))
	}
}
