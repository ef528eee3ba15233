package work

import (
	"os"
	"path"
	"strconv"
	"strings"
)

// systemMemory returns the least of the free memory, the limits of the control
// groups, and what ulimit leaves.
func systemMemory() int64 {
	least := int64(assumedMemory)
	kB, known := numberAfter("/proc/meminfo", "MemAvailable:")
	if known {
		least = kB << 10
	}
	for _, file := range controlGroupLimits() {
		bytes, capped := numberAfter(file, "")
		if capped {
			least = min(least, bytes)
		}
	}
	left, limited := addressSpaceLeft()
	if limited {
		least = min(least, left)
	}
	return least
}

// controlGroupLimits lists the files that may cap this process's memory.
func controlGroupLimits() []string {
	const root = "/sys/fs/cgroup"
	files := []string{root + "/memory.max", root + "/memory/memory.limit_in_bytes"}
	groups, _ := os.ReadFile("/proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		group, unified := strings.CutPrefix(strings.TrimSpace(line), "0::")
		for unified && len(group) > 1 {
			files = append(files, root+group+"/memory.max")
			group = path.Dir(group)
		}
	}
	return files
}

// numberAfter returns the integer that follows label in a file.
func numberAfter(file, label string) (int64, bool) {
	text, _ := os.ReadFile(file) // a missing file holds no number
	_, rest, _ := strings.Cut(string(text), label)
	for field := range strings.FieldsSeq(rest) {
		n, err := strconv.ParseInt(field, 10, 64)
		return n, err == nil
	}
	return 0, false
}
