package cli

import (
	"encoding/json"
	"unicode/utf8"
)

func (p *printer) jsonValue(f field) {
	switch {
	case f.nested != nil:
		f.nested(p)
	case !f.quoted && f.text == "":
		p.put("null")
	case !f.quoted:
		p.put(f.text)
	case isPlain(f.text):
		p.put(`"`, f.text, `"`)
	default:
		escaped, _ := json.Marshal(f.text) // a string always encodes
		p.put(string(escaped))
	}
}

// isPlain reports whether s can stand between quotes as it is.
func isPlain(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] == '"' || s[i] == '\\' || s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func (p *printer) jsonObject(r record) {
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

func (p *printer) jsonList(rows rowSeq, item func(record)) {
	separator := ""
	p.put("[")
	for r := range p.each(rows) {
		p.put(separator)
		item(r)
		separator = ","
	}
	p.put("]")
}
