package cli

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// checkKernels refuses a setting that the library would pass over in silence.
func checkKernels() error {
	_, available := rational.Kernels()
	name := os.Getenv("CFX_KERNELS")
	if name != "" && !slices.Contains(available, name) {
		return fault.Invalid("CFX_KERNELS=%s cannot run here: choose from %s", name, strings.Join(available, ", "))
	}
	return nil
}

// version asks what is running, and with which multiplication kernels.
type version struct {
	linked string // the name of the release, if the linker set one
}

// release returns the name of the release, or else the module's version.
func (v version) release() string {
	info, ok := debug.ReadBuildInfo()
	if ok && v.linked == "" {
		return info.Main.Version
	}
	return v.linked
}

func (v version) Define() ask.Definition {
	return ask.Definition{
		Name:    "version",
		Summary: "The version, and the kernels in use",
		Description: `Give the version, and the set of multiplication kernels in use. The environment
variable CFX_KERNELS forces one of those available: ifma, avx2, neon or portable.`,
		Result: v,
	}
}

func (v version) Ask(context.Context, *ask.Request) (document.Document, error) { return v, nil }

func (v version) Record() document.Record {
	kernels, available := rational.Kernels()
	return document.Record{
		document.Text("version", v.release()),
		document.Text("go", runtime.Version()),
		document.Text("platform", runtime.GOOS+"/"+runtime.GOARCH),
		document.Text("kernels", kernels),
		document.Texts("available", available),
	}
}

func (v version) Table() document.Table  { return document.OneRow(v.Record()) }
func (v version) Show(l document.Layout) { l.Fields(document.Aligned, v.Record()...) }
