package syntax

// A Ladder is a whole text such as 1 + 2/(3 + 4/(5 + ...)): some levels of a continued
// fraction, and then dots.
type Ladder struct {
	position
	Start  Node // nil if there is none
	Levels []Level
	// Last is the numerator that stands over the dots, if one does, and Falls says that a minus
	// comes before the dots otherwise.
	Last  Node
	Falls bool
}

// A Level is + Numerator/(Denominator + …).
type Level struct{ Numerator, Denominator Node }

// dots stand for the rest of a ladder. They are in no tree that the parser returns.
type dots struct{ position }

// seesDots reports whether an ellipsis is next, perhaps after the {} that spaces it in LaTeX.
func (s scanner) seesDots() bool {
	s.accept("{}")
	return s.sees(ellipses...)
}

// readDots reads an ellipsis where a number should start.
func (p *parser) readDots() phrase {
	start := p.next()
	p.accept("{}")
	p.accept(ellipses...)
	p.while(func(r rune) bool { return r == '.' })
	p.dots = append(p.dots, start)
	return phrase{Node: &dots{p.place(start)}, start: start}
}

func isDots(n Node) bool {
	_, ok := n.(*dots)
	return ok
}

// ladder converts n, in which dots were read, to a Ladder.
func (p *parser) ladder(n Node) (Node, error) {
	misplaced := invalid(p.dots[0], `dots may end a decimal, a list of terms, or a whole text such as 3 + 1/(7 + 1/(15 + ...))`)
	if len(p.dots) > 1 {
		return nil, misplaced
	}
	l := &Ladder{position: p.place(0)}
	var numerator Node
	for {
		term, rest, minus := splitSum(n)
		switch {
		case numerator == nil:
			l.Start = term
		case term == nil:
			return nil, misplaced
		default:
			l.Levels = append(l.Levels, Level{numerator, term})
		}
		if term != nil && (isSum(term) || contains(term, isDots)) { // as in a series: 1 + 1/2 + ...
			return nil, misplaced
		}
		if isDots(rest) && l.Levels != nil {
			l.Falls = minus
			return l, nil
		}
		quotient, _ := rest.(*Binary)
		if quotient == nil || quotient.Op != Divide || contains(quotient.Left, isDots) {
			return nil, misplaced
		}
		numerator, n = quotient.Left, quotient.Right
		if minus {
			numerator = &Unary{quotient.position, Negate, numerator}
		}
		if isDots(n) && (l.Start != nil || l.Levels != nil) {
			l.Last = numerator
			return l, nil
		}
	}
}

func isSum(n Node) bool {
	b, ok := n.(*Binary)
	return ok && (b.Op == Add || b.Op == Subtract)
}

// splitSum writes n as term + rest, or term − rest. If n is no sum, term is nil.
func splitSum(n Node) (term, rest Node, minus bool) {
	if !isSum(n) {
		return nil, n, false
	}
	sum := n.(*Binary)
	return sum.Left, sum.Right, sum.Op == Subtract
}
