package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")

// shell runs a line in dir, and returns both of its outputs.
func shell(t *testing.T, dir, line string) (string, error) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("needs a POSIX shell")
	}
	cmd := exec.Command("sh", "-c", line)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	return string(out), err
}

func mustShell(t *testing.T, dir, line string) string {
	t.Helper()
	out, err := shell(t, dir, line)
	if err != nil {
		t.Fatalf("%s: %v\n%s", line, err, out)
	}
	return out
}

// Each line that starts with $ in a console block is run, and must print what follows it.
func TestManualShowsTheTruth(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			shown, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			dir := t.TempDir()
			actual := consoleBlock.ReplaceAllStringFunc(string(shown), func(block string) string {
				transcript := "```console\n"
				for line := range strings.Lines(block) {
					if command, ok := strings.CutPrefix(line, "$ "); ok {
						out, _ := shell(t, dir, command) // a failure shows in the output
						transcript += line + out
					}
				}
				return transcript + "```"
			})
			if *update {
				err = os.WriteFile(page, []byte(actual), 0o644)
			} else if diff := cmp.Diff(string(shown), actual); diff != "" {
				t.Errorf("the page (-) differs from the output (+):\n%s", diff)
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
}

func TestExamplesInTheHelpRun(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "values.csv"), []byte("1,0.5000\n2,0.3333\n3,0.2500\n4,0.2000\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	commands := []string{""}
	for _, row := range commandRow.FindAllStringSubmatch(mustShell(t, dir, "cfx __complete ''"), -1) {
		commands = append(commands, row[1])
	}
	ran := 0
	for _, command := range commands {
		_, examples, _ := strings.Cut(mustShell(t, dir, "cfx "+command+" --help"), "\nExamples:\n")
		examples, _, _ = strings.Cut(examples, "\n\n")
		for line := range strings.Lines(strings.ReplaceAll(examples, "1e7", "1e5")) {
			mustShell(t, dir, line)
			ran++
		}
	}
	if len(commands) < 10 || ran < len(commands) {
		t.Errorf("found only %d examples, in %d commands", ran, len(commands))
	}
}

// commandRow matches a command among the completions.
var commandRow = regexp.MustCompile("(?m)^([a-z]+)\t")
