// Cfx computes exact continued fractions. Run "cfx --help" for its commands, and
// see docs/commands.md for the reference.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/cfx/cfx/internal/work"
)

func main() {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe then shows as an error to handle
	if os.Getenv("GOGC") == "" {
		// The heap is a few large arrays with no pointers, so collecting is nearly free.
		debug.SetGCPercent(30)
		ballast = make([]byte, 48<<20)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	code := run(work.OwnHeap(ctx), os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(code)
}

// ballast is never touched, so it takes no memory, but it keeps the collector
// from running again and again while the heap is small.
var ballast []byte
