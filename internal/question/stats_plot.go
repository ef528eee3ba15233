package question

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/rational"
)

// statsPanels shows the running mean, the frequencies and the records.
func statsPanels(r rational.Stats) []chart.Panel {
	seen := chart.Series{Label: "observed", Style: chart.Bars}
	expected := chart.Series{Label: "Gauss–Kuzmin", Style: chart.Dots, Colour: 1}
	for _, f := range r.Frequencies[:len(r.Frequencies)-1] {
		seen.Add(float64(f.Term), f.Share)
		expected.Add(float64(f.Term), f.Expected)
	}
	return []chart.Panel{
		meanPanel(r.RunningMean),
		{Title: "Frequency of each term", X: chart.Axis{Label: "term"}, Y: chart.Axis{Label: "share"}, Series: []chart.Series{seen, expected}},
		recordPanel(r),
	}
}

// meanPanel starts a long run at the square root of its length. The means of the first few
// terms are far apart, and would leave no room to see the later ones.
func meanPanel(means map[int]float64) chart.Panel {
	const longRun = 100
	lengths := slices.Sorted(maps.Keys(means))
	mean := chart.Series{Label: "geometric mean"}
	khinchin := chart.Series{Label: "Khinchin's constant", Style: chart.Dashed, Colour: 1}
	for _, n := range lengths {
		last := lengths[len(lengths)-1]
		if last < longRun || float64(n) >= math.Sqrt(float64(last)) {
			mean.Add(math.Log10(float64(n)), means[n])
			khinchin.Add(math.Log10(float64(n)), rational.Khinchin)
		}
	}
	return chart.Panel{Title: "Geometric mean of the first n terms", X: chart.Decades("n"), Y: chart.Axis{Label: "mean"}, Series: []chart.Series{mean, khinchin}}
}

// recordPanel tags the records with their terms, from the greatest down, as far as each has
// room below the one before, or to the left of its tag.
func recordPanel(r rational.Stats) chart.Panel {
	const rows, columns = 14, 50 // of text, in a panel
	records := chart.Series{Style: chart.Dots, Tags: map[int]string{}}
	var terms []*big.Int
	for i, index := range r.Records {
		if index > 0 {
			records.Add(math.Log10(float64(index)), chart.Log10Int(r.RecordTerms[i]))
			terms = append(terms, r.RecordTerms[i])
		}
	}
	freeBelow, freeLeft := math.Inf(1), math.Inf(1)
	for i, y := range slices.Backward(records.Y) {
		if y > freeBelow && records.X[i] > freeLeft {
			continue
		}
		last := len(terms) - 1
		records.Tags[i] = shortInteger(terms[i], y)
		freeBelow = y - (records.Y[last]-records.Y[0])/rows
		freeLeft = records.X[i] - (records.X[last]-records.X[0])*float64(len(records.Tags[i])+1)/columns
	}
	return chart.Panel{Title: "Record terms", X: chart.Decades("index"), Y: chart.Decades("term"), Series: []chart.Series{records}}
}

// shortInteger writes n, or else its size, given its logarithm.
func shortInteger(n *big.Int, logarithm float64) string {
	if n.BitLen() <= 40 {
		return n.String()
	}
	return fmt.Sprintf("about 1e%.0f", logarithm)
}
