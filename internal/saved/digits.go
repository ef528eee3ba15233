package saved

import (
	"strings"
	"unicode"
)

// wrappedWidth is the length from which lines of equal length look like one
// integer that was wrapped.
const wrappedWidth = 40

// fromDigits joins a number whose digits are broken into lines and groups.
// Digits with no point could also be terms, one a line. They are one integer if
// a line is continued by a backslash or starts with a zero, as no term does.
func fromDigits(content string) (digits string, ok bool, err error) {
	content, cut := strings.CutSuffix(content, "...")
	firstLine, _, _ := strings.Cut(content, "\n")
	var (
		joined     = make([]byte, 0, len(content)+3)
		points     int
		continued  bool
		firstBreak = len(firstLine)
	)
	for i, r := range content {
		switch {
		case '0' <= r && r <= '9':
			lineStart := i > 0 && content[i-1] == '\n'
			continued = continued || lineStart && r == '0' && i+1 < len(content) && unicode.IsDigit(rune(content[i+1]))
			joined = append(joined, byte(r))
		case (r == '.' || r == ',' && firstBreak < len(content) && firstBreak > i+4) && i < firstBreak:
			points++
			joined = append(joined, '.')
		case i == 0 && r == '-':
			joined = append(joined, '-')
		case r == '\\':
			continued = true
		case !unicode.IsSpace(r):
			return "", false, nil
		}
	}
	if cut {
		joined = append(joined, "..."...)
	}
	grouped := points == 0 && evenGroups(firstLine)
	if points == 1 || points == 0 && (continued || grouped) {
		return string(joined), true, nil
	}
	if points == 0 && firstBreak >= wrappedWidth && wrapped(content, firstBreak) {
		return "", false, invalid(0, "these lines could be terms or one long integer: put terms in brackets, as [3; 7, 15], or end the integer's lines with a backslash")
	}
	return "", false, nil
}

// evenGroups reports whether a line holds three or more groups of digits, those
// in the middle of one length of at least three.
func evenGroups(line string) bool {
	count, width := 0, 0
	for group := range strings.FieldsSeq(line) {
		if count++; count == 2 {
			width = len(group)
		} else if count == 3 {
			return width >= 3 && len(group) <= width
		}
	}
	return false
}

// wrapped reports whether there are several lines, all different, and all but
// the last of the given width.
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
