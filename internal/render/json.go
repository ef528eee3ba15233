package render

import (
	"cmp"
	"encoding/json"
	"strings"
	"unicode/utf8"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/read/saved"
)

// writeJSON writes an object on one line, or for a range one for each D.
func writeJSON(p *Printer, result answer.Result) {
	r, isRange := result.(*answer.PellRange)
	if isRange {
		p.eachOfRange(r, func(p *Printer, one *answer.Pell) { writeJSON(p, one) })
		return
	}
	if e, ok := result.(*answer.Expansion); ok {
		p.jsonExpansion(e)
		return
	}
	fields := viewOf(result).fields
	if p.Input != "" {
		fields = append(record{text("input", p.Input)}, fields...)
	}
	p.jsonObject(fields)
	p.put("\n")
}

func (p *Printer) jsonValue(f field) {
	switch f.kind {
	case literalField:
		p.put(cmp.Or(f.text, "null"))
	case numeralField:
		p.put(`"`, f.text, `"`)
	case stringField:
		p.jsonString(f.text)
	case objectField:
		p.jsonObject(f.nested.members)
	case objectsField:
		p.jsonList(f.nested.rows, p.jsonObject)
	case valuesField:
		p.jsonList(f.nested.rows, func(r record) { p.jsonValue(r[0]) })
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

func (p *Printer) jsonObject(r record) {
	p.put("{")
	for i, f := range r {
		if i > 0 {
			p.put(",")
		}
		p.put(`"`, f.name, `":`)
		p.jsonValue(f)
	}
	p.put("}")
}

func (p *Printer) jsonList(rows rowSeq, item func(record)) {
	separator := ""
	p.put("[")
	for r := range each(p, rows) {
		p.put(separator)
		item(r)
		separator = ","
	}
	p.put("]")
}

// jsonExpansion writes the terms as they come, and so says last whether they are all.
func (p *Printer) jsonExpansion(e *answer.Expansion) {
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
