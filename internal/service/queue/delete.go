package queue

import (
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// Discard deletes the files of a job that was not accepted. Any that it misses are left to [Queue.Sweep].
func (q *Queue) Discard(ctx context.Context, files ...File) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Second)
	defer cancel()
	defer release(files...)
	for _, f := range files {
		if f.upload != nil {
			q.delete(ctx, f.upload.object)
		}
	}
}

// delete removes an object. The client's Delete would first store a message, which a full store refuses.
//
// A purge that runs out of disk amid its tombstones deadlocks nats-server 2.15 for good.
// So a store without room has its messages deleted one by one, which can fail safely.
func (q *Queue) delete(ctx context.Context, o object) error {
	if o.name != "" {
		if err := deleteEach(ctx, q.files, o.descriptionSubject()); err != nil {
			return err
		}
	}
	if free, _ := q.measure(ctx); free <= 0 {
		return deleteEach(ctx, q.files, o.chunksSubject())
	}
	return q.files.Purge(ctx, jetstream.WithPurgeSubject(o.chunksSubject()))
}

// deleteEach deletes the messages on a subject, oldest first.
func deleteEach(ctx context.Context, stream jetstream.Stream, subject string) error {
	return deleteIf(ctx, stream, subject, unlimited, func(*jetstream.RawStreamMsg) bool { return true })
}

// deleteIf is deleteEach for the unwanted messages up to a place in the stream.
func deleteIf(
	ctx context.Context, stream jetstream.Stream, subject string, last uint64, unwanted func(*jetstream.RawStreamMsg) bool,
) error {
	for next := uint64(1); ; {
		message, err := stream.GetMsg(ctx, next, jetstream.WithGetMsgSubject(subject))
		if errors.Is(err, jetstream.ErrMsgNotFound) || err == nil && message.Sequence > last {
			return nil
		}
		if err != nil {
			return err
		}
		next = message.Sequence + 1
		if !unwanted(message) {
			continue
		}
		err = stream.DeleteMsg(ctx, message.Sequence)
		if lacksRoom(err) {
			return ErrNoRoom
		}
		if err != nil && !errors.Is(err, jetstream.ErrMsgDeleteUnsuccessful) { // as when another sweep came first
			return err
		}
	}
}
