package fit

import (
	"context"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work/fault"
)

// Read reads a table, or else a bare sequence, and reports which it was. The first term of a
// sequence has n = from, or 1 if from is nil. A table takes no from.
func Read(ctx context.Context, text string, from *big.Int) (rows []Row, isBare bool, err error) {
	rows, err = ReadTable(ctx, text)
	var terms []textfile.Row
	if len(rows) < 2 {
		terms = sequenceTerms(text)
	}
	switch {
	case terms == nil && err == nil && from != nil:
		return nil, false, invalid("this is a table of two columns, which has its own n: leave out %v", fault.Parameter("from"))
	case terms == nil:
		return rows, false, err
	case len(terms) < 2:
		return nil, false, fault.At(terms[0].Offset, invalid("a sequence needs at least two terms, such as 1, 4, 9, 16"))
	case len(terms) > MaxRows:
		return nil, false, fault.New(fault.ErrTooLarge, "a sequence may have %d terms at most", MaxRows)
	case regexp.MustCompile(`, \d{1,3}(,\d{3})+(, |[\s\])}]*$)`).MatchString(text):
		return nil, false, invalid("commas seem both to separate terms and to group digits: write 1000 for 1,000")
	case from == nil:
		from = arith.One
	}
	for i, term := range terms {
		n := arith.Add(from, big.NewInt(int64(i)))
		terms[i].Cells = []string{n.String(), term.Cells[0]}
	}
	rows, err = readRows(ctx, terms)
	return rows, true, err
}

// sequenceTerms returns a row of one cell for each term of a column or a list. It returns nil
// for any other text, which may be a damaged table and must not pass as a list of its cells.
func sequenceTerms(text string) (terms []textfile.Row) {
	body, offset := sequenceBody(text)
	bracketed := regexp.MustCompile(`^(?:array\()?[\[({]((?:[^\[\](){}]|\([^(),]*\))*)[\])}]\)?[~;.]?$`).FindStringSubmatch(body)
	if bracketed != nil {
		body = bracketed[1]
	}
	body = regexp.MustCompile(`(\.{2,}|…|\\[lc]?dots)\s*$`).ReplaceAllString(body, "")
	if regexp.MustCompile(`(?m)^""$`).MatchString(body) { // an empty cell would shift every later n
		return nil
	}
	width := 0
	for row := range textfile.Rows(body) {
		cells := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
		terms = append(terms, textfile.Row{Offset: min(offset+row.Offset, len(text)), Cells: cells})
		width = max(width, len(cells))
	}
	// The lines of a list are joined by commas, unless brackets hold them together.
	breaksWithoutComma := regexp.MustCompile(`[^,\s]\s*\n\s*[^,\s]`).MatchString(body)
	switch {
	case bracketed != nil:
	case breaksWithoutComma && width == 1:
		return terms
	case breaksWithoutComma || width == 2:
		return nil
	}
	terms = nil
	for row := range textfile.Rows(strings.Join(strings.Fields(body), " ")) {
		for _, cell := range row.Cells {
			terms = append(terms, textfile.Row{Offset: offset, Cells: []string{cell}})
		}
	}
	return terms
}

// sequenceBody returns text without its titles and comments, and without what programs print
// around the terms. It also returns the offset of the first line that it keeps.
func sequenceBody(text string) (body string, offset int) {
	// A line may start with %S A000045, or the > of a wrapped line. A list may follow Out[1]= or %1 =.
	label := regexp.MustCompile(`^(?:(?:%[STU] )?A\d{6}\b:?\s*,?|>)\s*|^[%\pL][\w\[\]()]*\s*(?::?=|:)\s*([\[({]|array\(|[-\d/.]+,)`)
	title := regexp.MustCompile(`^[^\d\[({]*\pL|^\d+[-./]\d+[-./]\d+|^[-=,;|"\s]*$`)
	// This is no title, though it may start with a letter: a call, a mistyped digit or a wrapped list.
	lettered := regexp.MustCompile(`^(array|Fraction|np\.\w+)\(|^[lIO]$|\d, ?-?[\d/]+,$`)
	twoNames := regexp.MustCompile(`^[\w()"]+[,;\t][\w()"]+$`)
	damaged := regexp.MustCompile(`\s[-\d./]*\d$|^""$`)
	hasHeader := false // under a column's name, "about 1" or an empty cell is a damaged term
	var kept strings.Builder
	for line := range strings.Lines(text) {
		content := label.ReplaceAllString(strings.TrimSpace(line), "$1")
		isTitle := title.MatchString(content) && !lettered.MatchString(content) && !textfile.Missing(strings.Trim(content, `",;`))
		isTitle = isTitle && (!hasHeader || !damaged.MatchString(content))
		switch {
		case kept.Len() == 0 && isTitle && twoNames.MatchString(content) && isWord(content): // a table's header
			return "", 0
		case kept.Len() == 0 && (textfile.IsComment(content) || isTitle):
			offset += len(line)
			hasHeader = isWord(content) && len(strings.Fields(content)) == 1
		case textfile.IsComment(content) || strings.HasPrefix(content, "(list;"): // the OEIS's links
			kept.WriteString("\n")
		default:
			kept.WriteString(content + "\n")
		}
	}
	body = strings.ReplaceAll(kept.String(), "\\\n", "") // Mathematica wraps a long number so
	body = regexp.MustCompile(`Fraction\((-?\d+),\s*(\d+)\)`).ReplaceAllString(body, "$1/$2")
	body = regexp.MustCompile(`np\.u?int\d+\((-?\d+)\)`).ReplaceAllString(body, "$1")
	body = strings.TrimSpace(body)
	if regexp.MustCompile(`^\[1\] +\S`).MatchString(body) { // R starts each line with the index of its first term
		body = "[" + regexp.MustCompile(`(?m)^\[\d+\] `).ReplaceAllString(body, "") + "]"
	}
	return body, offset
}
