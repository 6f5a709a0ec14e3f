package queue

import (
	"context"
	"encoding/base64"
	"errors"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/semaphore"
)

// These errors refuse a request. They are no failure of the store.
var (
	ErrUnknown  = errors.New("there is no such job, or it has expired")
	ErrConflict = errors.New("this idempotency key was used for another request")
	ErrFull     = errors.New("the queue is full; try again later")
)

// ErrNoRoom refuses a write until the store has room again.
var ErrNoRoom = errors.New("the job store has no room: its disk is full or cannot be written; try again later")

// A Queue is a connection to the store.
type Queue struct {
	conn       *nats.Conn
	js         jetstream.JetStream
	jobs       keyedStream[Job]
	heartbeats keyedStream[heartbeat]
	results    keyedStream[Result]
	objects    jetstream.ObjectStore
	consumer   jetstream.Consumer // of jobs, shared by all workers
	files      jetstream.Stream   // that holds the objects

	embedded  *supervisor // nil unless the server is in this process
	postponed *Limits     // that wait for room on its disk
	allowance allowance
	unsure    *semaphore.Weighted // counts the chunks that await their acknowledgement
	asked     *semaphore.Weighted // and those that downloads wait for
	pressed   atomic.Bool         // whether a write has lacked room since the last sweep
}

// Submit stores a job or, if it repeats an earlier one, returns that as it stands.
// A second look might come after the earlier job has expired. Keyed says that the
// id comes from an idempotency key. The job's files are discarded if it is certain
// that this call did not store it.
func (q *Queue) Submit(ctx context.Context, j *Job, keyed bool) (earlier *Snapshot, err error) {
	defer release(j.Files...)
	if keyed {
		result, _, err := q.results.get(ctx, j.ID)
		if err != nil {
			q.Discard(ctx, j.Files...)
			return nil, err
		}
		if result != nil {
			return q.repeat(ctx, j, &Snapshot{Result: *result})
		}
	}
	if err := checkWhole(ctx, j.Files); err != nil {
		q.Discard(ctx, j.Files...)
		return nil, err
	}
	refusal := q.admit(ctx, base64.StdEncoding.EncodedLen(j.inline)+smallJob)
	if refusal == nil {
		refusal = q.noteRefusal(q.jobs.put(ctx, j.ID, j))
	}
	if refusal != errExists && refusal != ErrFull && refusal != ErrNoRoom {
		return nil, refusal // it is stored, or may be
	}

	stored, err := q.Get(ctx, j.ID)
	switch {
	case errors.Is(err, ErrUnknown):
		q.Discard(ctx, j.Files...)
		return nil, refusal
	case err != nil:
		return nil, err
	case stored.Submitted.Equal(j.Submitted): // this call stored it, but the acknowledgement was lost
		return nil, nil
	}
	return q.repeat(ctx, j, stored)
}

// repeat discards a job whose id an earlier one has, and returns that one if they ask the same.
func (q *Queue) repeat(ctx context.Context, j *Job, earlier *Snapshot) (*Snapshot, error) {
	q.Discard(ctx, j.Files...)
	if !earlier.same(j) {
		return nil, ErrConflict
	}
	return earlier, nil
}

// Length returns the number of jobs that are queued or running, and the limit on it.
func (q *Queue) Length(ctx context.Context) (jobs, limit int, err error) {
	stream, err := q.js.Stream(ctx, q.jobs.CachedInfo().Config.Name)
	if err != nil {
		return 0, 0, err
	}
	info := stream.CachedInfo()
	return int(info.State.Msgs), int(info.Config.MaxMsgs), nil
}

// A Snapshot is a job at one moment. Until the job ends, its Result has only the Job and the State.
type Snapshot struct {
	Result
	Progress string
}

// HasEnded reports whether the job's state is final.
func (s *Snapshot) HasEnded() bool { return s.State != Queued && s.State != Running }

// Get returns a job, or [ErrUnknown].
func (q *Queue) Get(ctx context.Context, id string) (*Snapshot, error) {
	if !validID(id) {
		return nil, ErrUnknown
	}
	// A result is stored before its job leaves the queue, so in this order at least one is found.
	j, _, err := q.jobs.get(ctx, id)
	if err != nil {
		return nil, err
	}
	result, _, err := q.results.get(ctx, id)
	switch {
	case err != nil:
		return nil, err
	case result != nil:
		return &Snapshot{Result: *result}, nil
	case j == nil:
		return nil, ErrUnknown
	}
	snapshot := &Snapshot{Result: Result{Job: *j, State: Queued}}
	last, sent, err := q.heartbeats.get(ctx, id)
	if last != nil && !last.Released && time.Since(sent) < q.lease() {
		snapshot.State = Running
		snapshot.Progress = last.Progress
	}
	return snapshot, err
}

// Cancel ends a job, unless it has ended already, and returns it.
func (q *Queue) Cancel(ctx context.Context, id string) (*Snapshot, error) {
	snapshot, err := q.Get(ctx, id)
	if err != nil || snapshot.HasEnded() {
		return snapshot, err
	}
	cancelled := &Result{Job: snapshot.Job, State: Cancelled, Ended: time.Now().UTC()}
	if err := q.results.put(ctx, id, cancelled); err != nil && err != errExists {
		return nil, err
	}
	q.jobs.remove(ctx, id) // to free its place now; if this fails, the worker that gets the job drops it
	return q.Get(ctx, id)
}
