package main

import (
	"regexp"
	"strings"
	"testing"
)

// withOwnMounts runs a shell line in dir, where what it mounts shows to nobody else.
func withOwnMounts(t *testing.T, dir, line string) string {
	const unshare = "unshare --map-root-user --mount "
	_, err := shell(t, dir, unshare+"mount --bind . .")
	if err != nil {
		t.Skip("needs a mount namespace")
	}
	out, _ := shell(t, dir, unshare+"sh -c '"+line+"'") // a failure shows in the output
	return out
}

// The process is shown a /proc of plain files.
func TestControlGroupBoundsAJob(t *testing.T) {
	dir := dirWith(t, map[string]string{
		"meminfo":                      "MemAvailable: 64000000 kB\n",
		"self/cgroup":                  "4:memory:/a/b\n",
		"self/mountinfo":               "36 32 0:33 / /proc/v1 rw - cgroup cgroup rw,memory\n",
		"v1/a/memory.limit_in_bytes":   "50000000\n",
		"v1/a/memory.usage_in_bytes":   "45000000\n",
		"v1/a/memory.stat":             "total_inactive_file 7000000\n",
		"v1/a/b/memory.limit_in_bytes": "9223372036854771712\n",
	})
	out := withOwnMounts(t, dir, "mount --bind . /proc && cfx expand pi --terms 1e7 -o out")
	if !strings.Contains(out, "12 MB is available") {
		t.Errorf("it said %q", out)
	}
}

func TestOutputToAMountPoint(t *testing.T) {
	dir := dirWith(t, map[string]string{"out": "precious", "point": ""})
	out := withOwnMounts(t, dir, "mount --bind out point && cfx eval 1 -o point")
	if out != "" {
		t.Errorf("it said %q", out)
	}
	wantFiles(t, dir, map[string]string{"out": "1\n", "point": ""})
}

// The disk has room for the draft, and not for a copy of it.
func TestFullDiskDuringACopyLosesNothing(t *testing.T) {
	out := withOwnMounts(t, t.TempDir(), `mount -t tmpfs -o size=1m none . && cd "$PWD" && echo precious >out && ln out twin &&
		cfx eval 10^700000 -o out; cat twin; cat .cfx-* | wc -c`)
	if !strings.Contains(out, "no space left on device; the result is in .cfx-") || !strings.HasSuffix(out, "\nprecious\n700002\n") {
		t.Errorf("it said %.300q", out)
	}
}

// The first disk is too small from the start. The second has room for the scratch files or for
// the output, and then grows.
func TestScratchOnASmallDisk(t *testing.T) {
	const question = "cfx expand pi --terms 100000"
	const line = question + " -o out" + onDisk
	out := withOwnMounts(t, t.TempDir(), `mount -t tmpfs -o size=64k none . && cd "$PWD" && `+line+`; ls -A scratch
		mount -o remount,size=320k "$PWD" && `+line+`; mount -o remount,size=1m "$PWD" && `+line+` && `+question+` | cmp - out && ls -A . scratch`)
	want := regexp.MustCompile(`^cfx: the run needs about .* of scratch space.*\n.*no space left on device\n(.*\n)?cfx: going on after pass .*\n\.:\nout\nscratch\n\nscratch:\n$`)
	if !want.MatchString(out) {
		t.Errorf("it said %q", out)
	}
}
