package equation

import (
	"regexp"
	"strings"

	"github.com/cfx/cfx/rational"
)

// collect reads the solutions, which LaTeX needs at once.
func (s *solved) collect() error {
	for solution, err := range s.solutions {
		if err != nil {
			return err
		}
		s.collected = append(s.collected, solution)
	}
	return nil
}

var (
	subscript = regexp.MustCompile(`(\pL)_?(\d+)`)
	quotient  = regexp.MustCompile(`\(([^()]*)\)/(\d+)`)
	symbols   = strings.NewReplacer("*", " ", "<=", `\le`, ">=", `\ge`)
)

// typeset returns the LaTeX for text that is written as the other formats have it.
func typeset(text string) string {
	text = subscript.ReplaceAllString(text, "${1}_{$2}")
	text = quotient.ReplaceAllString(text, `\frac{$1}{$2}`)
	return symbols.Replace(text)
}

// LaTeX implements [document.Formula]. It has a line for the equation, for each family, and for the list.
func (s *solved) LaTeX() string {
	x, y := s.equation.Unknowns[0], s.equation.Unknowns[1]
	equation := s.equation.String()
	if s.positive {
		equation += `, \quad ` + x + ", " + y + " > 0"
	}
	if len(s.equation.Except) > 0 {
		equation += `, \quad ` + s.pairName() + ` \notin \{` + pairList(s.equation.Except) + `\}`
	}
	lines := []string{equation}
	for _, g := range s.groups() {
		lines = append(lines, s.latexLines(g)...)
	}
	list := pairList(s.collected)
	isCut := s.count > 0 && len(s.collected) == s.count || !s.isFinite && s.within == nil
	if isCut {
		list += `, \ldots`
	}
	list = s.pairName() + ` \in \{` + list + `\}`
	if s.within != nil {
		list += ` \quad \text{for } |` + x + "|, |" + y + "| <= " + rational.FormatInt(s.within)
	}
	return `\begin{gathered} ` + typeset(strings.Join(append(lines, list), ` \\ `)) + ` \end{gathered}`
}

// latexLines returns the lines for g, which have yet to go through typeset.
func (s *solved) latexLines(g group) (lines []string) {
	parameters, terms := s.termsOf(g.Kind)
	formulas := func(forX, forY rational.Formula) string {
		return `\left(` + forX.Text(terms[0], terms[1]) + ", " + forY.Text(terms[0], terms[1]) + `\right)`
	}
	starts := s.pairName() + ` \in \{` + pairList(g.starts()) + `\}`
	switch {
	case g.isSingle():
		return []string{`\text{also } ` + starts}
	case g.Kind == rational.RecurrenceFamily:
		lines = []string{`\text{from } ` + starts, `\text{repeat } ` + s.pairName() + ` \mapsto ` + formulas(g.X, g.Y)}
		if g.From == nil {
			lines = append(lines, `\text{or } `+s.pairName()+` \mapsto `+formulas(g.BackX, g.BackY))
		}
		return lines
	}
	names := strings.Join(parameters, ", ")
	domain := names + ` \in \mathbb{Z}`
	if g.From != nil {
		domain += `, \; ` + g.bounded(names)
	}
	for _, f := range g.all {
		lines = append(lines, s.pairName()+" = "+formulas(f.X, f.Y)+`, \quad `+domain)
	}
	return lines
}
