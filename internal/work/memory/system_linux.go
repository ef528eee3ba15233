package memory

import (
	"io/fs"
	"os"
	"strconv"
	"strings"
	"sync"
)

var systemRoot = os.DirFS("/")

// systemMounts is read once, since a host may have thousands of mounts.
var systemMounts = sync.OnceValue(func() []cgroupMount { return cgroupMounts(systemRoot) })

// systemMemory returns the least of the free memory, the room in the control
// groups, and what ulimit leaves.
func systemMemory() int64 {
	least := int64(assumedMemory)
	kB, known := numberAfter("/proc/meminfo", "MemAvailable:")
	if known {
		least = kB << 10
	}
	least = min(least, cgroupRoom(systemRoot, systemMounts()))
	left, limited := addressSpaceLeft()
	if limited {
		least = min(least, left)
	}
	return least
}

// numberAfter returns the integer on the line of a file that starts with label.
func numberAfter(file, label string) (int64, bool) { return valueOf(readText(systemRoot, file), label) }

// readText returns the text of the file at an absolute path, or none if it cannot be read.
func readText(root fs.FS, file string) string {
	text, _ := fs.ReadFile(root, strings.TrimLeft(file, "/"))
	return string(text)
}

// valueOf returns the integer on the line of text whose first word is key.
func valueOf(text, key string) (int64, bool) {
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, key) {
			continue
		}
		words := strings.Fields(line)
		if len(words) > 1 && words[0] == key {
			n, err := strconv.ParseInt(words[1], 10, 64)
			return n, err == nil
		}
	}
	return 0, false
}
