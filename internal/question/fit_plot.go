package question

import (
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/rational"
)

// The most rows that are drawn, and the points of the curve.
const (
	fitRows   = 2000
	fitPoints = 800
)

// fitPanels shows the rows on the function, and by how much it misses each. As an aside it
// leaves out misses that are all 0.
func fitPanels(r rational.TableFit, isAside bool) []chart.Panel {
	f := ratioOf(r.Function)
	rows := chart.Series{Label: "table", Style: chart.Dots}
	misses := chart.Series{Style: chart.Dots}
	count := min(len(r.Rows), fitRows)
	for i := range count {
		row := r.Rows[i*(len(r.Rows)-1)/(count-1)]
		n, _ := row.N.Float64()
		y, _ := row.Value.Float64()
		rows.Add(n, y)
		misses.Add(n, f.miss(row))
	}
	if !r.HasFunction() {
		return []chart.Panel{{Title: "The terms", X: chart.Axis{Label: "n"}, Y: chart.Axis{Label: "f(n)"}, Series: []chart.Series{rows}}}
	}
	name := r.Function.Text("n")
	const longestTitle = 80
	if len(name) > longestTitle {
		name = name[:longestTitle] + "…"
	}
	x := chart.Axis{Label: "n"}
	values := chart.Panel{Title: "f(n) = " + name, X: x, Y: chart.Axis{Label: "f(n)"}, Series: []chart.Series{rows}}
	errors := chart.Panel{Title: "What rounding accounts for", X: x, Y: chart.Axis{Label: "table − f(n), in units of the last place"}, Series: []chart.Series{misses}}
	if len(rows.X) > 0 {
		values.Series = append(values.Series, f.branches(rows)...)
		ends := []float64{slices.Min(rows.X), slices.Max(rows.X)}
		above := chart.Series{Label: "half a unit", Style: chart.Dashed, Colour: 1, X: ends, Y: []float64{0.5, 0.5}}
		below := chart.Series{Style: chart.Dashed, Colour: 1, X: ends, Y: []float64{-0.5, -0.5}}
		errors.Series = append(errors.Series, above, below)
	}
	if isAside && !slices.ContainsFunc(misses.Y, func(miss float64) bool { return miss != 0 }) {
		return []chart.Panel{values}
	}
	return []chart.Panel{values, errors}
}

// A ratio is the coefficients of a function, constant first.
type ratio struct{ num, den []*big.Int }

func ratioOf(f rational.Function) ratio { return ratio{f.Num().Coefficients(), f.Den().Coefficients()} }

func polynomialAt(coefficients []*big.Int, x *big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, c := range slices.Backward(coefficients) {
		sum.Mul(sum, x)
		sum.Add(sum, new(big.Rat).SetInt(c))
	}
	return sum
}

// miss returns the value of a row less that of f, in the row's units.
func (f ratio) miss(row rational.FitRow) float64 {
	if row.Unit.Sign() == 0 {
		return 0
	}
	n := row.N.Rat()
	exact := new(big.Rat).Quo(polynomialAt(f.num, n), polynomialAt(f.den, n))
	miss := new(big.Rat).Sub(row.Value.Rat(), exact)
	units, _ := miss.Quo(miss, row.Unit.Rat()).Float64()
	return units
}

// branches returns the curve over the rows, broken at its poles and where it strays far
// from them.
func (f ratio) branches(rows chart.Series) []chart.Series {
	left := slices.Min(rows.X)
	right := slices.Max(rows.X)
	low := slices.Min(rows.Y)
	high := slices.Max(rows.Y)
	margin := (high - low) / 2
	if margin == 0 {
		margin = math.Inf(1)
	}
	var branches []chart.Series
	side := 0 // the sign of the denominator on the branch, or 0 between branches
	for i := range fitPoints + 1 {
		t := float64(i) / fitPoints
		x := min(max((1-t)*left+t*right, left), right)
		n := new(big.Rat).SetFloat64(x)
		den := polynomialAt(f.den, n)
		y := math.NaN()
		if den.Sign() != 0 {
			y, _ = new(big.Rat).Quo(polynomialAt(f.num, n), den).Float64()
		}
		if math.IsNaN(y) || y < low-margin || y > high+margin {
			side = 0
			continue
		}
		if den.Sign() != side {
			side = den.Sign()
			branches = append(branches, chart.Series{Colour: 1})
		}
		branches[len(branches)-1].Add(x, y)
	}
	if len(branches) > 0 {
		branches[0].Label = "f(n)"
	}
	return branches
}
