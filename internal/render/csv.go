package render

import (
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/rational"
)

func (p *Printer) csvHeader(columns []string) {
	if p.headed {
		return
	}
	p.headed = true
	if p.Input != "" {
		p.put("input,")
	}
	p.put(strings.Join(columns, ","), "\n")
}

// csvInput returns what starts each row where there are many inputs.
func (p *Printer) csvInput() string {
	switch {
	case p.Input == "":
		return ""
	case strings.IndexAny(p.Input, "=+-@\t") == 0: // a spreadsheet would run it as a formula
		return csvCell("'"+p.Input) + ","
	}
	return csvCell(p.Input) + ","
}

// writeCSV writes the rows of d, under one header for all documents.
func writeCSV(p *Printer, d document.Document) {
	t := d.Table()
	p.csvHeader(t.Columns)
	input := p.csvInput()
	for row := range each(p, t.Rows) {
		p.room = p.room[:0]
		for _, name := range t.Columns {
			p.room = append(p.room, row.Get(name))
		}
		p.put(input)
		p.csvRow(p.room)
	}
}

func (p *Printer) csvRow(cells document.Record) {
	for i, f := range cells {
		if i > 0 {
			p.put(",")
		}
		if f.Kind == document.NumeralKind {
			p.put(f.Text)
		} else {
			p.put(csvCell(f.Text))
		}
	}
	p.put("\n")
}

func csvTerms(p *Printer, e *document.Expansion) {
	kind := ""
	if e.Kind != rational.Regular {
		kind = "," + e.Kind.String()
	}
	for s := range p.spans(e) {
		p.csvHeader(e.Columns())
		p.indexed(s, p.csvInput(), ",", ","+s.mark+kind+"\n")
	}
}

func csvCell(s string) string {
	for i := range len(s) {
		switch s[i] {
		case ',', '"', ';', '\n', '\r':
			return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
		}
	}
	return s
}
