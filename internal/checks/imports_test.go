package checks

import (
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const module = "github.com/cfx/cfx/"

func goList(t *testing.T, args ...string) string {
	out, err := exec.Command("go", append([]string{"list"}, args...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(out), module, "")
}

// treeImports maps each package of the module to what it imports on any platform, tests
// aside. It reads the files itself, so that Go's test cache sees when they change.
func treeImports(t *testing.T) map[string][]string {
	tree := os.DirFS("../..")
	imports := map[string][]string{}
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if entry.IsDir() {
			_, noModule := fs.Stat(tree, path.Join(name, "go.mod"))
			if noModule == nil || entry.Name() == "testdata" || strings.HasPrefix(entry.Name(), ".") {
				return fs.SkipDir
			}
			return nil
		}
		if path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		found := imports[path.Dir(name)]
		for _, spec := range file.Imports {
			found = append(found, strings.TrimPrefix(strings.Trim(spec.Path.Value, `"`), module))
		}
		slices.Sort(found)
		imports[path.Dir(name)] = slices.Compact(found)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return imports
}

// The table of packages in the manual is the order: each imports only those below it.
func TestImportsPointDown(t *testing.T) {
	page, err := os.ReadFile("../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	var order []string
	for _, row := range regexp.MustCompile("(?m)^\\| `([a-z/-]+)` \\|").FindAllStringSubmatch(string(page), -1) {
		order = append(order, row[1])
	}
	imports := treeImports(t)
	for place, name := range order {
		for _, imported := range imports[name] {
			if slices.Contains(order[:place], imported) {
				t.Errorf("%s must not import %s, which is above it", name, imported)
			}
		}
	}
	diff := cmp.Diff(slices.Sorted(maps.Keys(imports)), slices.Sorted(slices.Values(order)))
	if diff != "" {
		t.Errorf("the tree (-) and the manual (+) differ:\n%s", diff)
	}
}

// The packages above the library take their mathematics from it. Each may import these
// of the module, beside the library, the kinds of error and package work.
func TestUpperFloorsImportLittle(t *testing.T) {
	everywhere := []string{"rational", "internal/work", "internal/work/fault", "internal/work/memory"}
	imports := treeImports(t)
	asking := []string{
		"internal/question/ask", "internal/question/param", "internal/document", "internal/document/chart",
		"internal/number", "internal/number/numeral", "internal/read/syntax", "internal/read/textfile",
	}
	frontEnd := []string{"internal/question", "internal/question/ask", "internal/question/param", "internal/document", "internal/document/chart", "internal/render"}
	for name, allowed := range map[string][]string{
		"cmd/cfx":                 {"internal/cli", "internal/render/picture"},
		"cmd/cfx-web":             {"internal/page"},
		"cmd/cfx-web/engine":      {"internal/page"},
		"internal/cli":            append(frontEnd, "internal/cli/outfile", "internal/read/textfile", "internal/scratch", "internal/work/ordered"),
		"internal/page":           append(frontEnd, "internal/page/mathml", "internal/number"),
		"internal/page/mathml":    {"internal/read/syntax"},
		"internal/render":         {"internal/document", "internal/read/saved", "internal/work/ordered"},
		"internal/render/picture": {"internal/document/chart"},
		"internal/document":       {"internal/read/saved"},
		"internal/question": append(asking,
			"internal/question/equation", "internal/question/firmware", "internal/algebra/poly", "internal/function", "internal/taylor", "internal/scratch"),
		"internal/question/equation": append(asking, "internal/work/ordered"),
		"internal/question/firmware": append(asking, "internal/pwm", "internal/pwm/clock", "internal/pwm/units"),
		"internal/question/ask":      asking,
		"internal/question/param":    nil,
	} {
		if len(imports[name]) == 0 {
			t.Errorf("there is no package %s", name)
		}
		for _, imported := range imports[name] {
			_, own := imports[imported]
			if own && !slices.Contains(allowed, imported) && !slices.Contains(everywhere, imported) {
				t.Errorf("%s must not import %s", name, imported)
			}
		}
	}
}

// These may run with no files and no terminal, as in a web page.
var portable = []string{
	"internal/page", "internal/page/mathml", "internal/render", "internal/document", "internal/document/chart",
	"internal/question", "internal/question/equation", "internal/question/firmware", "internal/question/ask", "internal/question/param",
}

func TestAnswersAndFormatsLeaveTheSystemAlone(t *testing.T) {
	system := regexp.MustCompile(`^(os|net|syscall|flag|log|path/filepath)(/|$)`)
	imports := treeImports(t)
	for _, name := range portable {
		for _, imported := range imports[name] {
			if system.MatchString(imported) {
				t.Errorf("%s must not import %s", name, imported)
			}
		}
	}
}

// Neither the library nor the portable packages link a parser of flags, a plotter, a
// terminal or cgo, however indirectly.
func TestNoInterfaceCodeIsLinked(t *testing.T) {
	foreign := regexp.MustCompile(`^(C|runtime/cgo|[^/]*\..*)$`)
	light := regexp.MustCompile(`^(github\.com/ALTree/bigfloat|github\.com/pelletier/go-toml|golang\.org/x/(sys|text))(/|$)`)
	imports := treeImports(t)
	linked := append([]string{"rational"}, portable...)
	for i := 0; i < len(linked); i++ {
		for _, imported := range imports[linked[i]] {
			if foreign.MatchString(imported) && !light.MatchString(imported) {
				t.Errorf("%s links %s", linked[i], imported)
			}
			if !slices.Contains(linked, imported) {
				linked = append(linked, imported)
			}
		}
	}
}

func TestBigintLinksOnlyTheArithmetic(t *testing.T) {
	arithmetic := regexp.MustCompile(`^(internal/(arith|work)|golang\.org/x/sys/|rational/bigint$)`)
	for linked := range strings.FieldsSeq(goList(t, "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", module+"rational/bigint")) {
		if !arithmetic.MatchString(linked) {
			t.Errorf("bigint links %s", linked)
		}
	}
}
