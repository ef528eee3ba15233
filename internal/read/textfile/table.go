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
	if quoted := strings.TrimPrefix(cell, "="); len(quoted) >= 2 && quoted[0] == '"' && quoted[len(quoted)-1] == '"' {
		return unquote(strings.ReplaceAll(quoted[1:len(quoted)-1], `""`, `"`))
	}
	return strings.TrimPrefix(cell, "'")
}

// Numeric reports whether a cell starts as a number does.
func Numeric(cell string) bool {
	cell = strings.TrimLeft(cell, "+-−.")
	return cell != "" && '0' <= cell[0] && cell[0] <= '9'
}

// delimiter returns the character that separates the cells, or a space for any
// run of white space. It goes by the last row of numbers, since a title may
// hold anything, and it prefers all else to a comma, which may be decimal.
func delimiter(text string) byte {
	for text != "" {
		start := strings.LastIndexByte(text, '\n') + 1
		line := trim(text[start:])
		if text = text[:max(start-1, 0)]; strings.HasPrefix(line, "#") || !strings.ContainsAny(line, "0123456789") {
			continue
		}
		var outside strings.Builder // each quoted stretch stands as one digit
		for i, part := range strings.Split(line, `"`) {
			if i%2 == 1 {
				part = "0"
			}
			outside.WriteString(part)
		}
		line = outside.String()
		if i := strings.IndexAny(line, ";|"); i >= 0 {
			return line[i]
		}
		first, _, comma := strings.Cut(line, ",")
		switch {
		case strings.Contains(line, "\t") && !strings.Contains(line, ",\t"):
			return '\t'
		case comma && len(strings.Fields(first)) < 2:
			return ','
		}
		break
	}
	return ' '
}

// Rows yields the rows of a table whose cells are separated by commas,
// semicolons, tabs, bars or spaces. It skips empty rows, comments that start
// with #, and the empty cells at the end of a row.
func Rows(text string) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		separator, row := delimiter(text), Row{}
		for line := range strings.Lines(text) {
			row.Cells = split(row.Cells[:0], line, separator)
			for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1] == "" {
				row.Cells = row.Cells[:len(row.Cells)-1]
			}
			if len(row.Cells) > 0 && !strings.HasPrefix(row.Cells[0], "#") && !yield(row) {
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

func split(cells []string, line string, separator byte) []string {
	start, quoted := 0, false
	for i := 0; i <= len(line); i++ {
		switch {
		case i < len(line) && line[i] == '"':
			quoted = !quoted
		case i == len(line) || !quoted && (line[i] == separator || separator == ' ' && line[i] < ' '):
			switch cell := unquote(line[start:i]); {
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
