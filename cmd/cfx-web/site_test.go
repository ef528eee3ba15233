package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestThePageHasItsPolicyAndNeedsNoOtherHost(t *testing.T) {
	files := must(ownFiles())
	if !bytes.Contains(files["index.html"], []byte(`content="`+policy+`"`)) {
		t.Error("index.html does not hold the server's policy")
	}
	address := regexp.MustCompile(`https?://[^\s"']+`)
	for name, content := range files {
		if contentTypes[path.Ext(name)] == "" {
			t.Errorf("%s has no content type", name)
		}
		for _, found := range address.FindAllString(string(content), -1) {
			if !strings.HasPrefix(found, "http://www.w3.org/") { // a namespace, which is never loaded
				t.Errorf("%s names %s", name, found)
			}
		}
	}
}

func TestServing(t *testing.T) {
	handler := site{"index.html": []byte("page"), "cfx.wasm": []byte("engine")}.handler()
	get := func(target string, headers ...string) *httptest.ResponseRecorder {
		request := httptest.NewRequest(http.MethodGet, target, nil)
		for pair := range slices.Chunk(headers, 2) {
			request.Header.Set(pair[0], pair[1])
		}
		recorder := httptest.NewRecorder()
		handler.ServeHTTP(recorder, request)
		return recorder
	}
	index := get("/")
	if index.Body.String() != "page" || !strings.HasPrefix(index.Header().Get("Content-Security-Policy"), policy) {
		t.Errorf("/: %v", index)
	}
	engine := get("/cfx.wasm", "Accept-Encoding", "gzip, br")
	if string(must(io.ReadAll(must(gzip.NewReader(engine.Body))))) != "engine" || engine.Header().Get("Content-Type") != "application/wasm" {
		t.Errorf("/cfx.wasm: %v", engine)
	}
	if get("/", "If-None-Match", index.Header().Get("ETag")).Code != http.StatusNotModified || get("/site.go").Code != http.StatusNotFound {
		t.Error("a known file is sent again, or an unknown one is found")
	}
}

func TestWritingLosesNoOtherFile(t *testing.T) {
	files := must(smallSite("engine").published())
	own := filepath.Join(t.TempDir(), "new", "site")
	err := errors.Join(files.write(own), files.write(own))
	if err != nil {
		t.Error(err)
	}
	other := t.TempDir()
	index := filepath.Join(other, "index.html")
	err = os.WriteFile(index, []byte("mine"), 0o644)
	if err != nil || files.write(other) == nil || string(must(os.ReadFile(index))) != "mine" {
		t.Error("another site was written over", err)
	}
}

func smallSite(engine string) site {
	return site{indexFile: []byte("page"), serviceWorkerFile: nil, "cfx.wasm": []byte(engine)}
}

func TestWritingKeepsOneEarlierVersionAndAllOtherFiles(t *testing.T) {
	directory := t.TempDir()
	flat := site{indexFile: []byte("page"), "cfx.wasm": []byte("flat"), "notes.txt": nil}
	must(0, flat.write(directory))
	var versions []string
	for _, engine := range []string{"first", "second", "third", "third"} {
		files := smallSite(engine)
		files[indexFile] = []byte(`<link href="cfx.wasm">`)
		files = must(files.published())
		must(0, files.write(directory))
		versions = append(versions, path.Dir(files.names()[2]))
	}
	got := must(fs.Glob(os.DirFS(directory), "*"))
	want := slices.Sorted(slices.Values([]string{"cfx.wasm", indexFile, "notes.txt", serviceWorkerFile, versions[1], versions[2]}))
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNoAddressOfAVersionHasTwoContents(t *testing.T) {
	files := must(ownFiles())
	files["cfx.wasm"] = []byte("engine")
	before := must(files.published())
	references := reference.FindAllSubmatch(before[indexFile], -1)
	if len(references) > 0 || !bytes.Contains(before[indexFile], []byte(`/dom.js">`)) {
		t.Errorf("index.html names %q outside its version, or preloads no module", references)
	}
	for _, found := range regexp.MustCompile(`"(v-[^"]+)"`).FindAllSubmatch(before[indexFile], -1) {
		if before[string(found[1])] == nil {
			t.Errorf("index.html names %s, which is not there", found[1])
		}
	}
	for _, changed := range files.names() {
		edited := maps.Clone(files)
		edited[changed] = slices.Concat(files[changed], []byte("\n"))
		for name, content := range must(edited.published()) {
			isEntry := name == indexFile || name == serviceWorkerFile
			if !isEntry && before[name] != nil || bytes.Equal(before[name], content) {
				t.Errorf("a change of %s leaves %s", changed, name)
			}
		}
	}
}

func TestUsage(t *testing.T) {
	for _, args := range [][]string{{"site"}, {"--out", ""}, {"--out", "site", "--port", "80"}, {"--port", "70000"}} {
		err := run(args, io.Discard)
		if !errors.Is(err, errUsage) {
			t.Errorf("%v: got %v", args, err)
		}
	}
}
