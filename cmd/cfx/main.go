// Cfx computes exact continued fractions. Run "cfx --help" for its commands, and
// see docs/commands.md for the reference.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/cfx/cfx/internal/cli"
	"github.com/cfx/cfx/internal/work"
)

// release is set by the linker in a release build.
var release string

func main() {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe then shows as an error to handle
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	code := cli.Run(work.OwnHeap(ctx), release, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(code)
}
