// Package saved reads the forms in which numbers and expansions are kept in files: digits,
// JSON, CSV, one term a line, OEIS b-files and towers. Each is checked in its own form, and
// then rewritten as an expression.
package saved

import (
	"context"
	"errors"
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work/fault"
)

// The marks that say what a list of terms stands for. In CSV they fill the
// column "note"; a b-file has each in a comment before the term it concerns.
const (
	PeriodMark = "period" // the period starts here and runs to the last term
	LastMark   = "last"   // this term ends a finite expansion
	// Heading starts the first comment of a b-file, and is followed by the kind.
	Heading = "continued fraction:"
)

// Content says what the bare integers of a file represent.
type Content int

// The contents.
const (
	Unknown Content = iota // inferred from the file
	Terms
	Digits  // of a decimal
	Integer // one integer, in lines or groups
	Hex     // digits in base 16, which only [ScanHex] reads
)

// Options tell Expression what a file leaves unstated.
type Options struct {
	Content Content
	// Whole treats terms or digits with no end mark as complete. Otherwise they are a prefix.
	Whole bool
}

// Expression converts text, the content of a file, to an expression. If verbatim is set,
// offsets in expr are offsets in text.
func Expression(ctx context.Context, text string, o Options) (expr string, verbatim bool, err error) {
	body := blankComments(text)
	content := strings.TrimSpace(body)
	switch {
	case o.Content == Hex:
		return "", false, fault.Invalid("hexadecimal digits have no last decimal place")
	case content == "":
		return "", false, invalid(0, "the file holds no number")
	case isHexadecimal(content):
		return "", false, invalid(strings.Index(body, content), "these are hexadecimal digits: add --holds hex if they have a point, or write them on one line after 0x")
	case isConjecture(content):
		return "", false, invalid(0, "the file holds no proven pattern: to use a conjecture as a number, type it")
	case o.Content != Unknown:
		expr, err = fromStated(ctx, text, content, o)
		return expr, false, err
	case content[0] == '{' && strings.Contains(content, `"`):
		expr, err = fromJSON(body, o.Whole)
		return expr, false, err
	case isTower(content):
		expr, err = fromTower(text, body)
		return expr, false, err
	case content[0] == '[' && strings.ContainsAny(content, `"'`):
		return strings.NewReplacer(`"`, " ", "'", " ").Replace(body), true, nil
	}
	if value, ok := fromAnswer(content); ok {
		return value, false, nil
	}
	if digits, ok, err := fromDigits(content); ok || err != nil {
		return digits, false, err
	}
	oneLine := !strings.Contains(content, "\n") && !strings.Contains(text, Heading)
	if cell := strings.TrimRight(content, ",;"); oneLine && len(cell) > 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
		return cell[1 : len(cell)-1], false, nil
	}
	if oneLine || isWrappedList(content) || isFormula(body, content) {
		return body, true, nil
	}
	expr, err = fromRows(ctx, text, o.Whole)
	if errors.Is(err, errNoTable) {
		return body, true, nil
	}
	return expr, false, err
}

// isFormula reports whether the lines of content are one expression, rather than a table under
// a title. Text that does not parse counts as one if it cannot start a title, so that the
// parser reports the error.
func isFormula(body, content string) bool {
	firstLine, rest, _ := strings.Cut(content, "\n")
	firstLine = strings.TrimSpace(firstLine)
	operators := strings.ContainsAny(content, `*/^([{\`)
	_, headed := headerColumns([]string{firstLine})
	_, isTerm := plainInteger(strings.TrimPrefix(firstLine, "+"))
	switch {
	case strings.ContainsAny(content[:1], `[{\$%`) || strings.HasPrefix(content, "Out["):
		return true
	case headed || !operators && (isTerm || !strings.ContainsAny(content, "+-")):
		return false
	}
	_, err := syntax.Parse(body)
	_, ambiguous := errors.AsType[*syntax.Ambiguity](err)
	if errors.Is(err, syntax.ErrSecondNumber) {
		// Otherwise the first line is a title, over terms that start with a negative one.
		return textfile.Numeric(firstLine) && operators || strings.HasPrefix(rest, "-") && !strings.Contains(rest, "\n")
	}
	return err == nil || ambiguous || strings.Contains(firstLine, "[") && !strings.Contains(firstLine, "]")
}

// isWrappedList reports whether content is a list such as "3, 7, 15, 1," over several
// lines. Its first line has more integers than any row of a table.
func isWrappedList(content string) bool {
	firstLine, _, _ := strings.Cut(content, "\n")
	return len(integersOf(firstLine)) > 3 && strings.HasSuffix(strings.TrimSpace(firstLine), ",")
}

// integersOf returns the integers in text, separated by commas, semicolons or spaces. It
// returns nil if text holds anything else.
func integersOf(text string) []string {
	fields := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) })
	for i, field := range fields {
		digits, ok := plainInteger(field)
		if !ok {
			return nil
		}
		fields[i] = digits
	}
	return fields
}

// fromRows reads a table of terms, or a b-file of digits.
func fromRows(ctx context.Context, text string, whole bool) (string, error) {
	if rows, ok := scanDigitRows(ctx, text); ok {
		content, err := rows.content()
		if content != Terms {
			return decimal(rows.digits, rows.first, whole), err
		}
	}
	return fromTable(ctx, text, whole)
}

// fromStated reads a file whose Content is given in o.
func fromStated(ctx context.Context, text, content string, o Options) (string, error) {
	content, _ = cutEnding(content)
	if o.Content == Terms {
		terms := integersOf(content)
		if terms == nil || strings.Contains(content, "\n") && !isWrappedList(content) {
			expr, err := fromTable(ctx, text, o.Whole)
			if errors.Is(err, errNoTable) {
				err = invalid(0, "the file should hold terms, but it has no list or column of whole numbers")
			}
			return expr, err
		}
		var l listing
		for _, term := range terms {
			l.add(term, false)
		}
		return l.finish(o.Whole)
	}
	if rows, ok := scanDigitRows(ctx, text); ok && o.Content == Digits {
		return decimal(rows.digits, rows.first, o.Whole), nil
	}
	d, ok := scanDigits(content)
	if !ok || o.Content == Integer || len(integersOf(content)) > 2 {
		d, ok = scanDigits(strings.ReplaceAll(content, ",", " "))
	}
	unsigned := strings.TrimPrefix(d.joined, "-")
	whole, places, _ := strings.Cut(unsigned, ".")
	switch {
	case !ok || whole+places == "" || d.point && o.Content == Integer:
		return "", invalid(0, "the file should hold only digits, with spaces or commas between them")
	case o.Content == Integer:
		return d.joined, nil
	case !d.point:
		whole, places = unsigned[:1], unsigned[1:]
	}
	return strings.TrimSuffix(d.joined, unsigned) + decimal(whole+places, len(whole), o.Whole), nil
}

// blankComments turns the lines that are comments into spaces.
func blankComments(text string) string {
	if !strings.Contains(text, "#") {
		return text
	}
	var body strings.Builder
	body.Grow(len(text))
	for line := range strings.Lines(text) {
		if textfile.IsComment(strings.TrimSpace(line)) {
			line = strings.Repeat(" ", len(line)-1) + "\n"
		}
		body.WriteString(line)
	}
	return body.String()
}

func invalid(offset int, format string, args ...any) error {
	return fault.At(offset, fault.New(fault.ErrInvalid, format, args...))
}
