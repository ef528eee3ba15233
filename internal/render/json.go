package render

import (
	"cmp"
	"encoding/json"
	"strings"
	"unicode/utf8"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/read/saved"
)

// writeJSON writes d as an object on one line.
func writeJSON(p *Printer, d document.Document) {
	fields := d.Record()
	if p.Input != "" {
		fields = append(document.Record{document.Text("input", p.Input)}, fields...)
	}
	p.jsonObject(fields)
	p.put("\n")
}

func jsonPart(p *Printer, part document.Part) {
	p.jsonObject(part.Record())
	p.put("\n")
}

func (p *Printer) jsonValue(f document.Field) {
	switch f.Kind {
	case document.LiteralKind:
		p.put(cmp.Or(f.Text, "null"))
	case document.NumeralKind:
		p.put(`"`, f.Text, `"`)
	case document.StringKind:
		p.jsonString(f.Text)
	case document.ObjectKind:
		p.jsonObject(f.Nested.Members)
	case document.ObjectsKind:
		p.jsonList(f.Nested.Rows, p.jsonObject)
	case document.ValuesKind:
		p.jsonList(f.Nested.Rows, func(r document.Record) { p.jsonValue(r[0]) })
	}
}

func (p *Printer) jsonString(s string) {
	special := func(r rune) bool { return r < ' ' || r == '"' || r == '\\' || r >= utf8.RuneSelf }
	if !strings.ContainsFunc(s, special) {
		p.put(`"`, s, `"`)
		return
	}
	escaped, _ := json.Marshal(s) // a string always encodes
	p.putBytes(escaped)
}

func (p *Printer) jsonObject(r document.Record) {
	p.put("{")
	for i, f := range r {
		if i > 0 {
			p.put(",")
		}
		p.put(`"`, f.Name, `":`)
		p.jsonValue(f)
	}
	p.put("}")
}

func (p *Printer) jsonList(rows document.Rows, item func(document.Record)) {
	separator := ""
	p.put("[")
	for r := range each(p, rows) {
		p.put(separator)
		item(r)
		separator = ","
	}
	p.put("]")
}

// jsonTerms writes the terms as they come, and so says last whether they are all.
func jsonTerms(p *Printer, e *document.Expansion) {
	p.put("{")
	if p.Input != "" {
		p.put(`"input":`)
		p.jsonString(p.Input)
		p.put(",")
	}
	const nextList = `],"period":[`
	p.put(`"terms":[`)
	separator, mark := "", ""
	for s := range p.spans(e) {
		if s.mark == saved.PeriodMark && mark == "" {
			separator = nextList
		}
		p.put(separator, `"`)
		p.joined(s, `","`)
		p.put(`"`)
		separator, mark = ",", s.mark
	}
	if mark != saved.PeriodMark {
		p.put(nextList)
	}
	p.printf(`],"complete":%t,"kind":%q}`+"\n", mark != "", e.Kind)
}
