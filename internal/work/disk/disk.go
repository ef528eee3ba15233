// Package disk has what package os lacks for work that must survive a crash.
package disk

import (
	"cmp"
	"io"
	"os"
)

// SyncFile waits until the contents of the named file are on the disk.
func SyncFile(name string) error {
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return cmp.Or(file.Sync(), file.Close())
}

// SyncDirectory waits until the entries of the named directory are on the disk, and reports
// whether they are. Some systems cannot do that, such as Windows.
func SyncDirectory(name string) (synced bool) {
	dir, err := os.Open(name)
	return err == nil && cmp.Or(dir.Sync(), dir.Close()) == nil
}

// LockDirectory locks the named directory until lock is closed or the process ends, however that
// ends. If it fails, taken reports whether the cause is another such lock.
func LockDirectory(name string) (lock io.Closer, taken bool, err error) { return lockDirectory(name) }

// FreeSpace returns the bytes that are free on the disk of the named directory, if they are known.
func FreeSpace(name string) (bytes float64, known bool) { return freeSpace(name) }
