package main

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

// Versions cannot mix, in any cache or on a host that is half updated, because an address
// never has two contents. All files but two lie in a directory that is named by the hash of
// them all, and they refer to one another by relative names. Of the two, index.html chooses
// a directory, and sw.js holds the hash of every file that it is to keep.
const (
	indexFile         = "index.html"
	serviceWorkerFile = "sw.js"
)

// versionPattern matches the name of a version's directory, for fs.Glob.
var versionPattern = "v-" + strings.Repeat("[0-9a-f]", 16)

// reference matches an attribute of index.html that names a file.
var reference = regexp.MustCompile(`\b(href|src)="([\w.-]+)"`)

// preloadMark is the place in index.html for the links that load all modules at once.
const preloadMark = "<!-- modulepreload -->\n"

// notPreloaded lists the scripts that the page's own thread never imports.
var notPreloaded = []string{serviceWorkerFile, "types.js", "wasm_exec.js", "worker.js"}

func (s site) names() []string { return slices.Sorted(maps.Keys(s)) }

// published returns the files as a host is to have them.
func (s site) published() (site, error) {
	hash := sha256.New()
	for _, name := range s.names() {
		_, _ = fmt.Fprintf(hash, "%s %x\n", name, sha256.Sum256(s[name])) // a hash takes all that it is given
	}
	directory := fmt.Sprintf("v-%.8x/", hash.Sum(nil))
	files := site{indexFile: s.index(directory)}
	for name, content := range s {
		if name != indexFile && name != serviceWorkerFile {
			files[directory+name] = content
		}
	}
	integrities := map[string]string{}
	for name, content := range files {
		sum := sha256.Sum256(content)
		integrities[name] = "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
	}
	list, err := json.Marshal(integrities)
	files[serviceWorkerFile] = fmt.Appendf(nil, "const DIRECTORY = %q;\nconst INTEGRITIES = %s;\n\n%s", directory, list, s[serviceWorkerFile])
	return files, err
}

// index returns index.html with its links to the modules, and with each file taken from directory.
func (s site) index(directory string) []byte {
	var links []byte
	for _, name := range s.names() {
		if path.Ext(name) == ".js" && !slices.Contains(notPreloaded, name) {
			links = fmt.Appendf(links, "<link rel=\"modulepreload\" href=\"%s\">\n", name)
		}
	}
	markup := strings.Replace(string(s[indexFile]), preloadMark, string(links), 1)
	return []byte(reference.ReplaceAllString(markup, `$1="`+directory+`$2"`))
}
