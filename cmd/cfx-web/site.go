package main

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/page"
)

//go:embed page
var sources embed.FS

const module = "github.com/cfx/cfx"

// A site is the content of each file of the page, by its name.
type site map[string][]byte

// build returns the files as a host is to have them.
func build() (site, error) {
	files, err := gather()
	if err != nil {
		return nil, err
	}
	return files.published()
}

// gather returns the page's own files, the engine with Go's loader for it, and the
// description of the commands from which the forms are made.
func gather() (site, error) {
	files, err := ownFiles()
	if err != nil {
		return nil, err
	}
	files["cfx.wasm"], err = compileEngine()
	if err != nil {
		return nil, err
	}
	root, err := goCommand("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	files["wasm_exec.js"], err = os.ReadFile(filepath.Join(strings.TrimSpace(root), "lib", "wasm", "wasm_exec.js"))
	return files, err
}

func ownFiles() (site, error) {
	entries, err := fs.ReadDir(sources, "page")
	if err != nil {
		return nil, err
	}
	files := site{}
	for _, entry := range entries {
		files[entry.Name()], err = sources.ReadFile("page/" + entry.Name())
		if err != nil {
			return nil, err
		}
	}
	files["commands.json"], err = json.Marshal(page.Commands())
	return files, err
}

func compileEngine() ([]byte, error) {
	scratch, err := os.MkdirTemp("", "cfx-web")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // it is only a copy
	target := filepath.Join(scratch, "cfx.wasm")
	_, err = goCommand("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", target, module+"/cmd/cfx-web/engine")
	if err != nil {
		return nil, err
	}
	return os.ReadFile(target)
}

// goCommand runs Go for WebAssembly: where this program's source lies, if that is still
// there, and else in the current directory.
func goCommand(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	_, source, _, _ := runtime.Caller(0)
	_, missing := os.Stat(source)
	if missing == nil && filepath.IsAbs(source) {
		cmd.Dir = filepath.Dir(source)
	}
	var messages bytes.Buffer
	cmd.Stderr = &messages
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%sThe page is built from source: run this in a clone of cfx, with Go installed", args[0], err, &messages)
	}
	return string(output), nil
}

// write puts the published files into a directory, which it makes if need be. It replaces
// an earlier copy of the page, but no other file. The version before stays, as a cached
// index.html may still name it.
func (s site) write(directory string) error {
	earlier, err := earlierCopy(directory)
	if err != nil {
		return err
	}
	for name := range s {
		_, err = os.Lstat(filepath.Join(directory, name))
		if err == nil && !slices.Contains(earlier, name) {
			return fmt.Errorf("%s has a file %s that is not the page's: give --out a directory of its own", directory, name)
		}
	}
	lastIndex, _ := os.ReadFile(filepath.Join(directory, indexFile)) // there may be none
	// In this order index.html is the last, so it never names files that are not there.
	for _, name := range slices.Backward(s.names()) {
		target := filepath.Join(directory, name)
		err = os.MkdirAll(filepath.Dir(target), 0o755)
		if err != nil {
			return err
		}
		err = os.WriteFile(target, s[name], 0o644)
		if err != nil {
			return err
		}
	}
	if bytes.Equal(lastIndex, s[indexFile]) { // the same version again
		return nil
	}
	for _, name := range earlier {
		_, isCurrent := s[name]
		if isCurrent || bytes.Contains(lastIndex, []byte(path.Dir(name)+"/")) {
			continue
		}
		err = os.Remove(filepath.Join(directory, name))
		if err != nil {
			return err
		}
		_ = os.Remove(filepath.Join(directory, path.Dir(name))) // which fails until it is empty
	}
	return nil
}

// earlierCopy returns the names of the page's files in directory. Of a copy that has no directory
// for its version, only index.html is surely the page's.
func earlierCopy(directory string) ([]string, error) {
	tree := os.DirFS(directory)
	names, err := fs.Glob(tree, versionPattern+"/*")
	if len(names) > 0 {
		return append(names, indexFile, serviceWorkerFile), err
	}
	_, noEngine := fs.Stat(tree, "cfx.wasm")
	if noEngine == nil {
		names = append(names, indexFile)
	}
	return names, err
}
