package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/cfx/cfx/internal/cli"
)

// echoTime is how long after a signal another counts as the same one: timeout(1)
// signals its child, and then the whole group.
const echoTime = 200 * time.Millisecond

// catchSignals returns a context that the first signal ends and the second hurries.
// By the time it ends, the first signal is in the channel.
func catchSignals(parent context.Context) (context.Context, <-chan syscall.Signal) {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe then shows as an error to handle
	signals := make(chan os.Signal, 1)
	for _, sig := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		// Notify would undo what nohup does, or a shell for a background job.
		if !signal.Ignored(sig) {
			signal.Notify(signals, sig)
		}
	}
	ctx, cancel := context.WithCancel(parent)
	first := make(chan syscall.Signal, 1)
	hurry := make(chan struct{})
	go func() {
		first <- (<-signals).(syscall.Signal)
		cancel()
		awaitSecond(signals)
		close(hurry)
	}()
	return cli.WithHurry(ctx, hurry), first
}

// awaitSecond returns when the user insists. A hangup is never that: one logout
// sends it from the shell, and again from the kernel.
func awaitSecond(signals <-chan os.Signal) {
	start := time.Now()
	for sig := range signals {
		if sig != syscall.SIGHUP && time.Since(start) > echoTime {
			return
		}
	}
}

// dieOf ends the process as if sig had not been caught. A shell stops a loop only
// if the command died of the interrupt, whatever its exit code.
func dieOf(sig syscall.Signal) {
	const signalled = 128 // a shell adds the signal's number to this
	if runtime.GOOS == "windows" {
		os.Exit(signalled + int(syscall.SIGINT))
	}
	self, err := os.FindProcess(os.Getpid())
	// The first process of a container cannot die of its own signal.
	if err == nil && self.Pid != 1 {
		signal.Reset(sig)
		_ = self.Signal(sig)    // the exit below stands in
		time.Sleep(time.Second) // another thread may be the one that takes it
	}
	os.Exit(signalled + int(sig))
}
