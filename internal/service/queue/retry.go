package queue

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// outageTime lets a cluster elect a new leader.
const outageTime = 30 * time.Second

// retry repeats a step for up to [outageTime]. The step must be idempotent.
func retry(ctx context.Context, step func(context.Context) error) error {
	deadline := time.Now().Add(outageTime)
	for timeout := 2 * time.Second; ; timeout = 5 * time.Second { // a reply is more often lost than slow
		attempt, cancel := context.WithTimeout(ctx, timeout)
		err := step(attempt)
		cancel()
		if err == nil || isPermanent(err) || time.Now().After(deadline) || !sleep(ctx, 200*time.Millisecond) {
			return err
		}
	}
}

// isPermanent reports whether trying again is sure to give the same error.
func isPermanent(err error) bool {
	refusal, ok := errors.AsType[*jetstream.APIError](err)
	if !ok {
		return errors.Is(err, nats.ErrConnectionClosed) || errors.Is(err, jetstream.ErrObjectNotFound)
	}
	if refusal.Code == http.StatusTooManyRequests { // the stream is behind with its writes
		return false
	}
	return refusal.Code != http.StatusServiceUnavailable || refusal.ErrorCode == storeFailed || lacksRoom(err) ||
		errors.Is(err, jetstream.ErrJetStreamNotEnabledForAccount)
}
