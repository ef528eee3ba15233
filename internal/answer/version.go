package answer

import (
	"runtime"
	"runtime/debug"

	"github.com/cfx/cfx/rational"
)

// A Version says what is running, and with which multiplication kernels.
type Version struct {
	remarks
	Release, Go, Platform string
	Kernels               string
	Available             []string
}

// VersionOf describes this program. An empty release stands for the module's version.
func VersionOf(release string) *Version {
	r := &Version{Release: Release(release), Go: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH}
	r.Kernels, r.Available = rational.Kernels()
	return r
}

// Release returns the name that the linker set, or else the module's version.
func Release(linked string) string {
	info, ok := debug.ReadBuildInfo()
	if ok && linked == "" {
		return info.Main.Version
	}
	return linked
}
