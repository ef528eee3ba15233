//go:build peers

package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/cfx/cfx/cmd/cfx-web/browser"
)

var gatheredSite = sync.OnceValue(func() site { return must(gather()) })

var builtSite = sync.OnceValue(func() site { return must(gatheredSite().published()) })

var builtHandler = sync.OnceValue(func() http.Handler { return builtSite().handler() })

// A tab is the page, open in a browser of its own.
type tab struct {
	*testing.T
	*browser.Browser
	server *httptest.Server
}

// inEachBrowser runs test as a subtest for each browser, with the files that handler serves.
func inEachBrowser(t *testing.T, handler http.Handler, test func(b tab)) {
	for _, name := range browser.Names {
		t.Run(name, func(t *testing.T) { test(openTab(t, name, browser.Light, handler)) })
	}
}

func openTab(t *testing.T, name string, theme browser.Theme, handler http.Handler) tab {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	b := tab{t, browser.Start(t, name, theme), server}
	b.check(b.Resize(1200, 900))
	return b
}

// subtests runs each of tests under its name, in this tab.
func (b tab) subtests(tests map[string]func(tab)) {
	for name, test := range tests {
		b.Run(name, func(t *testing.T) { test(tab{t, b.Browser, b.server}) })
	}
}

func (b tab) check(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func evaluate[T any](b tab, expression string) T {
	b.Helper()
	var value T
	err := b.Evaluate(expression, &value)
	if err != nil {
		b.Fatalf("%.200s: %v", expression, err)
	}
	return value
}

func (b tab) run(script string) {
	b.Helper()
	evaluate[bool](b, "(async () => {"+script+"\n;return true})()")
}

func quoted(text string) string { return string(must(json.Marshal(text))) }

// imported returns an expression for the promise of the page's module of this name.
func imported(name string) string {
	return fmt.Sprintf(`import(new URL(%s, document.querySelector("script[src]").src))`, quoted(name))
}

// await waits until a condition holds, which may itself use await.
func (b tab) await(condition string) {
	b.Helper()
	deadline := time.Now().Add(time.Minute)
	for !evaluate[bool](b, "(async () => Boolean("+condition+"))()") {
		if time.Now().After(deadline) {
			b.Fatalf("never came true: %s\nthe page says: %.600s", condition, b.text("main"))
		}
		time.Sleep(20 * time.Millisecond)
	}
}

func (b tab) awaitAnswers() {
	b.Helper()
	b.await(`document.querySelector('#answers[aria-busy="false"]:not(.stale) .card')`)
}

// load opens an address afresh.
func (b tab) load(hash string) {
	b.Helper()
	b.check(b.Navigate("about:blank"))
	b.check(b.Navigate(b.server.URL + "/" + hash))
}

// follow changes the address of the open page, and waits for the answers.
func (b tab) follow(hash string) {
	b.Helper()
	b.run(fmt.Sprintf(`await new Promise((changed) => { addEventListener("hashchange", changed, {once: true}); location.hash = %s; })`, quoted(hash)))
	b.awaitAnswers()
}

// text returns that of the first element that matches, or "".
func (b tab) text(selector string) string {
	b.Helper()
	return evaluate[string](b, fmt.Sprintf(`document.querySelector(%s)?.textContent ?? ""`, quoted(selector)))
}

func (b tab) value(name string) string {
	b.Helper()
	return evaluate[string](b, fmt.Sprintf(`document.querySelector('[name=%s]').value`, quoted(name)))
}

// retype replaces the text of a box, key by key.
func (b tab) retype(name, text string) {
	b.Helper()
	b.run(fmt.Sprintf(`const box = document.querySelector('[name=%s]'); box.focus(); box.select()`, quoted(name)))
	b.check(b.Type(text))
}

// photograph saves a picture of the whole page, which is width wide, in the file path.
func (b tab) photograph(path string, width int) {
	b.Helper()
	if b.Product == "WebKit" {
		b.Log("no picture, as WebKit's driver can hang over one:", filepath.Base(path))
		return
	}
	b.check(b.Resize(width, evaluate[int](b, "document.documentElement.scrollHeight")))
	picture, err := b.Screenshot()
	b.check(err)
	b.check(os.MkdirAll(filepath.Dir(path), 0o755))
	b.check(os.WriteFile(path, picture, 0o644))
	b.check(b.Resize(width, 900))
}

// commandLine returns a function that runs a line in a shell, with the command built.
func commandLine(t *testing.T) func(line string) string {
	directory := t.TempDir()
	messages, err := exec.Command("go", "build", "-o", filepath.Join(directory, "cfx"), "../cfx").CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, messages)
	}
	return func(line string) string {
		shell := exec.Command("sh", "-c", line)
		shell.Env = append(os.Environ(), "PATH="+directory+string(os.PathListSeparator)+os.Getenv("PATH"))
		output, err := shell.Output()
		if err != nil {
			t.Errorf("%s: %v", line, err)
		}
		return string(output)
	}
}
