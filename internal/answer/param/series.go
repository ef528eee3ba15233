package param

import (
	"context"
	"strconv"
	"strings"
	"unicode"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// SeriesName returns the name of a series, such as exp, or "" if the text is no name.
func SeriesName(text string) string {
	name := strings.ToLower(strings.TrimSpace(text))
	if name == "" || !unicode.IsLetter(rune(name[0])) || strings.ContainsAny(name, ",(") {
		return ""
	}
	return name
}

// Coefficients reads exact rationals, separated by commas, from each of the lines.
func Coefficients(ctx context.Context, lines ...string) (series []rational.Fraction, _ error) {
	for _, line := range lines {
		for item := range strings.SplitSeq(line, ",") {
			x, err := rational.Parser{}.Parse(ctx, item)
			if err != nil {
				return nil, Within("coefficient "+strconv.Itoa(len(series)), PointAt(item, err))
			}
			f, exact := x.Fraction()
			if !exact {
				return nil, invalid("coefficient %d is not an exact rational: %s", len(series), fault.Brief(item))
			}
			series = append(series, f)
		}
	}
	return series, nil
}

// Degrees reads L/M, and returns nil for no text.
func Degrees(text string) (*answer.Degrees, error) {
	if text == "" {
		return nil, nil
	}
	above, below, _ := strings.Cut(text, "/")
	num, numErr := strconv.ParseUint(strings.TrimSpace(above), 10, 30)
	den, denErr := strconv.ParseUint(strings.TrimSpace(below), 10, 30)
	if numErr != nil || denErr != nil {
		return nil, invalid("--degree takes two whole numbers, as in 2/2, not %q", text)
	}
	return &answer.Degrees{Num: int(num), Den: int(den)}, nil
}
