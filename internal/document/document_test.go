package document

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var errRow = errors.New("a row failed")

// counting yields the rows 0, 1, … without end, but for an error in place of the row failAt.
func counting(failAt int) Rows {
	return func(yield func(Record, error) bool) {
		for i := 0; i != failAt; i++ {
			if !yield(Record{Count("n", i), Count("square", i*i)}, nil) {
				return
			}
		}
		yield(nil, errRow)
	}
}

func texts(rows Rows) (all []string) {
	for row, err := range rows {
		if err != nil {
			all = append(all, err.Error())
		}
		for _, f := range row {
			all = append(all, f.Text)
		}
	}
	return all
}

func TestRowsEndAtALimitOrAnError(t *testing.T) {
	for want, rows := range map[string]Rows{
		"0 0 1 1":            First(counting(-1), 2),
		"0 0 a row failed":   First(counting(1), 0),
		"0 1 4 a row failed": NewTable(counting(3), "n", "square").Column("square"),
		"a b c d":            Grid([][]string{{"a", "b"}, {"c", "d"}}).Rows,
		"1 x y":              OneRow(Record{Count("n", 1), Objects("rows", counting(-1)), Texts("list", []string{"x", "y"})}).Rows,
	} {
		diff := cmp.Diff(want, strings.Join(texts(rows), " "))
		if diff != "" {
			t.Error(diff)
		}
	}
}

func TestViewsFollowFromTheType(t *testing.T) {
	for view, want := range map[View][2]bool{Shown: {true, true}, AsLines: {true, true}, AsLaTeX: {false, true}, AsC: {}, AsTerms: {false, true}} {
		got := [2]bool{Has((*Tabular)(nil), view), Has((*Expansion)(nil), view)}
		if got != want {
			t.Errorf("view %d: got %v", view, got)
		}
	}
}
