package equation

import (
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/rational"
)

// solved is the solutions of an equation.
type solved struct {
	solveTask
	shape       string
	isFinite    bool
	isUndecided bool                // only the box was searched, which leaves open whether they are finitely many
	solutions   solutions           // in order of size
	families    []rational.Family   // none for finitely many solutions, or where they are left out
	none        error               // why there is no solution
	modulus     *big.Int            // at which there is none, if one is known
	collected   []rational.Solution // the solutions, for a view that cannot report an error
}

func (s *solved) Lines() document.Rows  { return document.Map(s.solutions, solutionRecord) }
func (s *solved) Table() document.Table { return document.NewTable(s.Lines(), "x", "y") }

func (s *solved) Record() document.Record {
	unknowns := s.equation.Unknowns
	finite := document.Boolean("finite", s.isFinite)
	if s.isUndecided {
		finite = document.Null("finite")
	}
	fields := document.Record{
		document.Text("equation", s.equation.String()),
		document.Object("unknowns", document.Record{document.Text("x", unknowns[0]), document.Text("y", unknowns[1])}),
		document.Text("shape", s.shape),
		document.Boolean("positive", s.positive),
		document.Objects("except", document.RowsOf(s.equation.Except, solutionRecord)),
		finite,
		document.Objects("families", document.RowsOf(s.families, s.familyRecord)),
		document.Objects("solutions", s.Lines()),
	}
	if s.none != nil {
		fields = append(fields, document.Text("reason", s.none.Error()), document.Integer("modulus", s.modulus))
	}
	return fields
}

// termsOf returns the names of the parameters of a family of the given kind, and the two terms
// that follow the constant in its formulas.
func (s *solved) termsOf(kind rational.FamilyKind) (parameters []string, terms [2]string) {
	unknowns := s.equation.Unknowns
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

func (s *solved) familyRecord(f rational.Family) document.Record {
	parameters, terms := s.termsOf(f.Kind)
	formula := func(name string, f rational.Formula) document.Field {
		return document.Object(name, document.Record{
			document.Text("text", f.Text(terms[0], terms[1])),
			document.Integers("coefficients", f.Coefficients[:]),
			document.Integer("denominator", f.Denominator),
		})
	}
	fields := document.Record{document.Text("kind", string(f.Kind)), document.Object("start", solutionRecord(f.Start))}
	if f.From != nil || f.To != nil {
		fields = append(fields, document.Integer("from", f.From), document.Integer("to", f.To))
	}
	if f.Kind != rational.RecurrenceFamily {
		return append(fields, document.Texts("parameters", parameters), formula("x", f.X), formula("y", f.Y))
	}
	return append(fields,
		document.Object("next", document.Record{formula("x", f.X), formula("y", f.Y)}),
		document.Object("previous", document.Record{formula("x", f.BackX), formula("y", f.BackY)}))
}

func (s *solved) Show(l document.Layout) {
	aside := document.Aside(l)
	aside.Formula(s.equation.String(), " ("+s.shape+")")
	if len(s.equation.Except) > 0 {
		aside.Sentence("except where a denominator is zero: " + s.pairName() + " = " + pairList(s.equation.Except))
	}
	noun := "solutions"
	if s.positive {
		noun = "positive solutions"
	}
	switch {
	case s.none != nil:
		l.Headline(s.none.Error())
		return
	case s.isUndecided:
		l.Headline("Whether there are " + noun + " outside the box is not decided.")
	case s.isFinite:
		l.Headline("There are finitely many " + noun + ".")
	default:
		l.Headline("There are infinitely many " + noun + ".")
	}
	if len(s.families) > 0 {
		l.Gap()
		s.showFamilies(aside)
	}
	l.Gap()
	if !s.isFinite && s.within == nil && s.count == 0 { // a sample
		l = aside
	}
	s.showList(l, noun)
}

// showList presents the solutions, under a caption that calls them noun.
func (s *solved) showList(l document.Layout, noun string) {
	x, y := s.equation.Unknowns[0], s.equation.Unknowns[1]
	box := ""
	if s.within != nil {
		box = " with |" + x + "| and |" + y + "| at most " + rational.FormatInt(s.within)
	}
	if s.count > 0 || !s.isFinite && s.within == nil {
		l.Sentence("The smallest " + noun + box + ":")
	} else {
		l.Sentence("All " + noun + box + ":")
	}
	listed, whole := l.Table(document.Inline, s.Table().Titled(x, y))
	switch {
	case !whole:
	case listed == 0:
		l.Sentence("  none")
	case listed < s.count:
		l.Sentence("There are no others" + box + ".")
	}
}

// pairName returns the unknowns as a pair: (x, y).
func (s *solved) pairName() string { return "(" + strings.Join(s.equation.Unknowns[:], ", ") + ")" }

// pairList returns all in the form (1, 2), (3, 4).
func pairList(all []rational.Solution) string {
	pairs := make([]string, len(all))
	for i, s := range all {
		x, y := digitsOf(s)
		pairs[i] = "(" + x + ", " + y + ")"
	}
	return strings.Join(pairs, ", ")
}
