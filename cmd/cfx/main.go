// Cfx computes exact continued fractions. Run "cfx --help" for its commands, and
// see docs/commands.md for the reference.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/cfx/cfx/internal/work"
)

func main() {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe then shows as an error to handle
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	code := run(work.OwnHeap(ctx), os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(code)
}
