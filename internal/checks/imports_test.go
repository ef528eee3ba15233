package checks

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/cfx/cfx/"

func goList(t *testing.T, args ...string) string {
	out, err := exec.Command("go", append([]string{"list"}, args...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(out), module, "")
}

// The table of packages in the manual is the order: each imports only those below it.
func TestImportsPointDown(t *testing.T) {
	page, err := os.ReadFile("../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	var order, packages []string
	for _, row := range regexp.MustCompile("(?m)^\\| `([a-z/]+)` \\|").FindAllStringSubmatch(string(page), -1) {
		order = append(order, row[1])
	}
	// Apart from PWM and plots, the command may use only what does no mathematics.
	forCommand := []string{"rational", "internal/pwm", "internal/number", "internal/pwm/units", "internal/cli/outfile", "internal/render/chart", "internal/read/saved", "internal/read/textfile", "internal/work", "internal/work/fault"}
	for line := range strings.Lines(goList(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...")) {
		names := strings.Fields(line)
		packages = append(packages, names[0])
		for _, imported := range names[1:] {
			at := slices.Index(order, imported)
			if at >= 0 && (at < slices.Index(order, names[0]) || names[0] == "internal/cli" && !slices.Contains(forCommand, imported)) {
				t.Errorf("%s must not import %s", names[0], imported)
			}
		}
	}
	if slices.Sort(order); !slices.Equal(order, packages) {
		t.Errorf("the manual lists %v, and the tree has %v", order, packages)
	}
}

func TestLibraryLinksNoInterfaceCode(t *testing.T) {
	if heavy := regexp.MustCompile(`.*(cobra|gonum|progressbar|runtime/cgo).*`).FindString(goList(t, "-deps", module+"rational")); heavy != "" {
		t.Errorf("rational links %s", heavy)
	}
}
