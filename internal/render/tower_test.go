package render

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/rational"
)

func TestTowersFitAndReadBack(t *testing.T) {
	for _, x := range []string{"-pi", "3^90/2^140", "sqrt(9949)", "1/7+sqrt(2)", "1", "-1e63-1/(1e63+1/1e63)"} {
		for _, kind := range []rational.Kind{rational.Regular, rational.Negative, rational.Nearest} {
			for _, terms := range []int{0, 1, 2, 17, 18, towerTerms} {
				if terms == 0 && kind == rational.Negative {
					continue // the whole may have millions of terms
				}
				e := expansion(t, x, kind, terms)
				drawn, note, _ := strings.Cut(must(printed(t, "tower", e)), "note: ")
				if (note != "") != (e.Terms.Len() > towerTerms) {
					t.Errorf("%v has the note %q", e.Terms, note)
				}
				for line := range strings.Lines(drawn) {
					if utf8.RuneCountInString(line) > towerColumns+1 {
						t.Errorf("%s has the long line %s", x, line)
					}
				}
				if note != "" {
					e = expansion(t, x, kind, towerTerms)
				}
				got := must(rational.Parser{}.Read(t.Context(), strings.NewReader(drawn)))
				diff := cmp.Diff(must(rational.Parse(e.Terms.String())).String(), got.String())
				if diff != "" {
					t.Errorf("%v reads back as another number:\n%s%s", e.Terms, drawn, diff)
				}
			}
		}
	}
}
