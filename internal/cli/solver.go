package cli

import (
	"encoding/json"
	"io"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/report"
)

// A solver holds the flags that every solving command has.
type solver struct {
	limits
	options     job.Options
	outputs     []output
	json, stats bool
}

// newSolver makes command solve its one argument.
func newSolver(command *cobra.Command, formats []report.Format) *solver {
	s := &solver{}
	command.Args, command.RunE = cobra.ExactArgs(1), s.run
	s.addFlags(command)
	flags := command.Flags()
	flags.BoolVar(&s.json, "json", false, "print the whole answer as JSON, and nothing else")
	flags.BoolVar(&s.stats, "stats", false, "end standard error with a JSON line of status, objective and times")
	flags.Uint64("seed", 1, "seed `N` for searches; exact answers do not depend on it")
	flags.FuncP("output", "o", "write the answer to `FILE`, ending in "+extensions(formats)+"; may be repeated", func(path string) error {
		o, err := newOutput(path, formats)
		s.outputs = append(s.outputs, o)
		return err
	})
	return s
}

func (s *solver) run(command *cobra.Command, paths []string) error {
	for _, o := range s.outputs {
		if err := o.check(paths); err != nil {
			return err
		}
	}
	ctx, cancel := s.apply(command.Context())
	defer cancel()
	progress := startProgress("reading")
	defer progress.stop()
	var result *job.Result
	err := withFiles(ctx, paths, func(files []input.File) (err error) {
		result, err = job.Run(ctx, job.Request{Command: command.Name(), Problem: files[0], Options: s.options, Stage: progress.show})
		return err
	})
	if err != nil {
		return err
	}
	for _, o := range s.outputs {
		progress.show("writing")
		if err := o.write(ctx, result); err != nil {
			return err
		}
	}
	progress.stop()

	format := report.Summary
	if s.json {
		format = report.JSON
	}
	if err := untilDone(ctx, func() error { return result.Write(command.OutOrStdout(), format) }); err != nil {
		return err
	}
	if s.stats {
		if err := writeStats(command.ErrOrStderr(), result); err != nil {
			return err
		}
	}
	if status := result.Status(); status == report.Infeasible || status == report.Unbounded {
		return errNoOptimum
	}
	return nil
}

func writeStats(w io.Writer, result *job.Result) error {
	return json.NewEncoder(w).Encode(struct {
		Status    report.Status `json:"status"`
		Objective *big.Int      `json:"objective"`
		Read      float64       `json:"read_seconds"`
		Solve     float64       `json:"solve_seconds"`
	}{result.Status(), result.Objective(), result.Read.Seconds(), result.Solve.Seconds()})
}
