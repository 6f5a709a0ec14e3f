package queue

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/semaphore"
)

const (
	filesBucket   = "MILLRACE_FILES"
	consumerName  = "workers"
	notifySubject = "millrace.told." // JetStream republishes each result here, for any Watch
)

// Limits are set by a server, and hold for all who share its store.
type Limits struct {
	MaxJobs  int           // the most jobs that may be queued or running
	Keep     time.Duration // how long a job is kept after it ends
	Lease    time.Duration // how long a worker may be silent before it counts as dead
	Replicas int           // 0 means three in a cluster, and otherwise one
}

// DefaultLimits hold until a server sets others.
var DefaultLimits = Limits{MaxJobs: 10_000, Keep: 7 * 24 * time.Hour, Lease: 15 * time.Second}

// Open creates any streams that the store lacks, and sets its limits. If limits
// is nil, what exists already keeps the limits that it has. The error is
// [ErrNoRoom] if an embedded server needs room on its disk first.
func Open(ctx context.Context, conn *nats.Conn, limits *Limits) (*Queue, error) {
	js, err := jetstream.New(conn, jetstream.WithPublishAsyncTimeout(ackTime))
	if err != nil {
		return nil, err
	}
	q := &Queue{conn: conn, js: js, unsure: semaphore.NewWeighted(maxUnsure), asked: semaphore.NewWeighted(maxAsked)}
	q.embedded, _ = conn.Opts.InProcessServer.(*supervisor)
	if q.embedded != nil && measureDisk(q.embedded.options.StoreDir).isFull() { // what is stored can still be read
		q.postponed, limits = limits, nil
	}
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	err = retry(ctx, func(ctx context.Context) error { return q.setUp(ctx, limits) })
	if err != nil && q.embedded.lacksRoom() {
		return nil, ErrNoRoom
	}
	if err != nil {
		return nil, fmt.Errorf("cannot open the job store in JetStream: %w", err)
	}
	if limits != nil || q.postponed != nil {
		q.sweepBroken(ctx) // if this fails, a later sweep says why
	}
	return q, nil
}

// OpenWithRoom repeats [Open] until the store has room to start.
func OpenWithRoom(ctx context.Context, conn *nats.Conn, limits *Limits, log *slog.Logger) (*Queue, error) {
	log.Warn("waiting for room on the disk, to open the job store")
	embedded, _ := conn.Opts.InProcessServer.(*supervisor)
	for sleep(ctx, replyTime) {
		if embedded.lacksRoom() {
			continue
		}
		if q, err := Open(ctx, conn, limits); err != ErrNoRoom {
			return q, err
		}
	}
	return nil, ctx.Err()
}

// setPostponedLimits sets any limits that Open could not, once the disk has room.
func (q *Queue) setPostponedLimits(ctx context.Context) {
	if q.postponed == nil || measureDisk(q.embedded.options.StoreDir).isFull() {
		return
	}
	if _, err := Open(ctx, q.conn, q.postponed); err == nil {
		q.postponed = nil
	}
	q.consumer.Info(ctx) // for the lease
}

// setUp is one attempt at Open.
func (q *Queue) setUp(ctx context.Context, given *Limits) (err error) {
	update := given != nil
	limits := *cmp.Or(given, &DefaultLimits)
	if limits.Replicas == 0 && q.conn.ConnectedClusterName() != "" {
		limits.Replicas = 3
	}

	q.jobs, err = openStream[Job](ctx, q.js, "jobs", update, jetstream.StreamConfig{
		Replicas:             limits.Replicas,
		Retention:            jetstream.WorkQueuePolicy,
		MaxMsgs:              int64(limits.MaxJobs),
		Discard:              jetstream.DiscardNew,
		DiscardNewPerSubject: true,
	})
	if err != nil {
		return err
	}
	q.heartbeats, err = openStream[heartbeat](ctx, q.js, "progress", update, jetstream.StreamConfig{
		Replicas: limits.Replicas,
		MaxAge:   30 * 24 * time.Hour,
	})
	if err != nil {
		return err
	}
	q.results, err = openStream[Result](ctx, q.js, "ended", update, jetstream.StreamConfig{
		Replicas:             limits.Replicas,
		MaxAge:               limits.Keep,
		Duplicates:           min(limits.Keep, time.Minute),
		Discard:              jetstream.DiscardNew,
		DiscardNewPerSubject: true,
		RePublish: &jetstream.RePublish{
			Source:      "millrace.ended.*",
			Destination: notifySubject + "{{wildcard(1)}}",
		},
	})
	if err != nil {
		return err
	}

	q.objects, err = q.js.ObjectStore(ctx, filesBucket)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		config := jetstream.ObjectStoreConfig{Bucket: filesBucket, Replicas: limits.Replicas}
		q.objects, err = q.js.CreateObjectStore(ctx, config)
	}
	if err != nil {
		return err
	}

	q.files, err = q.js.Stream(ctx, filesStream)
	if err != nil {
		return err
	}

	q.consumer, err = q.jobs.Consumer(ctx, consumerName)
	outdated := update && err == nil && q.lease() != limits.Lease
	if outdated || errors.Is(err, jetstream.ErrConsumerNotFound) {
		q.consumer, err = q.jobs.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{
			Durable:       consumerName,
			AckWait:       limits.Lease,
			MaxAckPending: -1,
			MaxWaiting:    1 << 16,
		})
	}
	return err
}

// openStream applies config to a stream that is new and, if update is set, to one that exists.
func openStream[T any](
	ctx context.Context, js jetstream.JetStream, name string, update bool, config jetstream.StreamConfig,
) (keyedStream[T], error) {
	config.Name = "MILLRACE_" + strings.ToUpper(name)
	config.Subjects = []string{"millrace." + name + ".*"}
	config.MaxMsgsPerSubject = 1
	stream, err := js.Stream(ctx, config.Name)
	outdated := update && err == nil && !sameLimits(stream.CachedInfo().Config, config)
	if outdated || errors.Is(err, jetstream.ErrStreamNotFound) {
		stream, err = js.CreateOrUpdateStream(ctx, config)
	}
	return keyedStream[T]{Stream: stream, js: js}, err
}

// sameLimits reports whether a stream needs no update. One would write to the disk, which may be full.
func sameLimits(has, wants jetstream.StreamConfig) bool {
	return max(has.MaxMsgs, 0) == max(wants.MaxMsgs, 0) && has.MaxAge == wants.MaxAge && has.Replicas == max(wants.Replicas, 1)
}
