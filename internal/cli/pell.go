package cli

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

type pellOptions struct {
	rhs, modulus                       integerFlag
	count, digits                      countFlag
	factors                            string
	classes, regulator, steps, records bool
	equation                           rational.PellEquation // all but D
}

func (a *app) pellCommand() *cobra.Command {
	o := &pellOptions{rhs: integerFlag{n: big.NewInt(1), signed: true}}
	cmd := &cobra.Command{
		Use:     "pell D",
		GroupID: mainGroup,
		Short:   "Solve x^2 - D*y^2 = N",
		Long: `Solve x^2 - D*y^2 = N in integers x > 0 and y > 0, for any D and N. By default
give the least solution, or all where there are finitely many. Each is checked
against the equation. A proof that there is none is an answer, with exit code 0.

D may be a range LO..HI, which is solved on all cores and written in order.`,
		Example: `  cfx pell 61
  cfx pell 13 --rhs 27 --count 6
  cfx pell 10^20+39 --regulator
  cfx pell 10^20+39 --mod 1e9+7
  cfx pell 2..1000 --records`,
		Args: one("an integer D, or a range LO..HI"),
	}
	flags := cmd.Flags()
	flags.Var(&o.rhs, "rhs", "the right-hand side `N` (default 1)")
	flags.Var(&o.count, "count", "give the `K` least solutions")
	flags.BoolVar(&o.classes, "classes", false, "give the least solution of each class, and the unit that generates the rest")
	flags.Var(&o.modulus, "mod", "give x and y modulo `M`, without writing them out")
	flags.StringVar(&o.factors, "factors", "", "a `LIST` of factors of N, with commas, for an N too large to factor")
	flags.BoolVar(&o.regulator, "regulator", false, "give the logarithm of the fundamental unit of Z[sqrt(D)], its norm, and the length of x")
	flags.Var(&o.digits, "digits", "round the regulator to `N` significant digits (default 20)")
	flags.BoolVar(&o.steps, "steps", false, "show the working for a small D")
	flags.BoolVar(&o.records, "records", false, "of a range, keep each D whose x exceeds all before it")
	exclusive(cmd, "each says which solutions to give", "count", "classes", "steps", "records")
	exclusive(cmd, "each asks a question of its own", "regulator", "steps", "records")
	exclusive(cmd, "the working and the records need x written out", "mod", "steps", "records")
	exclusive(cmd, "the working is that for a right-hand side of 1", "rhs", "steps")
	return a.command(cmd, []string{formatLines}, func(args []string) error {
		if err := o.prepare(); err != nil {
			return err
		}
		return a.eachInput(args[0], func(input string) (answer, error) {
			first, last, isRange := cutRange(input)
			d, err := a.integer(first)
			switch {
			case err != nil:
				return answer{}, err
			case isRange:
				return answer{}, a.pellRange(d, last, o)
			case o.records:
				return answer{}, badInput("--records needs a range, such as 2..1000")
			case o.steps:
				return a.pellSteps(d)
			}
			result := a.solvePell(d, o)
			a.notes = append(a.notes, result.notes...)
			return result.answer(o), result.err
		})
	})
}

func (o *pellOptions) prepare() error {
	o.equation = rational.PellEquation{N: o.rhs.n, Modulus: o.modulus.n}
	for item := range strings.FieldsFuncSeq(o.factors, func(r rune) bool { return r == ',' }) {
		f, err := parseInteger(item)
		if err != nil {
			return within("--factors", err)
		}
		o.equation.Factors = append(o.equation.Factors, f)
	}
	if o.digits.set() && !o.regulator {
		return badInput("--digits goes with --regulator")
	}
	return nil
}

// solves reports whether solutions are wanted, and not the regulator alone.
func (o *pellOptions) solves() bool {
	return !o.regulator || o.modulus.set() || o.count.set() || o.classes || o.rhs.set()
}

// A pellResult is all that is known for one D. Its solutions are computed as they
// are written.
type pellResult struct {
	d         *big.Int
	found     rational.PellSolutions
	none      error // why there is no solution
	solutions rowSeq
	unit      record
	regulator record
	notes     []string
	err       error
}

func (a *app) solvePell(d *big.Int, o *pellOptions) (r pellResult) {
	r.d, r.solutions = d, recordRows(nil)
	if o.regulator {
		if r.regulator, r.err = a.regulator(d, o.digits.or(defaultDigits)); r.err != nil || !o.solves() {
			return r
		}
	}
	eq := o.equation
	eq.D = d
	r.found, r.err = eq.Solve(a.ctx)
	for _, p := range r.found.Unproven() {
		r.notes = append(r.notes, "the list is complete if "+brief(p.String())+" is prime; it passed the Baillie-PSW test, but is too large to prove")
	}
	switch {
	case errors.Is(r.err, rational.ErrNoSolution):
		r.none, r.err = r.err, nil
	case r.err != nil:
		r.err = pellHint(r.err)
	default:
		limit := o.count.or(1)
		if !o.count.set() && (o.classes || r.found.Finite()) {
			limit = len(r.found.Classes())
		}
		r.solutions = rowsFrom(r.found.All(a.ctx), limit, func(s rational.Solution) (record, error) { return solutionRecord(s), nil })
	}
	if o.classes && r.err == nil {
		var unit rational.Solution
		if unit, _, r.err = r.found.Unit(a.ctx); unit.X != nil {
			r.unit = solutionRecord(unit)
		}
	}
	return r
}

