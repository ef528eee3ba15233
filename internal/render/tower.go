package render

import (
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/read/saved"
	"github.com/cfx/cfx/rational"
)

// A tower is a stacked fraction. One that is too wide for a terminal, or has a period,
// comes in parts, each of which ends in the name of the tail that goes on:
//
//	         1
//	x0 = 1 + ──
//	         x1
//
//	           1
//	x1 = 1 + ──────
//	             1
//	         2 + ──
//	             x1
type tower struct {
	terms    []string
	sign     string
	finite   bool // the last term ends the fraction
	periodAt int  // the index of the first term of the period, or −1
	cut      bool // there are more terms than are drawn
	abridged bool // a term has lost its middle
}

// The limits of a tower. The longest term leaves room for two names beside it.
const (
	towerColumns = 80
	towerTerms   = 100
	towerDigits  = 64
)

// writeTower draws the first terms of an expansion.
func writeTower(p *Printer, e *document.Expansion) {
	t := p.towerOf(e)
	if len(t.terms) == 0 {
		return
	}
	whole := t.finite && len(t.terms) == 1 // a whole number is the same in every kind
	if e.Kind != rational.Regular && !whole {
		p.put("# ", saved.Heading, " ", e.Kind.String(), "\n")
	}
	named := t.periodAt >= 0 || t.width("", 0, len(t.terms)) > towerColumns
	for from := 0; from < len(t.terms); {
		label, to := "", len(t.terms)
		if named {
			label = document.TailName(from) + " = "
			to = t.partEnd(label, from)
		}
		if from > 0 {
			p.put("\n")
		}
		p.put(t.part(label, from, to))
		from = to
	}
	if t.cut {
		p.note("a tower stops after %d terms; the other formats have them all", towerTerms)
	}
	if t.abridged {
		p.note("a tower abridges a term of over %d digits; the other formats have it in full", towerDigits)
	}
}

// towerOf reads as many terms as can be drawn, and asks for no more.
func (p *Printer) towerOf(e *document.Expansion) tower {
	t := tower{sign: document.LevelSign(e.Kind), periodAt: -1}
	for s := range p.spans(e) {
		if s.mark == saved.PeriodMark && t.periodAt < 0 {
			t.periodAt = s.index()
		}
		for i := s.from; i < s.to; i++ {
			if len(t.terms) == towerTerms {
				t.cut = true
				t.periodAt = -1
				return t
			}
			t.add(string(s.Terms.AppendTerms(nil, i, i+1, "")))
		}
		t.finite = s.mark == saved.LastMark
	}
	return t
}

func (t *tower) add(term string) {
	if len(strings.TrimPrefix(term, "-")) > towerDigits {
		term = abridged(term)
		t.abridged = true
	}
	t.terms = append(t.terms, term)
}

// foot returns the lowest line of a part that stops before the term to, and the index at
// which the terms above that line end.
func (t tower) foot(to int) (line string, above int) {
	switch {
	case to < len(t.terms):
		return document.TailName(to), to
	case t.periodAt >= 0:
		return document.TailName(t.periodAt), to
	case t.finite:
		return t.terms[to-1], to - 1
	}
	return t.terms[to-1] + t.sign + "...", to - 1
}

// width returns the columns that the part with the terms from … to−1 takes.
func (t tower) width(label string, from, to int) int {
	foot, above := t.foot(to)
	width := len(label) + len(foot)
	for _, term := range t.terms[from:above] {
		width += len(term) + len(t.sign)
	}
	return width
}

// partEnd returns where the longest part ends that fits, and does not run into the period.
func (t tower) partEnd(label string, from int) int {
	to := len(t.terms)
	if from < t.periodAt {
		to = t.periodAt
	}
	for to > from+1 && t.width(label, from, to) > towerColumns {
		to--
	}
	return to
}

// part draws the terms from … to−1. Every bar runs to the right edge.
func (t tower) part(label string, from, to int) string {
	var lines strings.Builder
	edge := t.width(label, from, to)
	foot, above := t.foot(to)
	margin := label
	for _, term := range t.terms[from:above] {
		left := margin + term + t.sign
		bar := edge - len(left)
		lines.WriteString(strings.Repeat(" ", len(left)+(bar-1)/2) + "1\n")
		lines.WriteString(left + strings.Repeat(saved.Bar, bar) + "\n")
		margin = strings.Repeat(" ", len(left))
	}
	lines.WriteString(margin + foot + "\n")
	return lines.String()
}
