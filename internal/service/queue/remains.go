package queue

import (
	"context"
	"strings"

	"github.com/nats-io/nats.go/jetstream"
)

// deleteRemains deletes the messages that ended jobs have left behind. JetStream keeps an acknowledged
// job for good if its disk was full at that moment, and a last heartbeat can outlive its job.
func (q *Queue) deleteRemains(ctx context.Context) error {
	consumer, err := q.jobs.Consumer(ctx, consumerName)
	if err != nil {
		return err
	}
	acknowledged := consumer.CachedInfo().AckFloor.Stream
	err = deleteIf(ctx, q.jobs, q.jobs.subject("*"), acknowledged, func(m *jetstream.RawStreamMsg) bool {
		result, _, _ := q.results.get(ctx, idOf(m))
		return result != nil
	})
	if err != nil {
		return err
	}
	return deleteIf(ctx, q.heartbeats, q.heartbeats.subject("*"), unlimited, func(m *jetstream.RawStreamMsg) bool {
		j, _, err := q.jobs.get(ctx, idOf(m))
		return j == nil && err == nil
	})
}

// idOf returns the id of the job that a message of a [keyedStream] belongs to.
func idOf(m *jetstream.RawStreamMsg) string { return m.Subject[strings.LastIndex(m.Subject, ".")+1:] }
