//go:build !noservice

package cli

import (
	"cmp"
	"context"
	"log/slog"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/batch"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/service/queue"
	"github.com/millrace/millrace/internal/service/remote"
)

// cluster holds the flags that reach a NATS server or cluster.
type cluster struct{ queue.Cluster }

func (c *cluster) addFlags(flags *pflag.FlagSet, usage string) {
	flags.StringVar(&c.URL, "nats", "", usage)
	flags.StringVar(&c.Credentials, "nats-creds", "", "a NATS credentials `FILE`")
	flags.StringVar(&c.CA, "nats-ca", "", "trust the certificates in `FILE` for NATS")
	flags.StringVar(&c.Certificate, "nats-cert", "", "a client certificate `FILE` for NATS")
	flags.StringVar(&c.Key, "nats-key", "", "the key `FILE` of that certificate")
}

// open returns the job store, with the limits that its server has set.
// The token is the one that guards the NATS server inside serve.
func (c *cluster) open(ctx context.Context, log *slog.Logger) (q *queue.Queue, disconnect func(), err error) {
	c.Token = os.Getenv("MILLRACE_TOKEN")
	conn, err := c.Connect(log)
	if err != nil {
		return nil, nil, err
	}
	q, err = queue.Open(ctx, conn, nil)
	if err != nil {
		conn.Close()
		return nil, nil, err
	}
	return q, conn.Close, nil
}

// solveOnWorkers has the cluster's workers solve the files.
func (b *batching) solveOnWorkers(ctx context.Context, work *batch.Batch, progress *progress) (disconnect func(), err error) {
	if slices.ContainsFunc(work.Paths, func(path string) bool { return strings.Contains(path, "://") }) {
		return nil, &input.Error{Message: "one of the files is an address; join those of --nats with commas, and no spaces"}
	}
	q, disconnect, err := b.cluster.open(ctx, slog.New(slog.DiscardHandler))
	if err != nil {
		return nil, err
	}
	attached := map[string][]string{}
	for _, a := range b.attached {
		attached[a.Name] = append(attached[a.Name], a.path)
	}
	solver := &remote.Solver{
		Queue: q, Command: b.command, Settings: b.settings, TimeLimit: b.time, Attached: attached, Note: progress.note,
	}
	work.Solve = solver.Solve
	work.Concurrency = cmp.Or(b.width, 64)
	if b.servers != "" {
		given := "--" + strings.Join(slices.Sorted(maps.Keys(b.settings.Operator)), " and --")
		progress.note("workers solve with their own " + given + ", or else without; here, that only serves the formats other than JSON")
	}
	progress.show("waiting for workers")
	return disconnect, nil
}
