package cli

import (
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/rational"
)

type approxOptions struct {
	maxDen, minDen, maxNum integerFlag
	side                   string
	convergent             bool
	tolerance              toleranceFlag
}

func (a *app) approxCommand() *cobra.Command {
	o := approxOptions{maxNum: integerFlag{signed: true}}
	cmd := &cobra.Command{
		Use:     "approx X",
		GroupID: mainGroup,
		Short:   "The best fraction under bounds",
		Long: `Find the fraction p/q that is closest to X within the bounds. It is the true
optimum, which is often not a convergent. Ties go to the smaller denominator, then
to the smaller value, and are reported. The error is X - p/q.

With --tol, or with a range LO..HI for X, find the simplest fraction there instead:
the one with the least denominator.`,
		Example: `  cfx approx pi --max-den 100
  cfx approx 314.15 --max-num 255 --max-den 31
  cfx approx 1/3 --min-den 800 --max-den 840
  cfx approx pi --tol 5ppm
  cfx approx 0.61..0.62`,
		Args: one("a number, such as pi, or a range LO..HI"),
	}
	flags := cmd.Flags()
	flags.Var(&o.maxDen, "max-den", "keep q at most `Q`")
	flags.Var(&o.maxNum, "max-num", "keep |p| at most `P`")
	flags.Var(&o.minDen, "min-den", "keep q at least `Q`; unreduced fractions count")
	choice(cmd, &o.side, "side", []string{"", "below", "above"}, "keep p/q on one side of X, or equal to it")
	flags.BoolVar(&o.convergent, "convergent", false, "find the least |qX - p|, not the least |X - p/q|")
	flags.Var(&o.tolerance, "tol", "find the simplest fraction within `E`: 1e-6, or relative as 0.1% or 5ppm")
	a.numberFlags(cmd)
	return a.command(cmd, nil, func(args []string) error {
		return a.eachInput(args[0], func(input string) (answer, error) {
			lo, hi, isRange := cutRange(input)
			x, err := a.number(lo)
			switch {
			case err != nil:
				return answer{}, err
			case isRange:
				return a.simplestInRange(x, hi, o)
			case o.tolerance.set():
				return a.simplestWithin(x, o)
			case !o.maxDen.set() && !o.maxNum.set():
				return answer{}, badInput("approx needs a bound: --max-den, --max-num or --tol")
			}
			return a.closest(x, o)
		})
	})
}

func (a *app) closest(x rational.Number, o approxOptions) (answer, error) {
	sides := map[string]rational.Side{"below": rational.Below, "above": rational.Above}
	best, err := x.Approximate(a.ctx, rational.Bounds{
		MaxNum: o.maxNum.n, MaxDen: o.maxDen.n, MinDen: o.minDen.n, Side: sides[o.side], Residual: o.convergent})
	if err != nil {
		return answer{}, err
	}
	sense := "least |x - p/q| within the bounds"
	if o.convergent {
		sense = "least |qx - p| within the bounds"
	}
	return a.approximation(&x, best, sense)
}

func (a *app) simplestWithin(x rational.Number, o approxOptions) (answer, error) {
	lo, hi, err := o.tolerance.around(a, x)
	switch {
	case err != nil:
		return answer{}, err
	case o.side == "below":
		hi = x
	case o.side == "above":
		lo = x
	}
	return a.simplest(&x, lo, hi, o, "least denominator within the tolerance")
}

func (a *app) simplestInRange(lo rational.Number, upper string, o approxOptions) (answer, error) {
	if o.tolerance.set() || o.side != "" {
		return answer{}, badInput("--tol and --side need one number, not a range")
	}
	hi, err := a.number(upper)
	if err != nil {
		return answer{}, err
	}
	return a.simplest(nil, lo, hi, o, "least denominator in the range")
}

// simplest has both the least numerator and the least denominator, so if it is
// past a bound then every fraction is.
func (a *app) simplest(x *rational.Number, lo, hi rational.Number, o approxOptions, sense string) (answer, error) {
	if o.minDen.set() || o.convergent {
		return answer{}, badInput("--min-den and --convergent go with the closest fraction, not with --tol or a range")
	}
	f, err := rational.Simplest(a.ctx, lo, hi)
	if err != nil {
		return answer{}, err
	}
	past := func(n, bound *big.Int) bool { return bound != nil && n.CmpAbs(bound) > 0 }
	if past(f.Den(), o.maxDen.n) || past(f.Num(), o.maxNum.n) {
		return answer{}, noSolution("no fraction meets these bounds: the simplest that is close enough is %s", brief(f.String()))
	}
	return a.approximation(x, rational.Approximation{Fraction: f, Num: f.Num(), Den: f.Den()}, sense)
}

// approximation describes a fraction, with its error if there is an x.
func (a *app) approximation(x *rational.Number, best rational.Approximation, sense string) (_ answer, err error) {
	written := func(f *rational.Approximation) string {
		if f == nil {
			return ""
		}
		return rational.FormatInt(f.Num) + "/" + rational.FormatInt(f.Den)
	}
	miss := optional("error", "")
	if x != nil {
		if miss, err = a.rounded("error", x.Sub(best.Fraction.Number())); err != nil {
			return answer{}, err
		}
	}
	r := record{text("fraction", written(&best)), miss, fraction("reduced", best.Fraction), optional("tie", written(best.Tie)), text("sense", sense)}
	return answer{fields: r, text: func(p *printer) {
		p.put(r.get("fraction"), "\n")
		if r.get("reduced") != r.get("fraction") {
			p.labelled("reduced", r.get("reduced"))
		}
		if miss.undecided {
			p.labelled("error", "undecided")
		}
		p.labelled("error", miss.text)
		p.labelled("tied with", r.get("tie"))
		p.labelled("best by", sense)
	}}, nil
}

// A toleranceFlag is an absolute amount, or a share such as 0.1% or 5ppm.
type toleranceFlag struct {
	given
	amount   rational.Number
	relative bool
}

func (f *toleranceFlag) Set(text string) (err error) {
	f.text, text = text, strings.TrimPrefix(strings.TrimSpace(text), "±")
	for suffix, scale := range map[string]int64{"%": 100, "ppm": 1e6, "ppb": 1e9} {
		if end := len(text) - len(suffix); end >= 0 && strings.EqualFold(text[end:], suffix) {
			f.amount, err = rational.Parse(text[:end])
			f.amount, f.relative = f.amount.Div(rational.FromInt64(scale)), true
			return err
		}
	}
	f.amount, err = rational.Parse(text)
	return err
}

// around returns the ends of the interval about x.
func (f toleranceFlag) around(a *app, x rational.Number) (lo, hi rational.Number, err error) {
	if sign, err := f.amount.Cmp(a.ctx, rational.Number{}); err != nil {
		return lo, hi, err
	} else if sign < 0 {
		return lo, hi, badInput("a tolerance must be at least 0, not %s", f.text)
	}
	if !f.relative {
		return x.Sub(f.amount), x.Add(f.amount), nil
	}
	sign, err := x.Cmp(a.ctx, rational.Number{})
	share, one := f.amount.Mul(rational.FromInt64(int64(sign))), rational.FromInt64(1)
	return x.Mul(one.Sub(share)), x.Mul(one.Add(share)), err
}
