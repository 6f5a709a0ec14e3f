package queue

import (
	"context"
	"errors"
	"time"
)

// A worker holds a job on a lease, which is JetStream's time to wait for an
// acknowledgement. If the worker does not renew it, the job is redelivered.
// JetStream's count of deliveries includes those that a worker gave back, so the
// count of workers that have died on a job is kept in the job's heartbeat.

// A heartbeat says that a worker has a job, or has released it.
type heartbeat struct {
	Version  int    `json:"version"`
	Progress string `json:"progress,omitempty"`
	Starts   int    `json:"starts"`            // of the job, less those after which it was released
	Released bool   `json:"resting,omitempty"` // the worker has given the job back
}

var errEnded = errors.New("the job has been ended elsewhere")

// lease returns how long a worker may be silent before its job is redelivered.
func (q *Queue) lease() time.Duration { return q.consumer.CachedInfo().Config.AckWait }

func (d *delivery) setProgress(progress string) { d.progress.Store(&progress) }

func (d *delivery) sendHeartbeat(ctx context.Context) error {
	d.hasHeartbeat = true
	h := &heartbeat{Version: version, Starts: d.attempt, Progress: *d.progress.Load()}
	return d.Queue.heartbeats.put(ctx, d.job.ID, h)
}

// keepAlive renews the lease and sends heartbeats until ctx ends. It stops the work
// if the job is ended elsewhere. A quick job is over before the first heartbeat.
func (d *delivery) keepAlive(ctx context.Context, stop context.CancelCauseFunc) {
	q := d.Queue
	pause := 50 * time.Millisecond
	for sleep(ctx, pause) {
		d.message.InProgress()
		brief, cancel := context.WithTimeout(ctx, q.lease()/4)
		d.sendHeartbeat(brief) // if this one fails, the next may get through
		if result, _, _ := q.results.get(brief, d.job.ID); result != nil {
			stop(errEnded)
		}
		cancel()
		pause = min(q.lease()/8, time.Second)
	}
}

// takeOver claims a redelivered job, unless its earlier worker is still sending
// heartbeats. That happens when the store was unreachable for longer than a lease.
func (d *delivery) takeOver(ctx context.Context) (claimed bool, err error) {
	q := d.Queue
	last, sent, err := q.heartbeats.get(ctx, d.job.ID)
	if err != nil {
		return false, err
	}
	if last != nil && !last.Released {
		d.message.InProgress()
		if !sleep(ctx, q.lease()/2) {
			return false, nil
		}
		if _, latest, err := q.heartbeats.get(ctx, d.job.ID); err != nil || !latest.Equal(sent) {
			return false, nil
		}
	}
	starts := 1 // if the worker died before its first heartbeat
	if last != nil {
		starts = last.Starts
	}
	d.attempt = starts + 1
	return true, d.awaitRoom(ctx, func() error { return d.sendHeartbeat(ctx) })
}

// release gives the job back to the queue without waiting for the lease to run
// out, and without counting this attempt.
func (d *delivery) release(ctx context.Context, reason error) {
	brief, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*time.Second)
	defer cancel()
	d.Queue.heartbeats.put(brief, d.job.ID, &heartbeat{Version: version, Starts: d.attempt - 1, Released: true})
	switch {
	case ctx.Err() != nil:
		d.message.Nak()
	case errors.Is(reason, errGaveWay):
		d.message.NakWithDelay(giveWayTime + d.solvedIn)
	default:
		d.message.NakWithDelay(time.Second) // the store has failed, so give it time
	}
}

// sleep waits for a time, and returns false if ctx ends first.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
