// Package cli defines the commands and flags of millrace.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/read/formula"
	"github.com/millrace/millrace/internal/read/input"
)

// The exit codes.
const (
	exitAnswer = iota
	exitFailure
	exitBadInput
	exitNoOptimum
)

// errNoOptimum ends a command whose output is a proof of infeasibility or unboundedness.
var errNoOptimum = errors.New("no optimum")

// An exitCode ends a command that has already said all that it has to say.
type exitCode int

func (c exitCode) Error() string { return fmt.Sprint("exit code ", int(c)) }

// Main runs the command line, and returns the exit code.
func Main() int {
	formula.Isolate()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once

	running := false // errors before that are in the usage
	root := &cobra.Command{
		Use:   "millrace",
		Short: "Network optimisation, with answers that can be checked",
		Long: `Network optimisation, with answers that can be checked. Flows and assignments
come with a proof. Forests and van routes come with a bound on how far from the
best they can be.

Exit codes: 0 an answer; 1 a failure, or an answer rejected; 2 bad usage or
input; 3 proved infeasible or unbounded.`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRun: func(command *cobra.Command, _ []string) {
			running = true
			tuneCollector(command)
			noteOverruled(command, os.Args[1:])
		},
	}
	cobra.EnableCommandSorting = false
	root.AddCommand(commandsFor(os.Args[1:])...)

	command, err := root.ExecuteContextC(ctx)
	job.AwaitExit()
	switch {
	case err == nil:
		return exitAnswer
	case errors.Is(err, errNoOptimum):
		return exitNoOptimum
	}
	if code, ok := errors.AsType[exitCode](err); ok {
		return int(code)
	}
	reportError(os.Stderr, err, os.Args[1:])
	if !running {
		fmt.Fprintf(os.Stderr, "Usage: %s\nRun '%s --help' for more.\n", command.UseLine(), command.CommandPath())
		return exitBadInput
	}
	if _, ok := errors.AsType[*input.Error](err); ok {
		return exitBadInput
	}
	return exitFailure
}

// A subcommand has a name before it is defined.
type subcommand struct {
	name   string
	define func() *cobra.Command
}

// commandsFor defines only the command that the first argument names, or else all
// of them. Defining the flags of all takes longer than solving a small problem.
func commandsFor(args []string) []*cobra.Command {
	var all []subcommand
	for _, c := range kind.Commands {
		all = append(all, subcommand{c.Name, func() *cobra.Command { return solvingCommand(c) }})
	}
	all = append(all,
		subcommand{"verify", verifyCommand},
		subcommand{"contest", contestCommand},
		subcommand{"serve", serveCommand},
		subcommand{"worker", workerCommand},
		subcommand{"batch", batchCommand},
		subcommand{"child", childCommand},
	)
	if i := slices.IndexFunc(all, func(s subcommand) bool { return len(args) > 0 && s.name == args[0] }); i >= 0 {
		all = all[i : i+1]
	}
	commands := make([]*cobra.Command, len(all))
	for i, s := range all {
		commands[i] = s.define()
	}
	return commands
}

// longLived marks the commands that solve many problems.
var longLived = map[string]string{"long-lived": ""}

// tuneCollector makes a process that solves one problem collect garbage often.
// Its heap is a few large arrays without pointers, so a collection is nearly
// free, and keeps the peak near what is in use. The setting takes effect after
// the first collection, which a small problem never reaches.
func tuneCollector(command *cobra.Command) {
	if os.Getenv("GOGC") == "" && command.Annotations == nil {
		runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, 10)
	}
}

func version() string {
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}
