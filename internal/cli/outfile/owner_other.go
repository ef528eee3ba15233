//go:build !unix

package outfile

import (
	"errors"
	"io/fs"
	"os"
)

// imitate gives file the mode of old, and reports whether it could.
func imitate(file *os.File, old fs.FileInfo) bool { return file.Chmod(old.Mode()) == nil }

// hasOtherLinks is false, since a FileInfo has no count of links here.
func hasOtherLinks(fs.FileInfo) bool { return false }

// takesNoFiles reports whether err says that a directory is not writable.
func takesNoFiles(err error) bool { return errors.Is(err, fs.ErrPermission) }
