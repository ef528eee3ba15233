package cli

import (
	"bytes"
	"context"
	"io"
	"path/filepath"
	"testing"
	"testing/synctest"

	"github.com/cfx/cfx/internal/document/chart"
)

// The work outlasts Run here, and goes on to write a file that Run has discarded.
func TestInterruptedRunReportsNoFailureToWrite(t *testing.T) {
	var messages bytes.Buffer
	args := []string{"convergents", "22/7", "--plot", filepath.Join(t.TempDir(), "plot.svg")}
	synctest.Test(t, func(t *testing.T) {
		ctx, interrupt := context.WithCancel(t.Context())
		defer interrupt()
		returned := make(chan struct{})
		draw := func(w io.Writer, _ chart.Format, _ []chart.Panel) error {
			interrupt()
			<-returned
			_, err := io.WriteString(w, "<svg/>")
			return err
		}
		code := Run(ctx, Host{Stdout: io.Discard, Stderr: &messages, Draw: draw}, args)
		close(returned)
		if code != exitInterrupted {
			t.Errorf("the exit code is %d, want %d", code, exitInterrupted)
		}
	})
	if messages.Len() > 0 {
		t.Errorf("it said %q", &messages)
	}
}
