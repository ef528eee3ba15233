package render

import (
	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/read/saved"
)

// writeBFile writes an index and a term on each line, as the OEIS does. Comments hold the
// rest of what is needed to read the expansion back.
func writeBFile(p *Printer, e *document.Expansion) {
	mark := ""
	for s := range p.spans(e) {
		if s.index() == 0 {
			p.put("# ", saved.Heading, " ", e.Kind.String(), "\n")
		}
		if s.mark != mark {
			mark = s.mark
			p.put("# ", mark, "\n")
		}
		p.indexed(s, "", " ", "\n")
	}
}
