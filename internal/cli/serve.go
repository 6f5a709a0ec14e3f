//go:build !noservice

package cli

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"math"
	"os"
	"runtime/debug"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/sync/errgroup"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/perf/self"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/service"
	"github.com/millrace/millrace/internal/service/queue"
)

// serving holds the flags of serve.
type serving struct {
	working
	listen   string
	tls      tlsFiles
	embedded queue.Embedded
	limits   queue.Limits
	maxBody  int64
}

func serveCommand() *cobra.Command {
	s := &serving{limits: queue.DefaultLimits, maxBody: 256 << 20}
	command := &cobra.Command{
		Use:   "serve",
		Short: "Solve problems over HTTP",
		Long: `Take jobs over HTTP, keep them in NATS JetStream, and solve them. It needs nothing
else: without --nats, it starts its own NATS server.
/openapi.json describes the API.`,
		Example: `  millrace serve
  # and then, in another terminal:
  printf ',Paint,Wire\nAda,4,2\nBo,3,6\n' | curl --data-binary @- 'localhost:8080/v1/solve?command=assign'`,
		Args:        cobra.NoArgs,
		Annotations: longLived,
		RunE:        func(command *cobra.Command, _ []string) error { return s.run(command.Context()) },
	}
	flags := command.Flags()
	flags.StringVar(&s.listen, "listen", "127.0.0.1:8080", "the `ADDRESS` to answer on; any but loopback needs a token")
	flags.StringVar(&s.embedded.Token, "token", "", "require this bearer `TOKEN` (default $MILLRACE_TOKEN)")
	s.tls.addFlags(flags)
	flags.StringVar(&s.embedded.Data, "data", "millrace-data", "keep the jobs in `DIR`")
	flags.BoolVar(&s.embedded.Sync, "sync", false, "wait for the disk at each write, so that jobs outlast a power cut too")
	flags.StringVar(&s.embedded.Listen, "nats-listen", "", "let workers and batches reach the built-in NATS server at `ADDRESS`")
	s.cluster.addFlags(flags, "use the NATS server or cluster at `URL`, and not --data")
	s.working.addFlags(flags, 0)
	s.addLimitFlags(flags)
	return command
}

func (s *serving) addLimitFlags(flags *pflag.FlagSet) {
	job.CountFlag(flags, "max-queue", "refuse jobs while `N` are queued or running (default 10000)",
		1, math.MaxInt32, func(n int) { s.limits.MaxJobs = n })
	job.CountFlag(flags, "replicas", "keep `N` copies of the store (default 3 in a cluster)",
		1, 5, func(n int) { s.limits.Replicas = n })
	job.DurationFlag(flags, "keep", "keep an ended job for `TIME` (default 168h)",
		time.Second, math.MaxInt64/2, func(d time.Duration) { s.limits.Keep = d })
	job.DurationFlag(flags, "lease", "count a worker as dead after `TIME` of silence (default 15s)",
		time.Second, time.Hour, func(d time.Duration) { s.limits.Lease = d })
	sizeFlag(flags, "max-body", "refuse a body larger than `SIZE` (default 256MiB)", 1, &s.maxBody)
}

func (s *serving) run(ctx context.Context) error {
	s.embedded.Token = cmp.Or(s.embedded.Token, os.Getenv("MILLRACE_TOKEN"))
	for _, address := range []string{s.listen, cmp.Or(s.embedded.Listen, s.listen)} {
		if s.embedded.Token == "" && !service.IsLoopback(address) {
			return &input.Error{Message: fmt.Sprintf("%q is not loopback, so it needs a token; set MILLRACE_TOKEN, or give --token", address)}
		}
	}
	if s.cluster.URL != "" && s.embedded.Listen != "" {
		return &input.Error{Message: "give --nats or --nats-listen, not both"}
	}
	log := newLog()
	config, err := s.tls.load(log)
	if err != nil {
		return err
	}
	s.embedded.TLS = config
	conn, stop, err := s.connect(log)
	if err != nil {
		return err
	}
	defer stop()
	defer conn.Close()
	q, err := queue.Open(ctx, conn, &s.limits)
	if err != nil && err != queue.ErrNoRoom {
		return err
	}
	listener, url, err := listen(s.listen, config)
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	gate := &service.Gate{}
	serve := sync.OnceFunc(func() {
		log.Info("listening", "url", url)
		group.Go(func() error { return service.Serve(ctx, listener, gate, log) })
	})
	if q == nil {
		serve()
		q, err = queue.OpenWithRoom(ctx, conn, &s.limits, log)
		if ctx.Err() != nil {
			return group.Wait()
		}
		if err != nil {
			return err
		}
	}
	worker, err := s.worker(q, log)
	if err != nil {
		return err
	}
	defer worker.Children.Close()
	api := &service.Service{
		Queue: q, Token: s.embedded.Token, MaxBody: s.maxBody, Children: worker.Children,
		Operator: worker.Operator, Version: version(), Log: log,
	}
	gate.Open(api.Handler())
	serve()
	log.Info("taking jobs", "jobs", worker.Jobs, "limits", worker.Children.Limits)

	go q.SweepPeriodically(ctx, log)
	worker.OnResult = api.RecordResult
	if worker.Jobs > 0 {
		group.Go(func() error { return worker.Run(ctx) })
	}
	defer conn.FlushTimeout(time.Second)
	return group.Wait()
}

// These tune the collector for the built-in NATS server. Each block that it has read counts as live for a
// few more collections, so at Go's default of 100 percent the heap grows for as long as files are read.
// After those it reads the block again, so they must not come too often either.
const (
	storeGCPercent = 40
	storeBallast   = 48 << 20
)

func (s *serving) connect(log *slog.Logger) (conn *nats.Conn, stop func(), err error) {
	if s.cluster.URL == "" {
		if os.Getenv("GOGC") == "" {
			debug.SetGCPercent(storeGCPercent)
			self.SetBallast(storeBallast)
		}
		return s.embedded.Start(log)
	}
	conn, err = s.cluster.Connect(log)
	return conn, func() {}, err
}
