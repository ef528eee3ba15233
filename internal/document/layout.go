package document

// A Layout presents the parts of a document to people, in the order of the calls.
type Layout interface {
	// Headline presents the answer itself.
	Headline(text string)
	// Formula is Headline for an expression or an equation, which may be typeset. The remark, unless
	// it is empty, follows it as it stands.
	Formula(text, remark string)
	// Code presents lines that must stay as they are.
	Code(text string)
	// Sentence presents a remark, or a caption for the next part.
	Sentence(text string)
	// Fields presents each field that has a text, with its name as its label.
	Fields(style FieldStyle, fields ...Field)
	// Table presents t. It returns the number of rows, and whether they ended with no error.
	Table(style TableStyle, t Table) (rows int, whole bool)
	// Terms presents an expansion.
	Terms(*Expansion)
	// Gap parts two groups.
	Gap()
}

// A FieldStyle says what joins a label to its value in plain text.
type FieldStyle int

// The styles of field.
const (
	Aligned  FieldStyle = iota // error      0.00126
	Labelled                   // minimal polynomial: x^2 - 2
	Assigned                   // TOP = 255
)

// A TableStyle says how plain text arranges a table.
type TableStyle int

// The styles of table. The last two have no titles, and leave out a column that is empty.
const (
	Columns    TableStyle = iota // flush right, under titles
	Bare                         // the cells of a row, with a space between them
	Stacked                      // a line such as x = 3 for each cell, and a gap between rows
	Inline                       // an indented line such as x = 3, y = 2 for each row
	Compact                      // a line such as d=2 x=3 y=2 for each row
	FlushRight                   // the cells of equations, in columns
	FlushLeft                    // likewise
)

// An Abridger is a layout for a place where a long number may be in the way.
type Abridger interface {
	// Abridged returns the layout that shortens long numbers, and says how to get them whole.
	Abridged() Layout
}

// Aside returns the layout within l for parts that were not themselves asked for.
func Aside(l Layout) Layout {
	if a, ok := l.(Abridger); ok {
		return a.Abridged()
	}
	return l
}
