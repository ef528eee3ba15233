package question

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

var (
	seriesName = param.Pattern(`^[A-Za-z]\w*$`)
	// twoTerms matches a continued fraction such as [1; 2], which is a number and no list.
	twoTerms           = param.Pattern(`^\[\s*[-+]?\d+\s*;\s*0*[1-9]\d*\s*\]$`)
	words              = param.Pattern(`^\pL[^(\[{=^*+/]*$`)
	accountingNegative = param.Pattern(`^\([\d.,]+\)$`)
)

// A series is a function, by its name or as an expression, or else a list of coefficients.
type series struct {
	function     string
	coefficients []rational.Fraction // constant first
}

// readSeries reads the argument of r, or its file.
func readSeries(ctx context.Context, r *ask.Request) (s series, err error) {
	lines := r.Args
	name, isFile := strings.CutPrefix(r.Args[0], "@")
	if isFile {
		err = r.ReadFile(name, func(file io.Reader) error {
			lines, err = seriesLines(r, file)
			return err
		})
	}
	if err != nil {
		return s, err
	}
	return parseSeries(ctx, r, lines)
}

// seriesLines returns the lines of file that hold something. It notes the first gap among
// them, since an empty cell moves every coefficient after it.
func seriesLines(r *ask.Request, file io.Reader) (lines []string, _ error) {
	next := 0 // the number of the line after the last
	gap := 0
	for line, err := range textfile.Lines(file) {
		if err != nil {
			return nil, err
		}
		if textfile.Missing(line.Text) {
			return nil, fault.Invalid("line %d: %q is not a number: put the coefficient in its place", line.Number, fault.Brief(line.Text))
		}
		if gap == 0 && line.Number > next {
			gap = next
		}
		next = line.Number + strings.Count(line.Text, "\n") + 1
		lines = append(lines, line.Text)
	}
	if gap != 0 {
		r.Note("line %d is empty or starts with #, so it gave no coefficient", gap)
	}
	return lines, nil
}

// parseSeries reads lines that are not empty. It notes in r how it took what has two readings.
func parseSeries(ctx context.Context, r *ask.Request, lines []string) (s series, _ error) {
	only := ""
	if len(lines) == 1 {
		only = strings.TrimSpace(lines[0])
	}
	switch {
	case seriesName().MatchString(only):
		return series{function: strings.ToLower(only)}, nil
	case twoTerms().MatchString(only):
		r.Note("%s was read as one continued fraction; for two coefficients, part them by a comma", only)
		lines = []string{"(" + only + ")"}
	case len(lines) > 1 && isHeading(ctx, lines[0]):
		r.Note("the first line, %q, was taken as a heading", fault.Brief(lines[0]))
		lines = lines[1:]
	}
	cells, err := param.SplitCells(lines)
	if err != nil {
		return s, err
	}
	items := cells.Items()
	if len(items) == 1 && !cells.Bracketed && !isNumber(ctx, items[0]) {
		return series{function: items[0]}, nil
	}
	s.coefficients, err = parseCoefficients(ctx, items)
	if err == nil {
		noteDoubts(r, cells)
	}
	return s, err
}

func isNumber(ctx context.Context, text string) bool {
	_, err := rational.Parser{}.Parse(ctx, text)
	return err == nil
}

func isHeading(ctx context.Context, line string) bool {
	return words().MatchString(line) && !isNumber(ctx, line[:strings.IndexAny(line+",", param.Separators)])
}

func parseCoefficients(ctx context.Context, items []string) (all []rational.Fraction, _ error) {
	if len(items) == 0 {
		return nil, fault.Invalid("there are no coefficients: give a list such as 1,1,1/2, or an expression such as sin(x)/x")
	}
	for i, item := range items {
		x, err := rational.Parser{}.Parse(ctx, item)
		if err != nil {
			return nil, fault.Within(param.PointAt(item, err), "coefficient %d", i)
		}
		f, exact := x.Fraction()
		if !exact {
			return nil, fault.Invalid("coefficient %d is not an exact rational: %s", i, fault.Brief(item))
		}
		all = append(all, f)
	}
	return all, nil
}

// noteDoubts says how cells were read, where a spreadsheet may have meant something else.
func noteDoubts(r *ask.Request, cells param.Cells) {
	items := cells.Items()
	if cells.HasTwoColumns() {
		r.Note("the lines were read as %s, up to two on each; leave out a column of indexes, and write numbers with no comma",
			document.Plural(len(items), "coefficient"))
	}
	i := slices.IndexFunc(items, accountingNegative().MatchString)
	if i >= 0 {
		r.Note("%s was read as positive; write a negative number with a minus", fault.Brief(items[i]))
	}
}
