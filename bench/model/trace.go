package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"

	"github.com/cfx/cfx/internal/arith/ntt"
)

// An instruction is one of a kernel, with the index of its part.
type instruction struct {
	text string
	part int
}

var (
	target = regexp.MustCompile(`0x[0-9a-f]+ <.*`)
	call   = regexp.MustCompile(`^bl(r?)\b`)
)

// disassemble returns the instructions of the kernels, by their addresses in hexadecimal.
func disassemble(program string) (map[string]instruction, error) {
	listing, err := output(exec.Command("llvm-objdump"+*llvm, "-d", "--no-show-raw-insn", program))
	if err != nil {
		return nil, err
	}
	code := map[string]instruction{}
	part := -1
	for line := range strings.Lines(listing) {
		line = strings.TrimSpace(line)
		if strings.HasSuffix(line, ">:") {
			part = partOf(line)
			continue
		}
		address, text, found := strings.Cut(line, ":")
		if found && part >= 0 {
			text = target.ReplaceAllString(strings.TrimSpace(text), "0")
			// The trace goes on into the callee, but llvm-mca would add 100 cycles for it.
			code[address] = instruction{call.ReplaceAllString(text, "b$1"), part}
		}
	}
	return code, nil
}

// partOf returns the index of the part that holds the function, or −1.
func partOf(function string) int {
	for i, part := range parts {
		if part.functions.MatchString(function) {
			return i
		}
	}
	return -1
}

// trace returns the instructions that a set of kernels runs in each part, in order.
func trace(program, set string, code map[string]instruction) ([][]string, error) {
	path := program + ".log"
	qemu := exec.Command("qemu-aarch64", "-d", "exec,nochain", "-D", path, program, "-traced", fmt.Sprint("-words=", *words))
	// The option for one instruction at a time has changed its name, and so has its variable.
	qemu.Env = append(os.Environ(), "QEMU_SINGLESTEP=1", "QEMU_ONE_INSN_PER_TB=1", "GOMAXPROCS=1", ntt.Setting+"="+set)
	_, err := output(qemu)
	if err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	ran := make([][]string, len(parts))
	lines := bufio.NewScanner(file)
	for lines.Scan() {
		// The address stands between the first two slashes.
		_, rest, _ := strings.Cut(lines.Text(), "/")
		address, _, _ := strings.Cut(rest, "/")
		i, known := code[strings.TrimLeft(address, "0")]
		if known {
			ran[i.part] = append(ran[i.part], i.text)
		}
	}
	for i, part := range parts {
		if len(ran[i]) == 0 {
			return nil, fmt.Errorf("the trace of the %s set has nothing under %q", set, part.name)
		}
	}
	return ran, lines.Err()
}
