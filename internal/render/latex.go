package render

import (
	"strings"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/rational"
)

// writeLaTeX writes nested fractions, or brackets for a period or another kind.
func writeLaTeX(p *Printer, result answer.Result) {
	e := result.(*answer.Expansion).Terms
	if e.Period() > 0 || e.Kind() != rational.Regular {
		p.latexBrackets(e)
		return
	}
	p.joined(allTerms(e), ` + \cfrac{1}{`)
	if !e.Complete() {
		p.put(` + \ddots`)
	}
	p.put(strings.Repeat("}", e.Len()-1), "\n")
}

func (p *Printer) latexBrackets(e rational.Expansion) {
	if e.Kind() != rational.Regular {
		p.put(`\mathrm{`, e.Kind().String(), "}")
	}
	p.put("[")
	head := e.Len() - e.Period()
	separator := ""
	if head > 0 {
		p.joined(termSpan{e, 0, 1}, "")
		separator = "; "
	}
	if head > 1 {
		p.put(separator)
		separator = ", "
		p.joined(termSpan{e, 1, head}, separator)
	}
	switch {
	case e.Period() > 0:
		p.put(separator, `\overline{`)
		p.joined(termSpan{e, head, e.Len()}, ", ")
		p.put("}")
	case !e.Complete():
		p.put(separator, `\ldots`)
	}
	p.put("]\n")
}
