//go:build linux || darwin || freebsd

package disk

import (
	"errors"
	"io"
	"os"
	"syscall"
)

func lockDirectory(name string) (lock io.Closer, taken bool, err error) {
	dir, err := os.Open(name)
	if err != nil {
		return nil, false, err
	}
	err = syscall.Flock(int(dir.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
	if err != nil {
		_ = dir.Close() // nothing was written
	}
	return dir, errors.Is(err, syscall.EWOULDBLOCK), err
}

func freeSpace(name string) (bytes float64, known bool) {
	var disk syscall.Statfs_t
	err := syscall.Statfs(name, &disk)
	return float64(disk.Bavail) * float64(disk.Bsize), err == nil && disk.Blocks > 0
}
