//go:build unix

package main

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// hangTime is how long a test waits for what should come at once.
const hangTime = 20 * time.Second

// A process is cfx at work in a directory of its own.
type process struct {
	*exec.Cmd
	t        *testing.T
	messages bytes.Buffer
}

// newProcess readies a shell line, which must exec cfx, to run among the given files.
func newProcess(t *testing.T, line string, files map[string]string) *process {
	ctx, cancel := context.WithTimeout(t.Context(), hangTime)
	t.Cleanup(cancel)
	p := &process{Cmd: exec.CommandContext(ctx, "sh", "-c", line), t: t}
	p.Dir = dirWith(t, files)
	p.Stderr = &p.messages
	return p
}

// start starts the process with no signal ignored, even if the tests run under nohup.
func (p *process) start() {
	p.t.Helper()
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, syscall.SIGINT, syscall.SIGHUP)
	defer signal.Stop(caught)
	check(p.t, p.Start())
}

// awaitDraft waits until a temporary file has at least so many bytes.
func (p *process) awaitDraft(size int64) {
	p.t.Helper()
	for start := time.Now(); time.Since(start) < hangTime; time.Sleep(2 * time.Millisecond) {
		drafts, _ := filepath.Glob(filepath.Join(p.Dir, ".cfx-*"))
		for _, draft := range drafts {
			info, err := os.Stat(draft)
			if err == nil && info.Size() >= size {
				return
			}
		}
	}
	p.t.Fatal("no draft was written")
}

// stopWith sends a signal, of which the process must die.
func (p *process) stopWith(sig syscall.Signal) {
	p.t.Helper()
	check(p.t, p.Process.Signal(sig))
	p.diesOf(sig)
}

func (p *process) diesOf(sig syscall.Signal) {
	p.t.Helper()
	err := p.Wait()
	status := p.ProcessState.Sys().(syscall.WaitStatus)
	if !status.Signaled() || status.Signal() != sig {
		p.t.Errorf("it ended with %v, want %v: %s", err, sig, &p.messages)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// dirWith returns a new directory that holds the given files.
func dirWith(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		check(t, os.MkdirAll(filepath.Dir(path), 0o777))
		check(t, os.WriteFile(path, []byte(text), 0o666))
	}
	return dir
}

// wantFiles compares the regular files in dir with want.
func wantFiles(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	check(t, err)
	got := map[string]string{}
	for _, entry := range entries {
		if entry.Type().IsRegular() {
			text, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			check(t, err)
			got[entry.Name()] = string(text)
		}
	}
	diff := cmp.Diff(want, got)
	if diff != "" {
		t.Errorf("the files differ (-want +got):\n%.2000s", diff)
	}
}

// precious is a directory with a file that must survive.
var precious = map[string]string{"out": "precious"}
