package rational

import (
	"context"
	"errors"
	"io"

	"github.com/cfx/cfx/internal/guess/fit"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work"
)

// A FitRow is a row of a table. It states that f(N) is within Unit/2 of Value.
// Unit is 0 if Value is exact.
type FitRow struct{ N, Value, Unit Fraction }

// FitBounds records how far [FitTable] searched. Element d is the size of
// coefficient up to which the search at total degree d was exhaustive.
type FitBounds []int

// String describes the largest bound in b, and the degrees whose bounds are
// lower.
func (b FitBounds) String() string { return fit.Bounds(b).String() }

// A TableFit is a rational function that reproduces every row of a table.
type TableFit struct {
	Function Function
	// Others holds up to three more functions of the same total degree that
	// reproduce every row. Their coefficients are no larger than those of
	// Function, or have one digit.
	Others []Function
	// Spare is the number of rows minus the number of free coefficients. It is at
	// least 1.
	Spare int
	// Chance estimates the probability that a similar smooth table has an equally
	// simple fit by accident. It is rounded, and clamped to [10⁻³⁰⁰, 1].
	Chance float64
	// Convincing reports whether Chance is at most 1/40.
	Convincing bool
	// Bounds has an element for each total degree d from 0 to that of Function.
	// No simpler function of degree d fits with coefficients up to Bounds[d] in
	// size.
	Bounds FitBounds
	// Simplest reports whether Function is proven the simplest of its total
	// degree, for coefficients of any size.
	Simplest bool
	// Rows is the table as it was read.
	Rows []FitRow
	// Computed reports whether values with many digits were allowed
	// floating-point error, because no convincing function fits all their digits.
	// If so, their units in Rows include that allowance.
	Computed bool
}

// FitTable returns the rational function f of least total degree that
// reproduces every row of table. Each row holds n and a rounded value of f(n),
// as a spreadsheet saves them. The function matches every digit given, and has
// fewer free coefficients than table has rows. If several functions qualify,
// FitTable returns the simplest: the one with the smallest largest coefficient,
// and then the smallest sum of coefficients, in absolute value.
//
// The search is exhaustive for integer coefficients up to maxCoefficient in
// absolute value, and often finds larger ones too. MaxCoefficient must be at
// most 10⁹, and 0 means 99. The search also has a budget of steps, which may
// lower the bound at some degrees; see [TableFit.Bounds]. The budget is larger
// if maxCoefficient is not 0.
//
// If no function fits, the error is [ErrNoSolution] and states the bounds that
// were searched.
func FitTable(ctx context.Context, table io.Reader, maxCoefficient int) (TableFit, error) {
	if table == nil {
		return TableFit{}, errNil
	}
	return work.Try(ctx, func() (TableFit, error) {
		text, err := textfile.ReadAll(ctx, table)
		if err != nil {
			return TableFit{}, err
		}
		rows, err := fit.ReadTable(ctx, text)
		if err != nil {
			return TableFit{}, locate(text, err)
		}
		found, err := fit.Find(ctx, rows, maxCoefficient)
		widened, isLong := fit.AsComputed(ctx, rows)
		computed := false
		if isLong && (errors.Is(err, ErrNoSolution) || err == nil && !found.Convincing()) {
			looser, looserErr := fit.Find(ctx, widened, maxCoefficient)
			computed = looserErr == nil && looser.Convincing()
			if computed {
				rows, found, err = widened, looser, nil
			}
		}
		if err != nil {
			return TableFit{}, err
		}
		t := TableFit{
			Function:   Function{found.Function},
			Spare:      found.Spare,
			Chance:     min(max(found.Chance, 1e-300), 1),
			Convincing: found.Convincing(),
			Bounds:     FitBounds(found.Bounds),
			Simplest:   found.Simplest,
			Computed:   computed,
		}
		for _, other := range found.Others {
			t.Others = append(t.Others, Function{other})
		}
		for _, r := range rows {
			t.Rows = append(t.Rows, FitRow{Fraction{r.N}, Fraction{r.Value}, Fraction{r.Unit}})
		}
		return t, nil
	})
}

// Fit calls [FitTable] with the default bound on coefficients, and returns the
// Function and Spare fields of its result.
func Fit(ctx context.Context, table io.Reader) (f Function, spare int, err error) {
	t, err := FitTable(ctx, table, 0)
	return t.Function, t.Spare, err
}
