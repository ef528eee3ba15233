package main

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"time"
)

// linesRace approximates many decimals, one a line.
func (t tools) linesRace() race {
	const count, maxDen = 200_000, "1000"
	random := rand.New(rand.NewPCG(1, 1))
	var decimals strings.Builder
	for range count {
		fmt.Fprintf(&decimals, "%d.%09d\n", random.IntN(100), random.IntN(1e9))
	}
	return race{name: "200,000 decimals through `approx -`, as CSV",
		cfx:      t.cfx.csvFractions(decimals.String(), "approx", "-", "--max-den", maxDen, "--format", "csv"),
		peerName: "Python `limit_denominator`, without errors",
		peer:     t.python.csvFractions(decimals.String(), "bench/peers/lines.py", maxDen)}
}

// csvFractions is a contender that times a whole process, which reads input and writes CSV.
// Its output is the SHA-256 of the second column.
func (p program) csvFractions(input string, args ...string) contender {
	return func() (result, error) {
		if p.path == "" {
			return result{}, errMissing
		}
		cmd := exec.Command(p.path, args...)
		cmd.Stdin = strings.NewReader(input)
		start := time.Now()
		table, err := cmd.Output()
		took := time.Since(start)
		if err != nil {
			return result{}, err
		}
		var column []byte
		for row := range strings.Lines(string(table)) {
			_, rest, _ := strings.Cut(strings.TrimSpace(row), ",")
			fraction, _, _ := strings.Cut(rest, ",")
			column = append(column, fraction+"\n"...)
		}
		return result{time: took, output: fmt.Sprint(sha256.Sum256(column))}, nil
	}
}
