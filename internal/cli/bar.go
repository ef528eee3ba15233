package cli

import (
	"io"

	"github.com/schollz/progressbar/v3"
)

// A bar shows on a terminal how much of a total is done. With a total of 0 it is a spinner.
// One that cannot be drawn is no loss.
type bar struct {
	total int64
	drawn *progressbar.ProgressBar
}

func newBar(w io.Writer, total int64) *bar {
	size := total + 1 // a full bar would finish itself
	if total == 0 {
		size = -1
	}
	return &bar{total, progressbar.NewOptions64(size, progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(24), progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(total == 0), progressbar.OptionSetRenderBlankState(true))}
}

func (b *bar) show(description string, done int64) {
	b.drawn.Describe(description)
	if b.total == 0 {
		_ = b.drawn.Add(1)
	} else {
		_ = b.drawn.Set64(min(done, b.total))
	}
}

func (b *bar) erase() { _ = b.drawn.Clear() }
