package cli

import (
	"context"
	"io"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"time"
)

// An interrupted run ends at once, unless it is expanding: proven terms are worth
// having, so Run waits while they are written out. That wait must not hang. So
// standard input stops giving when the context ends, and Run gives up on a write
// that nobody takes.

// patience is how long an interrupted run waits for one write.
const patience = 500 * time.Millisecond

// pipeSize is how many bytes a pipe commonly holds.
const pipeSize = 64 << 10

type hurryKey struct{}

// WithHurry returns a context under which an interrupted Run stops waiting for
// proven terms once hurry is closed.
func WithHurry(ctx context.Context, hurry <-chan struct{}) context.Context {
	return context.WithValue(ctx, hurryKey{}, hurry)
}

// await returns the exit code from done, or else that of an interrupted run.
func (a *app) await(ctx context.Context, done <-chan int) int {
	select {
	case code := <-done:
		return code
	case <-ctx.Done():
	}
	hurry, _ := ctx.Value(hurryKey{}).(<-chan struct{})
	for a.keepsTerms.Load() && !a.resumable.Load() {
		begun := a.writes.begun.Load()
		select {
		case <-done:
			return exitInterrupted
		case <-hurry:
			return exitInterrupted
		case <-time.After(patience):
		}
		if a.writes.ended.Load() < begun {
			break
		}
	}
	return exitInterrupted
}

// stopProgress clears the bar. An interrupted run does not wait for a stopped terminal.
func (a *app) stopProgress(ctx context.Context) {
	stopped := make(chan struct{})
	go func() {
		a.messages.stop()
		close(stopped)
	}()
	select {
	case <-stopped:
		return
	case <-ctx.Done():
	}
	select {
	case <-stopped:
	case <-time.After(patience):
	}
}

// A writeCount counts the writes that may block for good. They come one at a time.
type writeCount struct{ begun, ended atomic.Int64 }

// of returns a writer to w whose writes are counted.
func (c *writeCount) of(w io.Writer) io.Writer { return countedWriter{c, w} }

type countedWriter struct {
	count *writeCount
	w     io.Writer
}

// Write writes in pieces, so that a slow reader is not taken for one that has stopped.
func (c countedWriter) Write(p []byte) (int, error) {
	written := 0
	for piece := range slices.Chunk(p, pipeSize) {
		c.count.begun.Add(1)
		n, err := c.w.Write(piece)
		c.count.ended.Add(1)
		written += n
		if err != nil {
			return written, err
		}
	}
	return written, nil
}

// An interruptibleReader fails once its context ends, even in the middle of a read.
type interruptibleReader struct {
	ctx    context.Context
	r      io.Reader
	buffer []byte // an abandoned read may still fill it, so it is not the caller's
}

func (r *interruptibleReader) Read(p []byte) (int, error) {
	if r.ctx.Err() != nil {
		return 0, r.ctx.Err()
	}
	if r.buffer == nil {
		r.buffer = make([]byte, pipeSize)
	}
	room := r.buffer[:min(len(p), len(r.buffer))]
	var (
		n   int
		err error
	)
	done := make(chan struct{})
	go func() {
		n, err = r.r.Read(room)
		close(done)
	}()
	select {
	case <-done:
		return copy(p, room[:n]), err
	case <-r.ctx.Done():
		return 0, r.ctx.Err()
	}
}

// readsPipe reports whether an argument is @FILE for a pipe or a device, which may
// keep the run waiting for good.
func readsPipe(args []string) bool {
	for _, arg := range args {
		name, isFile := strings.CutPrefix(arg, "@")
		if !isFile {
			continue
		}
		info, err := os.Stat(name)
		if err == nil && !info.Mode().IsRegular() {
			return true
		}
	}
	return false
}
