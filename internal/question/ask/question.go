// Package ask says what a question is: its parameters, its work, and the document of its
// result. The command and the page fill in a [Form] for it, and present what it returns.
package ask

import (
	"context"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/param"
)

// A Question is one subcommand. Its value holds its parameters, and is used for one run.
type Question interface {
	// Define describes the question. The values of its parameters point into the receiver.
	Define() Definition
	// Ask answers it for the arguments in r. It returns a document, an error, or both: the
	// document is then the part that was proven before the error. A question that only
	// draws a plot returns neither.
	Ask(ctx context.Context, r *Request) (document.Document, error)
}

// AboutAChip is a question whose form fits itself to the chip that it names.
type AboutAChip interface {
	// Chip describes the one that the parameters name. It is empty if they name none.
	Chip(ctx context.Context, r *Request) Chip
}

// A Chip is what a form needs to know of one.
type Chip struct {
	IsKnown bool     `json:"isKnown"`
	Params  []string `json:"params"` // those that are [Param.OfChip], and apply to it
	// Clock is its default one, or else one to suggest, as a text for the parameter ClockParam, or is empty.
	ClockParam string `json:"clockParam"`
	Clock      string `json:"clock"`
	IsAssumed  bool   `json:"isAssumed"` // that clock stands if none is given
}

// A Definition is all that the help, the manual pages and the page's forms say of a question.
type Definition struct {
	Name        string
	Group       Group
	Summary     string // one line
	Description string
	Examples    string // command lines, each indented by two spaces

	Argument   Argument
	Params     []Param
	Exclusions []Exclusion
	// ReadsNumbers adds the parameters that say how a number is read.
	ReadsNumbers bool
	// Concurrent says that Ask may run on many goroutines at once, and that for a short
	// rational it takes little time and memory and gives a short document.
	Concurrent bool
	// OnDisk says that its terms may be found in a scratch directory.
	OnDisk bool
	// Plot says what its plot shows, if it has one.
	Plot string
	// Result is a document of the usual type, whose views decide the formats. It may be a nil pointer.
	Result document.Document
	// Prepare, unless it is nil, checks the parameters together, once before any argument is read.
	Prepare func(context.Context) error
}

// A Group is a heading in the help.
type Group string

// The groups.
const (
	MainGroup   Group = "Main commands"
	NumberGroup Group = "Numbers and functions"
	BoundsGroup Group = "Fractions under bounds"
)

// An Argument is what a question takes beside its named parameters.
type Argument struct {
	Arity   Arity
	Usage   string // what the help calls it, such as X
	Wanted  string // what to give, such as "a number, such as pi"
	Name    string // what a page's address calls it; by default x
	Label   string // of its field in a form
	Example string // for that field while it is empty
}

// An Arity says how many arguments there are.
type Arity int

// The arities.
const (
	None      Arity = iota
	One             // or - for one on each line of standard input
	OneOrMore       // all for one answer
	OneFile         // or the lines that it would hold; by default standard input
)

// Number returns the argument of a question about one number, such as the given one.
func Number(example string) Argument {
	return Argument{Arity: One, Usage: "X", Wanted: "a number, such as " + example, Label: "Number", Example: example}
}

// A Param is a named parameter: a flag of the command, and a field on the page.
type Param struct {
	Name     string
	Synonyms []string
	Label    string // of its field
	// Help says what it does. A word in backquotes stands for its text.
	Help    string
	Example string // for its field while that is empty
	Main    bool   // a form shows it at once
	OfChip  bool   // it applies only to some chips; see [AboutAChip]
	// NamesChip says that another text for it is another chip, to which the settings of the last need not apply.
	NamesChip bool
	// IsFile says that its text names a file, for [Request.FileText]. A form takes the content.
	IsFile bool
	Value  param.Value
}

// An Exclusion is some parameters of which no two go together.
type Exclusion struct {
	Why   string
	Names []string
}

// Exclusive returns the exclusion of the named parameters, for the reason why.
func Exclusive(why string, names ...string) Exclusion { return Exclusion{why, names} }

// Unless returns d, or no document if there is an error.
func Unless(err error, d document.Document) (document.Document, error) {
	if err != nil {
		return nil, err
	}
	return d, nil
}
