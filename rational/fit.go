package rational

import (
	"context"
	"io"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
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

// A Recurrence states that f(n) = c₁f(n−1) + … + cₖf(n−k) for each n from
// First + k on.
type Recurrence struct {
	// Coefficients holds c₁ to cₖ. It ends in zeros if the first terms do not
	// follow the rule of the rest.
	Coefficients []Fraction
	// First is the least n of the rows.
	First *big.Int
	// Generating is the function whose series is f(First) + f(First+1)·x + ….
	Generating Function
	// Spare is the number of terms minus 2k. It is at least 1.
	Spare int
}

// A TableFit is a rational function that reproduces every row of a table. One
// from [Fitter.Fit] may have only a recurrence.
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
	// Recurrence is the shortest linear recurrence with constant coefficients, of
	// order up to 50. It is nil unless the values are exact, the n are consecutive
	// integers, and a term is spare.
	Recurrence *Recurrence
}

// HasFunction reports whether t has a rational function. If not, t has only
// Rows and Recurrence, and the Spare, Chance and Convincing of that.
func (t TableFit) HasFunction() bool { return len(t.Bounds) > 0 }

// FitTable returns the rational function f of least total degree that
// reproduces every row of table. Each row holds n and a rounded value of f(n),
// as a spreadsheet saves them. The function matches every digit given, and has
// fewer free coefficients than table has rows. If several functions qualify,
// FitTable returns the simplest: the one with the smallest largest coefficient,
// and then the smallest sum of coefficients, in absolute value.
//
// The table may also be a bare sequence f(1), f(2), …: one column, or a list as
// the OEIS, Mathematica, Python or PARI print it. Whole numbers are tried as
// exact first.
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
	return Fitter{MaxCoefficient: maxCoefficient}.fit(ctx, table, true)
}

// A Fitter holds the settings of a fit. The zero value has the defaults.
type Fitter struct {
	// From is the n of the first term of a bare sequence. Nil means 1. It must be
	// nil for a table of two columns.
	From *big.Int
	// MaxCoefficient is as for [FitTable].
	MaxCoefficient int
}

// Fit is like [FitTable], but a recurrence alone is an answer too, as for the
// Fibonacci numbers. See [TableFit.HasFunction].
func (f Fitter) Fit(ctx context.Context, table io.Reader) (TableFit, error) {
	return f.fit(ctx, table, false)
}

// fit reads and fits table. With needsFunction, values that have only a
// recurrence are taken as they were written, and so whole numbers as rounded.
func (f Fitter) fit(ctx context.Context, table io.Reader, needsFunction bool) (TableFit, error) {
	if table == nil {
		return TableFit{}, errNil
	}
	return work.Try(ctx, func() (TableFit, error) {
		text, err := textfile.ReadAll(ctx, table)
		if err != nil {
			return TableFit{}, err
		}
		rows, isBare, err := fit.Read(ctx, text, f.From)
		if err != nil {
			return TableFit{}, locate(text, err)
		}
		found, err := fit.Explain(ctx, rows, isBare, f.MaxCoefficient)
		if err == nil && needsFunction && found.Bounds == nil {
			found, err = fit.AsRounded(ctx, rows, f.MaxCoefficient)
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
			Computed:   found.Computed,
		}
		for _, other := range found.Others {
			t.Others = append(t.Others, Function{other})
		}
		for _, r := range found.Rows {
			t.Rows = append(t.Rows, FitRow{Fraction{r.N}, Fraction{r.Value}, Fraction{r.Unit}})
		}
		if r := found.Recurrence; r != nil {
			t.Recurrence = &Recurrence{First: arith.Copy(r.First), Generating: Function{r.Generating}, Spare: r.Spare}
			for _, c := range r.Coefficients {
				t.Recurrence.Coefficients = append(t.Recurrence.Coefficients, Fraction{c})
			}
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
