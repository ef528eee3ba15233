package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"
)

var estimatePattern = regexp.MustCompile(`would take about ([\d.]+) MB of memory`)

// peakOf runs cfx, and returns its messages, its exit code and the most bytes that it held.
// The system's count for a child starts from that of its parent, which here has grown
// large. So the child's own is read, for as long as it is there.
func peakOf(t *testing.T, args []string) (messages string, code int, peak float64) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "cfx", args...)
	cmd.Stderr = &stderr
	check(t, cmd.Start())
	for ; ; time.Sleep(time.Millisecond) {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
		_, line, running := strings.Cut(string(status), "VmHWM:")
		if !running {
			break
		}
		kB, err := strconv.ParseFloat(strings.Fields(line)[0], 64)
		check(t, err)
		peak = 1024 * kB
	}
	_ = cmd.Wait() // the exit code tells
	return stderr.String(), cmd.ProcessState.ExitCode(), peak
}

// Each command gets the least cap that it accepts, and must keep to it.
func TestEstimatesAreAbovePeaks(t *testing.T) {
	for _, command := range sizedJobs {
		limit := 10e6
		for {
			args := append(strings.Fields(command), "--max-memory", fmt.Sprintf("%.0f", limit))
			messages, code, peak := peakOf(t, args)
			estimate := estimatePattern.FindStringSubmatch(messages)
			if estimate == nil {
				if code != 0 || peak > limit || peak == 0 {
					t.Errorf("%s: exit code %d with a peak of %.3g under a cap of %.3g", command, code, peak, limit)
				}
				break
			}
			megabytes, _ := strconv.ParseFloat(estimate[1], 64)
			limit = 1.01e6 * megabytes // it was rounded
		}
	}
}

var sizedJobs = []string{
	"expand pi --terms 1e6", "expand catalan --terms 3e5", "expand zeta(3) --terms 3e5", "expand euler --terms 2e5",
	"expand log(3) --terms 3e5", "expand 2^(1/3) --terms 5e5 --verify", "expand pi --terms 2e5 --kind nearest",
	"expand 3^600000/2^951000", "expand sqrt(7) --terms 1e6 --verify", "stats sin(1) --terms 5e5",
	"eval pi --digits 5e5", "eval 3^3000000", "convergents pi --index 5e5", "approx pi --max-den 1e200000",
	"expand gamma(1/5) --terms 2e5", "expand zeta(5) --terms 3e5", "path pi --terms 1e6", "pell 1000000000039",
}

// The job is too large for the least limit, with the C library or without it.
func TestUlimitGivesAnAnswerOrARefusal(t *testing.T) {
	const leastLimit = 200_000 // of docs/limits.md; below it the runtime may fail to start a thread
	outcomes := map[int]int{}
	for kB := leastLimit; kB < 3*leastLimit; kB += 16_000 {
		p := newProcess(t, fmt.Sprintf("ulimit -d %d; GOMAXPROCS=2 exec cfx expand pi --terms 4e6 -o out", kB), precious)
		_ = p.Run() // the exit code tells
		code := p.ProcessState.ExitCode()
		outcomes[code]++
		files, err := os.ReadDir(p.Dir)
		check(t, err)
		refused := code == 3 && strings.Contains(p.messages.String(), "of memory")
		if code != 0 && !refused || len(files) != 1 {
			t.Errorf("under %d kB: exit code %d and %d files: %.200s", kB, code, len(files), &p.messages)
		}
		if outcomes[0] == 2 {
			break
		}
	}
	if outcomes[0] == 0 || outcomes[3] == 0 {
		t.Errorf("the limits miss the edge: %v", outcomes)
	}
}
