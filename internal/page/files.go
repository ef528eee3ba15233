package page

import (
	"bytes"
	"io"

	"github.com/cfx/cfx/internal/work/fault"
)

var errNotDropped = fault.Invalid("the page has no such file: drop it on its box, or type or paste the value itself")

// droppedFiles holds the content of each file that was dropped on the form, by its name.
type droppedFiles map[string][]byte

func (d droppedFiles) Open(name string) (io.ReadCloser, error) {
	if !d.Exists(name) {
		return nil, errNotDropped
	}
	return io.NopCloser(bytes.NewReader(d[name])), nil
}

func (d droppedFiles) Exists(name string) bool {
	_, exists := d[name]
	return exists
}
