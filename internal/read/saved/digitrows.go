package saved

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// digitRows is a b-file in which every value is one digit. It may hold the digits of
// a decimal, or terms that happen to be small.
type digitRows struct {
	first  int    // the first index
	digits string // the values
	title  string // what stands before the first row, in lower case
	terms  bool   // a header names a column of terms
}

// scanDigitRows reports whether text is such a b-file.
func scanDigitRows(ctx context.Context, text string) (d digitRows, ok bool) {
	var digits []byte
	for row := range textfile.Rows(text) {
		if len(digits)%(1<<16) == 0 {
			work.Check(ctx)
		}
		if digits == nil && !textfile.Numeric(row.Cells[0]) && !lacksIndex(row.Cells) {
			d.terms = d.terms || slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.HasPrefix(strings.ToLower(cell), "term") })
			continue
		}
		index, err := strconv.Atoi(row.Cells[0])
		if digits == nil {
			d.first, d.title = index, strings.ToLower(text[:row.Offset])
		}
		if err != nil || index != d.first+len(digits) || len(row.Cells) != 2 || len(row.Cells[1]) != 1 || !isInteger(row.Cells[1]) {
			return d, false
		}
		digits = append(digits, row.Cells[1][0])
	}
	d.digits = string(digits)
	return d, len(digits) > 1
}

// lacksIndex reports whether cells are a row of a b-file whose index was lost.
func lacksIndex(cells []string) bool {
	return len(cells) == 2 && isInteger(cells[1]) && (cells[0] == "" || textfile.Missing(cells[0]))
}

var otherBases = []string{"binary expansion", "ternary expansion", "octal expansion", "hexadecimal", "in base"}

// content infers whether d holds digits or terms. No term after the first is zero, so a zero
// shows that they are digits. A long decimal nearly always has a zero.
func (d digitRows) content() (Content, error) {
	const tooFewForDigits = 4
	// A title may go on to say what the number is: "Decimal expansion of the continued fraction …".
	subject, _, _ := strings.Cut(d.title, "decimal expansion")
	switch {
	case d.terms || strings.Contains(subject, "continued fraction"):
		return Terms, nil
	case slices.ContainsFunc(otherBases, func(word string) bool { return strings.Contains(subject, word) }):
		return Unknown, invalid(0, "the title names another base, and only decimal digits can be read")
	case strings.Contains(d.digits[1:], "0") || strings.Contains(d.title, "decimal expansion"):
		return Digits, nil
	case (d.first == 0 || d.first == 1) && (len(d.digits) <= tooFewForDigits || runLikeTerms(d.digits[1:])):
		return Terms, nil
	}
	return Unknown, fault.At(0, fault.New(fault.ErrContent, "these rows could be terms or the digits of a decimal"))
}

// runLikeTerms reports whether digits from 1 to 9 are at least 16 times as likely to
// be terms as to be the digits of a decimal.
func runLikeTerms(digits string) bool {
	// For each digit, 10·log₂ of its Gauss–Kuzmin probability over 1/10.
	odds := [10]int{1: 21, 2: 8, 3: -1, 4: -8, 5: -13, 6: -17, 7: -21, 8: -25, 9: -28}
	total := 0
	for _, digit := range []byte(digits) {
		total += odds[digit-'0']
	}
	return total >= 40
}

// decimal returns the text of digits with the point after beforePoint of them, which is the
// first index of a b-file. Unless whole is set, the digits are a prefix of the decimal.
func decimal(digits string, beforePoint int, whole bool) string {
	cut := "..."
	if whole {
		cut = ""
	}
	return "0." + digits + cut + "e" + strconv.Itoa(beforePoint)
}
