package render

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestAStreamWithNoTermsLeavesNoBlankLine(t *testing.T) {
	short, empty := streamed(t, "22/7", 9), streamed(t, "1+-1", 9)
	for _, format := range []string{"text", "csv", "lines", "latex", "tower", "bfile"} {
		got, err := printed(t, format, empty, short, empty, short, empty)
		diff := cmp.Diff(must(printed(t, format, short, short)), got)
		if err == nil || diff != "" {
			t.Errorf("%s: %v\n%s", format, err, diff)
		}
	}
}
