package saved

import (
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/read/textfile"
)

// remarks are the prefixes of the line that follows the number in text output.
var remarks = []string{"minimal polynomial:", "error ", "reduced ", "fraction ", "tied with ", "best by ", "convincing:", "proven"}

// answerColumns are the names of a first column that holds the number.
var answerColumns = []string{"value", "fraction", "pattern"}

// fromAnswer returns the number in what eval, approx, identify or expand --pattern write as
// text, or in the one row that they write as CSV.
func fromAnswer(content string) (value string, ok bool) {
	first, rest, _ := strings.Cut(content, "\n")
	if slices.ContainsFunc(remarks, func(remark string) bool { return strings.HasPrefix(rest, remark) }) {
		return first, true
	}
	if !slices.ContainsFunc(answerColumns, func(name string) bool { return strings.Contains(first, name) }) || strings.Contains(rest, "\n") {
		return "", false
	}
	if !strings.Contains(first, "|") {
		// The bars of "least |x - p/q|" separate no cells.
		content = strings.ReplaceAll(content, "|", " ")
	}
	var header []string
	for row := range textfile.Rows(content) {
		if len(header) > 1 && slices.Contains(answerColumns, header[0]) {
			return row.Cells[0], true
		}
		header = slices.Clone(row.Cells)
	}
	return "", false
}

// conjectureMarks are what the text, the JSON and the CSV of a pattern hold if it is not proven.
var conjectureMarks = []string{"]\nconjecture:", `"proven":false`, `"proven": false`, `]",false,`, "],false,"}

func isConjecture(content string) bool {
	return slices.ContainsFunc(conjectureMarks, func(mark string) bool { return strings.Contains(content, mark) })
}