// pellHint adds the way around a limit.
func pellHint(err error) error {
	switch {
	case errors.Is(err, fault.ErrUnwritable) || errors.Is(err, rational.ErrMemory):
		return hinted{err, "Use --regulator for its size or, if N is 1 or -1, --mod M for x and y modulo M."}
	case errors.Is(err, fault.ErrUnfactored):
		return hinted{err, "Give factors of N with --factors."}
	}
	return err
}

func solutionRecord(s rational.Solution) record {
	r := make(record, 2)
	work.Do(context.Background(), s.X.BitLen() > 1<<16, func() { r[0] = integer("x", s.X) }, func() { r[1] = integer("y", s.Y) })
	return r
}

func (a *app) regulator(d *big.Int, digits int) (record, error) {
	r, err := rational.PellRegulator(a.ctx, d)
	if err != nil {
		return nil, err
	}
	log, err := r.Log.Round(a.ctx, digits)
	return record{text("regulator", log), count("norm", r.Norm), {name: "digits", text: r.Digits.String()}}, err
}

func (r pellResult) answer(o *pellOptions) answer {
	if r.err != nil {
		return answer{}
	}
	ans := answer{fields: record{integer("d", r.d)}, text: func(p *printer) { r.describe(p, o) }}
	t := &table{rows: single(r.regulator), line: "regulator"}
	if o.solves() {
		ans.fields = append(ans.fields, list("solutions", r.solutions), boolean("finite", r.found.Finite()))
		t = &table{columns: []string{"x", "y"}, rows: rowsFrom(r.solutions, math.MaxInt, func(s record) (record, error) {
			return slices.Concat(s, r.regulator), nil
		})}
		ans.own = map[string]func(*printer){formatLines: func(p *printer) {
			for s := range p.each(r.solutions) {
				p.put(s[0].text, "\n", s[1].text, "\n")
			}
		}}
	}
	if r.unit != nil {
		ans.fields = append(ans.fields, object("unit", r.unit))
	}
	for _, f := range r.regulator {
		ans.fields, t.columns = append(ans.fields, f), append(t.columns, f.name)
	}
	ans.table = t
	return ans
}

func (r pellResult) describe(p *printer, o *pellOptions) {
	modulo, shown, separator := "", 0, ""
	if o.modulus.set() {
		modulo = " (mod " + rational.FormatInt(o.modulus.n) + ")"
	}
	for s := range p.each(r.solutions) {
		p.put(separator, "x = ", s[0].text, modulo, "\ny = ", s[1].text, modulo, "\n")
		shown, separator = shown+1, "\n"
	}
	switch {
	case r.none != nil:
		p.put(r.none.Error(), "\n")
	case r.unit != nil:
		p.printf("\nEvery solution is one of these times a power of the unit %s + %s*sqrt(%v).\n", r.unit[0].text, r.unit[1].text, r.d)
	case shown > 0 && r.found.Finite() && shown == len(r.found.Classes()):
		p.put("\nThere are no others.\n")
	}
	if r.regulator != nil {
		p.printf("%sregulator = %s\nnorm = %s\ndigits of x = %s\n", separator, r.regulator[0].text, r.regulator[1].text, r.regulator[2].text)
	}
}

// maxSteps bounds the working that is shown.
const maxSteps = 1000

func (a *app) pellSteps(d *big.Int) (answer, error) {
	var steps []rational.PellStep
	for s, err := range rational.PellSteps(a.ctx, d) {
		if err != nil {
			return answer{}, err
		}
		if steps = append(steps, s); len(steps) > maxSteps {
			return answer{}, fault.New(rational.ErrTooLarge, "the working has more than %d steps: leave out --steps", maxSteps)
		}
	}
	e, err := rational.Sqrt(d).ExpandAll(a.ctx)
	if err != nil {
		return answer{}, err
	}
	rows := rowsOf(steps, func(s rational.PellStep) record {
		return record{count("index", s.Index), integer("p", s.P), integer("q", s.Q), integer("term", s.Term), fraction("fraction", s.Fraction), integer("norm", s.Norm)}
	})
	last, columns := steps[len(steps)-1].Fraction, []string{"index", "p", "q", "term", "fraction", "norm"}
	solution := solutionRecord(rational.Solution{X: last.Num(), Y: last.Den()})
	return answer{
		fields: record{integer("d", d), list("solutions", single(solution)), count("period_length", e.Period()), list("steps", rows)},
		table:  &table{columns, "fraction", rows},
		text: func(p *printer) {
			p.printf("sqrt(%v) = %v, with period %d\n\n", d, e, e.Period())
			p.aligned([]string{"n", "P", "Q", "a(n)", "p/q", "p^2-D*q^2"}, columns, rows)
			p.printf("\nx = %s\ny = %s\n", solution[0].text, solution[1].text)
		},
	}, nil
}
