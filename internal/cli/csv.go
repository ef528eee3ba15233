package cli

import (
	"slices"
	"strings"
)

func (p *printer) csv(ans answer) {
	t := ans.table
	if t == nil {
		plain := slices.DeleteFunc(slices.Clone(ans.fields), func(f field) bool { return f.nested != nil && f.text == "" })
		t = &table{rows: single(plain)}
		for _, f := range plain {
			t.columns = append(t.columns, f.name)
		}
	}
	// A spreadsheet would run text that starts like a formula.
	input := p.input
	if strings.IndexAny(input, "=+-@\t") == 0 {
		input = "'" + input
	}
	if !p.headed {
		p.headed = true
		p.csvRow("input", t.columns, func(name string) string { return name })
	}
	for r := range p.each(t.rows) {
		p.csvRow(input, t.columns, r.get)
	}
}

func (p *printer) csvRow(input string, columns []string, cell func(name string) string) {
	if p.input != "" {
		p.put(csvCell(input), ",")
	}
	for i, name := range columns {
		if i > 0 {
			p.put(",")
		}
		p.put(csvCell(cell(name)))
	}
	p.put("\n")
}

func csvCell(s string) string {
	for _, special := range []byte{',', '"', ';', '\n', '\r'} {
		if strings.IndexByte(s, special) >= 0 {
			return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
		}
	}
	return s
}
