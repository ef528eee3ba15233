package document

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/cfx/cfx/rational"
)

// A Record is a list of named values.
type Record []Field

// A Field is a named value. A list has a text too if it is short enough for a cell.
type Field struct {
	Name      string
	Text      string
	Kind      Kind
	Nested    *Nested // of an object or a list
	IsFormula bool    // its text is an expression, which may be typeset
}

// A Kind is the type of a field's value.
type Kind int

// The kinds.
const (
	LiteralKind Kind = iota // a small number or a truth value; with no text, null
	NumeralKind             // a number as a string, in which nothing needs quoting
	StringKind
	ObjectKind
	ObjectsKind // a list with an object for each row
	ValuesKind  // a list of the first field of each row
)

// Nested holds the members of an object, or the rows of a list.
type Nested struct {
	Members Record
	Rows    Rows
}

// Get returns the field of r with the given name, or else null.
func (r Record) Get(name string) Field {
	for _, f := range r {
		if f.Name == name {
			return f
		}
	}
	return Null(name)
}

// Names returns the names of the fields of r.
func (r Record) Names() []string {
	names := make([]string, len(r))
	for i, f := range r {
		names[i] = f.Name
	}
	return names
}

// Null returns a field with no value.
func Null(name string) Field { return Field{Name: name} }

// Literal returns a field whose value JSON writes with no quotes.
func Literal(name, value string) Field { return Field{Name: name, Text: value} }

// Count returns a field for n, which a program may hold in a float64.
func Count(name string, n int) Field { return Literal(name, strconv.Itoa(n)) }

// Boolean returns a field for b.
func Boolean(name string, b bool) Field { return Literal(name, strconv.FormatBool(b)) }

// Float returns a field for the descriptive number f, rounded to the given digits. It is
// null unless f is finite.
func Float(name string, f float64, digits int) Field {
	if math.IsInf(f, 0) || math.IsNaN(f) {
		return Null(name)
	}
	return Literal(name, strconv.FormatFloat(f, 'g', digits, 64))
}

// Text returns a field for any string.
func Text(name, value string) Field { return Field{Name: name, Text: value, Kind: StringKind} }

// Expression returns a field for a formula that is written out in value.
func Expression(name, value string) Field {
	return Field{Name: name, Text: value, Kind: StringKind, IsFormula: true}
}

// Numeral returns a field for a number that is written out in value.
func Numeral(name, value string) Field { return Field{Name: name, Text: value, Kind: NumeralKind} }

// Integer returns a field for n, which is null if n is nil.
func Integer(name string, n *big.Int) Field {
	if n == nil {
		return Null(name)
	}
	return Numeral(name, rational.FormatInt(n))
}

// Fraction returns a field for f.
func Fraction(name string, f rational.Fraction) Field { return Numeral(name, f.String()) }

// Unreduced returns a field for p/q as it stands.
func Unreduced(name string, p, q *big.Int) Field {
	return Numeral(name, rational.FormatInt(p)+"/"+rational.FormatInt(q))
}

// Ratio returns a field for x, which is null if x is nil.
func Ratio(name string, x *big.Rat) Field {
	if x == nil {
		return Null(name)
	}
	return Numeral(name, x.String())
}

// Exact returns a field for x: p/q if x is rational, and otherwise an expression.
func Exact(name string, x rational.Number) Field {
	f, ok := x.Fraction()
	if ok {
		return Fraction(name, f)
	}
	return Expression(name, x.String())
}

// Object returns a field that holds the members.
func Object(name string, members Record) Field {
	return Field{Name: name, Kind: ObjectKind, Nested: &Nested{Members: members}}
}

// Objects returns a field that lists the rows.
func Objects(name string, rows Rows) Field {
	return Field{Name: name, Kind: ObjectsKind, Nested: &Nested{Rows: rows}}
}

// Values returns a field that lists the first value of each of the rows.
func Values(name string, rows Rows) Field {
	return Field{Name: name, Kind: ValuesKind, Nested: &Nested{Rows: rows}}
}

// Texts returns a field that lists the items. Its text has spaces between them.
func Texts(name string, items []string) Field {
	f := Values(name, RowsOf(items, func(s string) Record { return Record{Text("", s)} }))
	f.Text = strings.Join(items, " ")
	return f
}

// Integers is [Texts] for integers.
func Integers(name string, items []*big.Int) Field {
	digits := make([]string, len(items))
	for i, n := range items {
		digits[i] = rational.FormatInt(n)
	}
	return Texts(name, digits)
}

// Plural returns n and the noun, as in "1 term" or "2 terms".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
