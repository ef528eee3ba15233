package main

import (
	"fmt"
	"io"
	"os"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

// attachTerminal gives the process a terminal of its own as standard error, and
// returns the other end, whose closing is a hangup.
func (p *process) attachTerminal() io.Closer {
	master, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		p.t.Skip("needs a pseudo-terminal: ", err)
	}
	check(p.t, unix.IoctlSetPointerInt(int(master.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetUint32(int(master.Fd()), unix.TIOCGPTN)
	check(p.t, err)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	check(p.t, err)
	p.t.Cleanup(func() { check(p.t, terminal.Close()) })
	p.Stderr = terminal
	p.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: syscall.Stderr}
	return master
}

func TestHangupKeepsTheTerms(t *testing.T) {
	p := newProcess(t, "exec cfx expand - -o out", nil)
	terminal := p.attachTerminal()
	p.startReading()
	check(t, terminal.Close())
	p.diesOf(syscall.SIGHUP)
	wantFiles(t, p.Dir, map[string]string{"out.partial": twoAnswers})
}

func TestRunOutlivesItsTerminal(t *testing.T) {
	p := newProcess(t, "trap '' HUP; exec cfx expand - -o out", nil)
	terminal := p.attachTerminal()
	input := p.startReading()
	check(t, terminal.Close())
	_, err := io.WriteString(input, "/0\n1/3\n") // the first of these draws a message
	check(t, err)
	check(t, input.Close())
	err = p.Wait()
	if p.ProcessState.ExitCode() != 2 {
		t.Errorf("it ended with %v", err)
	}
	wantFiles(t, p.Dir, map[string]string{"out": twoAnswers + "[0; 3]\n"})
}
