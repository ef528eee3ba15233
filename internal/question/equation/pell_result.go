package equation

import (
	"fmt"
	"math/big"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/rational"
)

// A pellResult is all that was asked about one D. It is a document, or a part of a range's.
type pellResult struct {
	d, modulus *big.Int
	found      rational.PellSolutions
	solutions  solutions         // those to list, or nil if the regulator stands alone
	isFinite   bool              // the equation has finitely many solutions
	isComplete bool              // it has some, and all are listed
	none       error             // why it has none
	unit       rational.Solution // that generates each class; its X is nil if none is given
	regulator  regulator
}

// pellColumns returns the columns of a row that has a solution, a regulator, or both.
func pellColumns(hasSolution, hasRegulator bool) (columns []string) {
	if hasSolution {
		columns = append(columns, "x", "y")
	}
	if hasRegulator {
		columns = append(columns, "regulator", "norm", "digits")
	}
	return columns
}

func (r *pellResult) Record() document.Record {
	fields := document.Record{document.Integer("d", r.d)}
	if r.solutions != nil {
		fields = append(fields, document.Objects("solutions", document.Map(r.solutions, solutionRecord)), document.Boolean("finite", r.isFinite))
	}
	if r.unit.X != nil {
		fields = append(fields, document.Object("unit", solutionRecord(r.unit)))
	}
	fields = append(fields, r.regulator.fields...)
	if r.regulator.solutionDigits != nil {
		fields = append(fields, document.Literal("solution_digits", r.regulator.solutionDigits.String()))
	}
	return fields
}

func (r *pellResult) Table() document.Table {
	if r.solutions == nil {
		return document.TableOf(r.regulator.fields)
	}
	rows := document.Map(r.solutions, func(s rational.Solution) document.Record { return append(solutionRecord(s), r.regulator.fields...) })
	return document.NewTable(rows, pellColumns(true, r.regulator.fields != nil)...)
}

// Lines gives x and y a line each.
func (r *pellResult) Lines() document.Rows {
	if r.solutions == nil {
		return r.Table().Column("regulator")
	}
	return func(yield func(document.Record, error) bool) {
		for row, err := range document.Map(r.solutions, solutionRecord) {
			if err != nil {
				yield(nil, err)
				return
			}
			if !yield(row[:1], nil) || !yield(row[1:], nil) {
				return
			}
		}
	}
}

func (r *pellResult) Show(l document.Layout) {
	listed := 0
	if r.solutions != nil {
		listed = r.showSolutions(l)
	}
	if r.regulator.fields == nil {
		return
	}
	if listed > 0 {
		l.Gap()
	}
	fields := r.regulator.fields
	l.Fields(document.Assigned, fields.Get("unit"), fields.Get("regulator"), fields.Get("norm"),
		document.Numeral("digits of x", fields.Get("digits").Text),
		document.Integer("digits of x for this N", r.regulator.solutionDigits))
}

// showSolutions presents the solutions and what is known of the rest, and returns how many it listed.
func (r *pellResult) showSolutions(l document.Layout) int {
	modulo := ""
	if r.modulus != nil {
		modulo = " (mod " + rational.FormatInt(r.modulus) + ")"
	}
	rows := document.Map(r.solutions, func(s rational.Solution) document.Record {
		x, y := digitsOf(s)
		return pair(x+modulo, y+modulo)
	})
	listed, whole := l.Table(document.Stacked, document.NewTable(rows, "x", "y"))
	switch {
	case r.none != nil:
		l.Headline(r.none.Error())
	case r.unit.X != nil:
		x, y := digitsOf(r.unit)
		l.Gap()
		document.Aside(l).Sentence(fmt.Sprintf("Every solution is one of these times a power of the unit %s + %s*sqrt(%v).", x, y, r.d))
	case r.isComplete && whole:
		l.Gap()
		l.Sentence("There are no others.")
	}
	return listed
}

// EachRow implements [document.Part].
func (r *pellResult) EachRow(room document.Record, use func(document.Record) bool) error {
	if r.solutions == nil {
		use(append(append(room, document.Integer("d", r.d)), r.regulator.fields...))
		return nil
	}
	for s, err := range r.solutions {
		if err != nil || !use(append(rangeRow(room, r.d, s), r.regulator.fields...)) {
			return err
		}
	}
	return nil
}
