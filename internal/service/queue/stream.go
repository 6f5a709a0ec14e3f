package queue

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

var (
	errExists = errors.New("the job already has such a message")
	errNewer  = errors.New("it was stored by a later release")
)

// A keyedStream holds at most one value for each job's id, as JSON.
type keyedStream[T any] struct {
	jetstream.Stream
	js jetstream.JetStream
}

func (s keyedStream[T]) subject(id string) string {
	return strings.TrimSuffix(s.CachedInfo().Config.Subjects[0], "*") + id
}

// put stores a job's value. A stream that discards new messages may refuse it
// with errExists or ErrFull. Any other stream replaces the old value. All may refuse it with ErrNoRoom.
func (s keyedStream[T]) put(ctx context.Context, id string, value *T) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	ctx, stop := untilFailure(ctx, s)
	defer stop()
	err = retry(ctx, func(ctx context.Context) error {
		_, err := s.js.Publish(ctx, s.subject(id), data)
		return err
	})
	if refusal, ok := errors.AsType[*jetstream.APIError](err); ok {
		switch { // both refusals have the same code
		case strings.Contains(refusal.Description, "maximum messages per subject"):
			return errExists
		case strings.Contains(refusal.Description, "maximum messages"):
			return ErrFull
		}
	}
	return writeError(ctx, err)
}

// get returns a job's value, or nil, and when it was stored. It asks the stream's leader, so it is never stale.
func (s keyedStream[T]) get(ctx context.Context, id string) (*T, time.Time, error) {
	var message *jetstream.RawStreamMsg
	err := retry(ctx, func(ctx context.Context) (err error) {
		message, err = s.GetLastMsgForSubject(ctx, s.subject(id))
		return err
	})
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return nil, time.Time{}, nil
	}
	if err != nil {
		return nil, time.Time{}, err
	}
	value, err := decode[T](message.Data)
	return value, message.Time, err
}

func (s keyedStream[T]) remove(ctx context.Context, id string) error {
	return deleteEach(ctx, s, s.subject(id))
}

// decode refuses a message of a later version. One of this version is known by
// its first bytes, which saves parsing it twice.
func decode[T any](data []byte) (*T, error) {
	if !bytes.HasPrefix(data, fmt.Appendf(nil, `{"version":%d,`, version)) {
		var head struct{ Version int }
		if err := json.Unmarshal(data, &head); err != nil {
			return nil, err
		}
		if head.Version > version {
			return nil, fmt.Errorf("%w, as version %d", errNewer, head.Version)
		}
	}
	value := new(T)
	return value, json.Unmarshal(data, value)
}
