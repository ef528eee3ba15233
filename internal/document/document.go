// Package document holds what an answer is made of. A question describes its result in these
// terms, and a format or the page presents it without knowing the question.
package document

// A Document is the result of a question. Its rows may be computed as they are read, so a
// caller reads only one of its views, once.
type Document interface {
	// Show lays the result out for people.
	Show(Layout)
	// Record returns the whole result as named fields, for programs.
	Record() Record
	// Table returns the result as rows, for a spreadsheet.
	Table() Table
}

// A Listing is a document whose main values make a bare list.
type Listing interface {
	// Lines returns a row for each line.
	Lines() Rows
}

// A Formula is a document that can be typeset.
type Formula interface {
	// LaTeX returns the formula, without dollar signs.
	LaTeX() string
}

// A Program is a document that can be compiled.
type Program interface {
	// C returns source code. Its place is that among the documents of one file, from 1, which
	// keeps their names apart.
	C(place int) (string, error)
}

// A Brief is a document that may be shown in one line, and then needs no gap before it.
type Brief interface {
	// IsOneLine reports whether it is.
	IsOneLine() bool
}

// A View is a way to read a document. A question may leave out work that the view in use
// would not show.
type View int

// The views.
const (
	Shown    View = iota // Document.Show
	AsRecord             // Document.Record
	AsTable              // Document.Table
	AsLines              // Listing
	AsLaTeX              // Formula
	AsC                  // Program
	AsTerms              // the terms of an Expansion
)

// Has reports whether a document of the type of d has the view v. d may be a nil pointer.
func Has(d Document, v View) bool {
	_, isExpansion := d.(*Expansion)
	_, isListing := d.(Listing)
	_, isFormula := d.(Formula)
	_, isProgram := d.(Program)
	switch v {
	case AsLines:
		return isListing || isExpansion
	case AsLaTeX:
		return isFormula || isExpansion
	case AsC:
		return isProgram
	case AsTerms:
		return isExpansion
	}
	return true
}
