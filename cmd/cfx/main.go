// Cfx computes exact continued fractions. Run "cfx --help" for its commands, and
// see docs/commands.md for the reference.
package main

import (
	"context"
	"os"

	"github.com/cfx/cfx/internal/cli"
	"github.com/cfx/cfx/internal/work"
)

// release is set by the linker in a release build.
var release string

func main() {
	ctx, caught := catchSignals(context.Background())
	code := cli.Run(work.OwnHeap(ctx), release, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	select {
	case sig := <-caught:
		dieOf(sig)
	default:
	}
	os.Exit(code)
}
