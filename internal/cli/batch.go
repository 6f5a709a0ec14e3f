package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/batch"
	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
)

func batchCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "batch COMMAND FILES... --out DIR",
		Short: "Solve many files, here or on workers",
		Long: `Solve each file with the same command and flags, into DIR. Run it again to
resume: what has been solved, and has not changed, is kept. A bad file does not
stop the others, but the exit code is then not 0.`,
		Example: `  printf '4,2\n3,6\n' > demo-monday.csv
  printf '1,5\n7,2\n' > demo-tuesday.csv
  millrace batch assign demo-*day.csv --maximize --out demo-answers -o xlsx`,
		Args: cobra.ArbitraryArgs,
		RunE: func(_ *cobra.Command, args []string) error {
			_, err := kind.Find(cmp.Or(args...))
			return err
		},
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
	}
	for _, c := range kind.Commands {
		command.AddCommand(batchCommandFor(c))
	}
	return command
}

// batching holds the flags of a batch.
type batching struct {
	limits
	source
	command *job.Command
	cluster cluster
	out     string
	formats []write.Format
	width   int
	servers string // that the flags name
}

func batchCommandFor(c *job.Command) *cobra.Command {
	b := &batching{command: c, formats: []write.Format{write.JSON}}
	command := &cobra.Command{
		Use:         c.Name + " FILES... --out DIR",
		Short:       c.Help.Short,
		Args:        cobra.MinimumNArgs(1),
		Annotations: longLived,
		RunE:        b.run,
	}
	flags := flagsBySubject(command)
	job.Subject(flags, "The batch", b.addBatchFlags)
	b.source.addFlags(flags, c)
	b.limits.addFlags(flags, c.SearchTime)
	flags.Lookup("time-limit").Usage += ", for each file"
	return command
}

func (b *batching) addBatchFlags(flags *pflag.FlagSet) {
	flags.StringVar(&b.out, "out", "", "write the answers and "+batch.ResultsFile+" in `DIR`")
	usage := "write each answer as `FORMAT`: " + extensions(b.command.Formats) + "; may be repeated, and JSON is always written"
	flags.FuncP("output", "o", usage, func(name string) error {
		o, err := newOutput("."+name, b.command.Formats)
		if !slices.Contains(b.formats, o.format) {
			b.formats = append(b.formats, o.format)
		}
		return err
	})
	job.CountFlag(flags, "jobs", "solve `N` files at a time (default: one for each core, or 64 with --nats)",
		1, 10_000, func(n int) { b.width = n })
	b.cluster.addFlags(flags, "solve on the workers of the NATS server or cluster at `URL`")
}

func (b *batching) run(command *cobra.Command, paths []string) error {
	work, err := b.describe(paths)
	if err != nil {
		return err
	}
	useThreads(b.threads)
	progress := startProgress("starting")
	defer progress.stop()
	work.Note = progress.note
	work.Progress = func(done, failed int) {
		progress.show(fmt.Sprintf("%d of %d files, %d failed", done, len(paths), failed))
	}
	if b.cluster.URL == "" {
		b.solveHere(work, progress)
	} else {
		disconnect, err := b.solveOnWorkers(command.Context(), work, progress)
		if err != nil {
			return err
		}
		defer disconnect()
	}
	results, err := work.Run(command.Context())
	progress.stop()
	if results == nil {
		return err
	}
	return cmp.Or(results.WriteSummary(command.OutOrStdout()), err, results.Err())
}

// describe returns the batch, less the means to solve.
func (b *batching) describe(paths []string) (*batch.Batch, error) {
	names, shared := b.attachments()
	if b.out == "" {
		return nil, &input.Error{Message: "a batch needs --out DIR"}
	}
	if slices.Contains(slices.Concat(paths, shared), "-") || slices.ContainsFunc(paths, isAddress) {
		return nil, &input.Error{Message: "a batch reads files and folders, and not standard input or addresses"}
	}
	req, err := b.command.Parse(b.settings)
	if err != nil {
		return nil, err
	}
	b.servers = req.Servers()
	for i, path := range paths {
		paths[i] = cmp.Or(b.folder(path), path)
	}
	onWorkers := b.cluster.URL != "" // which have their own routers
	settings := []string{
		b.command.Name, b.settings.Caller.Encode(), b.time.String(), b.servers, req.Style(b.formats), fmt.Sprint(onWorkers),
	}
	return &batch.Batch{
		Paths: paths, Feed: b.feed, Out: b.out, Formats: b.formats,
		Build: batch.ThisBuild(), Settings: fmt.Sprintf("%q %q", settings, names), Shared: shared,
		Write: func(path string, content func(io.Writer) error) error { // an answer in hand is written even after Ctrl-C
			return cannotWrite(path, replaceFile(context.Background(), path, batch.DraftPrefix, content))
		},
	}, nil
}

// solveHere has this process solve the files, which share its cores.
func (b *batching) solveHere(work *batch.Batch, progress *progress) {
	cores := runtime.GOMAXPROCS(0)
	work.Concurrency = cmp.Or(b.width, cores)
	threads := max(cores/min(work.Concurrency, len(work.Paths)), 1)
	work.Solve = func(ctx context.Context, path, _ string) (write.Answer, error) {
		req, err := b.command.Parse(b.settings)
		if err != nil {
			return nil, err
		}
		req.Formats, req.Threads, req.Note = b.formats, threads, progress.note
		var answer write.Answer
		var solveErr error
		err = b.open(ctx, []string{path}, func(files job.Files, _ []input.File) error {
			req.Files = files
			answer, solveErr = req.Run(ctx, req.Limit(b.time))
			return nil
		})
		if err != nil { // the work may still be running
			return nil, err
		}
		return answer, solveErr
	}
}
