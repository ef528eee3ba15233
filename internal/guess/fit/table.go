package fit

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work/fault"
)

// The limits on a table.
const (
	MaxRows      = 100_000
	MaxValueBits = 1 << 10
)

// ReadTable reads rows of n and f(n), after any title and header rows. An error
// is a *fault.Located.
func ReadTable(ctx context.Context, text string) ([]Row, error) {
	// A row may be a vector or a tuple. Spaces take the place of its brackets, so offsets hold.
	bracketed := regexp.MustCompile(`(?m)^([ \t]*)[\[({]([^\[\](){}\n]*,[^\[\](){}\n]*)[\])}](\r?)$`)
	lines, err := dataRows(bracketed.ReplaceAllString(text, "$1 $2 $3"))
	if err != nil {
		return nil, err
	}
	return readRows(ctx, lines)
}

// readRows reads the cells of lines.
func readRows(ctx context.Context, lines []textfile.Row) ([]Row, error) {
	// One cell such as 0,94 shows that 1,400 has a decimal comma too.
	comma := regexp.MustCompile(`^[^,.]*,([0-9]{1,2}|[0-9]{4,})([^0-9,.][^,.]*)?$|^[^0-9]*0,`)
	decimalCommas := slices.ContainsFunc(lines, func(l textfile.Row) bool { return slices.ContainsFunc(l.Cells, comma.MatchString) })

	rows := make([]Row, len(lines))
	seen := map[string]bool{}
	for i, line := range lines {
		row, err := readRow(ctx, line.Cells, decimalCommas)
		if err != nil {
			return nil, fault.At(line.Offset, err)
		}
		n := row.N.Text(ctx)
		if seen[n] {
			return nil, fault.At(line.Offset, invalid("n = %s has a row already: keep one of them", n))
		}
		rows[i] = row
		seen[n] = true
	}
	return rows, nil
}

func invalid(format string, args ...any) error { return fault.New(fault.ErrInvalid, format, args...) }

func readRow(ctx context.Context, cells []string, decimalCommas bool) (row Row, err error) {
	if len(cells) != 2 {
		return row, invalid("expected two cells, n and f(n), not %d; with decimal commas, separate them by a semicolon or a tab", len(cells))
	}
	row.N, _, err = readCell(ctx, cells[0], decimalCommas)
	if err != nil {
		return row, err
	}
	row.Value, row.Unit, err = readCell(ctx, cells[1], decimalCommas)
	return row, err
}

// readCell returns the value of a cell, and the unit of its last place.
func readCell(ctx context.Context, cell string, decimalCommas bool) (value, unit arith.Frac, err error) {
	text := cell
	if decimalCommas && strings.Contains(cell, ",") {
		ungrouped := strings.ReplaceAll(cell, ".", "")
		text = strings.ReplaceAll(ungrouped, ",", ".")
	}
	value, unit, err = eval.Measured(ctx, text)
	if err == nil && unit.Sign() != 0 && isFraction(text) {
		unit = arith.Whole(arith.Zero)
	}
	at, located := errors.AsType[*fault.Located](err)
	switch {
	case err != nil && !textfile.Numeric(text):
		err = invalid("the cell %q is not a number: correct it, or delete the row", fault.Brief(text))
	case located:
		err = fault.New(at.Err, "the cell %q is not a number: %v", fault.Brief(cell), at.Err)
	case err == nil && max(value.Height(), unit.Height()) > MaxValueBits:
		err = fault.New(fault.ErrTooLarge, "the cell %q is past the limit of %d bits", fault.Brief(text), MaxValueBits)
	}
	return value, unit, err
}

// isFraction reports whether text is a quotient, with any signs before it. In a table even 4/1
// is exact, though [eval.Measured] takes it as rounded. A ratio such as 2.39:1 is rounded.
func isFraction(text string) bool {
	if strings.Contains(text, ":") {
		return false
	}
	tree, _ := syntax.Parse(text) // with an error there is no tree
	for {
		switch n := tree.(type) {
		case *syntax.Unary:
			tree = n.Operand
		case *syntax.Binary:
			return n.Op == syntax.Divide
		default:
			return false
		}
	}
}
