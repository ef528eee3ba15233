package cli

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/render/chart"
	"github.com/cfx/cfx/rational"
)

const defaultStatsTerms = 10_000

func (a *app) statsCommand() *cobra.Command {
	var (
		terms countFlag
		plot  plotFlag
	)
	cmd := &cobra.Command{
		Use:     "stats X",
		GroupID: numberGroup,
		Short:   "Means, frequencies and records of the terms",
		Long: `Compare the terms of X with those of almost every number: their geometric mean
with Khinchin's constant, the n-th root of the last denominator with Lévy's, and
their frequencies with the Gauss-Kuzmin law. All three leave out the integer
part. A record is a term that exceeds all before it.`,
		Example: `  cfx stats pi --terms 1e6
  cfx stats '2^(1/3)' --terms 1e5 --plot cbrt2.png`,
		Args: one("a number, such as pi"),
	}
	cmd.Flags().Var(&terms, "terms", "describe the first `N` terms (default 10000)")
	plot.add(cmd, "the running mean, the frequencies and the records")
	a.numberFlags(cmd)
	return a.command(cmd, nil, func(args []string) error {
		return a.eachNumber(args[0], func(x rational.Number) (answer, error) {
			e, short := x.Expand(a.ctx, terms.or(defaultStatsTerms))
			if short != nil && e.Len() < 2 {
				return answer{}, short
			}
			s, err := e.Stats(a.ctx)
			if err == nil && plot.set() {
				err = a.draw(plot, statsPanels(e, s)...)
			}
			if err != nil {
				return answer{}, err
			}
			return statsAnswer(e, s), a.ranOut(short, terms.set())
		})
	})
}

func statsAnswer(e rational.Expansion, s rational.Stats) answer {
	const digits = 10
	frequencies := rowsOf(s.Frequencies, func(f rational.Frequency) record {
		term := strconv.Itoa(f.Term)
		if f.Term == 0 {
			term = ">" + strconv.Itoa(len(s.Frequencies)-1)
		}
		share := func(name string, f float64) field { return field{name: name, text: strconv.FormatFloat(f, 'f', 6, 64)} }
		return record{text("term", term), count("count", f.Count), share("share", f.Share), share("expected", f.Expected)}
	})
	records := rowsOf(s.Records, func(i int) record { return record{count("index", i), integer("term", e.Term(i))} })
	summary := record{
		count("count", e.Len()),
		figure("geometric_mean", s.GeometricMean, digits), figure("khinchin", rational.Khinchin, digits),
		figure("levy_ratio", s.LevyRatio, digits), figure("levy", rational.Levy, digits),
	}
	rows := func(yield func(record, error) bool) {
		var all []record
		add := func(measure, key, value, expected string) {
			all = append(all, record{text("measure", measure), text("key", key), text("value", value), text("expected", expected)})
		}
		add("count", "", summary.get("count"), "")
		add("geometric_mean", "", summary.get("geometric_mean"), summary.get("khinchin"))
		add("levy_ratio", "", summary.get("levy_ratio"), summary.get("levy"))
		for r := range frequencies {
			add("frequency", r.get("term"), r.get("share"), r.get("expected"))
		}
		for r := range records {
			add("record", r.get("index"), r.get("term"), "")
		}
		recordRows(all)(yield)
	}
	return answer{
		fields: append(summary, list("frequencies", frequencies), list("records", records)),
		table:  &table{columns: []string{"measure", "key", "value", "expected"}, rows: rows},
		text: func(p *printer) {
			p.printf("terms           %d\n", e.Len())
			p.printf("geometric mean  %-12.10g (Khinchin: %.10g)\n", s.GeometricMean, rational.Khinchin)
			p.printf("q(n)^(1/n)      %-12.10g (Lévy: %.10g)\n\n", s.LevyRatio, rational.Levy)
			p.aligned([]string{"term", "count", "share", "Gauss-Kuzmin"}, []string{"term", "count", "share", "expected"}, frequencies)
			p.put("\n")
			p.aligned([]string{"index", "record"}, []string{"index", "term"}, records)
		},
	}
}

func statsPanels(e rational.Expansion, s rational.Stats) []chart.Panel {
	mean := chart.Series{Label: "geometric mean"}
	khinchin := chart.Series{Label: "Khinchin's constant", Style: chart.Dashed}
	for _, n := range slices.Sorted(maps.Keys(s.RunningMean)) {
		mean.Add(math.Log10(float64(n)), s.RunningMean[n])
		khinchin.Add(math.Log10(float64(n)), rational.Khinchin)
	}
	seen := chart.Series{Label: "observed", Style: chart.Bars}
	expected := chart.Series{Label: "Gauss–Kuzmin", Style: chart.Dots}
	for _, f := range s.Frequencies[:len(s.Frequencies)-1] {
		seen.Add(float64(f.Term), f.Share)
		expected.Add(float64(f.Term), f.Expected)
	}
	records := chart.Series{Style: chart.Dots}
	for _, i := range s.Records {
		records.Add(math.Log10(float64(i)), chart.Log10(rational.FormatInt(e.Term(i))))
	}
	return []chart.Panel{
		{Title: "Geometric mean of the first n terms", X: decades("n"), Y: chart.Axis{Label: "mean"}, Series: []chart.Series{mean, khinchin}},
		{Title: "Frequency of each term", X: chart.Axis{Label: "term"}, Y: chart.Axis{Label: "share"}, Series: []chart.Series{seen, expected}},
		{Title: "Record terms", X: decades("index"), Y: decades("term"), Series: []chart.Series{records}},
	}
}
