package saved

import (
	"errors"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/work/fault"
)

func TestTowers(t *testing.T) {
	const refused = ""
	for lines, want := range map[string]string{
		"1|3 + ─|7":                "[3,7]",
		"1  |3 + ─  |7  ":          "[3,7]", // as a terminal pads it
		"1|3 + ─────|1|6 + ─|1":    "[3,6,1]",
		"1|-3 + ───────|7 + ...":   "[-3,7,...]",
		"3 + ...":                  "[3,...]",
		"1|x0 = 1 + ──|x0":         "[(1)]",
		"1|x0 = 3 + ──|x1||x1 = 1": "[3,1]",

		"1|x0 = 1 + ──|x1||1|x1 = 2 + ──|x1":       "[1,(2)]",
		"# continued fraction: negative|1|3 - ─|2": "negative[3,2]",

		"1|3 - ─|2":                refused, // with no heading
		"1|3 + ─────|1":            refused, // cut off after a numerator
		"1|3 + ─":                  refused,
		"1|3 + ─|7|8":              refused,
		"1|3 + ─────|7 + ─|2":      refused,
		"1|x0 = 1 + ──|x1":         refused,
		"1|x0 = 1 + ──|x2":         refused,
		"1|x0 = 1 + ──|x1||x2 = 5": refused,
		"1|3 + ─────────|12...89 (70 digits)": refused,
	} {
		text := strings.ReplaceAll(lines, "|", "\n") + "\n"
		got, _, err := Expression(t.Context(), text, Options{})
		if got != want || errors.Is(err, fault.ErrInvalid) != (want == refused) {
			t.Errorf("%s reads as %q, %v", lines, got, err)
		}
	}
}
