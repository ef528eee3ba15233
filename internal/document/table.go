package document

import (
	"iter"
	"slices"
	"strconv"
)

// Rows yields records, which may be computed as they are read. It ends after an error.
type Rows = iter.Seq2[Record, error]

// A Table is some of the fields of each row.
type Table struct {
	Columns []string // the names of those fields
	Titles  []string // what people call them, or nil for the same
	Rows    Rows
}

// NewTable returns the table of the named columns of rows.
func NewTable(rows Rows, columns ...string) Table { return Table{Columns: columns, Rows: rows} }

// TableOf returns the table of all the fields of records, of which there is at least one.
func TableOf(records ...Record) Table { return NewTable(List(records...), records[0].Names()...) }

// Grid returns the table of lines, which are of one length, for a style that shows no titles.
func Grid(lines [][]string) Table {
	rows := make([]Record, len(lines))
	for i, cells := range lines {
		for column, cell := range cells {
			rows[i] = append(rows[i], Text(strconv.Itoa(column), cell))
		}
	}
	return TableOf(rows...)
}

// OneRow returns r as a table, without the objects and lists that have no text.
func OneRow(r Record) Table {
	return TableOf(slices.DeleteFunc(r, func(f Field) bool { return f.Nested != nil && f.Text == "" }))
}

// Titled returns t with a title for each column.
func (t Table) Titled(titles ...string) Table {
	t.Titles = titles
	return t
}

// Column returns the rows of t with only the named field.
func (t Table) Column(name string) Rows {
	return Map(t.Rows, func(row Record) Record { return Record{row.Get(name)} })
}

// List yields the items, with no error.
func List[T any](items ...T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for _, item := range items {
			if !yield(item, nil) {
				return
			}
		}
	}
}

// Map yields f of each item, and ends after an error.
func Map[T, U any](items iter.Seq2[T, error], f func(T) U) iter.Seq2[U, error] {
	return func(yield func(U, error) bool) {
		for item, err := range items {
			if err != nil {
				var none U
				yield(none, err)
				return
			}
			if !yield(f(item), nil) {
				return
			}
		}
	}
}

// RowsOf yields the row of each item.
func RowsOf[T any](items []T, row func(T) Record) Rows { return Map(List(items...), row) }

// First yields the first limit items, or all of them if limit is 0. It ends after an error.
func First[T any](items iter.Seq2[T, error], limit int) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		count := 0
		for item, err := range items {
			count++
			if !yield(item, err) || err != nil || count == limit {
				return
			}
		}
	}
}
