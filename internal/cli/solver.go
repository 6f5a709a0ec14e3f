package cli

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/report"
)

// A solver holds the flags that every solving command has.
type solver struct {
	limits
	options     job.Options
	start       string // the path of an earlier answer
	outputs     []output
	json, stats bool

	read      func(job.Request) (job.Job, error)
	noOptimum func(report.Answer) bool // whether an answer gets that exit code
}

// newSolver makes command solve its one argument.
func newSolver(command *cobra.Command, formats []report.Format) *solver {
	s := &solver{read: job.Read, noOptimum: func(a report.Answer) bool {
		return a.Status() == report.Infeasible || a.Status() == report.Unbounded
	}}
	command.Args, command.RunE = cobra.ExactArgs(1), s.run
	s.addCommonFlags(command)
	flags := command.Flags()
	flags.BoolVar(&s.json, "json", false, "print the whole answer as JSON, and nothing else")
	flags.FuncP("output", "o", "write the answer to `FILE`, ending in "+extensions(formats)+"; may be repeated", func(path string) error {
		o, err := newOutput(path, formats)
		s.outputs = append(s.outputs, o)
		return err
	})
	return s
}

func (s *solver) addCommonFlags(command *cobra.Command) {
	s.addFlags(command)
	flags := command.Flags()
	flags.BoolVar(&s.stats, "stats", false, "end standard error with a JSON line of status, objective and times")
	flags.Uint64Var(&s.options.Seed, "seed", 1, "seed `N` for searches; exact answers do not depend on it")
}

func (s *solver) run(command *cobra.Command, paths []string) error {
	for _, o := range s.outputs {
		if err := o.check(paths); err != nil {
			return err
		}
	}
	if s.start != "" {
		paths = append(paths, s.start)
	}
	ctx, cancel := s.apply(command.Context())
	defer cancel()
	progress := startProgress("reading")
	defer progress.stop()

	var solve job.Job
	watch := startWatch()
	err := withFiles(ctx, paths, func(files []input.File) (err error) {
		request := job.Request{Command: command.Name(), Problem: files[0], Options: s.options, Progress: progress.show}
		if len(files) > 1 {
			request.Start = &files[1]
		}
		solve, err = s.read(request)
		return err
	})
	if err != nil {
		return err
	}
	watch.readDone()
	progress.show("solving")

	var answer report.Answer
	var shortfall error // of a search that has an answer all the same
	err = untilDone(s.patience(ctx), func() error {
		if answer, shortfall = solve(ctx); answer == nil {
			return shortfall
		}
		return nil
	})
	if err != nil {
		return err
	}
	watch.solveDone()
	if err := s.deliver(s.patience(ctx), command, answer, progress); err != nil {
		return err
	}
	if s.stats && shortfall == nil {
		if err := watch.write(command.ErrOrStderr(), answer.Status(), answer.Objective()); err != nil {
			return err
		}
	}
	if s.noOptimum(answer) {
		return errNoOptimum
	}
	return shortfall
}

// deliver writes an answer to the files, and to standard output.
func (s *solver) deliver(ctx context.Context, command *cobra.Command, answer report.Answer, progress *progress) error {
	for _, o := range s.outputs {
		progress.show("writing")
		if err := o.write(ctx, func(w io.Writer) error { return answer.Write(w, o.format) }); err != nil {
			return err
		}
	}
	progress.stop()
	format := report.Summary
	if s.json {
		format = report.JSON
	}
	return untilDone(ctx, func() error { return answer.Write(command.OutOrStdout(), format) })
}
