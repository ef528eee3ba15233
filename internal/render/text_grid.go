package render

import (
	"strings"
	"unicode/utf8"

	"github.com/cfx/cfx/internal/document"
)

// widestColumn bounds the width to which cells are padded.
const widestColumn = 48

// A grid holds rows of text until the widths of their columns are known.
type grid struct {
	style  document.TableStyle
	widths []int
	held   [][]string
}

func (g *grid) hold(row document.Record) {
	cells := make([]string, len(row))
	for i, f := range row {
		cells[i] = f.Text
	}
	g.held = append(g.held, cells)
}

func cellWidth(cell string) int {
	start := cell[:min(len(cell), utf8.UTFMax*widestColumn)]
	return min(utf8.RuneCountInString(start), widestColumn)
}

// flush widens the columns for the rows that are held, and writes those to p.
func (g *grid) flush(p *Printer) {
	for _, cells := range g.held {
		for i, cell := range cells {
			g.widths[i] = max(g.widths[i], cellWidth(cell))
		}
	}
	gap := " "
	if g.style == document.Columns {
		gap = "  "
	}
	for _, cells := range g.held {
		var pieces []string
		for i, cell := range cells {
			padding := strings.Repeat(" ", g.widths[i]-cellWidth(cell))
			switch {
			case g.widths[i] == 0:
			case g.style == document.FlushLeft:
				pieces = append(pieces, cell, padding, gap)
			default:
				pieces = append(pieces, padding, cell, gap)
			}
		}
		p.put(strings.TrimRight(strings.Join(pieces, ""), " "), "\n")
	}
	g.held = g.held[:0]
}
