package queue

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
)

const (
	// reconnectTime is how long a client may take to come back to a server that has restarted.
	reconnectTime = 2 * time.Second

	// legacyPause is how long an upload by an earlier release may stand still in a store that is out of room.
	legacyPause = 10 * time.Second
)

// A sweep deletes the objects that no job needs and that no process claims.
type sweep struct {
	*Queue
	began   time.Time     // before the objects were listed
	age     time.Duration // after which nobody is writing an object, or the rest of its job
	pressed bool          // whether the store is out of room
}

// Sweep deletes broken uploads, the remains of ended jobs, and the files of no job once they are older than age.
func (q *Queue) Sweep(ctx context.Context, age time.Duration) error {
	s := sweep{Queue: q, began: time.Now(), age: age, pressed: q.pressed.Swap(false)}
	finished, unfinished, err := q.list(ctx)
	if err != nil {
		return err
	}
	return cmp.Or(s.run(ctx, slices.Concat(unfinished, finished)), q.deleteRemains(ctx))
}

// sweepBroken is the quick part of a sweep, which a server does before it takes jobs.
func (q *Queue) sweepBroken(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	s := sweep{Queue: q, began: time.Now(), age: transferTime}
	_, unfinished, err := q.list(ctx)
	if err != nil || unfinished == nil {
		return err
	}
	s.pressed = q.Health(ctx) == ErrNoRoom
	return s.run(ctx, unfinished)
}

// SweepPeriodically sweeps until ctx ends. A large store is swept less often
// than a small one, and one that has refused a write as soon as may be.
func (q *Queue) SweepPeriodically(ctx context.Context, log *slog.Logger) {
	const (
		minPause, maxPause = 15 * time.Second, 5 * time.Minute
		restRatio          = 20 // of a pause to the sweep before it
	)
	for ctx.Err() == nil {
		began := time.Now()
		err := q.Sweep(ctx, transferTime)
		if err != nil && err != errChanged && err != ErrNoRoom && ctx.Err() == nil {
			log.Warn("cannot sweep", "error", err)
		}
		took := time.Since(began)
		due := time.Now().Add(min(max(restRatio*took, minPause), maxPause))
		sleep(ctx, took)
		for sleep(ctx, replyTime) {
			q.setPostponedLimits(ctx)
			if q.pressed.Load() || time.Now().After(due) {
				break
			}
		}
	}
}

// run deletes the objects that are found abandoned twice, so that a writer has time to reconnect.
func (s sweep) run(ctx context.Context, objects []object) error {
	objects = slices.DeleteFunc(objects, func(o object) bool { return !s.isAbandoned(ctx, o) })
	if len(objects) > 0 && (s.embedded == nil || s.embedded.listens) {
		sleep(ctx, reconnectTime)
	}
	for _, o := range objects {
		if !s.isAbandoned(ctx, o) {
			continue
		}
		if err := s.delete(ctx, o); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// isAbandoned is false in any doubt.
func (s sweep) isAbandoned(ctx context.Context, o object) bool {
	written, finished, err := s.lastWrite(ctx, o)
	if err != nil {
		return false
	}
	idle := s.began.Sub(written) // an object that was listed as unfinished may have been finished since
	isOld := idle >= s.age || s.embedded != nil && written.Before(s.embedded.began)
	switch {
	case o.isLegacy(): // its writer makes no claim
		stalled := s.pressed && !finished && idle > legacyPause
		return (isOld || stalled) && !s.isNeeded(ctx, o, finished)
	case finished && !isOld && !s.pressed: // its job may be on its way, from a writer that is cut off
		return false
	}
	return !s.isNeeded(ctx, o, finished) && !s.isClaimed(ctx, o)
}

// isNeeded reports whether a job names an object, or may yet name it as its answer.
func (s sweep) isNeeded(ctx context.Context, o object, finished bool) bool {
	j, err := s.Get(ctx, o.jobID())
	if err != nil {
		return err != ErrUnknown
	}
	isAnswer := j.Answer != nil && j.Answer.Object == o.name
	isInput := slices.ContainsFunc(j.Files, func(f File) bool { return f.Object == o.name })
	return isAnswer || isInput || finished && !j.HasEnded()
}

// isClaimed is false only if NATS says that nobody listens for the question.
func (s sweep) isClaimed(ctx context.Context, o object) bool {
	ctx, cancel := context.WithTimeout(ctx, replyTime)
	defer cancel()
	_, err := s.conn.RequestWithContext(ctx, claimSubject+o.nuid, nil)
	return !errors.Is(err, nats.ErrNoResponders)
}
