//go:build linux || darwin || freebsd

package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// onDisk are the flags of a run in the shortest passes.
const onDisk = " --scratch scratch --max-memory 10MB"

var passField = regexp.MustCompile(`"Pass":(\d+)`)

// finishedPasses returns the count in the checkpoint of the run in dir, or 0 if there is none.
func finishedPasses(dir string) int {
	text, _ := os.ReadFile(filepath.Join(dir, "scratch", "cfx-checkpoint"))
	field := passField.FindSubmatch(text)
	if field == nil {
		return 0
	}
	passes, _ := strconv.Atoi(string(field[1])) // they are digits
	return passes
}

// stopAfterPass runs line in dir, and sends it sig once the given pass is finished and a file
// matches pattern. It reports whether the run died of that, before it could succeed.
func stopAfterPass(t *testing.T, dir, line string, pass int, pattern string, sig syscall.Signal) bool {
	t.Helper()
	p := newProcess(t, "exec "+line, nil)
	p.Dir = dir
	p.start()
	ended := make(chan error, 1)
	go func() { ended <- p.Wait() }()
	for ; len(ended) == 0; time.Sleep(100 * time.Microsecond) {
		files, _ := filepath.Glob(filepath.Join(dir, "scratch", pattern))
		if len(files) > 0 && finishedPasses(dir) >= pass {
			_ = p.Process.Signal(sig) // it may have ended
			break
		}
	}
	err := <-ended
	status := p.ProcessState.Sys().(syscall.WaitStatus)
	if err != nil && status.Signal() != sig {
		t.Fatalf("after pass %d it ended with %v: %s", pass, err, &p.messages)
	}
	return err != nil
}

// wantOnlyAnswer checks that dir holds the file out with the text want, and no file of a run.
func wantOnlyAnswer(t *testing.T, dir, want string) {
	t.Helper()
	wantFiles(t, dir, map[string]string{"out": want})
	wantFiles(t, filepath.Join(dir, "scratch"), map[string]string{})
}

func TestAStoppedRunEndsWithTheSameOutput(t *testing.T) {
	// A stop comes as the next pass begins, while it writes, or while its checkpoint is saved.
	moments := []string{"cfx-checkpoint", "cfx-*-1.words", "cfx-checkpoint.new"}
	for question, sig := range map[string]syscall.Signal{
		"expand pi --terms 150000":                       syscall.SIGKILL,
		"expand 'log(2)' --terms 100000 --format json":   syscall.SIGKILL,
		"stats 'gcf(1, n^2, 2n+1)' --terms 50000":        syscall.SIGKILL,
		"expand 'zeta(3)' --terms 100000 --format lines": syscall.SIGINT,
	} {
		t.Run(question, func(t *testing.T) {
			t.Parallel()
			dir := dirWith(t, precious)
			want := mustShell(t, dir, "cfx "+question)
			line := "cfx " + question + " -o out" + onDisk
			const mostStops = 60
			stops := 0
			for stopAfterPass(t, dir, line, finishedPasses(dir)+1+stops%2, moments[stops%len(moments)], sig) {
				out, err := os.ReadFile(filepath.Join(dir, "out"))
				if string(out) != precious["out"] && string(out) != want {
					t.Fatalf("stop %d left %d bytes of output: %v", stops, len(out), err)
				}
				stops++
				if stops == mostStops {
					mustShell(t, dir, line)
					break
				}
			}
			if stops < 3 {
				t.Errorf("it was stopped only %d times", stops)
			}
			wantOnlyAnswer(t, dir, want)
		})
	}
}

// A limit on the size of files stands for a full disk. In blocks of 512 bytes, the least stops
// the first checkpoints, then come the pair, the file of terms, and the output.
func TestAFullDiskLosesNoFinishedPass(t *testing.T) {
	t.Parallel()
	for question, limits := range map[string][]int{
		"cfx stats pi --terms 100000":                 {0, 30, 60, 150},
		"cfx expand pi --terms 100000 --format lines": {300},
	} {
		dir := dirWith(t, precious)
		line := question + " -o out" + onDisk
		passes := 0
		for _, blocks := range limits {
			said, err := shell(t, dir, fmt.Sprintf("ulimit -f %d; %s", blocks, line))
			kept := finishedPasses(dir)
			if err == nil || !strings.Contains(said, "file too large") || blocks > 0 && kept <= passes {
				t.Fatalf("within %d blocks it went from pass %d to %d: %v: %s", blocks, passes, kept, err, said)
			}
			passes = kept
			wantFiles(t, dir, precious)
		}
		said := mustShell(t, dir, line)
		if !strings.Contains(said, fmt.Sprintf("going on after pass %d,", passes)) {
			t.Errorf("after pass %d it said %q", passes, said)
		}
		wantOnlyAnswer(t, dir, mustShell(t, dir, question))
	}
}

func TestADirectoryThatTakesNoCheckpointIsNotSaidToKeepPasses(t *testing.T) {
	t.Parallel()
	said, err := shell(t, t.TempDir(), "ulimit -f 0; cfx stats pi"+onDisk)
	if err == nil || !strings.Contains(said, "cannot use scratch for scratch") || strings.Contains(said, "passes") {
		t.Errorf("it said %q: %v", said, err)
	}
}

func TestOutputThroughALinkCannotReplaceAFileOfTheRun(t *testing.T) {
	t.Parallel()
	said, err := shell(t, t.TempDir(), "ln -s scratch/cfx-terms out; cfx stats pi -o out"+onDisk)
	if err == nil || !strings.Contains(said, "give -o another name") {
		t.Errorf("it said %q: %v", said, err)
	}
}

// The first run cannot end, since nobody reads its output.
func TestASecondRunLeavesTheFirstAlone(t *testing.T) {
	t.Parallel()
	const question = "cfx expand pi --terms 100000"
	first := newProcess(t, "exec "+question+onDisk, nil)
	output := first.startStalled()
	said, err := shell(t, first.Dir, question+onDisk+" -o out")
	if err == nil || !strings.Contains(said, "another run is using the scratch directory") {
		t.Errorf("the second said %q: %v", said, err)
	}
	rest, err := io.ReadAll(output)
	check(t, err)
	check(t, first.Wait())
	if "["+string(rest) != mustShell(t, first.Dir, question) {
		t.Error("the terms of the first differ")
	}
	wantFiles(t, first.Dir, map[string]string{})
	wantFiles(t, filepath.Join(first.Dir, "scratch"), map[string]string{})
}
