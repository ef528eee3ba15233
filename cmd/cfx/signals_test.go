//go:build unix

package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"testing/synctest"
	"time"
)

var caughtSignals = []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP}

// twoAnswers is what a process has written when startReading returns.
const twoAnswers = "[3; 7]\n[3; 7, 16]\n"

// startReading starts "expand - -o FILE", and returns its input once it has answered
// two lines and waits for the rest of a third, "1/2".
func (p *process) startReading() io.WriteCloser {
	p.t.Helper()
	input, err := p.StdinPipe()
	check(p.t, err)
	p.start()
	_, err = io.WriteString(input, "22/7\n355/113\n1/2")
	check(p.t, err)
	p.awaitDraft(int64(len(twoAnswers)))
	return input
}

func TestSignalEndsTheRunAndLeavesNothing(t *testing.T) {
	for _, sig := range caughtSignals {
		p := newProcess(t, "exec cfx farey 1e6 -o out", precious)
		p.start()
		p.awaitDraft(1)
		p.stopWith(sig)
		wantFiles(t, p.Dir, precious)
	}
}

func TestKillLeavesTheFileWhole(t *testing.T) {
	p := newProcess(t, "exec cfx farey 1e6 -o out", precious)
	p.start()
	p.awaitDraft(1)
	p.stopWith(syscall.SIGKILL)
	mustShell(t, p.Dir, "rm .cfx-*")
	wantFiles(t, p.Dir, precious)
}

func TestIgnoredSignalsStayIgnored(t *testing.T) {
	p := newProcess(t, "trap '' HUP INT; exec cfx expand - -o out", nil)
	input := p.startReading()
	check(t, p.Process.Signal(syscall.SIGHUP))
	check(t, p.Process.Signal(syscall.SIGINT))
	_, err := io.WriteString(input, "3\n")
	check(t, err)
	p.awaitDraft(int64(len(twoAnswers)) + 1)
	check(t, input.Close())
	check(t, p.Wait())
	wantFiles(t, p.Dir, map[string]string{"out": twoAnswers + "[0; 23]\n"})
}

func TestInterruptedExpansionIsSetAside(t *testing.T) {
	for i, c := range []struct {
		before, after map[string]string
		named         string
	}{
		{nil, map[string]string{"out.partial": twoAnswers}, "out.partial"},
		{precious, map[string]string{"out": "precious", "out.partial": twoAnswers}, "out.partial"},
		{map[string]string{"out.partial": "earlier"}, map[string]string{"out.partial": "earlier", "out.partial2": twoAnswers}, "out.partial2"},
	} {
		p := newProcess(t, "exec cfx expand - -o out", c.before)
		p.startReading()
		p.stopWith(caughtSignals[i])
		wantFiles(t, p.Dir, c.after)
		if p.messages.String() != "cfx: interrupted; the terms proven so far are in "+c.named+"\n" {
			t.Errorf("it said %q", &p.messages)
		}
	}
}

func TestSignalEndsAWaitForInput(t *testing.T) {
	for _, arg := range []string{"-", "@-", "@/dev/stdin", "@fifo"} {
		p := newProcess(t, "mkfifo fifo; exec cfx expand "+arg+" -o out", precious)
		_, err := p.StdinPipe()
		check(t, err)
		p.start()
		p.awaitDraft(0)
		p.stopWith(syscall.SIGINT)
		wantFiles(t, p.Dir, precious)
	}
}

// startStalled starts a process whose output is far more than a pipe holds, and
// reads only the first byte.
func (p *process) startStalled() io.ReadCloser {
	p.t.Helper()
	output, err := p.StdoutPipe()
	check(p.t, err)
	p.start()
	_, err = output.Read(make([]byte, 1))
	check(p.t, err)
	return output
}

func TestSignalEndsAWaitForOutput(t *testing.T) {
	t.Parallel()
	p := newProcess(t, "exec cfx expand 10^300000", nil)
	p.startStalled()
	p.stopWith(syscall.SIGTERM)
}

func TestInterruptedOutputIsClosedProperly(t *testing.T) {
	p := newProcess(t, "exec cfx expand e --terms 3e5", nil)
	output := p.startStalled()
	check(t, p.Process.Signal(syscall.SIGINT))
	rest, err := io.ReadAll(output)
	check(t, err)
	_ = p.Wait() // it may have finished before it saw the signal
	if !strings.HasSuffix(string(rest), "]\n") {
		t.Errorf("the output ends in %q", rest[max(len(rest)-20, 0):])
	}
}

// The reader is too slow to finish, and too quick to be given up on.
func TestSecondSignalEndsTheWait(t *testing.T) {
	t.Parallel()
	p := newProcess(t, "exec cfx expand 10^3000000", nil)
	output := p.startStalled()
	read := int64(0)
	for {
		_ = p.Process.Signal(syscall.SIGINT) // it may have ended
		n, err := io.CopyN(io.Discard, output, 64<<10)
		read += n
		if err != nil {
			break
		}
		time.Sleep(echoTime / 4)
	}
	p.diesOf(syscall.SIGINT)
	if read >= 3e6 {
		t.Errorf("it went on to write all %d bytes", read)
	}
}

func TestEchoesAreNoSecondSignal(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		signals := make(chan os.Signal, 1)
		go func() {
			signals <- syscall.SIGTERM
			time.Sleep(time.Second)
			signals <- syscall.SIGHUP
			time.Sleep(time.Second)
			signals <- syscall.SIGTERM
		}()
		start := time.Now()
		awaitSecond(signals)
		if time.Since(start) != 2*time.Second {
			t.Errorf("it returned after %v", time.Since(start))
		}
	})
}

// The terms of e are 2, 1, 2, 1, 1, 4, 1, 1, 6, ...
func TestInterruptedStreamHoldsTrueTerms(t *testing.T) {
	p := newProcess(t, "exec cfx expand e --terms 2e7 --format lines -o out", nil)
	p.start()
	p.awaitDraft(1)
	p.stopWith(syscall.SIGTERM)
	kept, err := os.ReadFile(filepath.Join(p.Dir, "out.partial"))
	check(t, err)
	want := []byte("2\n")
	for n := 1; len(want) < len(kept); n++ {
		term := 1
		if n%3 == 2 {
			term = 2 * (n + 1) / 3
		}
		want = fmt.Appendln(want, term)
	}
	wantFiles(t, p.Dir, map[string]string{"out.partial": string(want)})
}
