//go:build peers

package main

import (
	"fmt"
	"maps"
	"net/http"
	"path"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/cfx/cfx/cmd/cfx-web/browser"
)

// A host has the page under /cfx/, and its files can be replaced. As many do, it redirects
// index.html, and lets browsers keep every file for an hour.
type host struct{ files atomic.Pointer[site] }

func (h *host) upload(files site) { h.files.Store(&files) }

func (h *host) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/cfx/")
	switch name {
	case indexFile:
		http.Redirect(w, r, "/cfx/", http.StatusMovedPermanently)
		return
	case "":
		name = indexFile
	}
	content, found := (*h.files.Load())[name]
	if !found {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", contentTypes[path.Ext(name)])
	w.Header().Set("Cache-Control", "max-age=3600")
	_, _ = w.Write(content) // the browser may have left
}

// edition returns a version of the page that sets window.edition to number.
func edition(number int) site {
	files := maps.Clone(gatheredSite())
	files["main.js"] = fmt.Appendf(slices.Clone(files["main.js"]), "window.edition = %d;\n", number)
	return must(files.published())
}

// visit opens the page afresh, and expects an answer from the edition of this number.
func (b tab) visit(number int) {
	b.Helper()
	b.load("cfx/#expand?x=355/113")
	b.awaitAnswers()
	got := evaluate[int](b, "window.edition")
	if got != number || b.text(".terms") != "[3; 7, 16]" {
		b.Fatalf("edition %d says %.200q; want edition %d", got, b.text("#answers"), number)
	}
}

// stopAndAsk makes the page load its worker again, and expects an answer from that.
func (b tab) stopAndAsk() {
	b.Helper()
	b.run(`location.hash = "expand?x=gamma(1/7)&terms=5e6"`)
	b.await(`!document.querySelector("#stop").hidden && document.querySelector("#status").textContent.startsWith("Working:")`)
	b.check(b.Click("#stop"))
	b.follow("pell?d=61")
	if !strings.Contains(b.text("#answers"), "1766319049") {
		b.Fatalf("after a stop: %.200s", b.text("#answers"))
	}
}

// awaitCaches waits until the browser keeps count versions.
func (b tab) awaitCaches(count int) {
	b.Helper()
	b.await(fmt.Sprint("(await caches.keys()).length === ", count))
}

// tryUpdate has the browser look for an update, and gives the state in which that ends.
const tryUpdate = `navigator.serviceWorker.ready.then((registration) => new Promise((ended) => {
	registration.addEventListener("updatefound", () => {
		registration.installing.addEventListener("statechange", ({target}) => target.state === "installing" || ended(target.state));
	});
	registration.update();
}))`

func TestBrowserKeepsOneWholeVersion(t *testing.T) {
	t.Parallel()
	for _, name := range browser.Names {
		t.Run(name, func(t *testing.T) {
			h := &host{}
			h.upload(edition(1))
			b := openTab(t, name, browser.Light, h)
			b.visit(1)
			b.await("navigator.serviceWorker.controller?.state === 'activated'")
			refusesHalfAnUpdate(b, h)
			takesAnUpdate(b, h)
			outlastsAnUpdateInAnotherTab(b, h)
			b.server.Close()
			b.visit(3)
		})
	}
}

func refusesHalfAnUpdate(b tab, h *host) {
	whole := edition(2)
	engine := path.Dir(whole.names()[2]) + "/cfx.wasm"
	for fault, spoil := range map[string]func(site){
		"no engine":         func(files site) { delete(files, engine) },
		"half an engine":    func(files site) { files[engine] = files[engine][:len(files[engine])/2] },
		"an old index.html": func(files site) { files[indexFile] = edition(1)[indexFile] },
	} {
		files := maps.Clone(whole)
		spoil(files)
		h.upload(files)
		state := evaluate[string](b, tryUpdate)
		if state != "redundant" || b.text("#update") != "" {
			b.Fatalf("an update with %s is %s, and the page says %q", fault, state, b.text("#update"))
		}
	}
	b.visit(1)
	// That visit tried the spoiled files again. A look for the next update would join that try, and fail with it.
	h.upload(edition(1))
	b.run("await (await navigator.serviceWorker.ready).update()")
	b.await("(await navigator.serviceWorker.ready).installing === null")
}

func takesAnUpdate(b tab, h *host) {
	h.upload(edition(2))
	b.visit(1)
	b.await(`document.querySelector("#update button")`)
	b.check(b.Click("#update button"))
	b.await("window.edition === 2")
	b.visit(2) // by which time the old page's lock is surely gone
	b.awaitCaches(1)
	if b.text("#update") != "" {
		b.Errorf("the newest version says %q", b.text("#update"))
	}
}

func outlastsAnUpdateInAnotherTab(b tab, h *host) {
	h.upload(edition(3))
	b.run("(await navigator.serviceWorker.ready).update()")
	b.await(`document.querySelector("#update button")`)
	// This is what another tab says as it takes the update, and then as it opens.
	b.run(`const {waiting} = await navigator.serviceWorker.ready;
		waiting.postMessage("take over");
		while (waiting.state !== "activated") { await new Promise((later) => setTimeout(later, 50)); }
		waiting.postMessage("prune")`)
	b.stopAndAsk()
	b.awaitCaches(2)
	b.check(b.Click("#update button"))
	b.await("window.edition === 3")
	b.visit(3)
	b.awaitCaches(1)
}

func TestBrowserWorksOfflineAfterOneVisit(t *testing.T) {
	t.Parallel()
	inEachBrowser(t, builtHandler(), func(b tab) {
		b.load("")
		b.await("navigator.serviceWorker.controller?.state === 'activated'")
		b.server.Close()
		b.stopAndAsk()
		b.load("index.html?from=bookmark#expand?x=22/7")
		b.await(`document.querySelector(".terms")?.textContent === "[3; 7]"`)
	})
}

func TestBrowserGivesUpAnAddressThatThePageHasLeft(t *testing.T) {
	t.Parallel()
	h := &host{}
	inEachBrowser(t, h, func(b tab) {
		h.upload(edition(1))
		b.visit(1)
		b.await("navigator.serviceWorker.controller?.state === 'activated'")
		h.upload(site{indexFile: []byte("<main>another site</main>")})
		b.visit(1)
		b.await("await navigator.serviceWorker.getRegistration() === undefined")
		b.load("cfx/?again")
		b.await(`document.querySelector("main").textContent === "another site"`)
	})
}
