package cli

import (
	"context"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/read/saved"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/rational"
)

// expansionAnswer describes an expansion in every format, each of which cfx
// reads back.
func expansionAnswer(e rational.Expansion) answer {
	head := e.Len() - e.Period()
	termList := func(name string, from, to int) field {
		return field{name: name, nested: func(p *printer) {
			quote := strings.Repeat(`"`, min(to-from, 1))
			p.put("[", quote)
			p.terms(e, from, to, `","`)
			p.put(quote, "]")
		}}
	}
	mark := func(i int) string {
		switch {
		case i >= head:
			return saved.PeriodMark
		case i == e.Len()-1 && e.Complete():
			return saved.LastMark
		}
		return ""
	}
	kind, columns := text("kind", e.Kind().String()), []string{"index", "term", "note"}
	if e.Kind() != rational.Regular {
		columns = append(columns, "kind")
	}
	rows := func(yield func(record, error) bool) {
		var digits []byte
		for i := range e.Len() {
			digits = e.AppendTerms(digits[:0], i, i+1, "")
			if !yield(record{count("index", i), text("term", string(digits)), text("note", mark(i)), kind}, nil) {
				return
			}
		}
	}
	return answer{
		fields: record{termList("terms", 0, head), termList("period", head, e.Len()), boolean("complete", e.Complete()), kind},
		table:  &table{columns: columns, rows: rows},
		text:   func(p *printer) { p.put(e.String(), "\n") },
		short:  true,
		own: map[string]func(*printer){
			formatLines: func(p *printer) {
				p.terms(e, 0, e.Len(), "\n")
				p.put("\n")
			},
			formatLaTeX: func(p *printer) { p.latex(e) },
			formatBFile: func(p *printer) {
				p.put("# ", saved.Heading, " ", kind.text, "\n")
				last := ""
				for r := range p.each(rows) {
					if note := r.get("note"); note != last {
						p.put("# ", note, "\n")
						last = note
					}
					p.put(r.get("index"), " ", r.get("term"), "\n")
				}
			},
		},
	}
}

// terms writes terms from to to−1. One block is written while the next is formatted.
func (p *printer) terms(e rational.Expansion, from, to int, separator string) {
	const block = 1 << 16
	var ready, next []byte
	for i, open := from, true; open && (i < to || len(ready) > 0); i, ready, next = i+block, next, ready {
		work.Do(context.Background(), to-from > block,
			func() {
				_, err := p.Write(ready)
				open = err == nil
			},
			func() {
				if next = e.AppendTerms(next[:0], i, min(i+block, to), separator); i+block < to {
					next = append(next, separator...)
				}
			})
	}
}

// latex writes nested fractions, or brackets for a period or another kind.
func (p *printer) latex(e rational.Expansion) {
	if name := e.Kind().String(); e.Period() > 0 || e.Kind() != rational.Regular {
		p.put(strings.NewReplacer(name, `\mathrm{`+name+"}", "(", `\overline{`, ")", "}", "...", `\ldots`).Replace(e.String()), "\n")
		return
	}
	p.terms(e, 0, e.Len(), ` + \cfrac{1}{`)
	if !e.Complete() {
		p.put(` + \ddots`)
	}
	p.put(strings.Repeat("}", e.Len()-1), "\n")
}

// plural returns "1 term" or "2 terms".
func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
