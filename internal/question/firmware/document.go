package firmware

import (
	"slices"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
)

// A listing is a document that is one table, with no main column.
type listing struct {
	head  document.Record // the fields of its record before the rows
	name  string          // of the rows in its record
	table document.Table
}

func (t *listing) Show(l document.Layout) { l.Table(document.Columns, t.table) }
func (t *listing) Table() document.Table  { return t.table }

func (t *listing) Record() document.Record {
	return slices.Concat(t.head, document.Record{document.Objects(t.name, t.table.Rows)})
}

// noteAll notes each of warnings in r. None may quote what the user typed.
func noteAll(r *ask.Request, warnings []string) {
	for _, warning := range warnings {
		r.Note("%v", warning)
	}
}
