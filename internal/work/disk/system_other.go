//go:build !linux && !darwin && !freebsd && !windows

package disk

import (
	"errors"
	"io"
)

func lockDirectory(string) (lock io.Closer, taken bool, err error) {
	return nil, false, errors.ErrUnsupported
}

func freeSpace(string) (bytes float64, known bool) { return 0, false }
