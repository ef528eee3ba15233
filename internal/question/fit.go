package question

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/rational"
)

// fit asks for the rational function or the recurrence behind a table or a sequence.
type fit struct{ fitter rational.Fitter }

func (q *fit) Define() ask.Definition {
	return ask.Definition{
		Name:    "fit",
		Group:   ask.NumberGroup,
		Summary: "The rational function or recurrence behind a table or a sequence",
		Description: `Read a table of n and rounded f(n), and find the simplest rational function of least
total degree that reproduces every row to its digits. The search is complete up to a
size of coefficient that the answer states. A fit is convincing if the chance of so
simple a one by accident is at most 1 in 40. Whole numbers are tried as exact
first. Exact values also get their shortest linear recurrence and its generating function.

FILE has two columns, separated by commas, semicolons, tabs or spaces. Title and
header rows are skipped. With -, or a pipe and no FILE, standard input is read.
A bare sequence is one column or a list. It may stand in place of FILE.`,
		Examples: `  cfx fit values.csv
  cfx fit 1,2,4,8,16,31,57
  cfx fit --from 0 '{0, 1, 1, 2, 3, 5, 8, ...}'
  cfx fit --max-coefficient 999 --plot fit.svg <values.csv`,
		Argument: ask.Argument{Arity: ask.OneFile, Usage: "[FILE]", Label: "Sequence or table", Example: "1, 1, 2, 3, 5, 8, 13",
			Wanted: "a sequence such as 1,4,9,16, a file with a table of n and f(n), or - for standard input"},
		Params: []ask.Param{
			{Name: "from", Label: "First n", Example: "1", Main: true, Value: param.Signed(&q.fitter.From),
				Help: "the first term of a bare sequence is that of n = `N` (default 1)"},
			{Name: "max-coefficient", Label: "Largest coefficient", Value: param.Count(&q.fitter.MaxCoefficient),
				Help: "miss no function with coefficients up to `SIZE`, and work harder at it (default 99)"},
		},
		Plot:   "the rows, the function and its misses",
		Result: (*fitted)(nil),
	}
}

// rowText writes row as it was taken: exact, or within half of its unit.
func rowText(row rational.FitRow) string {
	value, unit := row.Value.Rat(), row.Unit.Rat()
	text := value.RatString()
	if unit.Sign() != 0 {
		places, _ := unit.FloatPrec()
		half := new(big.Rat).Quo(unit, big.NewRat(2, 1))
		text = exactDecimal(value, places) + " +- " + exactDecimal(half, 0)
	}
	return fmt.Sprintf("f(%s) = %s", row.N.Rat().RatString(), text)
}

// exactDecimal writes x with at least the given places, or as a fraction if its decimal has no end.
func exactDecimal(x *big.Rat, places int) string {
	needed, ends := x.FloatPrec()
	if !ends {
		return x.RatString()
	}
	return x.FloatString(max(needed, places))
}

func (q *fit) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	var found rational.TableFit
	err := readRows(r, func(table io.Reader) (err error) {
		found, err = q.fitter.Fit(ctx, table)
		return err
	})
	if errors.Is(err, rational.ErrNoSolution) {
		return nil, ask.WithHint(err, "Check the table for a wrong digit, give more rows, or look further with --max-coefficient.")
	}
	if err != nil {
		return nil, err
	}
	for _, row := range []rational.FitRow{found.Rows[0], found.Rows[len(found.Rows)-1]} {
		r.NoteReading(ask.Reading{Text: rowText(row), As: ask.AsRow})
	}
	if found.Computed {
		r.Note("nothing convincing fits every digit: this function fits if the long values are off by a few units in their last place, as floating point leaves them")
	}
	hasOtherUnit := func(row rational.FitRow) bool { return row.Unit.Rat().Cmp(big.NewRat(1, 1)) != 0 }
	if !slices.ContainsFunc(found.Rows, hasOtherUnit) {
		r.Note("this function only rounds to the whole values: write 4/1 for one that is exactly 4")
	}
	r.Plot = func() []chart.Panel { return fitPanels(found, r.PlotIsOptional) }
	return &fitted{found}, nil
}

