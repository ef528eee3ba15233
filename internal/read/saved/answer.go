package saved

import (
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/read/textfile"
)

// remarks are the prefixes of the line that follows the number in text output.
var remarks = []string{"minimal polynomial:", "error ", "reduced ", "tied with ", "best by ", "convincing:", "proven"}

// fromAnswer returns the number in what eval, approx or identify write as text, or in
// the one row that they write as CSV.
func fromAnswer(content string) (value string, ok bool) {
	first, rest, _ := strings.Cut(content, "\n")
	if slices.ContainsFunc(remarks, func(remark string) bool { return strings.HasPrefix(rest, remark) }) {
		return first, true
	}
	if !strings.Contains(first, "value") && !strings.Contains(first, "fraction") || strings.Contains(rest, "\n") {
		return "", false
	}
	var header []string
	for row := range textfile.Rows(content) {
		if len(header) > 1 && (header[0] == "value" || header[0] == "fraction") {
			return row.Cells[0], true
		}
		header = slices.Clone(row.Cells)
	}
	return "", false
}
