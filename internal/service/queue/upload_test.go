package queue

import (
	"bytes"
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// A silentStore takes messages, and acknowledges none.
type silentStore struct {
	jetstream.JetStream
	sent atomic.Int64
}

func (s *silentStore) PublishAsync(string, []byte, ...jetstream.PublishOpt) (jetstream.PubAckFuture, error) {
	s.sent.Add(1)
	return noAck{}, nil
}

type noAck struct{ jetstream.PubAckFuture }

func (noAck) Ok() <-chan *jetstream.PubAck { return nil }
func (noAck) Err() <-chan error            { return nil }

func TestUploadsTogetherStayNearTheStore(t *testing.T) {
	t.Parallel()
	q := open(t)
	store := &silentStore{JetStream: q.js}
	q.js = store
	ctx, cancel := context.WithCancel(t.Context())
	var uploads sync.WaitGroup
	for range maxUnsure {
		uploads.Go(func() {
			if _, err := q.upload(ctx, "id", bytes.NewReader(largeFile)); !errors.Is(err, context.Canceled) {
				t.Errorf("got %v", err)
			}
		})
	}
	for store.sent.Load() < maxUnsure {
		time.Sleep(time.Millisecond)
	}
	cancel()
	uploads.Wait()
	if sent := store.sent.Load(); sent != maxUnsure || !q.unsure.TryAcquire(maxUnsure) {
		t.Errorf("%d chunks were sent, or some still count", sent)
	}
}
