package document

import (
	"iter"
	"math/big"
	"strconv"

	"github.com/cfx/cfx/internal/read/saved"
	"github.com/cfx/cfx/rational"
)

// An Expansion is the terms of a continued fraction. There may be billions, so each format
// has a writer of its own for them, which makes no record of each.
type Expansion struct {
	Kind rational.Kind
	// Terms holds them all, unless Stream is set. There are none if the first is undecided.
	Terms rational.Expansion
	// Stream computes them as they are read.
	Stream iter.Seq2[rational.Batch, error]
}

// Batches yields the terms of e, whether they are held or not.
func (e *Expansion) Batches() iter.Seq2[rational.Batch, error] {
	switch {
	case e.Stream != nil:
		return e.Stream
	case e.Terms.Len() == 0:
		return List[rational.Batch]()
	}
	return List(rational.Batch{Terms: e.Terms})
}

// Show implements [Document].
func (e *Expansion) Show(l Layout) { l.Terms(e) }

// IsOneLine implements [Brief].
func (e *Expansion) IsOneLine() bool { return true }

// Record implements [Document], for terms that are held.
func (e *Expansion) Record() Record {
	terms := make([]*big.Int, e.Terms.Len())
	for i := range terms {
		terms[i] = e.Terms.Term(i)
	}
	head := len(terms) - e.Terms.Period()
	return Record{
		Integers("terms", terms[:head]),
		Integers("period", terms[head:]),
		Boolean("complete", e.Terms.Complete()),
		Text("kind", e.Kind.String()),
	}
}

// Table implements [Document], for terms that are held.
func (e *Expansion) Table() Table {
	rows := make([]Record, e.Terms.Len())
	for i := range rows {
		rows[i] = e.Row(i)
	}
	return NewTable(List(rows...), e.Columns()...)
}

// Columns returns those of the table of e. Only an unusual kind has one.
func (e *Expansion) Columns() []string {
	if e.Kind == rational.Regular {
		return []string{"index", "term", "note"}
	}
	return []string{"index", "term", "note", "kind"}
}

// Row returns the row of the held term i. Its note tells a reader how the terms go on.
func (e *Expansion) Row(i int) Record {
	note := ""
	switch {
	case i >= e.Terms.Len()-e.Terms.Period():
		note = saved.PeriodMark
	case i == e.Terms.Len()-1 && e.Terms.Complete():
		note = saved.LastMark
	}
	row := Record{Count("index", i), Integer("term", e.Terms.Term(i)), Text("note", note), Text("kind", e.Kind.String())}
	return row[:len(e.Columns())]
}

// TailName returns the name of the tail that starts at term i.
func TailName(i int) string { return "x" + strconv.Itoa(i) }

// LevelSign returns what stands between a term of the kind k and the fraction after it.
func LevelSign(k rational.Kind) string {
	if k == rational.Negative {
		return " - "
	}
	return " + "
}
