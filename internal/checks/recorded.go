// Package checks holds the tests of the tree as a whole: which way imports point,
// and that no name once released goes away. Only tests import it.
package checks

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

// Recorded compares the facts of an interface with the file that records them. A
// fact that is gone is always an error. With add set, new facts are recorded.
func Recorded(file string, facts []string, add bool) error {
	text, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	recorded := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	facts = slices.Compact(slices.Sorted(slices.Values(facts)))
	missing := func(from, in []string) string {
		return strings.Join(slices.DeleteFunc(slices.Clone(from), func(fact string) bool { return slices.Contains(in, fact) }), "\n")
	}
	if gone := missing(recorded, facts); gone != "" {
		return fmt.Errorf("an incompatible change: %s has these, which no longer hold:\n%s", file, gone)
	}
	if add {
		return os.WriteFile(file, []byte(strings.Join(facts, "\n")+"\n"), 0o644)
	}
	if added := missing(facts, recorded); added != "" {
		return fmt.Errorf("run this test with -update to add these to %s:\n%s", file, added)
	}
	return nil
}
