package render

import (
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/rational"
)

// writeCSV writes the rows of a result, under one header for all results.
func writeCSV(p *Printer, result answer.Result) {
	switch r := result.(type) {
	case *answer.Expansion:
		p.csvTerms(r)
	case *answer.PellRange:
		p.csvHeader(append([]string{"d"}, pellColumns(r.HasSolutions, r.HasRegulator)...))
		p.rangeRows(r, (*Printer).csvRow)
	default:
		p.csvTable(tableOf(viewOf(r)))
	}
}

func tableOf(v view) *table {
	if v.table != nil {
		return v.table
	}
	row := slices.DeleteFunc(v.fields, func(f field) bool { return f.nested != nil && f.text == "" })
	return &table{row.names(), recordRows(row)}
}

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

func (p *Printer) csvTable(t *table) {
	p.csvHeader(t.columns)
	input := p.csvInput()
	cells := make(record, len(t.columns))
	for row := range each(p, t.rows) {
		for i, name := range t.columns {
			cells[i] = row.get(name)
		}
		p.put(input)
		p.csvRow(cells)
	}
}

func (p *Printer) csvRow(cells record) {
	for i, f := range cells {
		if i > 0 {
			p.put(",")
		}
		if f.kind == numeralField {
			p.put(f.text)
		} else {
			p.put(csvCell(f.text))
		}
	}
	p.put("\n")
}

func (p *Printer) csvTerms(e *answer.Expansion) {
	columns := []string{"index", "term", "note"}
	kind := ""
	if e.Kind != rational.Regular {
		columns = append(columns, "kind")
		kind = "," + e.Kind.String()
	}
	for s := range p.spans(e) {
		p.csvHeader(columns)
		p.indexed(s, p.csvInput(), ",", ","+s.mark+kind+"\n")
	}
}

func csvCell(s string) string {
	if !strings.ContainsAny(s, ",\";\n\r") {
		return s
	}
	return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
}
