package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/rational"
)

const defaultDigits = 20

func (a *app) evalCommand() *cobra.Command {
	var (
		digits countFlag
		kind   kindFlag
	)
	cmd := &cobra.Command{
		Use:     "eval X",
		GroupID: numberGroup,
		Short:   "The exact value, and proven digits",
		Long: `Give the exact value of X: a fraction, or a surd with its minimal polynomial.
Any other number, and any number with --digits, is given in significant digits.
They are cut off and not rounded, so each is a digit of X; "..." marks the cut.`,
		Example: `  cfx eval '[3; 1, 4, 1, 5, 9]'
  cfx eval '[(1)]'
  cfx eval 'exp(pi*sqrt(163))' --digits 40`,
		Args: one("a number, such as '[3; 7, 15]' or pi"),
	}
	cmd.Flags().Var(&digits, "digits", "give `N` significant digits (default 20)")
	kind.add(cmd, "the kind of a continued fraction that does not name its own")
	a.numberFlags(cmd)
	return a.command(cmd, nil, func(args []string) error {
		a.parser.Kind = kind.kind()
		return a.eachNumber(args[0], func(x rational.Number) (answer, error) { return a.eval(x, digits) })
	})
}

func (a *app) eval(x rational.Number, digits countFlag) (answer, error) {
	decimal, err := x.Digits(a.ctx, digits.or(defaultDigits))
	if decimal == "" {
		return answer{}, err
	}
	err = a.ranOut(err, digits.set())
	shown, polynomial := decimal, ""
	minimal, exact := x.MinimalPolynomial()
	if minimal.Degree() == 2 {
		polynomial = minimal.String()
	}
	if exact && !digits.set() {
		shown = x.String()
	}
	ans := answer{fields: record{}, short: polynomial == "" || digits.set()}
	ans.text = func(p *printer) {
		if p.put(shown, "\n"); !ans.short {
			p.put("minimal polynomial: ", polynomial, "\n")
		}
	}
	if a.format != formatText { // a long value is written out only where it is wanted
		plain, cut := strings.CutSuffix(decimal, "...")
		ans.fields = record{valueField("value", x), text("decimal", plain), boolean("truncated", cut), optional("polynomial", polynomial)}
	}
	return ans, err
}

// valueField gives a rational as p/q, and any other number as an expression.
func valueField(name string, x rational.Number) field {
	if f, ok := x.Fraction(); ok {
		return fraction(name, f)
	}
	return text(name, x.String())
}
