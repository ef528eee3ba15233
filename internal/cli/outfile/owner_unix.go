//go:build unix

package outfile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// imitate gives file the owner, group and mode of old, and reports whether it could.
func imitate(file *os.File, old fs.FileInfo) bool {
	stat := old.Sys().(*syscall.Stat_t)
	err := file.Chown(int(stat.Uid), int(stat.Gid))
	if err != nil {
		return false
	}
	return file.Chmod(old.Mode()) == nil // after the owner, whose change clears set-ID bits
}

func hasOtherLinks(info fs.FileInfo) bool { return info.Sys().(*syscall.Stat_t).Nlink > 1 }

// takesNoFiles reports whether err says that a directory is not writable.
func takesNoFiles(err error) bool {
	return errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS)
}
