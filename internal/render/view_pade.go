package render

import (
	"fmt"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/rational"
)

func padeView(r *answer.Pade) view {
	levels := rowsOf(r.Levels, func(l rational.Monomial) record {
		return record{fraction("coefficient", l.Coefficient), count("power", l.Power)}
	})
	return view{fields: append(functionFields(r.Function, "x"),
		count("matched", r.Matched),
		boolean("degenerate", r.Degenerate()),
		text("continued_fraction", nestedText(r.Levels)),
		objects("levels", levels))}
}

func (p *Printer) padeText(r *answer.Pade) {
	p.put(readableOf(r.Function).text(), "\ncontinued fraction: ", nestedText(r.Levels), "\n")
	if r.Degenerate() {
		p.put(degeneracy(r), "\n")
	}
}

func degeneracy(r *answer.Pade) string {
	return fmt.Sprintf("degenerate: no function of these degrees matches all %d coefficients; this one matches %d", r.Used, r.Matched)
}

// noteDegeneracy serves a format that has no place for it.
func (p *Printer) noteDegeneracy(r *answer.Pade) {
	if r.Degenerate() {
		p.note(answer.Note{Kind: answer.Remark, Text: degeneracy(r)})
	}
}
