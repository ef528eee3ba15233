package textfile

import (
	"iter"
	"strings"
	"unicode"
)

// A Row is one line of a table.
type Row struct {
	Offset int      // of the line, in bytes
	Cells  []string // trimmed and unquoted; valid until the next row
}

// trim drops spaces, the invisible ones too.
func trim(s string) string {
	if s != "" && s[0] > ' ' && s[0] < 0x80 && s[len(s)-1] > ' ' && s[len(s)-1] < 0x80 {
		return s
	}
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200B' || r == '\uFEFF' })
}

// unquote drops the quotes of a cell, and the marks that keep a spreadsheet
// from rounding a long number.
func unquote(cell string) string {
	cell = trim(cell)
	quoted := strings.TrimPrefix(cell, "=")
	if len(quoted) >= 2 && quoted[0] == '"' && quoted[len(quoted)-1] == '"' {
		return unquote(strings.ReplaceAll(quoted[1:len(quoted)-1], `""`, `"`))
	}
	return strings.TrimPrefix(cell, "'")
}

// Numeric reports whether a cell starts as a number does.
func Numeric(cell string) bool {
	cell = strings.TrimLeft(cell, "+-−.")
	return cell != "" && '0' <= cell[0] && cell[0] <= '9'
}

// delimiter returns the character that separates the cells of text, or a space for any run of
// white space. It uses the last row of numbers, since a title may hold anything. A comma is its
// last choice, since it may be a decimal comma.
func delimiter(text string) byte {
	line := maskQuotes(lastNumericLine(text))
	at := strings.IndexAny(line, ";|")
	beforeComma, _, hasComma := strings.Cut(line, ",")
	switch {
	case at >= 0:
		return line[at]
	case strings.Contains(line, "\t") && !strings.Contains(line, ",\t"):
		return '\t'
	case hasComma && len(strings.Fields(beforeComma)) < 2:
		return ','
	}
	return ' '
}

// lastNumericLine returns the last line with a digit that is not a comment, or "".
func lastNumericLine(text string) string {
	for text != "" {
		start := strings.LastIndexByte(text, '\n') + 1
		line := trim(text[start:])
		if !IsComment(line) && strings.ContainsAny(line, "0123456789") {
			return line
		}
		text = text[:max(start-1, 0)]
	}
	return ""
}

// maskQuotes puts one digit in place of each quoted stretch.
func maskQuotes(line string) string {
	parts := strings.Split(line, `"`)
	for i := 1; i < len(parts); i += 2 {
		parts[i] = "0"
	}
	return strings.Join(parts, "")
}

// Rows yields the rows of a table whose cells are separated by commas,
// semicolons, tabs, bars or spaces. It skips empty rows, comments that start
// with #, and the empty cells at the end of a row.
func Rows(text string) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		separator := delimiter(text)
		var row Row
		for line := range strings.Lines(text) {
			row.Cells = split(row.Cells[:0], line, separator)
			for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1] == "" {
				row.Cells = row.Cells[:len(row.Cells)-1]
			}
			if len(row.Cells) > 0 && !IsComment(strings.TrimLeft(line, " \t\"")) && !yield(row) {
				return
			}
			row.Offset += len(line)
		}
	}
}

// isExponentOf reports whether two words are one number as PARI prints it: 1.0 E-5.
func isExponentOf(mantissa, word string) bool {
	exponent, found := strings.CutPrefix(word, "E")
	return found && Numeric(exponent) && Numeric(mantissa) && strings.Contains(mantissa, ".")
}

// split appends the cells of a line. A separator between quotes is part of a cell.
func split(cells []string, line string, separator byte) []string {
	start := 0
	quoted := false
	for i := 0; i <= len(line); i++ {
		switch {
		case i < len(line) && line[i] == '"':
			quoted = !quoted
		case i == len(line) || !quoted && (line[i] == separator || separator == ' ' && line[i] < ' '):
			cell := unquote(line[start:i])
			switch {
			case separator == ' ' && len(cells) > 0 && isExponentOf(cells[len(cells)-1], cell):
				cells[len(cells)-1] += cell
			case cell != "" || separator != ' ':
				cells = append(cells, cell)
			}
			start = i + 1
		}
	}
	return cells
}
