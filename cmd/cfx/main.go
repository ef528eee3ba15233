// Cfx computes exact continued fractions. Run "cfx --help" for its commands, and
// see docs/commands.md for the reference.
package main

import (
	"context"
	"os"

	"github.com/cfx/cfx/internal/cli"
	"github.com/cfx/cfx/internal/render/picture"
	"github.com/cfx/cfx/internal/work/memory"
)

// release is set by the linker in a release build.
var release string

func main() {
	ctx, caught := catchSignals(context.Background())
	host := cli.Host{Release: release, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Draw: picture.Draw}
	code := cli.Run(memory.OwnHeap(ctx), host, os.Args[1:])
	select {
	case sig := <-caught:
		dieOf(sig)
	default:
	}
	os.Exit(code)
}
