package param

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/cfx/cfx/internal/work/fault"
)

// Separators may part the items of a list. A list uses the first that it holds, so that a
// comma between semicolons is a decimal one.
const Separators = ";,\t"

// Cells are the texts of the items of a list, line by line.
type Cells struct {
	rows      [][]string
	Bracketed bool
}

// Items returns them all in one row.
func (l Cells) Items() []string { return slices.Concat(l.rows...) }

// HasTwoColumns reports whether the list could be a table of indexes and values, or a
// column of decimals with commas.
func (l Cells) HasTwoColumns() bool {
	widest := 0
	for _, row := range l.rows {
		widest = max(widest, len(row))
	}
	return !l.Bracketed && len(l.rows) > 1 && widest == 2
}

var (
	// prompt is what PARI, Mathematica and IPython put before a value.
	prompt = Pattern(`^\s*(%\d+|Out\[\d+\](//\w+)?)\s*[=:]`)
	// colour is a terminal's code, which PARI may write to a pipe too.
	colour = Pattern(`\x1b\[[\d;]*m`)
	// lostQuotes matches a row of quoted cells from which the outer quotes were taken.
	lostQuotes = Pattern(`^[^"\[({,;\t]+"\s*[,;\t]`)
)

// SplitCells finds the items of a list, which may stand in brackets, braces or parentheses.
// Line ends and separators part them, except within an item's own brackets or quotes.
func SplitCells(lines []string) (l Cells, _ error) {
	lines = slices.Clone(lines)
	for i, line := range lines {
		if lostQuotes().MatchString(line) {
			lines[i] = `"` + line + `"`
		}
	}
	text := colour().ReplaceAllString(strings.Join(lines, "\n"), "")
	text = strings.TrimSpace(prompt().ReplaceAllString(text, ""))
	if !strings.Contains(text, "\n") {
		text = strings.TrimSuffix(text, ";") // it ends a statement, and parts no items
	}
	inside, bracketed := Unbracketed(text)
	if bracketed {
		text = inside
	}
	if strings.HasPrefix(text, "[") && !strings.Contains(text, "]") {
		return l, fault.Invalid(`the "[" of this list is never closed`)
	}
	marks := OuterMarks(text)
	if bracketed && strings.Contains(marks, ";") && strings.Contains(marks, ",") {
		return l, fault.Invalid("a list in brackets with both semicolons and commas could be a continued fraction or a matrix: use one of them, and write decimals with a point")
	}
	separator := ","
	for _, s := range slices.Backward(strings.Split(Separators, "")) {
		if strings.Contains(marks, s) {
			separator = s
		}
	}
	l.Bracketed = bracketed
	for _, line := range SplitAt(text, marks, "\n") {
		row := cellsOf(line, separator)
		if len(row) > 0 {
			l.rows = append(l.rows, row)
		}
	}
	return l.withoutEllipsis(), nil
}

// Unbracketed returns what is between the brackets of a list. Parentheses make one only
// around a separator, and PARI puts ~ after a column.
func Unbracketed(text string) (inside string, ok bool) {
	text = strings.TrimRight(text, "~;")
	if len(text) < 2 || !slices.Contains([]string{"[]", "{}", "()"}, text[:1]+text[len(text)-1:]) {
		return "", false
	}
	inside = text[1 : len(text)-1]
	closesEarly := strings.Trim(OuterMarks(text[:len(text)-1]), "_") != ""
	return inside, !closesEarly && (text[0] != '(' || strings.ContainsAny(OuterMarks(inside), Separators))
}

// OuterMarks returns the text with _ for each byte that lies within brackets or quotes, for
// the opening ones too, and for a line end after a backslash.
func OuterMarks(text string) string {
	marks := []byte(text)
	depth := 0
	quoted := false
	for i, b := range marks {
		switch {
		case b == '"':
			quoted = !quoted
		case strings.IndexByte("([{", b) >= 0:
			depth++
		case strings.IndexByte(")]}", b) >= 0:
			depth--
		}
		if depth > 0 || quoted || b == '\n' && strings.HasSuffix(text[:i], `\`) {
			marks[i] = '_'
		}
	}
	return string(marks)
}

// SplitAt splits a text where its marks have the separator.
func SplitAt(text, marks, separator string) (parts []string) {
	start := 0
	for mark := range strings.SplitSeq(marks, separator) {
		parts = append(parts, text[start:start+len(mark)])
		start += len(mark) + len(separator)
	}
	return parts
}

// cellsOf returns the items of a line, without quotes, and without the empty ones at its end.
func cellsOf(line, separator string) (cells []string) {
	for _, cell := range SplitAt(line, OuterMarks(line), separator) {
		cells = append(cells, unquoted(strings.TrimSpace(cell)))
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func unquoted(cell string) string {
	for _, quotes := range [][2]string{{`"`, `"`}, {`="`, `"`}, {`'`, `'`}} {
		rest, opens := strings.CutPrefix(cell, quotes[0])
		inside, closes := strings.CutSuffix(rest, quotes[1])
		if opens && closes {
			return inside
		}
	}
	return cell
}

// withoutEllipsis drops a last item that only says that the series goes on.
func (l Cells) withoutEllipsis() Cells {
	if len(l.rows) == 0 {
		return l
	}
	row := &l.rows[len(l.rows)-1]
	last := len(*row) - 1
	if slices.Contains([]string{"...", "…"}, (*row)[last]) {
		*row = (*row)[:last]
	}
	return l
}

// Pattern compiles a regular expression on first use, so that other commands do not pay
// for it at their start.
func Pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}
