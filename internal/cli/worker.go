//go:build !noservice

package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"runtime"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/service/child"
	"github.com/millrace/millrace/internal/service/queue"
	"github.com/millrace/millrace/internal/write"
)

// newLog also escapes the control characters that JSON allows, since callers choose paths and names.
func newLog() *slog.Logger { return slog.New(slog.NewJSONHandler(write.Display(os.Stderr), nil)) }

// working holds the flags of a process that solves jobs.
type working struct {
	settings      job.Settings // only the operator's
	cluster       cluster
	threads, jobs int
	maxTime       time.Duration
	maxMemory     int64 // 0 for the default
}

// addFlags takes the fewest jobs at a time that make sense.
func (w *working) addFlags(flags *pflag.FlagSet, fewest int) {
	w.settings.Flags(kind.Commands...).VisitAll(func(f *pflag.Flag) {
		if job.IsOperatorFlag(f) {
			flags.AddFlag(f)
		}
	})
	addThreadsFlag(flags, &w.threads)
	w.jobs = -1
	job.CountFlag(flags, "jobs", "solve `N` jobs at a time (default: one for each core)", fewest, 1024, func(n int) { w.jobs = n })
	w.maxTime = 10 * time.Minute
	job.DurationFlag(flags, "max-time", "the most `TIME` that a job gets (default 10m)",
		time.Millisecond, 1000*time.Hour, func(d time.Duration) { w.maxTime = d })
	sizeFlag(flags, "max-memory", "the largest `SIZE` of memory that a job gets (default: 2/3 of the machine's)",
		child.MinMemory, &w.maxMemory)
}

// sizeFlag defines a flag for a number of bytes.
func sizeFlag(flags *pflag.FlagSet, name, usage string, least int64, size *int64) {
	flags.Func(name, usage, func(text string) error {
		bytes, err := humanize.ParseBytes(text)
		*size = int64(bytes)
		switch {
		case err != nil || *size < 1:
			return errors.New("give a size such as 100MB or 1GiB")
		case *size < least:
			return fmt.Errorf("give at least %s", humanize.IBytes(uint64(least)))
		}
		return nil
	})
}

// worker returns a worker, whose children the caller must close.
func (w *working) worker(q *queue.Queue, log *slog.Logger) (*queue.Worker, error) {
	useThreads(w.threads)
	if w.jobs < 0 {
		w.jobs = runtime.GOMAXPROCS(0)
	}
	machine := child.MachineMemory()
	limits := child.Limits{
		MaxTime:      w.maxTime,
		MaxMemory:    cmp.Or(w.maxMemory, machine/3*2),
		AllMemory:    machine / 4 * 3, // the rest is for this process and the system
		Threads:      runtime.GOMAXPROCS(0),
		ShareThreads: w.threads > 0,
	}
	children, err := child.NewPool(limits, log)
	return &queue.Worker{Queue: q, Jobs: w.jobs, Children: children, Operator: w.settings.Operator, Log: log}, err
}

// childCommand is what serve and worker start to do their work in.
func childCommand() *cobra.Command {
	return &cobra.Command{
		Use:         child.Argument,
		Hidden:      true,
		Annotations: longLived,
		Run:         func(*cobra.Command, []string) { child.Main() },
	}
}

func workerCommand() *cobra.Command {
	w := &working{}
	command := &cobra.Command{
		Use:         "worker --nats URL",
		Short:       "Solve jobs from a NATS cluster",
		Long:        "Solve the jobs of serve and batch. On Ctrl-C or SIGTERM, hand them back to other workers.",
		Args:        cobra.NoArgs,
		Annotations: longLived,
		RunE:        func(command *cobra.Command, _ []string) error { return w.run(command.Context()) },
	}
	w.cluster.addFlags(command.Flags(), "the `URL` of the NATS server or cluster")
	w.addFlags(command.Flags(), 1)
	return command
}

func (w *working) run(ctx context.Context) error {
	if w.cluster.URL == "" {
		return &input.Error{Message: "a worker needs --nats URL"}
	}
	log := newLog()
	q, disconnect, err := w.cluster.open(ctx, log)
	if err != nil {
		return err
	}
	defer disconnect()
	worker, err := w.worker(q, log)
	if err != nil {
		return err
	}
	defer worker.Children.Close()
	log.Info("working", "jobs", worker.Jobs, "limits", worker.Children.Limits)
	go q.SweepPeriodically(ctx, log)
	return worker.Run(ctx)
}
