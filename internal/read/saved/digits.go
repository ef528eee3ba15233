package saved

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/work/fault"
)

const (
	// wrappedWidth is the length from which lines of equal length look like one
	// integer that was wrapped.
	wrappedWidth = 40
	// leastLineDigits is the fewest digits on a full line of a wrapped decimal. Shorter
	// lines are a column of numbers, unless each is one group of three or four.
	leastLineDigits = 5
)

// A digitText is a text of digits, with at most a sign before them, a point on the
// first line and an ellipsis after them.
type digitText struct {
	joined    string // without the spaces and the ellipsis
	point     bool
	cut       bool // by the ellipsis
	continued bool // a line ends in a backslash, or starts with a zero as no term does
}

// scanDigits reports whether content is a digitText. A comma is a point if several
// places and a line break follow it.
func scanDigits(content string) (d digitText, ok bool) {
	content, d.cut = cutEnding(content)
	firstLine, _, several := strings.Cut(content, "\n")
	joined := make([]byte, 0, len(content))
	for i, r := range content {
		switch {
		case '0' <= r && r <= '9':
			lineStart := i > 0 && content[i-1] == '\n'
			if lineStart && r == '0' && i+1 < len(content) && unicode.IsDigit(rune(content[i+1])) {
				d.continued = true
			}
			joined = append(joined, byte(r))
		case !d.point && i < len(firstLine) && (r == '.' || r == ',' && several && len(firstLine) > i+4):
			d.point = true
			joined = append(joined, '.')
		case i == 0 && r == '-':
			joined = append(joined, '-')
		case r == '\\':
			d.continued = true
		case !unicode.IsSpace(r) || r == '\t' && i < len(firstLine): // a tab separates cells
			return d, false
		}
	}
	d.joined = string(joined)
	return d, true
}

// cutEnding returns content without a final semicolon and ellipsis, and whether it had
// the ellipsis.
func cutEnding(content string) (rest string, cut bool) {
	content = strings.TrimSuffix(content, ";")
	rest = strings.TrimRight(content, ".…")
	ending := content[len(rest):]
	if !strings.Contains(ending, "...") && !strings.Contains(ending, "…") {
		return content, false
	}
	return rest, true
}

// isHexadecimal reports whether content holds only digits in base 16. The evidence is a letter
// after a digit, unless it could start an exponent or belongs to 0b. One letter, or a few among
// many decimal digits, is taken for a typing error.
func isHexadecimal(content string) bool {
	content, _ = cutEnding(content)
	content = strings.TrimPrefix(content, "-")
	shown, letters := false, 0
	for i, r := range content {
		switch {
		case '0' <= r && r <= '9' || r == '.' || r == '\\' || unicode.IsSpace(r):
		case strings.ContainsRune("deDE", r):
			letters++
		case strings.ContainsRune("abcfABCF", r):
			letters++
			shown = shown || i > 0 && unicode.IsDigit(rune(content[i-1])) && !strings.EqualFold(content[:i+1], "0b")
		default:
			return false
		}
	}
	const maxBytesPerLetter = 16
	return shown && letters > max(1, len(content)/maxBytesPerLetter)
}

// fromDigits joins the lines and groups of digits in content into one number, if that is its
// only reading. Digits with no point could also be terms, one a line.
func fromDigits(content string) (digits string, ok bool, err error) {
	d, ok := scanDigits(content)
	firstLine, _, several := strings.Cut(content, "\n")
	switch {
	case !ok:
		return "", false, nil
	case d.point && (d.continued || several && hasFullLines(content) || len(content) >= wrappedWidth && !several):
	case !d.point && (d.continued || evenGroups(firstLine)):
	case !d.point && len(firstLine) >= wrappedWidth && wrapped(content, len(firstLine)):
		return "", false, fault.At(0, fault.New(fault.ErrContent, "these lines could be terms, one long integer, or the digits of a decimal"))
	default:
		return "", false, nil
	}
	if d.cut {
		return d.joined + "...", true, nil
	}
	return d.joined, true, nil
}

// hasFullLines reports whether the places of a decimal fill every line but the last.
// The first line may also end at the point.
func hasFullLines(content string) bool {
	places := content[strings.IndexAny(content, ".,")+1:]
	places = places[:strings.LastIndexByte(places, '\n')]
	width := 0
	for line := range strings.Lines(places) {
		n := len(strings.TrimSpace(line))
		width = cmp.Or(width, n)
		if 0 < n && n < leastLineDigits && (n != width || n < 3) {
			return false
		}
	}
	return true
}

// evenGroups reports whether a line holds three or more groups of digits, those
// in the middle of one length of at least three.
func evenGroups(line string) bool {
	count, width := 0, 0
	for group := range strings.FieldsSeq(line) {
		count++
		switch count {
		case 2:
			width = len(group)
		case 3:
			return width >= 3 && len(group) <= width
		}
	}
	return false
}

// wrapped reports whether content has several distinct lines, all but the last of the given
// width.
func wrapped(content string, width int) bool {
	seen, short := map[string]bool{}, false
	for line := range strings.SplitSeq(content, "\n") {
		if short || seen[line] || len(line) > width {
			return false
		}
		seen[line], short = true, len(line) < width
	}
	return len(seen) > 2 || len(seen) == 2 && len(content) > width+10
}
