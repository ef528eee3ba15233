package memory

import (
	"io/fs"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
)

// Control groups form a tree, and a group's limit covers all the groups below it. So
// the room that a process has is the least, over its group and that group's
// ancestors, of the limit less the usage. Usage includes the cache of files, which
// the kernel gives up before it enforces a limit, so that counts as room: a limit of
// 1000 with 700 in use, 200 of it cache, leaves 500.

// A cgroupVersion holds the names that one version of control groups uses.
type cgroupVersion struct {
	controller string   // as /proc/self/cgroup lists it
	limits     []string // files
	usage      string   // a file
	cache      []string // keys of memory.stat; these leave out tmpfs, which cannot be dropped
}

var (
	cgroupV1 = &cgroupVersion{
		controller: "memory",
		limits:     []string{"memory.limit_in_bytes"},
		usage:      "memory.usage_in_bytes",
		cache:      []string{"total_active_file", "total_inactive_file"},
	}
	cgroupV2 = &cgroupVersion{
		limits: []string{"memory.max", "memory.high"}, // past the second a process is throttled
		usage:  "memory.current",
		cache:  []string{"active_file", "inactive_file"},
	}
)

// noLimit is less than what version 1 shows for a group with no limit, and more
// than any memory.
const noLimit int64 = 1 << 62

// A cgroupMount shows a group, and those below it, as directories.
type cgroupMount struct {
	version *cgroupVersion
	group   string
	dir     string
}

// cgroupMounts lists the mounts that may hold limits on memory.
func cgroupMounts(root fs.FS) []cgroupMount {
	unescape := strings.NewReplacer(`\040`, " ", `\011`, "\t", `\012`, "\n", `\134`, `\`).Replace
	var mounts []cgroupMount
	for line := range strings.Lines(readText(root, "/proc/self/mountinfo")) {
		// ID PARENT DEVICE GROUP DIRECTORY OPTIONS... - TYPE SOURCE OPTIONS
		before, after, _ := strings.Cut(strings.TrimSpace(line), " - ")
		place := strings.Split(before, " ")
		system := strings.Split(after, " ")
		if len(place) < 5 || len(system) < 3 {
			continue
		}
		mount := cgroupMount{group: unescape(place[3]), dir: unescape(place[4])}
		switch {
		case system[0] == "cgroup2":
			mount.version = cgroupV2
		case system[0] == "cgroup" && listHas(system[2], cgroupV1.controller):
			mount.version = cgroupV1
		default:
			continue
		}
		mounts = append(mounts, mount)
	}
	return mounts
}

// cgroupRoom returns how many more bytes the control groups let this process use.
func cgroupRoom(root fs.FS, mounts []cgroupMount) int64 {
	least := int64(math.MaxInt64)
	for line := range strings.Lines(readText(root, "/proc/self/cgroup")) {
		// ID:CONTROLLERS:GROUP
		fields := strings.SplitN(strings.TrimSuffix(line, "\n"), ":", 3)
		for _, mount := range mounts {
			if len(fields) == 3 && listHas(fields[1], mount.version.controller) {
				least = min(least, mount.room(root, fields[2]))
			}
		}
	}
	return least
}

// room returns the least room in group and in those of its ancestors that m shows.
func (m cgroupMount) room(root fs.FS, group string) int64 {
	least := int64(math.MaxInt64)
	below, shown := strings.CutPrefix(group+"/", strings.TrimSuffix(m.group, "/")+"/")
	if !shown || strings.HasPrefix(below, "../") {
		return least
	}
	own := path.Clean(below)
	for below = own; ; below = path.Dir(below) {
		dir := path.Join(m.dir, below)
		top := below == path.Dir(below)
		// Old kernels let a group of version 1 leave out those below it.
		if below != own && m.version == cgroupV1 && readText(root, dir+"/memory.use_hierarchy") == "0\n" {
			return least
		}
		limit := m.version.limit(root, dir, top)
		if limit < noLimit {
			least = min(least, max(limit-m.version.held(root, dir), 0))
		}
		if top {
			return least
		}
	}
}

// limit returns the limit of the group in dir. At the top of a mount, version 1 also
// tells the least limit of the groups above.
func (v *cgroupVersion) limit(root fs.FS, dir string, top bool) int64 {
	limit := noLimit
	for _, file := range v.limits {
		bytes, err := strconv.ParseInt(strings.TrimSpace(readText(root, dir+"/"+file)), 10, 64)
		if err == nil { // else it is "max", or absent
			limit = min(limit, bytes)
		}
	}
	if top && v == cgroupV1 {
		bytes, known := valueOf(readText(root, dir+"/memory.stat"), "hierarchical_memory_limit")
		if known {
			limit = min(limit, bytes)
		}
	}
	return limit
}

// held returns the bytes that the group in dir uses and cannot give up.
func (v *cgroupVersion) held(root fs.FS, dir string) int64 {
	used, _ := strconv.ParseInt(strings.TrimSpace(readText(root, dir+"/"+v.usage)), 10, 64) // 0 if unknown
	stat := readText(root, dir+"/memory.stat")
	for _, key := range v.cache {
		cache, _ := valueOf(stat, key)
		used -= cache
	}
	return max(used, 0) // the files are not read at one instant
}

// listHas reports whether item is in a list with commas.
func listHas(list, item string) bool { return slices.Contains(strings.Split(list, ","), item) }
