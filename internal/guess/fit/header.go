package fit

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work/fault"
)

// dataRows returns the rows after the titles. If a header names the columns, their
// cells are picked out and put in order.
func dataRows(text string) (lines []textfile.Row, err error) {
	var header []string
	for line := range textfile.Rows(text) {
		first := slices.IndexFunc(line.Cells, func(cell string) bool { return cell != "" })
		cells := slices.Clone(line.Cells[first:])
		n, f, named := namedColumns(header)
		if named && len(line.Cells) <= len(header) {
			padded := append(slices.Clone(line.Cells), make([]string, len(header))...)
			cells = []string{padded[n], padded[f]}
		}
		_, _, renames := namedColumns(line.Cells)
		switch {
		case len(lines) == MaxRows:
			return nil, fault.At(line.Offset, fault.New(fault.ErrTooLarge, "a table may have %d rows at most", MaxRows))
		case len(lines) > 0 || isFirstRow(cells, header) && !isSeriesHeader(text[line.Offset:]):
			lines = append(lines, textfile.Row{Offset: line.Offset, Cells: cells})
		case renames || !named: // a row of units leaves the names in force
			header = slices.Clone(line.Cells)
		}
	}
	if len(lines) == 0 {
		return nil, fault.At(0, invalid("there is no row of two numbers, n and f(n)"))
	}
	return lines, nil
}

// plainNumber matches a cell that is a number and no more: not a date, and not 1/f(n).
var plainNumber = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[-+−]?(\d+[.,/]?\d*|[.,]\d+)([eE][-+]?\d+)?%?$`)
})

// isFirstRow reports whether cells, which follow the header or title in header, are the first
// row of the table. A damaged row counts, so that it is reported and not skipped.
func isFirstRow(cells, header []string) bool {
	n := cells[0]
	switch {
	case len(cells) == 1:
		return isValue(n) && !isYear(n) || textfile.Numeric(n) && len(header) >= 2
	case textfile.Numeric(n):
		return true
	case textfile.Missing(n):
		return textfile.Numeric(cells[1]) || textfile.Missing(cells[1]) || cells[1] == ""
	}
	// A word before a number may be a title, such as "Table 1", but not under named columns.
	_, _, named := namedColumns(header)
	return len(cells) == 2 && isValue(cells[1]) && (named || !isWord(n))
}

// isValue reports whether cell is a plain number, or marks a missing one.
func isValue(cell string) bool { return plainNumber().MatchString(cell) || textfile.Missing(cell) }

func isYear(cell string) bool {
	return len(cell) == 4 && "1900" <= cell && cell < "2100" && strings.Trim(cell, "0123456789") == ""
}

// isWord reports whether cell has letters and no digit. Alone, l, I and O are mistyped digits.
func isWord(cell string) bool {
	return strings.Trim(cell, "lIO") != "" && strings.ContainsFunc(cell, unicode.IsLetter) && !strings.ContainsAny(cell, "0123456789")
}

// isSeriesHeader reports whether text starts as pandas saves a series that has no name:
// with the header ",0" over the index 0.
func isSeriesHeader(text string) bool { return strings.HasPrefix(text, ",0\n0,") }

// namedColumns finds n and f(n) in a header. Of just two columns, one name is enough.
func namedColumns(header []string) (n, f int, named bool) {
	find := func(names ...string) int {
		return slices.IndexFunc(header, func(cell string) bool { return slices.Contains(names, strings.ToLower(cell)) })
	}
	n = find("n", "x")
	f = find("f", "f(n)", "f(x)", "y", "value")
	switch {
	case len(header) != 2:
	case n >= 0:
		f = 1 - n
	case f >= 0:
		n = 1 - f
	}
	return n, f, n >= 0 && f >= 0
}
