package render

import (
	"iter"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/rational"
)

// A record is a list of named values.
type record []field

// A rowSeq yields rows, and ends after an error.
type rowSeq = iter.Seq2[record, error]

// A field is a named value. A list has a text too if it is short enough for a cell.
type field struct {
	name   string
	text   string
	kind   fieldKind
	nested *nested // of an object or a list
}

type fieldKind int

const (
	literalField fieldKind = iota // a small number or a truth value; with no text, nothing
	numeralField                  // a number as a string, in which nothing needs quoting
	stringField
	objectField
	objectsField // a list with an object for each row
	valuesField  // a list of the first field of each row
)

// nested holds the content of an object or a list, in the one field for its kind.
type nested struct {
	members record
	rows    rowSeq
}

func (r record) get(name string) field {
	for _, f := range r {
		if f.name == name {
			return f
		}
	}
	return null(name)
}

func (r record) names() []string {
	names := make([]string, len(r))
	for i, f := range r {
		names[i] = f.name
	}
	return names
}

func null(name string) field { return field{name: name} }

func literal(name, value string) field { return field{name: name, text: value} }

func count(name string, n int) field { return literal(name, strconv.Itoa(n)) }

func boolean(name string, b bool) field { return literal(name, strconv.FormatBool(b)) }

// float is a rounded, descriptive number, or null where there is none.
func float(name string, f float64, digits int) field {
	if math.IsInf(f, 0) || math.IsNaN(f) {
		return null(name)
	}
	return literal(name, strconv.FormatFloat(f, 'g', digits, 64))
}

func text(name, value string) field { return field{name: name, text: value, kind: stringField} }

func numeral(name, value string) field { return field{name: name, text: value, kind: numeralField} }

// integer is null for a nil n.
func integer(name string, n *big.Int) field {
	if n == nil {
		return null(name)
	}
	return numeral(name, rational.FormatInt(n))
}

func fraction(name string, f rational.Fraction) field { return numeral(name, f.String()) }

// ratio is null for a nil x.
func ratio(name string, x *big.Rat) field {
	if x == nil {
		return null(name)
	}
	return numeral(name, x.String())
}

// figure is null if no digit is known.
func figure(name string, f answer.Figure) field {
	if !f.Known() {
		return null(name)
	}
	return numeral(name, f.String())
}

// exact gives a rational as p/q, and any other number as an expression.
func exact(name string, x rational.Number) field {
	f, ok := x.Fraction()
	if ok {
		return fraction(name, f)
	}
	return text(name, x.String())
}

func object(name string, members record) field {
	return field{name: name, kind: objectField, nested: &nested{members: members}}
}

func objects(name string, rows rowSeq) field {
	return field{name: name, kind: objectsField, nested: &nested{rows: rows}}
}

func values(name string, rows rowSeq) field {
	return field{name: name, kind: valuesField, nested: &nested{rows: rows}}
}

func texts(name string, items []string) field {
	f := values(name, rowsOf(items, func(s string) record { return record{text("", s)} }))
	f.text = strings.Join(items, " ")
	return f
}

func integers(name string, items []*big.Int) field {
	digits := make([]string, len(items))
	for i, n := range items {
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

// rowsFrom is rowsOf for items that are computed as they are read.
func rowsFrom[T any](items iter.Seq2[T, error], row func(T) record) rowSeq {
	return func(yield func(record, error) bool) {
		for item, err := range items {
			if err != nil {
				yield(nil, err)
				return
			}
			if !yield(row(item), nil) {
				return
			}
		}
	}
}

func recordRows(records ...record) rowSeq {
	return rowsOf(records, func(r record) record { return r })
}
