package render

import (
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
		p.printf("degenerate: no function of these degrees matches all %d coefficients; this one matches %d\n", r.Used, r.Matched)
	}
}
