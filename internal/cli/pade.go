package cli

import (
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/rational"
)

// defaultDegree is that of both sides of the approximant of a named series.
const defaultDegree = 3

func (a *app) padeCommand() *cobra.Command {
	var degree string
	cmd := &cobra.Command{
		Use:     "pade SERIES",
		GroupID: numberGroup,
		Short:   "The Padé approximant and continued fraction of a power series",
		Long: `Give the exact Padé approximant of a power series, and the series' continued
fraction as far as the same coefficients determine it.

SERIES is its rational coefficients, constant first and separated by commas, or
@FILE with them, or one of exp, tan, atan, log1p and erf (without its factor
2/sqrt(pi)). In a degenerate table the approximant matches fewer coefficients than
L + M + 1, and cfx says so.`,
		Example: `  cfx pade 1,1,1/2,1/6,1/24 --degree 2/2
  cfx pade tan --degree 5/4`,
		Args: one("coefficients such as 1,1,1/2, or a name such as exp"),
	}
	cmd.Flags().StringVar(&degree, "degree", "", "the degrees `L/M` of numerator and denominator (default: all coefficients, or 3/3)")
	return a.command(cmd, nil, func(args []string) error {
		return a.eachInput(args[0], func(input string) (answer, error) {
			series, l, m, err := a.series(input, degree)
			if err != nil {
				return answer{}, err
			}
			p, err := rational.Pade(a.ctx, series, l, m)
			if err != nil {
				return answer{}, err
			}
			return padeAnswer(p, l+m+1), nil
		})
	})
}

// series reads the coefficients and the degrees.
func (a *app) series(input, degree string) (series []rational.Fraction, l, m int, err error) {
	l, m = defaultDegree, defaultDegree
	name := strings.ToLower(strings.TrimSpace(input))
	named := name != "" && unicode.IsLetter(rune(name[0])) && !strings.ContainsAny(name, ",(")
	if !named {
		if series, err = a.coefficients(input); err != nil {
			return nil, 0, 0, err
		}
		l, m = len(series)/2, (len(series)-1)/2
	}
	if degree != "" {
		above, below, _ := strings.Cut(degree, "/")
		first, errL := strconv.ParseUint(strings.TrimSpace(above), 10, 30)
		second, errM := strconv.ParseUint(strings.TrimSpace(below), 10, 30)
		if l, m = int(first), int(second); errL != nil || errM != nil {
			return nil, 0, 0, badInput("--degree takes two whole numbers, as in 2/2, not %q", degree)
		}
	}
	if named {
		series, err = rational.Series(a.ctx, name, l+m+1)
	}
	return series, l, m, err
}

func (a *app) coefficients(input string) (series []rational.Fraction, err error) {
	items := strings.Split(input, ",")
	if name, isFile := strings.CutPrefix(input, "@"); isFile {
		items = nil
		if err := a.readFile(name, func(r io.Reader) error {
			for line, err := range textfile.Lines(r) {
				if items = append(items, strings.Split(line.Text, ",")...); err != nil {
					return err
				}
			}
			return nil
		}); err != nil {
			return nil, err
		}
	}
	for i, item := range items {
		x, err := a.parser.Parse(a.ctx, item)
		f, ok := x.Fraction()
		if err != nil {
			return nil, within("coefficient "+strconv.Itoa(i), pointAt(item, err))
		} else if !ok {
			return nil, badInput("coefficient %d is not an exact rational: %s", i, brief(item))
		}
		series = append(series, f)
	}
	return series, nil
}

func padeAnswer(p rational.PadeApproximant, used int) answer {
	levels := rowsOf(p.Levels, func(l rational.Monomial) record {
		return record{fraction("coefficient", l.Coefficient), count("power", l.Power)}
	})
	nested := nestedText(p.Levels)
	return answer{
		fields: append(functionFields(p.Function, "x"),
			count("matched", p.Matched), boolean("degenerate", p.Matched < used), text("continued_fraction", nested), list("levels", levels)),
		text: func(out *printer) {
			out.put(p.Function.String(), "\ncontinued fraction: ", nested, "\n")
			if p.Matched < used {
				out.printf("degenerate: no function of these degrees matches all %d coefficients; this one matches %d\n", used, p.Matched)
			}
		},
	}
}

// nestedText writes c₀ + c₁/(1 + c₂/(1 + ...)).
func nestedText(levels []rational.Monomial) string {
	var nested strings.Builder
	nested.WriteString(levels[0].Coefficient.Number().String())
	for _, l := range levels[1:] {
		size, negative := strings.CutPrefix(l.Coefficient.Number().String(), "-")
		nested.WriteString(map[bool]string{false: " + ", true: " - "}[negative])
		if size != "1" {
			nested.WriteString(size + "*")
		}
		if nested.WriteString("x"); l.Power > 1 {
			nested.WriteString("^" + strconv.Itoa(l.Power))
		}
		nested.WriteString("/(1")
	}
	return strings.TrimPrefix(nested.String(), "0 + ") + " + ..." + strings.Repeat(")", len(levels)-1)
}
