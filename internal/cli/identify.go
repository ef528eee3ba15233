package cli

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/rational"
)

func (a *app) identifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "identify DECIMAL",
		GroupID: numberGroup,
		Short:   "What a measured or printed decimal probably is",
		Long: `Find the simplest fraction, quadratic surd and rational multiple of pi that give
DECIMAL when rounded or cut off. The digits typed set the precision.

The chance is how often a random decimal of that length has a match as simple, in
any of the three families. A match is convincing if that is at most 1 in 40.`,
		Example: `  cfx identify 0.942857
  cfx identify 1.6180339887
  cfx identify 0.785398163`,
		Args: one("a decimal, such as 0.942857"),
	}
	return a.command(cmd, []string{formatLines}, func(args []string) error {
		return a.eachInput(args[0], func(decimal string) (_ answer, err error) {
			if name, isFile := strings.CutPrefix(decimal, "@"); isFile {
				if err := a.readFile(name, func(r io.Reader) error {
					decimal, err = work.Try(a.ctx, func() (string, error) { return textfile.ReadAll(a.ctx, r) })
					return err
				}); err != nil {
					return answer{}, err
				}
			}
			matches, err := rational.Identify(a.ctx, decimal)
			if err != nil {
				return answer{}, pointAt(decimal, err)
			}
			return identified(matches), nil
		})
	})
}

func identified(matches []rational.Match) answer {
	rows := rowsOf(matches, func(m rational.Match) record {
		return record{valueField("value", m.Value), text("family", m.Family), figure("chance", m.Chance, 2), boolean("convincing", m.Convincing)}
	})
	best, columns := matches[0], []string{"value", "family", "chance", "convincing"}
	chance := figure("chance", best.Chance, 2)
	return answer{
		fields: record{valueField("value", best.Value), boolean("convincing", best.Convincing), chance, list("candidates", rows)},
		table:  &table{columns, "value", rows},
		text: func(p *printer) {
			if best.Convincing {
				p.put(best.Value.String(), "\nconvincing: the chance of so simple a match by accident is ", chance.text, "\n\n")
			} else {
				p.put("no convincing match: the chance that the best one is an accident is ", chance.text, "\n\n")
			}
			p.aligned(columns[:3], columns[:3], rows)
		},
	}
}
