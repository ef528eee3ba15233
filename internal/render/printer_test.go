package render

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/rational"
)

func TestAStreamWithNoTermsLeavesNoBlankLine(t *testing.T) {
	const streamed = 70_000
	short := expansion(t, "22/7", rational.Regular, streamed)
	empty := must(answer.ExpandRequest{X: must(rational.Parse("1+-1")), Terms: streamed}.Ask(t.Context()))
	for _, format := range []string{"text", "csv", "lines", "latex", "tower", "bfile"} {
		got, err := printed(t, format, empty, short, empty, short, empty)
		diff := cmp.Diff(must(printed(t, format, short, short)), got)
		if err == nil || diff != "" {
			t.Errorf("%s: %v\n%s", format, err, diff)
		}
	}
}
