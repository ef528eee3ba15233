//go:build !windows

package main

import (
	"errors"
	"syscall"
)

func closedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
