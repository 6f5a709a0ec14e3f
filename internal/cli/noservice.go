//go:build noservice

package cli

import (
	"context"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/batch"
	"github.com/millrace/millrace/internal/read/input"
)

// This file stands in for serve.go, worker.go and cluster.go in a build without
// NATS. What they offer is refused with the reason, and left out of the help.

var errNoService = &input.Error{
	Message: "this millrace was built with -tags noservice; serve, worker and --nats need a build without that tag",
}

func serveCommand() *cobra.Command  { return missingCommand("serve") }
func workerCommand() *cobra.Command { return missingCommand("worker") }
func childCommand() *cobra.Command  { return missingCommand("child") }

func missingCommand(name string) *cobra.Command {
	return &cobra.Command{
		Use:                name,
		Hidden:             true,
		DisableFlagParsing: true,
		RunE:               func(*cobra.Command, []string) error { return errNoService },
	}
}

type cluster struct{ URL string }

func (c *cluster) addFlags(flags *pflag.FlagSet, usage string) {
	flags.StringVar(&c.URL, "nats", "", usage)
	flags.MarkHidden("nats")
}

func (*batching) solveOnWorkers(context.Context, *batch.Batch, *progress) (disconnect func(), err error) {
	return nil, errNoService
}
