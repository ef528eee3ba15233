// Package cli is the command line: flags, input, progress and exit codes.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"runtime/debug"
	"slices"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/cli/outfile"
	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/internal/question"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/rational"
)

// A Host is what a run has around it.
type Host struct {
	Release string // empty for the version of the module
	Stdin   io.Reader
	Stdout  io.Writer
	Stderr  io.Writer // an app writes it only through its messages
	Draw    chart.Drawer
}

// An app is one run of the command.
type app struct {
	Host
	options
	ctx       context.Context
	typedLine []string // the words of the command, with its own name
	isTyping  bool     // standard input is a terminal
	messages  *progress
	drafts    outfile.Drafts
	out       *render.Printer
	started   bool // the arguments were accepted

	keepsTerms atomic.Bool // an interrupted run still writes what it has
	resumable  atomic.Bool // it need not, as that is in the scratch directory
	writes     writeCount
}

// Run carries out a command line and returns the exit code. When ctx ends it
// returns as soon as any proven terms are written, even if the work is blocked on
// input or output.
func Run(ctx context.Context, host Host, args []string) int {
	a := &app{Host: host, ctx: ctx, messages: newProgress(host.Stderr)}
	stdin := a.messages.typed(host.Stdin)
	_, a.isTyping = stdin.(typing)
	a.Stdin = &interruptibleReader{ctx: ctx, r: stdin}
	done := make(chan int, 1)
	go func() { done <- a.report(a.execute(args)) }()
	code := a.await(ctx, done)
	a.drafts.Discard()
	a.stopProgress(ctx)
	if code == exitInterrupted && a.resumable.Load() {
		a.warn("interrupted; the same command goes on from the last pass")
	}
	return code
}

// catchPanic turns one into an error. It must be deferred.
func catchPanic(err *error) {
	r := recover()
	if r != nil {
		*err = fmt.Errorf("internal error, please report it: %v\n%s", r, debug.Stack())
	}
}

func (a *app) execute(args []string) (err error) {
	defer catchPanic(&err)
	a.ctx = rational.WithWarnings(a.messages.watch(a.ctx), a.warn)
	root := a.rootCommand()
	line := protectNegatives(root, withDefaultCommand(root, args))
	a.typedLine = slices.DeleteFunc(append([]string{"cfx"}, line...), func(word string) bool { return word == "--" })
	root.SetArgs(line)
	cmd, err := root.ExecuteC()
	if err != nil && !a.started {
		return usageError{err, cmd.CommandPath()}
	}
	if a.ctx.Err() != nil && errors.Is(err, fs.ErrClosed) {
		return a.ctx.Err() // Run has discarded the file that was being written
	}
	return err
}

func (a *app) rootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "cfx",
		Short: "Exact continued fractions",
		Long: `cfx computes exact continued fractions. Every term, fraction and digit is proven.

A number X is an expression (22/7, -1.5e3, sqrt(2), 2pi, log2(3/2), [3; 7, 15]),
an inexact value (3.14159..., 2.5+-0.01), @FILE for one number from a file,
@- for one from standard input, or - for many from there, one a line.
With no command, cfx expands the number.

Exit codes: 0 an answer, 1 I/O failure, 2 bad input, 3 undecided or past a limit.`,
		Example: `  cfx 0.75
  cfx expand pi --terms 1000
  cfx convergents e --terms 12
  cfx approx pi --max-den 100
  cfx pell 61`,
		Version:       version{a.Release}.release(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetOut(a.Stdout)
	root.SetErr(a.messages)
	for _, q := range append(question.All(), version{a.Release}) {
		cmd := a.command(q)
		if cmd.GroupID != "" && !root.ContainsGroup(cmd.GroupID) {
			root.AddGroup(&cobra.Group{ID: cmd.GroupID, Title: cmd.GroupID + ":"})
		}
		root.AddCommand(cmd)
	}
	root.AddCommand(a.manCommand())
	return root
}