// readRows passes read the argument of r if that is itself a list or rows, and else the file
// that it names.
func readRows(r *ask.Request, read func(io.Reader) error) error {
	name, isFile := strings.CutPrefix(r.Args[0], "@")
	hasSeveralNumbers := regexp.MustCompile(`(?s)\d.*[\s,;].*\d`).MatchString(name)
	hasExtension := regexp.MustCompile(`\.\pL+$`).MatchString(name)
	if isFile || r.Files != nil && (r.Files.Exists(name) || !hasSeveralNumbers || hasExtension) {
		return r.ReadFile(name, read)
	}
	return read(strings.NewReader(name))
}

// A fitted is a function, a recurrence or both, with the evidence for it.
type fitted struct{ rational.TableFit }

// degree returns the total degree of the function.
func (f *fitted) degree() int { return len(f.Bounds) - 1 }

// functionFields gives the coefficients of f, constant first, and its formula in the variable.
func functionFields(f rational.Function, variable string) document.Record {
	return document.Record{
		document.Integers("numerator", f.Num().Coefficients()),
		document.Integers("denominator", f.Den().Coefficients()),
		document.Text("formula", f.Text(variable)),
	}
}

func (f *fitted) Record() document.Record {
	others := document.RowsOf(f.Others, func(other rational.Function) document.Record { return functionFields(other, "n") })
	bounds := document.RowsOf(f.Bounds, func(bound int) document.Record { return document.Record{document.Count("", bound)} })
	function := document.Record{document.Null("numerator"), document.Null("denominator"), document.Null("formula")}
	extent := document.Record{document.Null("degree"), document.Null("max_coefficient")}
	if f.HasFunction() {
		function = functionFields(f.Function, "n")
		extent = document.Record{document.Count("degree", f.degree()), document.Count("max_coefficient", slices.Min(f.Bounds))}
	}
	evidence := document.Record{
		document.Count("spare", f.Spare),
		chanceField(f.Chance),
		document.Boolean("convincing", f.Convincing),
	}
	search := document.Record{
		document.Values("bounds", bounds),
		document.Boolean("simplest", f.Simplest),
		document.Boolean("ambiguous", len(f.Others) > 0),
		document.Objects("others", others),
		document.Boolean("computed", f.Computed),
	}
	return slices.Concat(function, evidence, extent, search, recurrenceFields(f.Recurrence))
}

func (f *fitted) Table() document.Table { return document.OneRow(f.Record()) }

func (f *fitted) Show(l document.Layout) {
	if f.HasFunction() {
		l.Formula(f.Function.Text("n"), "")
	} else {
		l.Formula(recurrenceText(f.Recurrence))
	}
	spare := document.Plural(f.Spare, "spare row")
	chance := "the chance of so simple a fit by accident is " + chanceField(f.Chance).Text
	if f.Convincing {
		l.Sentence("convincing: confirmed by " + spare + "; " + chance)
	} else {
		l.Sentence("not convincing: even with " + spare + ", " + chance)
	}
	if f.degree() > 0 {
		l.Sentence(fmt.Sprintf("degree %d is the least, for coefficients up to %v", f.degree(), f.Bounds[:f.degree()]))
	}
	if f.HasFunction() && !f.Simplest {
		l.Sentence(fmt.Sprintf("a simpler function of this degree is ruled out only for coefficients up to %d", f.Bounds[f.degree()]))
	}
	for _, other := range f.Others {
		l.Fields(document.Labelled, document.Expression("as simple, and fits too", other.Text("n")))
	}
	if f.Recurrence == nil {
		return
	}
	if f.HasFunction() {
		confirmed := ", confirmed by " + document.Plural(f.Recurrence.Spare, "spare term")
		rule, from := recurrenceText(f.Recurrence)
		l.Fields(document.Labelled, document.Text("recurrence", rule+from+confirmed))
	}
	l.Fields(document.Labelled, document.Expression("generating function", generatingText(f.Recurrence)))
}
