package fit

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/fault"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/textfile"
)

// The limits on a table.
const (
	MaxRows      = 100_000
	MaxValueBits = 1 << 10
)

// ReadTable reads rows of n and f(n), after any title and header rows. An error
// is a *fault.Located.
func ReadTable(ctx context.Context, text string) ([]Row, error) {
	var lines []textfile.Row
	for line := range textfile.Rows(text) {
		cells := line.Cells[slices.IndexFunc(line.Cells, func(cell string) bool { return cell != "" }):]
		if len(lines) == MaxRows {
			return nil, fault.At(line.Offset, fault.New(fault.ErrTooLarge, "a table may have %d rows at most", MaxRows))
		}
		if title := !textfile.Numeric(cells[0]) || len(cells) == 1 && len(lines) == 0; !title || len(lines) > 0 {
			lines = append(lines, textfile.Row{Offset: line.Offset, Cells: slices.Clone(cells)})
		}
	}
	if len(lines) == 0 {
		return nil, fault.At(0, invalid("there is no row of two numbers, n and f(n)"))
	}
	// One cell such as 0,94 shows that 1,400 has a decimal comma too.
	comma := regexp.MustCompile(`^[^,.]*,([0-9]{1,2}|[0-9]{4,})([^0-9,.][^,.]*)?$|^[^0-9]*0,`)
	decimalCommas := slices.ContainsFunc(lines, func(l textfile.Row) bool { return slices.ContainsFunc(l.Cells, comma.MatchString) })

	rows, seen := make([]Row, len(lines)), map[string]bool{}
	for i, line := range lines {
		row, err := readRow(ctx, line.Cells, decimalCommas)
		if err != nil {
			return nil, fault.At(line.Offset, err)
		}
		n := row.N.Text(ctx)
		if seen[n] {
			return nil, fault.At(line.Offset, invalid("n = %s has a row already: keep one of them", n))
		}
		rows[i], seen[n] = row, true
	}
	return rows, nil
}

func invalid(format string, args ...any) error { return fault.New(fault.ErrInvalid, format, args...) }

func readRow(ctx context.Context, cells []string, decimalCommas bool) (row Row, err error) {
	if len(cells) != 2 {
		return row, invalid("expected two cells, n and f(n), not %d; with decimal commas, separate them by a semicolon or a tab", len(cells))
	}
	for i, cell := range cells {
		if decimalCommas && strings.Contains(cell, ",") {
			cell = strings.ReplaceAll(strings.ReplaceAll(cell, ".", ""), ",", ".")
		}
		value, unit, err := number.Measured(ctx, cell)
		if at, ok := errors.AsType[*fault.Located](err); ok {
			return row, fault.New(at.Err, "the cell %q is not a number: %v", fault.Brief(cells[i]), at.Err)
		}
		if max(value.Height(), unit.Height()) > MaxValueBits {
			return row, fault.New(fault.ErrTooLarge, "the cell %q is past the limit of %d bits", fault.Brief(cell), MaxValueBits)
		}
		if row.Value, row.Unit = value, unit; i == 0 {
			row.N = value
		}
	}
	return row, nil
}
