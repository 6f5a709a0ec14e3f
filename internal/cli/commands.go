package cli

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/number"
	"github.com/millrace/millrace/internal/report"
)

const aboutFiles = `

FILE is DIMACS or JSON, and may be gzipped; - is standard input.`

func minCostCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "mincost FILE",
		Short: "Find the flow of least cost",
		Long: `Find the cheapest flow that meets every supply and demand or, with --from and
--to, the cheapest flow between two nodes.` + aboutFiles,
		Example: `  millrace mincost examples/shipping.json
  millrace mincost examples/roads.min --from 1 --to 6 --value 5 -o flow.csv`,
	}
	s := newSolver(command, report.FlowFormats)
	addFormatFlag(command, &s.options, "dimacs|json")
	addNetworkFlags(command, &s.options)
	addMinCostFlags(command, &s.options)
	return command
}

func maxFlowCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "maxflow FILE",
		Short: "Find the greatest flow, and the bottleneck",
		Long:  "Find the greatest flow between two nodes, and the arcs that limit it." + aboutFiles,
		Example: `  millrace maxflow examples/pipes.max
  millrace maxflow examples/shipping.json --from Basel --to Zürich --json`,
	}
	s := newSolver(command, report.FlowFormats)
	addFormatFlag(command, &s.options, "dimacs|json")
	addNetworkFlags(command, &s.options)
	return command
}

func rebalanceCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "rebalance FILE",
		Short: "Plan van routes that move the most bikes or scooters",
		Long: `Plan van routes that take vehicles from sites with too many to sites with too
few. At the time limit, or on Ctrl-C, the best plan so far is the answer.

FILE is JSON, or in the scooters or brp format. It may be gzipped; - is
standard input.`,
		Example: `  millrace rebalance examples/harbour.json --time-limit 2s -o plan.json
  millrace rebalance examples/harbour.json --start plan.json -o plan.csv`,
	}
	s := newSolver(command, report.RouteFormats)
	s.addSearchFlags(command, &s.options.Iterations, 10*time.Second)
	addFormatFlag(command, &s.options, "json|scooters|brp")
	command.Flags().StringVar(&s.start, "start", "", "begin from the plan in `FILE`, an earlier JSON answer")
	return command
}

func verifyCommand() *cobra.Command {
	var (
		options job.Options
		limits  limits
	)
	command := &cobra.Command{
		Use:   "verify PROBLEM ANSWER",
		Short: "Check an answer without solving",
		Long: `Check a JSON answer against its problem, without solving. Give the flags that
changed the question again. Exit code 0 means that the answer is proved, also
where it says infeasible or unbounded; 1 means that it is rejected.`,
		Example: "  millrace verify examples/shipping.json answer.json",
		Args:    cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, paths []string) error {
			ctx, cancel := limits.apply(command.Context())
			defer cancel()
			return withFiles(ctx, paths, func(files []input.File) error {
				proved, err := job.Verify(ctx, files[0], files[1], options)
				if err == nil {
					_, err = fmt.Fprintln(command.OutOrStdout(), "verified", proved)
				}
				return err
			})
		},
	}
	limits.addFlags(command)
	addFormatFlag(command, &options, "dimacs|json|scooters|brp")
	addNetworkFlags(command, &options)
	addMinCostFlags(command, &options)
	return command
}

func addFormatFlag(command *cobra.Command, o *job.Options, formats string) {
	command.Flags().StringVar(&o.Format, "format", "", "read the problem as `"+formats+"`, whatever it looks like")
}

func addNetworkFlags(command *cobra.Command, o *job.Options) {
	flags := command.Flags()
	flags.StringVar(&o.From, "from", "", "the source `NODE`")
	flags.StringVar(&o.To, "to", "", "the sink `NODE`")
}

func addMinCostFlags(command *cobra.Command, o *job.Options) {
	flags := command.Flags()
	flags.BoolVar(&o.KeepSurplus, "keep-surplus", false, "let suppliers keep what nobody needs")
	flags.Func("value", "send exactly `N` from the source to the sink (default: as much as possible)", func(text string) error {
		x, err := number.Int64(text)
		if err != nil {
			return fmt.Errorf("it %w", err)
		}
		o.Value = &x
		return nil
	})
}
