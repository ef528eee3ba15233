package render

import (
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/rational"
)

// termsOf returns the names of the parameters of a family, and its two terms after 1.
func termsOf(kind rational.FamilyKind, unknowns [2]string) (parameters []string, terms [2]string) {
	free := slices.DeleteFunc([]string{"t", "s", "k", "j"}, func(name string) bool {
		return strings.EqualFold(name, unknowns[0]) || strings.EqualFold(name, unknowns[1])
	})
	switch kind {
	case rational.PolynomialFamily:
		return free[:1], [2]string{free[0], free[0] + "^2"}
	case rational.PlaneFamily:
		return []string{free[1], free[0]}, [2]string{free[1], free[0]}
	}
	return nil, unknowns
}

func familyRecord(f rational.Family, unknowns [2]string) record {
	parameters, terms := termsOf(f.Kind, unknowns)
	formula := func(name string, f rational.Formula) field {
		return object(name, record{
			text("text", f.Text(terms[0], terms[1])),
			integers("coefficients", f.Coefficients[:]),
			integer("denominator", f.Denominator),
		})
	}
	fields := record{text("kind", string(f.Kind)), object("start", solutionRecord(f.Start))}
	if f.Kind != rational.RecurrenceFamily {
		return append(fields, texts("parameters", parameters), formula("x", f.X), formula("y", f.Y))
	}
	return append(fields,
		object("next", record{formula("x", f.X), formula("y", f.Y)}),
		object("previous", record{formula("x", f.BackX), formula("y", f.BackY)}))
}

func solvedView(r *answer.Solved) view {
	unknowns := r.Equation.Unknowns
	rows := rowsFrom(r.Solutions, solutionRecord)
	families := objects("families", rowsOf(r.Families, func(f rational.Family) record { return familyRecord(f, unknowns) }))
	finite := boolean("finite", r.Finite)
	if r.Undecided {
		finite = null("finite")
	}
	fields := record{
		text("equation", r.Equation.String()),
		object("unknowns", record{text("x", unknowns[0]), text("y", unknowns[1])}),
		text("shape", r.Shape),
		boolean("positive", r.Equation.Positive),
		finite,
		families,
		objects("solutions", rows),
	}
	if r.None != nil {
		fields = append(fields, text("reason", r.None.Error()), integer("modulus", r.Modulus))
	}
	return view{fields, &table{solutionColumns, rows}}
}

func (p *Printer) solvedLines(r *answer.Solved) {
	for s := range each(p, r.Solutions) {
		p.spaced(solutionRecord(s))
	}
}

func (p *Printer) solvedText(r *answer.Solved) {
	x, y := r.Equation.Unknowns[0], r.Equation.Unknowns[1]
	p.put(r.Equation.String(), " (", r.Shape, ")\n")
	if r.None != nil {
		p.put(r.None.Error(), "\n")
		return
	}
	solutions := "solutions"
	if r.Equation.Positive {
		solutions = "positive solutions"
	}
	switch {
	case r.Undecided:
		p.put("Whether there are ", solutions, " outside the box is not decided.\n")
	case r.Finite:
		p.put("There are finitely many ", solutions, ".\n")
	default:
		p.put("There are infinitely many ", solutions, ".\n")
	}
	if len(r.Families) > 0 {
		p.familiesText(r)
	}
	box := ""
	if r.Within != nil {
		box = " with |" + x + "| and |" + y + "| at most " + rational.FormatInt(r.Within)
	}
	if r.Count > 0 || !r.Finite && r.Within == nil {
		p.put("\nThe smallest ", solutions, box, ":\n")
	} else {
		p.put("\nAll ", solutions, box, ":\n")
	}
	listed := 0
	for s := range each(p, r.Solutions) {
		first, second := digitsOf(s)
		p.put("  ", x, " = ", first, ", ", y, " = ", second, "\n")
		listed++
	}
	switch {
	case p.failure != nil:
	case listed == 0:
		p.put("  none\n")
	case listed < r.Count:
		p.put("There are no others", box, ".\n")
	}
}

func (p *Printer) familiesText(r *answer.Solved) {
	x, y := r.Equation.Unknowns[0], r.Equation.Unknowns[1]
	first := r.Families[0]
	parameters, terms := termsOf(first.Kind, r.Equation.Unknowns)
	pair := func(mark string, forX, forY rational.Formula) {
		p.put("  ", x, mark, " = ", forX.Text(terms[0], terms[1]), ", ", y, mark, " = ", forY.Text(terms[0], terms[1]), "\n")
	}
	switch first.Kind {
	case rational.RecurrenceFamily: // all share one step
		p.put("\nStart from\n")
		for _, f := range r.Families {
			startX, startY := digitsOf(f.Start)
			p.put("  ", x, " = ", startX, ", ", y, " = ", startY, "\n")
		}
		p.put("and go any number of steps forward, by\n")
		pair("'", first.X, first.Y)
		p.put("or back, by\n")
		pair("'", first.BackX, first.BackY)
	case rational.PlaneFamily:
		p.put("\nFor any integers ", parameters[0], " and ", parameters[1], ":\n")
		pair("", first.X, first.Y)
	default:
		p.put("\nFor any integer ", parameters[0], ":\n")
		for _, f := range r.Families {
			pair("", f.X, f.Y)
		}
	}
	if r.Equation.Positive {
		p.put("Of these, keep those with ", x, " > 0 and ", y, " > 0.\n")
	}
}
