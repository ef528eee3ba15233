package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/rational"
)

func (a *app) version() string {
	info, ok := debug.ReadBuildInfo()
	if ok && a.release == "" {
		return info.Main.Version
	}
	return a.release
}

// checkKernels refuses a setting that the library would pass over in silence.
func checkKernels() error {
	_, available := rational.Kernels()
	if name := os.Getenv("CFX_KERNELS"); name != "" && !slices.Contains(available, name) {
		return badInput("CFX_KERNELS=%s cannot run here: choose from %s", name, strings.Join(available, ", "))
	}
	return nil
}

func (a *app) versionCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "version",
		Short: "The version, and the kernels in use",
		Long: `Give the version, and the set of multiplication kernels in use. The environment
variable CFX_KERNELS forces one of those available: ifma, avx2 or portable.`,
		Args: cobra.NoArgs,
	}
	return a.command(cmd, nil, func([]string) error {
		kernels, available := rational.Kernels()
		r := record{
			text("version", a.version()), text("go", runtime.Version()), text("platform", runtime.GOOS+"/"+runtime.GOARCH),
			text("kernels", kernels), texts("available", available),
		}
		return a.show(answer{fields: r, text: func(p *printer) {
			for _, f := range r {
				p.labelled(f.name, f.text)
			}
		}}, nil)
	})
}
