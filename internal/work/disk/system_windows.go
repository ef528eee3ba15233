package disk

import (
	"errors"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// lockDirectory opens a file that cannot be shared, and that goes when the process ends.
func lockDirectory(name string) (lock io.Closer, taken bool, err error) {
	name = filepath.Join(name, "cfx-lock")
	path, err := windows.UTF16PtrFromString(name)
	if err != nil {
		return nil, false, err
	}
	handle, err := windows.CreateFile(path, windows.GENERIC_WRITE, 0, nil, windows.OPEN_ALWAYS, windows.FILE_FLAG_DELETE_ON_CLOSE, 0)
	if err != nil {
		return nil, errors.Is(err, windows.ERROR_SHARING_VIOLATION), err
	}
	return os.NewFile(uintptr(handle), name), false, nil
}

func freeSpace(name string) (bytes float64, known bool) {
	var free uint64
	path, err := windows.UTF16PtrFromString(name)
	known = err == nil && windows.GetDiskFreeSpaceEx(path, &free, nil, nil) == nil
	return float64(free), known
}
