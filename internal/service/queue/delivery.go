package queue

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/service/child"
)

// maxAttempts is how many workers may die on a job before it fails.
const maxAttempts = 3

// A delivery is a job in the hands of one worker.
type delivery struct {
	*Worker
	job     *Job
	message jetstream.Msg

	attempt  int // one more than the number of workers that have died on the job
	solvedIn time.Duration
	progress atomic.Pointer[string]

	hasHeartbeat bool // whether one may have been stored
}

// run returns an error only if the job must be redelivered.
func (d *delivery) run(ctx context.Context) error {
	result, _, err := d.Queue.results.get(ctx, d.job.ID)
	if err != nil {
		return err
	}
	if result != nil { // it was cancelled, or an earlier acknowledgement was lost
		return d.acknowledge(ctx)
	}
	if metadata, err := d.message.Metadata(); err != nil || metadata.NumDelivered > 1 {
		claimed, err := d.takeOver(ctx)
		if err != nil || !claimed {
			return err
		}
	}
	result, err = d.work(ctx)
	if err != nil {
		return err
	}
	finishing := context.WithoutCancel(ctx) // finished work is kept, even by a worker that is stopping
	if err := d.awaitRoom(ctx, func() error { return d.storeResult(finishing, result) }); err != nil {
		return err
	}
	return d.acknowledge(finishing)
}

// storeResult does nothing if the job has been ended elsewhere.
func (d *delivery) storeResult(ctx context.Context, result *Result) error {
	result.Job = *d.job
	result.Ended = time.Now().UTC()
	err := d.Queue.results.put(ctx, d.job.ID, result)
	if err == errExists {
		return nil
	}
	if err != nil {
		return err
	}
	d.Log.Info("job ended", "id", d.job.ID, "command", d.job.Command,
		"state", result.State, "seconds", result.Seconds, "error", result.Error)
	if d.OnResult != nil {
		d.OnResult(result)
	}
	return nil
}

// acknowledge removes the job from the queue.
func (d *delivery) acknowledge(ctx context.Context) error {
	if d.hasHeartbeat {
		d.Queue.heartbeats.remove(ctx, d.job.ID) // if this fails, the heartbeat expires in time
	}
	return d.message.Ack()
}

// work solves the job while it keeps the lease. The job's own failure is a
// result: an error means that the job must be tried again.
func (d *delivery) work(ctx context.Context) (*Result, error) {
	if d.attempt > maxAttempts {
		const reason = "its worker died on each of %d tries"
		return &Result{State: Failed, Error: fmt.Sprintf(reason, maxAttempts)}, nil
	}
	working, stop := context.WithCancelCause(ctx)
	var heartbeats sync.WaitGroup
	defer heartbeats.Wait()
	defer stop(nil)
	heartbeats.Go(func() { d.keepAlive(working, stop) })

	d.Log.Info("job started", "id", d.job.ID, "try", d.attempt)
	result := &Result{State: Done}
	err := d.solve(working, result)
	if ctx.Err() != nil || isOutage(err) || errors.Is(err, child.ErrNoProcess) {
		return nil, cmp.Or(context.Cause(ctx), err)
	}
	if err != nil {
		result.State = Failed
		result.Error = fmt.Sprintf("%.4000s", err)
		_, result.BadInput = errors.AsType[*input.Error](err)
	}
	return result, nil
}

// isOutage reports whether the store has failed in a way that may pass.
func isOutage(err error) bool {
	_, ok := errors.AsType[*storeError](err)
	return ok && !errors.Is(err, jetstream.ErrObjectNotFound) && !errors.Is(err, jetstream.ErrDigestMismatch)
}

// solve fills in the result's notes and answer. A search that falls short of its
// goal has both an answer and an error.
func (d *delivery) solve(ctx context.Context, result *Result) error {
	task := d.Queue.Task(ctx, child.Solve, d.job, d.Operator)
	task.Progress = d.setProgress
	began := time.Now()
	outcome, err := d.Children.Run(ctx, task, func(answer *io.SectionReader) (err error) {
		d.solvedIn = time.Since(began)
		result.Answer, err = d.storeAnswer(ctx, answer)
		return err
	})
	result.Seconds = cmp.Or(d.solvedIn, time.Since(began)).Seconds()
	result.Notes = outcome.Notes
	result.Status = outcome.Status
	result.Objective = outcome.Objective
	return err
}
