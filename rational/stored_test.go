package rational_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cfx/cfx/rational"
)

// The files in testdata/saved-v1 were written by the first release, and must never change.
func TestFilesOfTheFirstReleaseOpenWhole(t *testing.T) {
	for name, want := range map[string]struct {
		kind        rational.Kind
		whole, list string // as read from any format, and from the one that holds only terms
	}{
		"prefix":   {rational.Regular, "[262537412640768743; 1, 1333462407511, 1, 8, 1, ...]", ""},
		"small":    {rational.Regular, "[3; 6, 6, 6, 6, 6, 6, 6, ...]", ""},
		"finite":   {rational.Regular, "[-3; 1, 2, 2]", "[-3; 1, 2, 2, ...]"},
		"periodic": {rational.Regular, "[-1; (1, 3, 1)]", "[-1; 1, 3, 1, ...]"},
		"negative": {rational.Negative, "negative[4; (3, 3, 2, 2, 2, 2, 2, 3, 3, 8)]", "negative[4; 3, 3, 2, 2, 2, 2, 2, 3, 3, 8, ...]"},
		"nearest":  {rational.Nearest, "nearest[3; 7, 16, -294, 3, ...]", ""},
	} {
		for _, format := range []string{".txt", ".lines", ".json", ".csv", ".tex", ".bfile"} {
			file, err := os.ReadFile(filepath.Join("testdata", "saved-v1", name+format))
			if err != nil {
				t.Fatal(err)
			}
			parser, expansion := rational.Parser{}, want.whole
			if format == ".lines" {
				parser.Kind = want.kind
				if want.list != "" {
					expansion = want.list
				}
			}
			x, err := parser.Read(t.Context(), bytes.NewReader(file))
			got, _ := x.WithKind(want.kind).ExpandAll(t.Context())
			if err != nil || got.String() != expansion {
				t.Errorf("%s%s: got %v, %v, want %s", name, format, got, err, expansion)
			}
		}
	}
}

func TestLongLaTeXReadsBack(t *testing.T) {
	const levels = 50_000
	x := parse(t, "1"+strings.Repeat(` + \cfrac{1}{2`, levels)+` + \ddots`+strings.Repeat("}", levels))
	if e, _ := x.ExpandAll(t.Context()); e.Len() != levels+1 {
		t.Errorf("got %d terms", e.Len())
	}
}
