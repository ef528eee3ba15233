//go:build unix

package main

import (
	"bufio"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// precious returns a file that must survive, in a directory of its own.
func precious(t *testing.T) (path string, intact func(tidy bool)) {
	path = filepath.Join(t.TempDir(), "out.txt")
	if err := os.WriteFile(path, []byte("precious"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path, func(tidy bool) {
		t.Helper()
		files, _ := os.ReadDir(filepath.Dir(path))
		if text, _ := os.ReadFile(path); string(text) != "precious" || tidy && len(files) != 1 {
			t.Errorf("the file holds %.20q, among %v", text, files)
		}
	}
}

func TestSignalsLeaveTheFileWhole(t *testing.T) {
	for signal, want := range map[syscall.Signal]int{syscall.SIGINT: 130, syscall.SIGTERM: 130, syscall.SIGKILL: -1} {
		path, intact := precious(t)
		cmd := exec.Command("cfx", "farey", "1e6", "-o", path)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(5 * time.Millisecond) {
			drafts, _ := filepath.Glob(filepath.Join(filepath.Dir(path), ".cfx-*"))
			if info, err := os.Stat(strings.Join(drafts, "")); err == nil && info.Size() > 0 {
				break
			}
		}
		if err := cmd.Process.Signal(signal); err != nil || cmd.Wait() == nil || cmd.ProcessState.ExitCode() != want {
			t.Errorf("%v: exit code %d, %v", signal, cmd.ProcessState.ExitCode(), err)
		}
		intact(signal != syscall.SIGKILL)
	}
}

// A limit on the size of files fails a write just as a full disk does.
func TestFullDiskLeavesTheFileWhole(t *testing.T) {
	path, intact := precious(t)
	cmd := exec.Command("sh", "-c", `ulimit -f 8; exec cfx expand e --terms 1e5 -o "$0"`, path)
	if message, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != 1 || !bytes.Contains(message, []byte("cannot write")) {
		t.Errorf("exit code %d: %s", cmd.ProcessState.ExitCode(), message)
	}
	intact(true)
}

func TestReplacedFileKeepsItsPermissions(t *testing.T) {
	path, _ := precious(t)
	mustShell(t, filepath.Dir(path), "cfx eval 1 -o "+filepath.Base(path))
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 || info.Size() != 2 {
		t.Errorf("got %v, %v", info, err)
	}
}

// None of these would ever end by itself.
func TestClosedPipeEndsQuietly(t *testing.T) {
	for _, line := range []string{"farey 1e9", "farey 1e9 --format json", "pell 2..1e12", "pell 2 --count 1e9", "convergents pi --terms 1e9"} {
		var messages bytes.Buffer
		cmd := exec.CommandContext(t.Context(), "cfx", strings.Fields(line)...)
		cmd.Stderr = &messages
		pipe, err := cmd.StdoutPipe()
		if err != nil || cmd.Start() != nil {
			t.Fatal(err)
		}
		if _, err := bufio.NewReader(pipe).ReadByte(); err != nil || pipe.Close() != nil || cmd.Wait() != nil || messages.Len() > 0 {
			t.Errorf("%s: %v, %v, %s", line, err, cmd.ProcessState, &messages)
		}
	}
}
