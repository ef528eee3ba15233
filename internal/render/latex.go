package render

import (
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/rational"
)

func writeLaTeX(p *Printer, d document.Document) { p.put(d.(document.Formula).LaTeX(), "\n") }

// latexTerms writes nested fractions, or brackets for a period or another kind.
func latexTerms(p *Printer, e *document.Expansion) {
	symbols := brackets{open: "[", openPeriod: `\overline{`, closePeriod: "}", dots: `\ldots`}
	switch {
	case e.Kind != rational.Regular:
		symbols.open = `\mathrm{` + e.Kind.String() + "}["
		p.bracketed(e, symbols)
	case e.Terms.Period() > 0:
		p.bracketed(e, symbols)
	default:
		p.latexLevels(e)
	}
}

func (p *Printer) latexLevels(e *document.Expansion) {
	const level = ` + \cfrac{1}{`
	terms, ended := 0, false
	for s := range p.spans(e) {
		if terms > 0 {
			p.put(level)
		}
		p.joined(s, level)
		terms, ended = s.First+s.to, s.mark != ""
	}
	if terms == 0 {
		return
	}
	if !ended {
		p.put(` + \ddots`)
	}
	for open := terms - 1; open > 0; open -= termsPerSpan {
		p.put(strings.Repeat("}", min(open, termsPerSpan)))
	}
	p.put("\n")
}
