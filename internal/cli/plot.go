package cli

import (
	"path/filepath"
	"slices"

	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/internal/work/fault"
)

// checkPlotApart refuses a plot in the file of the result, where one would replace the other.
func (o *options) checkPlotApart() error {
	if o.outputPath == "" || o.plotPath == "" {
		return nil
	}
	plotPath, plotErr := filepath.Abs(o.plotPath)
	outputPath, outputErr := filepath.Abs(o.outputPath)
	if plotErr == nil && outputErr == nil && plotPath == outputPath {
		return fault.Invalid("--plot and -o both name %s: give each its own file", o.outputPath)
	}
	return nil
}

// draw writes the panels to the file of the plot. If the answer has failed, and left no
// point to draw, it leaves that file alone.
func (a *app) draw(panels []chart.Panel, failed bool) error {
	hasPoints := func(p chart.Panel) bool { return len(p.Framed().Series) > 0 }
	if failed && !slices.ContainsFunc(panels, hasPoints) {
		return nil
	}
	err := a.out.Flush() // the image may go where the results do
	if err != nil {
		return err
	}
	d, err := a.create(a.plotPath)
	if err != nil {
		return err
	}
	err = a.Draw(d, a.plotFormat, panels)
	if err != nil {
		return err
	}
	return d.Commit()
}
