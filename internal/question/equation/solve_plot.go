package equation

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/rational"
)

const (
	plottedOfFinite   = 400 // the most solutions that are drawn
	plottedOfInfinite = 8   // fewer, as these soon lie far apart
	plottedBits       = 48  // a float places a coordinate of this size exactly
	taggedPoints      = 12  // with more, none is named
	longestTag        = 10  // characters
)

// plotAsListed makes the plot of s show the solutions that its list turns out to have.
func (s *solved) plotAsListed() {
	most := plottedOfInfinite
	if s.isFinite {
		most = plottedOfFinite
	}
	var listed []rational.Solution
	s.solutions = document.Map(s.solutions, func(solution rational.Solution) rational.Solution {
		if len(listed) < most && max(solution.X.BitLen(), solution.Y.BitLen()) <= plottedBits {
			listed = append(listed, solution)
		}
		return solution
	})
	s.request.Plot = func() []chart.Panel {
		if listed == nil && !s.request.PlotIsOptional {
			s.request.Note("there is nothing to plot, as no solution of up to %d bits is listed", plottedBits)
		}
		return []chart.Panel{s.panel(listed)}
	}
}

func float(n *big.Int) float64 {
	f, _ := n.Float64()
	return f
}

// panel draws the curve around the solutions. With none, it is empty.
func (s *solved) panel(solutions []rational.Solution) chart.Panel {
	names := s.equation.Unknowns
	title := "The curve through " + document.Plural(len(solutions), "solution")
	p := chart.Panel{Title: title, X: chart.Axis{Label: names[0]}, Y: chart.Axis{Label: names[1]}, IsSquare: true}
	if len(solutions) == 0 {
		return p
	}
	points := chart.Series{Label: "solutions", Style: chart.Dots, Tags: map[int]string{}}
	for _, solution := range solutions {
		points.Add(float(solution.X), float(solution.Y))
	}
	c := curveAbout(s.equation, solutions[0])
	left, right, low, high := slices.Min(points.X), slices.Max(points.X), slices.Min(points.Y), slices.Max(points.Y)
	if c.b*c.b < 4*c.a*c.c { // all of an ellipse is shown
		left, right = c.extent()
		low, high = c.transposed().extent()
	}
	radius := 0.55*max(right-left, high-low) + 1 // half the span, and a margin
	box := square{(left + right) / 2, (low + high) / 2, radius}
	p.Series = c.arcs(box)
	for _, arc := range c.transposed().arcs(square{box.y, box.x, radius}) {
		arc.X, arc.Y = arc.Y, arc.X
		p.Series = append(p.Series, arc)
	}
	for i, solution := range solutions {
		// A tag is about a third of the radius wide.
		crowds := func(j int) bool { return math.Hypot(points.X[i]-points.X[j], points.Y[i]-points.Y[j]) < radius/3 }
		tag := pairList([]rational.Solution{solution})
		if len(solutions) <= taggedPoints && len(tag) <= longestTag && !slices.ContainsFunc(slices.Collect(maps.Keys(points.Tags)), crowds) {
			points.Tags[i] = tag
		}
	}
	p.Series = append(p.Series, points)
	return p
}

// A curve is a·u² + b·uv + c·v² + d·u + e·v = 0, where (u, v) is the offset from its point (x, y).
// Floats then lose no digits to a curve that lies far from the origin.
type curve struct{ a, b, c, d, e, x, y float64 }

// A square has its centre and half its side.
type square struct{ x, y, radius float64 }

func curveAbout(eq rational.Equation, at rational.Solution) curve {
	// slope returns the derivative 2·square·x + B·y + linear.
	slope := func(square, x, y, linear *big.Int) float64 {
		sum := new(big.Int).Mul(square, x)
		sum.Lsh(sum, 1)
		sum.Add(sum, new(big.Int).Mul(eq.B, y))
		return float(sum.Add(sum, linear))
	}
	return curve{float(eq.A), float(eq.B), float(eq.C), slope(eq.A, at.X, at.Y, eq.D), slope(eq.C, at.Y, at.X, eq.E), float(at.X), float(at.Y)}
}

func (c curve) transposed() curve { return curve{c.c, c.b, c.a, c.e, c.d, c.y, c.x} }

// roots returns those of a·t² + b·t + c, each a function of the coefficients that has no jump. One
// that is not real is NaN, and one that a = 0 lacks is infinite or NaN.
func roots(a, b, c float64) [2]float64 {
	discriminant := b*b - 4*a*c
	if math.Abs(discriminant) < 1e-12*b*b { // a double line, but for rounding
		discriminant = 0
	}
	if a == 0 {
		return [2]float64{-c / b, math.NaN()}
	}
	return [2]float64{(-b - math.Sqrt(discriminant)) / (2 * a), (-b + math.Sqrt(discriminant)) / (2 * a)}
}

// extent returns the least and the greatest x on an ellipse: where the discriminant for y is 0.
func (c curve) extent() (least, greatest float64) {
	ends := roots(4*c.a*c.c-c.b*c.b, 4*c.c*c.d-2*c.b*c.e, -c.e*c.e)
	return c.x + ends[0], c.x + ends[1]
}

// arcs returns the parts of c within box that are not steep. The transposed curve has the others.
func (c curve) arcs(box square) (arcs []chart.Series) {
	const steps, steepest = 200, 1.5
	step := 2 * box.radius / steps
	for branch := range 2 {
		previous, joined := math.NaN(), false
		for i := range steps + 1 {
			x := box.x - box.radius + float64(i)*step
			u := x - c.x
			y := c.y + roots(c.c, c.b*u+c.e, (c.a*u+c.d)*u)[branch]
			goesOn := math.Abs(y-previous) <= steepest*step && math.Abs(y-box.y) <= box.radius
			if goesOn && !joined {
				arcs = append(arcs, chart.Series{Colour: 1, X: []float64{x - step}, Y: []float64{previous}})
			}
			if goesOn {
				arcs[len(arcs)-1].Add(x, y)
			}
			previous, joined = y, goesOn
		}
	}
	return arcs
}
