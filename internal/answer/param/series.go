package param

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

var (
	seriesName = pattern(`^[A-Za-z]\w*$`)
	// twoTerms matches a continued fraction such as [1; 2], which is a number and no list.
	twoTerms           = pattern(`^\[\s*[-+]?\d+\s*;\s*0*[1-9]\d*\s*\]$`)
	words              = pattern(`^\pL[^(\[{=^*+/]*$`)
	accountingNegative = pattern(`^\([\d.,]+\)$`)
)

// Series reads a name, an expression in x, or a list of exact rationals, from lines that are
// not empty. The notes say how it took what has two readings.
func Series(ctx context.Context, lines ...string) (q answer.PadeRequest, notes []string, err error) {
	only := ""
	if len(lines) == 1 {
		only = strings.TrimSpace(lines[0])
	}
	switch {
	case seriesName().MatchString(only):
		return answer.PadeRequest{Name: strings.ToLower(only)}, nil, nil
	case twoTerms().MatchString(only):
		notes = []string{only + " was read as one continued fraction; for two coefficients, part them by a comma"}
		lines = []string{"(" + only + ")"}
	case len(lines) > 1 && isHeading(ctx, lines[0]):
		notes = []string{"the first line, " + strconv.Quote(fault.Brief(lines[0])) + ", was taken as a heading"}
		lines = lines[1:]
	}
	l, err := splitList(lines)
	if err != nil {
		return q, nil, err
	}
	items := l.items()
	if len(items) == 1 && !l.bracketed && !isNumber(ctx, items[0]) {
		return answer.PadeRequest{Name: items[0]}, notes, nil
	}
	q.Coefficients, err = coefficients(ctx, items)
	return q, append(notes, doubts(l)...), err
}

func isNumber(ctx context.Context, text string) bool {
	_, err := rational.Parser{}.Parse(ctx, text)
	return err == nil
}

func isHeading(ctx context.Context, line string) bool {
	return words().MatchString(line) && !isNumber(ctx, line[:strings.IndexAny(line+",", separators)])
}

func coefficients(ctx context.Context, items []string) (series []rational.Fraction, _ error) {
	if len(items) == 0 {
		return nil, invalid("there are no coefficients: give a list such as 1,1,1/2, or an expression such as sin(x)/x")
	}
	for i, item := range items {
		x, err := rational.Parser{}.Parse(ctx, item)
		if err != nil {
			return nil, Within("coefficient "+strconv.Itoa(i), PointAt(item, err))
		}
		f, exact := x.Fraction()
		if !exact {
			return nil, invalid("coefficient %d is not an exact rational: %s", i, fault.Brief(item))
		}
		series = append(series, f)
	}
	return series, nil
}

// doubts says how a list was read, where a spreadsheet may have meant something else.
func doubts(l list) (notes []string) {
	items := l.items()
	if l.hasTwoColumns() {
		notes = append(notes, "the lines were read as "+answer.Plural(len(items), "coefficient")+
			", up to two on each; leave out a column of indexes, and write numbers with no comma")
	}
	i := slices.IndexFunc(items, accountingNegative().MatchString)
	if i >= 0 {
		notes = append(notes, fault.Brief(items[i])+" was read as positive; write a negative number with a minus")
	}
	return notes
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
