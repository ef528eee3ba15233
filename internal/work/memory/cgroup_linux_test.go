package memory

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestCgroupRoom(t *testing.T) {
	const (
		v1        = "36 32 0:33 / /v1 rw shared:9 - cgroup cgroup rw,cpu,memory\n"
		v2        = "42 32 0:39 / /v2 rw - cgroup2 cgroup2 rw\n"
		unlimited = "9223372036854771712\n"
		none      = math.MaxInt64
	)
	type files = map[string]string
	for _, c := range []struct {
		name, mounts, groups string
		files                files
		want                 int64
	}{
		{"nothing mounted", "", "0::/\n", nil, none},
		{"nonsense", "1 2 - cgroup2\n\n" + v2, "x\n0::/\n", files{"v2/memory.max": "much"}, none},
		{"v2 unlimited", v2, "0::/a\n", files{"v2/a/memory.max": "max\n", "v2/a/memory.current": "5\n"}, none},
		{"v2 cache is room, and tmpfs is not", v2, "0::/a\n", files{
			"v2/a/memory.max": "1000\n", "v2/a/memory.current": "700\n",
			"v2/a/memory.stat": "file 300\nshmem 100\ninactive_file 150\nactive_file_x 9\nactive_file 50\n",
		}, 500},
		{"v2 high", v2, "0::/a\n", files{"v2/a/memory.max": "1000\n", "v2/a/memory.high": "600\n", "v2/a/memory.current": "100\n"}, 500},
		{"v2 past high", v2, "0::/a\n", files{"v2/a/memory.high": "600\n", "v2/a/memory.current": "700\n"}, 0},
		{"v2 more cache than usage", v2, "0::/\n", files{"v2/memory.max": "600\n", "v2/memory.current": "7\n", "v2/memory.stat": "active_file 9\n"}, 600},
		{"v2 a full ancestor", v2, "0::/a/b:c/d\n", files{
			"v2/a/b:c/d/memory.max": "500\n", "v2/a/b:c/memory.max": "2000\n", "v2/a/b:c/memory.current": "1900\n",
		}, 100},
		{"v2 outside the namespace", v2, "0::/../a\n", files{"v2/memory.max": "5\n", "a/memory.max": "5\n"}, none},
		{"v1 unlimited", v1, "4:cpu,memory:/\n", files{"v1/memory.limit_in_bytes": unlimited, "v1/memory.usage_in_bytes": "5\n"}, none},
		{"v1 nested, beside v2", v1 + v2, "5:pids:/c\n4:cpu,memory:/a/b\n0::/c\n", files{
			"v1/a/b/memory.limit_in_bytes": unlimited, "v1/c/memory.limit_in_bytes": "5\n",
			"v1/a/memory.limit_in_bytes": "1000\n", "v1/a/memory.usage_in_bytes": "700\n", "v1/a/memory.use_hierarchy": "1\n",
			"v1/a/memory.stat": "inactive_file 1\ntotal_inactive_file 150\ntotal_active_file 50\n",
		}, 500},
		{"v1 without hierarchy", v1, "4:memory:/a/b\n", files{
			"v1/a/b/memory.limit_in_bytes": "900\n", "v1/a/b/memory.use_hierarchy": "0\n",
			"v1/a/memory.limit_in_bytes": "5\n", "v1/a/memory.use_hierarchy": "0\n",
		}, 900},
		{"v1 in a container, limited from above", `1 2 0:3 /pod/box /my\040groups ro - cgroup none rw,memory`, "4:memory:/pod/box/job\n", files{
			"my groups/memory.limit_in_bytes": unlimited, "my groups/memory.usage_in_bytes": "100\n",
			"my groups/memory.stat": "hierarchical_memory_limit 800\n",
		}, 700},
		{"a mount of another group", "1 2 0:3 /a /v2 rw - cgroup2 none rw\n", "0::/ab\n", files{"v2/memory.max": "5\n"}, none},
		{"a mount of another controller", "1 2 0:3 / /v1 rw - cgroup none rw,cpu\n", "4:memory:/\n", files{"v1/memory.limit_in_bytes": "5\n"}, none},
	} {
		root := fstest.MapFS{"proc/self/mountinfo": {Data: []byte(c.mounts)}, "proc/self/cgroup": {Data: []byte(c.groups)}}
		for name, text := range c.files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		got := cgroupRoom(root, cgroupMounts(root))
		if got != c.want {
			t.Errorf("%s: the room is %d, want %d", c.name, got, c.want)
		}
	}
}

func BenchmarkAvailableMemory(b *testing.B) {
	for b.Loop() {
		availableMemory()
	}
}
