package cli

import (
	"math"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/rational"
)

func (a *app) simulCommand() *cobra.Command {
	var (
		maxDen integerFlag
		terms  countFlag
		method string
	)
	methods := map[string]rational.Method{"jacobi-perron": rational.JacobiPerron, "brun": rational.Brun, "selmer": rational.Selmer}
	cmd := &cobra.Command{
		Use:     "simul X1 X2 ...",
		GroupID: boundsGroup,
		Short:   "One denominator for several numbers",
		Long: `Find the q up to --max-den with the least error, which is the greatest |q*X - p|
over the numbers. It is the proven optimum, and of several the least q.

With --method, list the steps of a multidimensional continued fraction instead. Each
takes the weight numbered pivot (0 for the 1, then the numbers) from each weight so
many times, and arrives at an approximation.`,
		Example: `  cfx simul 'log2(3/2)' 'log2(5/4)' --max-den 100
  cfx simul '2^(1/3)' '4^(1/3)' --method jacobi-perron --terms 8`,
		Args: cobra.MinimumNArgs(1),
	}
	flags := cmd.Flags()
	flags.Var(&maxDen, "max-den", "keep q at most `Q`")
	choice(cmd, &method, "method", []string{"", "jacobi-perron", "brun", "selmer"}, "list the steps of an algorithm")
	flags.Var(&terms, "terms", "stop after `N` steps (default 20, without --max-den)")
	a.numberFlags(cmd)
	return a.command(cmd, []string{formatLines}, func(args []string) error {
		xs := make([]rational.Number, len(args))
		for i, arg := range args {
			var err error
			if xs[i], err = a.number(arg); err != nil {
				return err
			}
		}
		switch {
		case method != "":
			return a.show(a.methodSteps(methods[method], xs, terms, maxDen.n), nil)
		case !maxDen.set() || terms.set():
			return badInput("simul needs --max-den, or else --method, which alone takes --terms")
		}
		return a.show(a.simultaneous(xs, maxDen.n))
	})
}

func (a *app) simultaneous(xs []rational.Number, maxDen *big.Int) (answer, error) {
	best, err := rational.Simultaneous(a.ctx, xs, maxDen)
	if err != nil {
		return answer{}, err
	}
	r, err := a.sharedRecord(xs, best)
	if err != nil {
		return answer{}, err
	}
	rows := rowsOf(best.Nums, func(p *big.Int) record {
		return record{integer("numerator", p), r[0], text("fraction", rational.FormatInt(p)+"/"+r[0].text)}
	})
	t := &table{[]string{"numerator", "denominator"}, "fraction", rows}
	return answer{fields: r, table: t, text: func(p *printer) {
		p.lines(t)
		p.labelled("error", r.get("error"))
	}}, nil
}

// sharedRecord gives the denominator, the numerators and the greatest |qx − p|.
func (a *app) sharedRecord(xs []rational.Number, s rational.SharedDenominator) (record, error) {
	worst, greatest := text("error", "0"), rational.Number{}
	for i, x := range xs {
		miss, err := a.rounded("error", x.Mul(rational.FromInt(s.Den)).Sub(rational.FromInt(s.Nums[i])))
		if miss.text = strings.TrimPrefix(miss.text, "-"); err != nil {
			return nil, err
		} else if miss.text == "" {
			worst = miss
			break
		}
		// Rounding keeps the order, so the greatest rounded is the rounded greatest.
		size, _ := rational.Parse(miss.text) // an error shows in Cmp
		if order, err := size.Cmp(a.ctx, greatest); err != nil {
			return nil, err
		} else if order > 0 {
			worst, greatest = miss, size
		}
	}
	return record{integer("denominator", s.Den), integers("numerators", s.Nums), worst}, nil
}

func (a *app) methodSteps(m rational.Method, xs []rational.Number, terms countFlag, maxDen *big.Int) answer {
	limit := defaultTerms
	if maxDen != nil {
		limit = math.MaxInt
	}
	index := -1
	rows := rowsFrom(m.Steps(a.ctx, xs), terms.or(limit), func(s rational.MethodStep) (record, error) {
		if index++; maxDen != nil && s.Den.Cmp(maxDen) > 0 {
			return nil, nil
		}
		shared, err := a.sharedRecord(xs, s.SharedDenominator)
		return append(record{count("index", index), count("pivot", s.Pivot), integers("multiples", s.Multiples)}, shared...), err
	})
	columns := []string{"index", "pivot", "multiples", "denominator", "numerators", "error"}
	return answer{fields: record{list("steps", rows)}, table: &table{columns, "denominator", rows}}
}
