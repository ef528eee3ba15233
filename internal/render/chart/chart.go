// Package chart draws figures as SVG, PNG or PDF.
package chart

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/cfx/cfx/internal/work/fault"
)

// A Style is a way to draw a series.
type Style int

// The styles. Dashed is for what theory predicts.
const (
	Line Style = iota
	Dashed
	Dots
	Bars
)

// A Series is a list of points.
type Series struct {
	Label string
	Style Style
	X, Y  []float64
}

// Add appends a point, unless a coordinate is infinite or undefined.
func (s *Series) Add(x, y float64) {
	sum := x + y
	if !math.IsNaN(sum) && !math.IsInf(sum, 0) {
		s.X = append(s.X, x)
		s.Y = append(s.Y, y)
	}
}

// An Axis is labelled. On one of Decades the coordinates are logarithms to base
// ten, so it can show values far outside the range of a float64.
type Axis struct {
	Label   string
	Decades bool
}

// A Panel is one pair of axes.
type Panel struct {
	Title  string
	X, Y   Axis
	Series []Series
}

// A Format is a kind of image file.
type Format string

// FormatOf returns the format that the name of a file asks for.
func FormatOf(name string) (Format, error) {
	f := Format(strings.ToLower(filepath.Ext(name)))
	switch f {
	case ".svg", ".png", ".pdf":
		return f, nil
	}
	return "", fault.New(fault.ErrInvalid, "the name of a plot must end in .svg, .png or .pdf, unlike %q", name)
}

// Draw writes the panels, one above the other.
func Draw(w io.Writer, format Format, panels ...Panel) error {
	width := 18 * vg.Centimeter
	height := vg.Length(len(panels))*8*vg.Centimeter + 2*vg.Centimeter
	var canvas vg.CanvasWriterTo
	switch format {
	case ".svg":
		canvas = vgsvg.New(width, height)
	case ".pdf":
		canvas = vgpdf.New(width, height)
	default:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(144))}
	}
	plots := make([][]*plot.Plot, len(panels))
	for i, panel := range panels {
		p, err := panel.plot()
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

func (panel Panel) plot() (*plot.Plot, error) {
	p := plot.New()
	p.Title.Text = panel.Title
	p.Legend.Top = true
	panel.X.apply(&p.X)
	panel.Y.apply(&p.Y)
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{0xE8}, color.Gray{0xE8}
	p.Add(grid)
	labels := 0
	for i, s := range panel.Series {
		if len(s.X) == 0 {
			continue
		}
		mark, err := s.mark(palette[i%len(palette)])
		if err != nil {
			return nil, err
		}
		p.Add(mark)
		if s.Label != "" {
			p.Legend.Add(s.Label, mark)
			labels++
		}
	}
	if p.Y.Max > p.Y.Min { // head room keeps the legend off the data
		p.Y.Max += (p.Y.Max - p.Y.Min) * (0.03 + 0.1*float64(labels))
	}
	return p, nil
}

type mark interface {
	plot.Plotter
	plot.Thumbnailer
}

func (s Series) mark(c color.Color) (mark, error) {
	points := make(plotter.XYs, len(s.X))
	for i := range points {
		points[i] = plotter.XY{X: s.X[i], Y: s.Y[i]}
	}
	switch s.Style {
	case Bars:
		bars := &plotter.Histogram{FillColor: c, LineStyle: draw.LineStyle{Color: c}}
		for _, p := range points {
			bars.Bins = append(bars.Bins, plotter.HistogramBin{Min: p.X - 0.35, Max: p.X + 0.35, Weight: p.Y})
		}
		return bars, nil
	case Dots:
		dots, err := plotter.NewScatter(points)
		if err == nil {
			dots.GlyphStyle = draw.GlyphStyle{Color: c, Shape: draw.CircleGlyph{}, Radius: vg.Length(max(0.5, min(2.5, 30/math.Sqrt(float64(len(points))))))}
		}
		return dots, err
	}
	line, err := plotter.NewLine(points)
	if err == nil {
		line.Color = c
		line.Width = 1
		if s.Style == Dashed {
			line.Dashes = []vg.Length{4, 3}
		}
	}
	return line, err
}

func (a Axis) apply(to *plot.Axis) {
	to.Label.Text = a.Label
	if a.Decades {
		to.Tick.Marker = plot.TickerFunc(decadeTicks)
	}
}

// decadeTicks labels up to eight powers of ten, or plain values where the axis
// spans too few of them.
func decadeTicks(lo, hi float64) (ticks []plot.Tick) {
	if hi-lo < 2 && math.Abs(lo) < 300 {
		ticks = plot.DefaultTicks{}.Ticks(math.Pow(10, lo), math.Pow(10, hi))
		for i := range ticks {
			ticks[i].Value = math.Log10(ticks[i].Value)
		}
		return ticks
	}
	step := 1.0
	for i := 0; (hi-lo)/step > 8; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	for n := math.Ceil(lo/step) * step; n <= hi; n += step {
		label := fmt.Sprintf("1e%d", int64(n))
		if step == 1 && lo > -3 && hi < 4 {
			label = strconv.FormatFloat(math.Pow(10, n), 'f', -1, 64)
		}
		ticks = append(ticks, plot.Tick{Value: n, Label: label})
	}
	return ticks
}
