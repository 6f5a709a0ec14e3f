package cli

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/write"
)

// A solver holds the flags that every solving command has, contest problems too.
type solver struct {
	limits
	outputs     []output
	json, stats bool
}

func (s *solver) addFlags(flags *pflag.FlagSet, searchTime time.Duration) {
	s.limits.addFlags(flags, searchTime)
	job.Subject(flags, job.Output, func(flags *pflag.FlagSet) {
		flags.BoolVar(&s.stats, "stats", false, "end standard error with a JSON line of status, objective and times")
	})
}

// A task is what a solver runs.
type task struct {
	limit     job.Limit
	inputs    []string // paths that no output may replace
	read      func(context.Context, *progress) (job.Job, error)
	noOptimum func(write.Answer) bool // whether an answer gets that exit code
}

// run reads, solves and writes.
func (s *solver) run(command *cobra.Command, t task) error {
	progress := startProgress("reading")
	defer progress.stop()
	if err := checkOutputs(s.outputs, t.inputs, progress.note); err != nil {
		return err
	}
	useThreads(s.threads)
	timer := t.limit.Start(command.Context())
	defer timer.Stop()

	search := t.limit.SearchTime > 0
	answer, shortfall := timer.Run(func(ctx context.Context) (job.Job, error) {
		solve, err := t.read(ctx, progress)
		if search {
			return solve, err
		}
		return abandonable(solve), err
	}, progress.show)
	if answer == nil {
		return shortfall
	}

	writing := timer.Context()
	if search { // its answer is wanted most when its time is up
		writing = context.WithoutCancel(writing)
	}
	if err := s.deliver(writing, command.OutOrStdout(), answer, progress); err != nil {
		return err
	}
	if s.stats && shortfall == nil {
		line := stats{answer.Status(), answer.Objective(), timer.ReadTime, timer.SolveTime}
		if err := line.write(command.ErrOrStderr()); err != nil {
			return err
		}
	}
	if t.noOptimum(answer) {
		return errNoOptimum
	}
	return shortfall
}

// abandonable makes an exact solver's job return as soon as its context ends.
func abandonable(solve job.Job) job.Job {
	return func(ctx context.Context) (write.Answer, error) {
		var answer write.Answer
		err := untilDone(ctx, func() (err error) {
			answer, err = solve(ctx)
			return err
		})
		if err != nil {
			return nil, err
		}
		return answer, nil
	}
}

// deliver writes an answer to the files, and to standard output. It goes on past a file that fails.
func (s *solver) deliver(ctx context.Context, stdout io.Writer, answer write.Answer, progress *progress) error {
	var faults []error
	for _, o := range s.outputs {
		progress.show("writing")
		err := o.writeAnswer(ctx, answer, progress.note)
		faults = append(faults, err)
		if err != nil && ctx.Err() != nil {
			return errors.Join(faults...)
		}
	}
	progress.stop()
	format := write.Summary
	if s.json {
		format = write.JSON
	}
	err := untilDone(ctx, func() error { return answer.Write(stdout, format) })
	return errors.Join(append(faults, err)...)
}
