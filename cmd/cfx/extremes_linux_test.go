package main

import (
	"bytes"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

// Written out, each of these numbers takes over 100 MB. Whether a command answers or
// refuses, it must do so without that, and with no limit on memory to stop it.
func TestHugeExponentsAreNeverWrittenOut(t *testing.T) {
	const mostKB = 100_000
	numbers := []string{"exp(-7e8)", "exp(7e8)", "exp(-7e8)*1.5..."}
	lines := []string{
		"approx X --max-den 10", "approx X --tol 1e-3", "simul X pi --max-den 10", "pwm --duty X",
		"gears X --teeth 10..20", "farey 10 --around X", "convergents X", "path X",
	}
	var commands []string
	for _, x := range numbers {
		for _, line := range lines {
			commands = append(commands, strings.Replace(line, "X", x, 1))
		}
	}
	// The first enclosure of these holds zero, and so does not show their size.
	commands = append(commands,
		"approx exp(-7e8)*(exp(1e-30)-1) --max-den 10",
		"approx exp(7e8)*(exp(1e-30)-1) --max-den 10 --max-precision 64",
		"simul exp(7e8)*(exp(1e-30)-1) --max-den 10 --max-precision 64")
	for _, command := range commands {
		cmd := exec.CommandContext(t.Context(), "cfx", strings.Fields(command)...)
		output, err := cmd.CombinedOutput()
		if cmd.ProcessState == nil {
			t.Fatal(err)
		}
		code := cmd.ProcessState.ExitCode()
		explained := (code == 2 || code == 3) && bytes.Contains(output, []byte("cfx: "))
		usage := cmd.ProcessState.SysUsage().(*syscall.Rusage)
		if code != 0 && !explained || usage.Maxrss > mostKB+ownUsage(t).Maxrss {
			t.Errorf("%s: exit code %d after %d kB: %.200s", command, code, usage.Maxrss, output)
		}
	}
}

// ownUsage returns that of this process. The peak memory of a child starts from ours.
func ownUsage(t *testing.T) syscall.Rusage {
	var usage syscall.Rusage
	err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	if err != nil {
		t.Fatal(err)
	}
	return usage
}
