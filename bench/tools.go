package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

var errMissing = errors.New("the peer is not installed")

// A program is cfx or a peer. Its path is empty if it is missing.
type program struct {
	path, version string
	dir           string // for its output
	env           []string
	input         string
}

type tools struct{ self, cfx, flint, gmp, pari, python program }

func (t tools) peers() []program { return []program{t.flint, t.gmp, t.pari, t.python} }

// newTools builds the programs in dir. FLINT 3 is taken from flintPrefix, unless that is empty.
func newTools(dir, flintPrefix string) (t tools, err error) {
	t.cfx = program{path: filepath.Join(dir, "cfx"), dir: dir}
	out, err := exec.Command("go", "build", "-o", t.cfx.path, "./cmd/cfx").CombinedOutput()
	if err != nil {
		return t, fmt.Errorf("building cfx, from the top of the tree: %w\n%s", err, out)
	}
	t.self.path, err = os.Executable()
	if err != nil {
		return t, err
	}
	find := func(path, label, packages string, args ...string) program {
		version, err := exec.Command(path, args...).Output()
		if err != nil {
			return program{version: "missing peer: " + packages}
		}
		return program{path: path, dir: dir, version: label + strings.TrimSpace(string(version))}
	}
	compile := func(name, packages string, libraries ...string) program {
		path := filepath.Join(dir, name)
		// A failure shows as a missing program.
		_ = exec.Command("cc", append([]string{"-O2", "-o", path, "bench/peers/" + name + ".c"}, libraries...)...).Run()
		return find(path, "", packages)
	}
	if flintPrefix == "" {
		t.flint = compile("terms", "FLINT (give -flint, or on Debian: libflint-dev, libflint-arb-dev)", "-lflint-arb", "-lflint", "-lgmp")
	} else {
		library := filepath.Join(flintPrefix, "lib")
		t.flint = compile("terms", "FLINT 3 in "+flintPrefix, "-I"+filepath.Join(flintPrefix, "include"),
			"-L"+library, "-Wl,-rpath,"+library, "-lflint", "-lmpfr", "-lgmp", "-lm", "-lpthread")
	}
	t.gmp = compile("integers", "GMP (Debian: libgmp-dev)", "-lgmp")
	t.pari = find("gp", "PARI/GP ", "PARI/GP (Debian: pari-gp)", "--version-short")
	t.python = find("python3", "", "Python (Debian: python3)", "--version")
	return t, nil
}

func (p program) with(env string) program {
	p.env = append([]string{env}, p.env...)
	return p
}

// script is a contender that runs a GP script.
func (p program) script(text string) contender {
	p.input = text
	return p.process("-q", "-f", "-s", "1G")
}

// process is a contender that times a whole process, writing to a file. Its
// output is the SHA-256 of that file.
func (p program) process(args ...string) contender {
	return func() (r result, err error) {
		if p.path == "" {
			return r, errMissing
		}
		out, err := os.Create(filepath.Join(p.dir, "output"))
		if err != nil {
			return r, err
		}
		defer func() { err = errors.Join(err, out.Close(), os.Remove(out.Name())) }()
		cmd := exec.Command(p.path, args...)
		cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.Env = strings.NewReader(p.input), out, os.Stderr, append(os.Environ(), p.env...)
		start := time.Now()
		if err := cmd.Run(); err != nil {
			return r, err
		}
		r.time, r.memory = time.Since(start), peakMemory(cmd.ProcessState)
		sum := sha256.New()
		_, err = io.Copy(sum, io.NewSectionReader(out, 0, 1<<62))
		r.output = string(sum.Sum(nil))
		return r, err
	}
}

// selfTimed is a contender that prints its own time in nanoseconds, and a checksum.
func (p program) selfTimed(args ...string) contender {
	return func() (r result, err error) {
		if p.path == "" {
			return r, errMissing
		}
		out, err := exec.Command(p.path, args...).Output()
		if err == nil {
			_, err = fmt.Sscan(string(out), &r.time, &r.output)
		}
		return r, err
	}
}

// uncompared drops the output of a contender whose answer has another form.
func uncompared(c contender) contender {
	return func() (result, error) {
		r, err := c()
		r.output = ""
		return r, err
	}
}
