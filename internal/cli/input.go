package cli

import (
	"io"
	"os"
)

// files are those of the system, and standard input.
type files struct{ stdin io.Reader }

func (f files) Open(name string) (io.ReadCloser, error) {
	if name == "-" {
		return io.NopCloser(f.stdin), nil
	}
	return os.Open(name)
}

func (f files) Exists(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.IsDir()
}
