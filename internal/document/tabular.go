package document

// A Tabular is a document that is one table.
type Tabular struct {
	Name string // of the list of rows in its record
	Of   Table
	Main string // the column that makes its lines
}

// Show implements [Document].
func (t *Tabular) Show(l Layout) { l.Table(Columns, t.Of) }

// Record implements [Document].
func (t *Tabular) Record() Record { return Record{Objects(t.Name, t.Of.Rows)} }

// Table implements [Document].
func (t *Tabular) Table() Table { return t.Of }

// Lines implements [Listing].
func (t *Tabular) Lines() Rows { return t.Of.Column(t.Main) }
