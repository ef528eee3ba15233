package textfile

import (
	"slices"
	"strings"
)

// spreadsheetErrors are what a spreadsheet shows where a formula failed, in English,
// German, French, Spanish and Italian.
var spreadsheetErrors = strings.Fields(`
	#DIV/0! #N/A #NAME? #NULL! #NUM! #REF! #VALUE! #SPILL! #CALC! #ERROR!
	#NV #ZAHL! #BEZUG! #WERT! #NOM? #NOMBRE! #VALEUR!
	#¡DIV/0! #N/D #¿NOMBRE? #¡NUM! #¡REF! #¡VALOR! #NOME? #RIF! #VALORE!`)

// nonNumbers are what programs print where they have no number, in lower case.
var nonNumbers = strings.Fields("nan nan(ind) inf infinity ∞ na n/a <na> null none nil missing undefined indeterminate")

// Missing reports whether cell marks a missing number, as NaN and #DIV/0! do. Such a cell is
// neither a title nor a comment.
func Missing(cell string) bool {
	word := strings.ToLower(strings.TrimLeft(cell, "+-−"))
	return slices.Contains(spreadsheetErrors, cell) || slices.Contains(nonNumbers, word) || strings.HasPrefix(word, "err:")
}

// IsComment reports whether the trimmed line is a comment, which starts with #. A spreadsheet's
// error is not one, nor is the ### that fills a first cell that is too narrow.
func IsComment(line string) bool {
	if !strings.HasPrefix(line, "#") {
		return false
	}
	end := strings.IndexAny(line+" ", " \t\r\n,;|\"")
	first, rest := line[:end], line[end:]
	overflows := len(first) >= 3 && strings.Trim(first, "#") == ""
	hasNextCell := strings.IndexAny(rest, ",;") == 0 && strings.ContainsAny(rest, "0123456789")
	return !Missing(first) && (!overflows || !hasNextCell)
}
