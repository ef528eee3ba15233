// Package picture draws panels as SVG, PNG or PDF.
package picture

import (
	"fmt"
	"image/color"
	"io"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/cfx/cfx/internal/document/chart"
)

// Draw writes the panels, one above the other.
func Draw(w io.Writer, format chart.Format, panels []chart.Panel) error {
	width := 18 * vg.Centimeter
	height := vg.Length(len(panels))*8*vg.Centimeter + 2*vg.Centimeter
	var canvas vg.CanvasWriterTo
	switch format {
	case chart.SVG:
		canvas = vgsvg.New(width, height)
	case chart.PDF:
		canvas = vgpdf.New(width, height)
	default:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(144))}
	}
	plots := make([][]*plot.Plot, len(panels))
	for i, panel := range panels {
		p, err := plotOf(panel.Framed())
		if err != nil {
			return fmt.Errorf("drawing %q: %w", panel.Title, err)
		}
		plots[i] = []*plot.Plot{p}
	}
	const pad = 3 * vg.Millimeter
	whole := draw.New(canvas)
	whole.SetColor(color.White)
	whole.Fill(whole.Path())
	tiles := draw.Tiles{Rows: len(panels), Cols: 1, PadY: 2 * pad, PadTop: pad, PadBottom: pad, PadLeft: pad, PadRight: 2 * pad}
	for i, row := range plot.Align(plots, tiles, whole) {
		plots[i][0].Draw(row[0])
	}
	_, err := canvas.WriteTo(w)
	return err
}

// palette is told apart with any kind of colour vision.
var palette = []color.Color{
	color.RGBA{0x00, 0x72, 0xB2, 0xFF}, color.RGBA{0xD5, 0x5E, 0x00, 0xFF}, color.RGBA{0x00, 0x9E, 0x73, 0xFF},
}

func plotOf(panel chart.Panel) (*plot.Plot, error) {
	p := plot.New()
	p.Title.Text = panel.Title
	// A label to the right of its key cannot run into it, whatever font a viewer has.
	p.Legend.Top = true
	p.Legend.Left = true
	p.Legend.XOffs = 3 * vg.Millimeter
	p.Legend.Padding = vg.Millimeter / 2
	grid := plotter.NewGrid()
	grid.Vertical.Color = color.Gray{0xE8}
	grid.Horizontal.Color = color.Gray{0xE8}
	p.Add(grid)
	keys := 0
	for _, s := range panel.Series {
		mark, err := markOf(s)
		if err != nil {
			return nil, err
		}
		tags, err := tagsOf(s)
		if err != nil {
			return nil, err
		}
		p.Add(mark, tags)
		if s.Label != "" {
			p.Legend.Add(" "+s.Label, mark)
			keys++
		}
	}
	apply(panel.X, &p.X)
	apply(panel.Y, &p.Y)
	p.Y.Max += (p.Y.Max - p.Y.Min) * 0.1 * float64(keys) // head room keeps the legend off the data
	return p, nil
}

func apply(axis chart.Axis, to *plot.Axis) {
	to.Label.Text = axis.Label
	to.Min = axis.Min
	to.Max = axis.Max
	var ticks plot.ConstantTicks
	for _, tick := range axis.Ticks {
		ticks = append(ticks, plot.Tick{Value: tick.At, Label: tick.Label})
	}
	to.Tick.Marker = ticks
}

type mark interface {
	plot.Plotter
	plot.Thumbnailer
}

func markOf(s chart.Series) (mark, error) {
	c := palette[s.Colour]
	points := make(plotter.XYs, len(s.X))
	for i := range points {
		points[i] = plotter.XY{X: s.X[i], Y: s.Y[i]}
	}
	switch s.Style {
	case chart.Bars:
		bars := &plotter.Histogram{FillColor: c, LineStyle: draw.LineStyle{Color: c}}
		for _, p := range points {
			bars.Bins = append(bars.Bins, plotter.HistogramBin{Min: p.X - 0.35, Max: p.X + 0.35, Weight: p.Y})
		}
		return bars, nil
	case chart.Dots:
		dots, err := plotter.NewScatter(points)
		if err == nil {
			radius := max(0.5, min(2.5, 30/math.Sqrt(float64(len(points)))))
			dots.GlyphStyle = draw.GlyphStyle{Color: c, Shape: draw.CircleGlyph{}, Radius: vg.Length(radius)}
		}
		return dots, err
	}
	line, err := plotter.NewLine(points)
	if err == nil {
		line.Color = c
		line.Width = 1
		if s.Style == chart.Dashed {
			line.Dashes = []vg.Length{4, 3}
		}
	}
	return line, err
}

func tagsOf(s chart.Series) (*plotter.Labels, error) {
	var tagged plotter.XYLabels
	for _, i := range slices.Sorted(maps.Keys(s.Tags)) {
		tagged.XYs = append(tagged.XYs, plotter.XY{X: s.X[i], Y: s.Y[i]})
		tagged.Labels = append(tagged.Labels, s.Tags[i])
	}
	tags, err := plotter.NewLabels(tagged)
	if err != nil {
		return nil, err
	}
	tags.Offset = vg.Point{X: -3, Y: 3}
	for i := range tags.TextStyle {
		tags.TextStyle[i].XAlign = draw.XRight
	}
	return tags, nil
}
