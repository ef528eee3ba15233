package saved

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

var errNoTable = errors.New("no row of numbers")

// columns holds the index of each column, or −1 if it is absent.
type columns struct{ index, term, note, kind int }

// headerColumns reads a header row, if the row is one.
func headerColumns(cells []string) (columns, bool) {
	find := func(names ...string) int {
		return slices.IndexFunc(cells, func(cell string) bool { return slices.Contains(names, strings.ToLower(cell)) })
	}
	c := columns{find("index", "n"), find("term", "terms", "a", "a(n)", "a_n"), find("note"), find("kind")}
	return c, c.term >= 0
}

// A tableReader gathers the terms of CSV, a b-file or one term a line.
type tableReader struct {
	listing
	columns
	headed   bool
	next     int // the index that the next row must have
	periodAt int // offsets of the marks in comments, or the end of the text
	lastAt   int
	ended    bool
}

func fromTable(ctx context.Context, text string, whole bool) (string, error) {
	comment := func(mark string) int {
		before, _, _ := strings.Cut(text, "\n# "+mark+"\n")
		return len(before)
	}
	r := tableReader{periodAt: comment(PeriodMark), lastAt: comment(LastMark)}
	r.listing.kind = headedKind(text)
	for row := range textfile.Rows(text) {
		if r.count%(1<<16) == 0 {
			work.Check(ctx)
		}
		if err := r.read(row); err != nil {
			return "", err
		}
	}
	if r.count == 0 && r.headed {
		return "", invalid(0, "the table has a header, but no terms")
	} else if r.count == 0 {
		return "", errNoTable
	}
	return r.finish(r.ended || whole)
}

// headedKind returns the kind that follows the Heading in text, or "".
func headedKind(text string) string {
	_, rest, _ := strings.Cut(text, Heading)
	kind, _, _ := strings.Cut(rest, "\n")
	return strings.Trim(kind, " \t,;\"")
}

func (r *tableReader) read(row textfile.Row) error {
	cell := func(i int) string {
		if i < 0 || i >= len(row.Cells) {
			return ""
		}
		return row.Cells[i]
	}
	if r.count == 0 && !r.begin(row.Cells) {
		return nil
	}
	if !r.headed && len(row.Cells) > max(r.term, r.note)+1 {
		return invalid(row.Offset, "this row has more cells than the first: expected one term, or an index and a term")
	}
	term, ok := integerCell(cell(r.term))
	switch kind := strings.ToLower(cell(r.columns.kind)); {
	case cell(r.term) == "":
		return invalid(row.Offset, "this row has no term")
	case !ok:
		return invalid(row.Offset, "the term %q is not a whole number in plain digits (a spreadsheet keeps a long one only in a text cell)", fault.Brief(cell(r.term)))
	case r.ended:
		return invalid(row.Offset, "a term follows the one marked %q", LastMark)
	case kind != "":
		r.listing.kind = kind
	}
	if r.count > 0 && term == "0" && !r.headed && r.listing.kind == "" {
		return fault.At(row.Offset, fault.New(fault.ErrContent, "every term after the first must be at least 1, not 0: these may be the digits of a decimal"))
	}
	if r.count > 0 && (term[0] == '-' && r.listing.kind == "regular" || strings.Trim(term, "-0") == "") {
		return invalid(row.Offset, "every term after the first must be at least 1, not %s", fault.Brief(term))
	}
	if err := r.checkIndex(cell(r.index)); err != nil {
		return fault.At(row.Offset, err)
	}
	note := strings.ToLower(cell(r.note))
	switch {
	case note != "" && note != PeriodMark && note != LastMark:
		return invalid(row.Offset, "the note %q means nothing here: it may be empty, %q or %q", fault.Brief(cell(r.note)), PeriodMark, LastMark)
	case r.periodic && note != PeriodMark && row.Offset < r.periodAt:
		return invalid(row.Offset, "the period runs to the last term, so this row needs the note %q too", PeriodMark)
	}
	r.add(term, note == PeriodMark || row.Offset > r.periodAt)
	r.ended = note == LastMark || row.Offset > r.lastAt
	return nil
}

// begin handles a row before the first term. It reports whether cells are the first row of
// numbers, rather than a title or a header.
func (r *tableReader) begin(cells []string) bool {
	if c, ok := headerColumns(cells); ok {
		r.columns, r.headed = c, true
		return false
	}
	first := slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
	switch {
	case r.headed:
		return true
	case !textfile.Numeric(cells[first]) && !textfile.Missing(cells[first]):
		return false
	case len(cells) == first+1:
		r.columns = columns{-1, first, -1, -1}
	default:
		r.columns = columns{first, first + 1, first + 2, -1}
	}
	return true
}

// checkIndex makes sure that no row is missing or out of order.
func (r *tableReader) checkIndex(cell string) error {
	if r.index < 0 {
		return nil
	}
	text, _ := integerCell(cell)
	n, err := strconv.Atoi(text)
	switch {
	case r.count == 0 && err == nil && (n == 0 || n == 1):
		r.next = n // a b-file starts at 0 or 1
	case err != nil || n != r.next:
		return fault.New(fault.ErrInvalid, "expected the index %d, not %q: the rows must hold every term, in order", r.next, fault.Brief(cell))
	}
	r.next++
	return nil
}

// integerCell returns the digits of an integer, also one that a spreadsheet
// shows with a plus sign, a typographic minus, an exponent or zeros after the point.
func integerCell(cell string) (digits string, ok bool) {
	if isInteger(cell) {
		return cell, true
	}
	cell = strings.Replace(strings.TrimPrefix(cell, "+"), "−", "-", 1)
	digits, ok = plainInteger(strings.Replace(cell, ",", ".", 1))
	if ok {
		return digits, true
	}
	// Three zeros could be thousands.
	if i := strings.IndexAny(cell, ".,"); i >= 0 && strings.Trim(cell[i+1:], "0") == "" && len(cell)-i != 4 {
		cell = cell[:i]
	}
	return cell, isInteger(cell)
}
