package equation

import (
	"fmt"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/rational"
)

// A group is families that are presented together: they share their bounds, and any step.
type group struct {
	rational.Family // the first
	all             []rational.Family
}

func (g group) isSingle() bool { return g.From != nil && g.To != nil && g.From.Cmp(g.To) == 0 }

func (g group) starts() (starts []rational.Solution) {
	for _, f := range g.all {
		starts = append(starts, f.Start)
	}
	return starts
}

// groups returns the families in groups. Those of one member each come last, as one group.
func (s *solved) groups() (groups []group) {
	var singles group
	places := map[string]int{}
	for _, f := range s.families {
		g := group{Family: f}
		if g.isSingle() {
			singles = group{f, append(singles.all, f)}
			continue
		}
		key := fmt.Sprint(f.From, f.To)
		if f.Kind == rational.RecurrenceFamily { // a step and its inverse differ in this sign
			key += fmt.Sprint(" ", f.X.Coefficients[2].Sign())
		}
		if _, known := places[key]; !known {
			places[key] = len(groups)
			groups = append(groups, g)
		}
		groups[places[key]].all = append(groups[places[key]].all, f)
	}
	if singles.all != nil {
		groups = append(groups, singles)
	}
	return groups
}

// bounded returns the parameters with the bounds of g, as in 0 <= t <= 5.
func (g group) bounded(parameters string) string {
	switch {
	case g.From == nil && g.To == nil:
		return parameters
	case g.To == nil:
		return parameters + " >= " + rational.FormatInt(g.From)
	}
	return rational.FormatInt(g.From) + " <= " + parameters + " <= " + rational.FormatInt(g.To)
}

// showFamilies presents the families, which are all of one kind.
func (s *solved) showFamilies(l document.Layout) {
	x, y := s.equation.Unknowns[0], s.equation.Unknowns[1]
	parameters, terms := s.termsOf(s.families[0].Kind)
	formulas := func(forX, forY rational.Formula) document.Record {
		return document.Record{document.Expression("x", forX.Text(terms[0], terms[1])), document.Expression("y", forY.Text(terms[0], terms[1]))}
	}
	show := func(caption, prime string, rows document.Rows) {
		l.Sentence(caption)
		l.Table(document.Inline, document.NewTable(rows, "x", "y").Titled(x+prime, y+prime))
	}
	for _, g := range s.groups() {
		switch {
		case g.isSingle():
			show("And also:", "", document.RowsOf(g.starts(), solutionRecord))
		case g.Kind == rational.RecurrenceFamily:
			show("Start from", "", document.RowsOf(g.starts(), solutionRecord))
			show("and go any number of steps forward, by", "'", document.List(formulas(g.X, g.Y)))
			if g.From == nil {
				show("or back, by", "'", document.List(formulas(g.BackX, g.BackY)))
			}
		case g.Kind == rational.PlaneFamily:
			show("For any integers "+g.bounded(parameters[0])+" and "+g.bounded(parameters[1])+":", "", document.List(formulas(g.X, g.Y)))
		default:
			show("For any integer "+g.bounded(parameters[0])+":", "", document.RowsOf(g.all, func(f rational.Family) document.Record { return formulas(f.X, f.Y) }))
		}
	}
}
