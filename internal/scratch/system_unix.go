//go:build linux || darwin || freebsd

package scratch

import (
	"errors"
	"io"
	"os"
	"syscall"
)

// lockDirectory takes a lock that ends with the process, however that ends. It reports whether
// another process has taken it.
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

// freeSpace returns the bytes that are free on the disk of a directory, if they are known.
func freeSpace(name string) (bytes float64, known bool) {
	var disk syscall.Statfs_t
	err := syscall.Statfs(name, &disk)
	return float64(disk.Bavail) * float64(disk.Bsize), err == nil && disk.Blocks > 0
}
