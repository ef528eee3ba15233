package cli

import (
	"errors"
	"iter"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// An answer is a result, described once for all the formats.
type answer struct {
	// fields is the JSON object. Without a table, its plain fields are also the
	// one row of CSV.
	fields record
	table  *table
	// text writes the result for people. Without it the table is shown.
	text func(*printer)
	// short says that the text is one line.
	short bool
	// own holds the formats that the command writes by itself.
	own map[string]func(*printer)
}

// A table is the result as rows, for CSV and, by its column called line, for the
// format lines. The rows may be computed as they are written.
type table struct {
	columns []string
	line    string
	rows    rowSeq
}

// A rowSeq yields rows, and ends after an error.
type rowSeq = iter.Seq2[record, error]

// A record is a list of named values.
type record []field

// A field is a plain value, or else a list or object that nested writes as JSON.
// A short list also has a text, for a cell of a table.
type field struct {
	name   string
	text   string
	quoted bool
	// undecided says why a figure has no text.
	undecided bool
	nested    func(*printer)
}

func (r record) get(name string) string {
	for _, f := range r {
		if f.name == name {
			return f.text
		}
	}
	return ""
}

func text(name, value string) field { return field{name: name, text: value, quoted: true} }

// optional is text, or null for an empty value.
func optional(name, value string) field { return field{name: name, text: value, quoted: value != ""} }

func integer(name string, n *big.Int) field { return text(name, rational.FormatInt(n)) }

func fraction(name string, f rational.Fraction) field { return text(name, f.String()) }

func count(name string, n int) field { return field{name: name, text: strconv.Itoa(n)} }

func boolean(name string, b bool) field { return field{name: name, text: strconv.FormatBool(b)} }

// figure is a rounded, descriptive number, or null where there is none.
func figure(name string, f float64, digits int) field {
	if math.IsInf(f, 0) || math.IsNaN(f) {
		return field{name: name}
	}
	return field{name: name, text: strconv.FormatFloat(f, 'g', digits, 64)}
}

func object(name string, r record) field {
	return field{name: name, nested: func(p *printer) { p.jsonObject(r) }}
}

// list is the rows as a list of objects.
func list(name string, rows rowSeq) field {
	return field{name: name, nested: func(p *printer) { p.jsonList(rows, p.jsonObject) }}
}

// column is the first field of each row, as a list.
func column(name string, rows rowSeq) field {
	return field{name: name, nested: func(p *printer) { p.jsonList(rows, func(r record) { p.jsonValue(r[0]) }) }}
}

func texts(name string, values []string) field {
	f := column(name, rowsOf(values, func(s string) record { return record{text("", s)} }))
	f.text = strings.Join(values, " ")
	return f
}

func integers(name string, values []*big.Int) field {
	digits := make([]string, len(values))
	for i, n := range values {
		digits[i] = rational.FormatInt(n)
	}
	return texts(name, digits)
}

// rowsOf turns each item into a row.
func rowsOf[T any](items []T, row func(T) record) rowSeq {
	return func(yield func(record, error) bool) {
		for _, item := range items {
			if !yield(row(item), nil) {
				return
			}
		}
	}
}

func recordRows(records []record) rowSeq { return rowsOf(records, func(r record) record { return r }) }

func single(r record) rowSeq { return recordRows([]record{r}) }

// rowsFrom turns each of the first items, up to limit, into a row. A nil row ends
// them early.
func rowsFrom[T any](items iter.Seq2[T, error], limit int, row func(T) (record, error)) rowSeq {
	return func(yield func(record, error) bool) {
		n := 0
		for item, err := range items {
			var r record
			if err == nil {
				r, err = row(item)
			}
			if n++; r == nil && err == nil || !yield(r, err) || err != nil || n == limit {
				return
			}
		}
	}
}

// errorDigits is how many digits of an error are shown.
const errorDigits = 5

// rounded returns an error or a like figure.
func (a *app) rounded(name string, x rational.Number) (field, error) {
	return a.roundedTo(name, x, errorDigits)
}

// undecidedNote explains a figure that is missing from an answer that stands.
const undecidedNote = "the error is undecided: it seems to be exactly 0, or another short fraction, which precision alone can never prove"

// roundedTo returns x correctly rounded. Inexact input gives fewer digits, or none. A
// figure that cannot be decided is left out too, since it only describes the answer.
func (a *app) roundedTo(name string, x rational.Number, digits int) (field, error) {
	decimal, err := x.Round(a.ctx, digits)
	f := optional(name, decimal)
	if !errors.Is(err, rational.ErrUndecided) {
		return f, err
	}
	f.undecided = !errors.Is(err, rational.ErrInexact)
	note := undecidedNote
	if !errors.Is(err, fault.ErrSeems) {
		note = "some errors are undecided: " + err.Error()
	}
	if f.undecided && !slices.ContainsFunc(a.notes, func(n string) bool { return strings.Contains(n, " undecided: ") }) {
		a.notes = append(a.notes, note)
	}
	return f, nil
}
