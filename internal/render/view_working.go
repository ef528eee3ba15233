package render

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/read/saved"
	"github.com/cfx/cfx/rational"
)

// expandWorkingView has the fields and the columns of a plain expansion, and so reads
// back as one, with those of the steps after them.
func expandWorkingView(r *answer.ExpandWorking) view {
	e := r.Terms
	kind := text("kind", e.Kind().String())
	var terms []*big.Int
	var steps, rows []record
	for i, s := range r.Steps {
		terms = append(terms, s.Term)
		place := record{count("index", i), integer("term", s.Term)}
		saving := record{text("note", markOf(e, i))}
		if e.Kind() != rational.Regular {
			saving = append(saving, kind)
		}
		working := stepFields(s)
		steps = append(steps, slices.Concat(place, working))
		rows = append(rows, slices.Concat(place, saving, working))
	}
	head := e.Len() - e.Period()
	fields := record{
		integers("terms", terms[:head]),
		integers("period", terms[head:]),
		boolean("complete", e.Complete()),
		kind,
		objects("steps", recordRows(steps...)),
	}
	return view{fields, &table{rows[0].names(), recordRows(rows...)}}
}

// markOf returns what a saved expansion says of its term i.
func markOf(e rational.Expansion, i int) string {
	switch {
	case i >= e.Len()-e.Period():
		return saved.PeriodMark
	case i == e.Len()-1 && e.Complete():
		return saved.LastMark
	}
	return ""
}

func stepFields(s answer.ExpandStep) record {
	tail, decimal := null("tail"), null("decimal")
	if s.Tail != nil {
		tail = exact("tail", *s.Tail)
	}
	if s.Decimal.Digits != "" {
		decimal = numeral("decimal", s.Decimal.String())
	}
	d := cmp.Or(s.Division, &answer.Division{})
	return record{tail, decimal, integer("dividend", d.Dividend), integer("divisor", d.Divisor), integer("remainder", d.Remainder)}
}

func (p *Printer) expandWorkingText(r *answer.ExpandWorking) {
	p.put(r.Terms.String(), "\n\n")
	if r.Steps[0].Division != nil {
		p.divisionsText(r)
	} else {
		p.tailsText(r)
	}
}

// divisionsText writes lines such as 355 = 3 * 113 + 16.
func (p *Printer) divisionsText(r *answer.ExpandWorking) {
	var lines [][]string
	for _, s := range r.Steps {
		d := s.Division
		sign := "+"
		if d.Remainder.Sign() < 0 || r.Terms.Kind() == rational.Negative {
			sign = "-"
		}
		divisor := rational.FormatInt(d.Divisor)
		if d.Divisor.Sign() < 0 {
			divisor = "(" + divisor + ")"
		}
		size := rational.FormatInt(new(big.Int).Abs(d.Remainder))
		lines = append(lines, []string{rational.FormatInt(d.Dividend), "=", rational.FormatInt(s.Term), "*", divisor, sign, size})
	}
	p.equations(lines, "%*s")
}

// tailsText writes lines such as x1 = (1+sqrt(3))/2 = 1.366025403... = 1 + 1/x2.
func (p *Printer) tailsText(r *answer.ExpandWorking) {
	var lines [][]string
	for i, s := range r.Steps {
		var tail, decimal string
		if s.Tail != nil {
			tail = "= " + s.Tail.String()
		}
		if s.Decimal.Digits != "" {
			decimal = "= " + s.Decimal.String() + "..."
		}
		split := "= " + rational.FormatInt(s.Term) + levelSign(r.Terms.Kind()) + "1/" + tailName(i+1)
		lines = append(lines, []string{tailName(i), tail, decimal, split})
	}
	p.equations(lines, "%-*s")
	if r.Terms.Period() > 0 {
		end := r.Terms.Len()
		p.put(tailName(end), " = ", tailName(end-r.Terms.Period()), ", so the terms repeat from there\n")
	}
}

// tailName names the tail that starts at term i.
func tailName(i int) string { return "x" + strconv.Itoa(i) }

// levelSign returns what stands between a term and the fraction after it.
func levelSign(k rational.Kind) string {
	if k == rational.Negative {
		return " - "
	}
	return " + "
}

// equations writes lines of ASCII cells in columns, within reason. The verb pads a cell to
// a width. A column with nothing in it is left out.
func (p *Printer) equations(lines [][]string, verb string) {
	const widest = 48
	widths := make([]int, len(lines[0]))
	for _, cells := range lines {
		for i, cell := range cells {
			widths[i] = max(widths[i], min(len(cell), widest))
		}
	}
	for _, cells := range lines {
		var padded []string
		for i, cell := range cells {
			if widths[i] > 0 {
				padded = append(padded, fmt.Sprintf(verb, widths[i], cell))
			}
		}
		p.put(strings.TrimRight(strings.Join(padded, " "), " "), "\n")
	}
}
