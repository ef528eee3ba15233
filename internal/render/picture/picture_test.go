package picture

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/document/chart"
)

func TestDrawWritesEachFormat(t *testing.T) {
	s := chart.Series{Label: "a key", X: []float64{0, 2}, Y: []float64{1, 3}, Tags: map[int]string{1: "a tag"}}
	panels := []chart.Panel{{Series: []chart.Series{s, {}}}, {}}
	for name, start := range map[string]string{"a.svg": "<?xml", "a.PNG": "\x89PNG", "a.pdf": "%PDF"} {
		var image bytes.Buffer
		format, err := chart.FormatOf(name)
		err = errors.Join(err, Draw(&image, format, panels))
		if err != nil || !bytes.HasPrefix(image.Bytes(), []byte(start)) {
			t.Errorf("%s: %v, %.9q", name, err, &image)
		}
		if format == chart.SVG && (!strings.Contains(image.String(), "a key") || !strings.Contains(image.String(), "a tag")) {
			t.Error("the key or the tag is missing")
		}
	}
}
