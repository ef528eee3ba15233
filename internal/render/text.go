package render

import (
	"fmt"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/rational"
)

// A textLayout presents a document as plain text.
type textLayout struct{ *Printer }

func writeText(p *Printer, d document.Document) { d.Show(textLayout{p}) }

func textTerms(p *Printer, e *document.Expansion) {
	symbols := brackets{open: "[", openPeriod: "(", closePeriod: ")", dots: "..."}
	if e.Kind != rational.Regular {
		symbols.open = e.Kind.String() + "["
	}
	p.bracketed(e, symbols)
}

func (l textLayout) Headline(text string)        { l.put(text, "\n") }
func (l textLayout) Formula(text, remark string) { l.put(text, remark, "\n") }
func (l textLayout) Code(text string)            { l.put(text) }
func (l textLayout) Sentence(text string)        { l.put(text, "\n") }
func (l textLayout) Gap()                        { l.put("\n") }
func (l textLayout) Terms(e *document.Expansion) { textTerms(l.Printer, e) }

func (l textLayout) Fields(style document.FieldStyle, fields ...document.Field) {
	const usualWidth = 11
	width := usualWidth
	for _, f := range fields {
		if len(f.Name) >= usualWidth {
			width = max(width, len(f.Name)+2)
		}
	}
	for _, f := range fields {
		switch {
		case f.Text == "":
		case style == document.Aligned:
			l.put(fmt.Sprintf("%-*s", width, f.Name), f.Text, "\n")
		case style == document.Labelled:
			l.put(f.Name, ": ", f.Text, "\n")
		default:
			l.put(f.Name, " = ", f.Text, "\n")
		}
	}
}

// sampleRows is how many rows set the widths of columns, so that a long table still streams.
const sampleRows = 200

func (l textLayout) Table(style document.TableStyle, t document.Table) (rows int, whole bool) {
	titles := t.Titles
	if titles == nil {
		titles = t.Columns
	}
	g := grid{style: style, widths: make([]int, len(titles))}
	cells := make(document.Record, len(titles))
	for row := range each(l.Printer, t.Rows) {
		for i, name := range t.Columns {
			cells[i] = document.Text(titles[i], row.Get(name).Text)
		}
		rows++
		switch style {
		case document.Bare:
			l.bareRow(cells)
		case document.Compact:
			l.compactRow(cells)
		case document.Inline:
			l.put("  ")
			l.assignments(cells, " = ", ", ")
		case document.Stacked:
			if rows > 1 {
				l.Gap()
			}
			l.assignments(cells, " = ", "\n")
		case document.Columns:
			if rows == 1 {
				g.held = append(g.held, titles)
			}
			g.hold(cells)
			if rows >= sampleRows {
				g.flush(l.Printer)
			}
		case document.FlushLeft, document.FlushRight:
			g.hold(cells)
		}
	}
	g.flush(l.Printer)
	return rows, l.failure == nil
}

// bareRow writes the values of row on one line.
func (p *Printer) bareRow(row document.Record) {
	separator := ""
	for _, f := range row {
		p.put(separator, f.Text)
		separator = " "
	}
	p.put("\n")
}

// compactRow writes a line such as d=2 x=3 y=2.
func (p *Printer) compactRow(row document.Record) { p.assignments(row, "=", " ") }

// assignments writes the name, equals and the value of each field of row, with between
// between them, and ends the line.
func (p *Printer) assignments(row document.Record, equals, between string) {
	separator := ""
	for _, f := range row {
		p.put(separator, f.Name, equals, f.Text)
		separator = between
	}
	p.put("\n")
}
