package outfile

import (
	"cmp"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
)

// Names reports whether name leads to the file that w has open.
func Names(name string, w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	open, err := file.Stat()
	if err != nil {
		return false
	}
	if runtime.GOOS == "windows" && !open.Mode().IsRegular() {
		return false // devices and pipes have no identity there, and all compare equal
	}
	named, err := os.Stat(name)
	return err == nil && os.SameFile(open, named)
}

// maxLinks is more than any system follows in one path.
const maxLinks = 255

// Follow returns the file that opening path would reach or create. It stops at a
// descriptor.
//
// A path is never cleaned before its directory is resolved: if a is a link, a/../b
// is not b.
func Follow(path string) (string, error) {
	for range maxLinks {
		dir, base := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(cmp.Or(dir, "."))
		if err != nil {
			return "", err
		}
		path = filepath.Join(dir, base)
		info, err := os.Lstat(path)
		if err != nil || info.Mode()&fs.ModeSymlink == 0 || isDescriptor(path) {
			return path, nil
		}
		path, err = os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(path) {
			path = dir + string(filepath.Separator) + path
		}
	}
	return "", syscall.ELOOP
}

// isDescriptor reports whether path, whose directory is resolved, stands for a file
// that some process has open. That process would not see a file renamed over it.
func isDescriptor(path string) bool {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return false
	}
	for _, pattern := range []string{"/dev/fd/*", "/proc/*/fd/*", "/proc/*/task/*/fd/*"} {
		matched, _ := filepath.Match(pattern, absolute) // the patterns are well formed
		if matched {
			return true
		}
	}
	return false
}
