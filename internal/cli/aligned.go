package cli

import (
	"strings"
	"unicode/utf8"
)

// aligned writes the columns of the rows as a table under the titles. The first
// rows set the widths, so that a long table still streams.
func (p *printer) aligned(titles, columns []string, rows rowSeq) {
	const sampleRows, widest = 200, 48
	widths, held := make([]int, len(columns)), [][]string{titles}
	release := func() {
		for _, cells := range held {
			for i, cell := range cells {
				widths[i] = max(widths[i], min(utf8.RuneCountInString(cell[:min(len(cell), 4*widest)]), widest))
			}
		}
		for _, cells := range held {
			var line strings.Builder
			for i, cell := range cells {
				line.WriteString(strings.Repeat(" ", max(widths[i]-utf8.RuneCountInString(cell), 0)+min(2*i, 2)) + cell)
			}
			p.put(strings.TrimRight(line.String(), " "), "\n")
		}
		held = held[:0]
	}
	n := 0
	for r := range p.each(rows) {
		cells := make([]string, len(columns))
		for i, name := range columns {
			cells[i] = r.get(name)
		}
		if held, n = append(held, cells), n+1; n >= sampleRows {
			release()
		}
	}
	if n > 0 {
		release()
	}
}
