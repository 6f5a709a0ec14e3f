package queue

import (
	"context"
	"errors"
	"math"
	"regexp"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// replyTime is far longer than a sound store takes to reply.
const replyTime = 500 * time.Millisecond

// JetStream's codes for a refusal to store a message.
const (
	accountIsFull = 10002
	serverIsFull  = 10023
	storeFailed   = 10077 // also for a message that is past a stream's limits
)

// writeFailure matches the errors of a file system, which JetStream passes on only as text.
var writeFailure = regexp.MustCompile(`(?i)\b(write|open|sync|mkdir|rename) \S*[/\\]|no space left`)

// lacksRoom reports whether JetStream has refused a write for its quota or its disk.
func lacksRoom(err error) bool {
	refusal, refused := errors.AsType[*jetstream.APIError](err)
	if refused && (refusal.ErrorCode == accountIsFull || refusal.ErrorCode == serverIsFull) {
		return true
	}
	return (refused || errors.Is(err, jetstream.ErrMsgDeleteUnsuccessful)) && writeFailure.MatchString(err.Error())
}

// hasFailed reports whether a stream has stopped at a failed write. It then ignores publishers,
// but gives that error to any deletion, even of a message that cannot exist. A stream
// with replicas is not asked, since another of them takes over.
func hasFailed(ctx context.Context, stream jetstream.Stream) bool {
	if stream.CachedInfo().Config.Replicas > 1 {
		return false
	}
	ctx, cancel := context.WithTimeout(ctx, replyTime)
	defer cancel()
	return lacksRoom(stream.DeleteMsg(ctx, math.MaxInt64))
}

// untilFailure returns a context for writes to a stream, which ends with the cause [ErrNoRoom] if the stream fails.
func untilFailure(ctx context.Context, stream jetstream.Stream) (_ context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	timer := time.AfterFunc(replyTime, func() {
		for !hasFailed(ctx, stream) {
			if !sleep(ctx, replyTime) {
				return
			}
		}
		cancel(ErrNoRoom)
	})
	return ctx, func() {
		timer.Stop()
		cancel(nil)
	}
}

// writeError returns the error of a write that was made [untilFailure], as [ErrNoRoom] if that is its reason.
func writeError(ctx context.Context, err error) error {
	if err != nil && (lacksRoom(err) || context.Cause(ctx) == ErrNoRoom) {
		return ErrNoRoom
	}
	return err
}
