// Package evaltest lets tests write values as text.
package evaltest

import (
	"testing"

	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

// Try returns the value that e gives text, with an abort as an error.
func Try(t testing.TB, e eval.Evaluator, text string) (number.Value, error) {
	return work.Try(t.Context(), func() (number.Value, error) {
		v, _, err := e.Parse(t.Context(), text)
		return v, err
	})
}

// Parse returns the value of text, or ends the test.
func Parse(t testing.TB, text string) number.Value {
	t.Helper()
	v, err := Try(t, eval.Evaluator{}, text)
	if err != nil {
		t.Fatalf("%.80s: %v", text, err)
	}
	return v
}
