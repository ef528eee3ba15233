package render

import (
	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/read/saved"
)

// writeBFile writes an index and a term on each line, as the OEIS does. Comments hold the
// rest of what is needed to read the expansion back.
func writeBFile(p *Printer, result answer.Result) {
	e := result.(*answer.Expansion).Terms
	p.put("# ", saved.Heading, " ", e.Kind().String(), "\n")
	for _, s := range marked(e) {
		if s.mark != "" {
			p.put("# ", s.mark, "\n")
		}
		p.indexed(s.termSpan, "", " ", "\n")
	}
}
