// Package chart holds plots as panels of points, for whatever draws them.
package chart

import (
	"math"
	"slices"
)

// A Style is a way to draw a series.
type Style string

// The styles. Dashed is for what theory predicts.
const (
	Line   Style = ""
	Dashed Style = "dashed"
	Dots   Style = "dots"
	Bars   Style = "bars"
)

// A Series is a list of points.
type Series struct {
	Label  string    `json:"label"`
	Style  Style     `json:"style"`
	Colour int       `json:"colour"` // from 0 to 2
	X      []float64 `json:"x"`
	Y      []float64 `json:"y"`
	// Tags name some of the points, by their places. Each goes above its point, to the left.
	Tags map[int]string `json:"tags"`
}

// Add appends a point, unless a coordinate is infinite or undefined.
func (s *Series) Add(x, y float64) {
	sum := x + y
	if !math.IsNaN(sum) && !math.IsInf(sum, 0) {
		s.X = append(s.X, x)
		s.Y = append(s.Y, y)
	}
}

// A Panel is one pair of axes.
type Panel struct {
	Title  string   `json:"title"`
	X      Axis     `json:"x"`
	Y      Axis     `json:"y"`
	Series []Series `json:"series"`
	// IsSquare says that both axes span the same length, so that a circle can be drawn round.
	IsSquare bool `json:"isSquare"`
}

// Framed returns the panel without its empty series, and with axes that hold the others.
func (p Panel) Framed() Panel {
	p.Series = slices.DeleteFunc(slices.Clone(p.Series), func(s Series) bool { return len(s.X) == 0 })
	var xs, ys []float64
	margin := 0.03
	for _, s := range p.Series {
		xs = append(xs, slices.Min(s.X), slices.Max(s.X))
		ys = append(ys, slices.Min(s.Y), slices.Max(s.Y))
		if s.Style == Bars {
			xs = append(xs, slices.Min(s.X)-0.5, slices.Max(s.X)+0.5)
			ys = append(ys, 0)
		}
		if s.Tags != nil {
			margin = 0.08
		}
	}
	if p.IsSquare && len(xs) > 0 {
		radius := max(slices.Max(xs)-slices.Min(xs), slices.Max(ys)-slices.Min(ys)) / 2
		around := func(values []float64) []float64 {
			middle := (slices.Min(values) + slices.Max(values)) / 2
			return []float64{middle - radius, middle + radius}
		}
		xs, ys = around(xs), around(ys)
	}
	p.X = p.X.holding(xs, margin)
	p.Y = p.Y.holding(ys, margin)
	if slices.ContainsFunc(p.Series, func(s Series) bool { return s.Style == Bars }) {
		p.Y.Min = 0 // bars stand on the axis
	}
	return p
}
