package queue

import (
	"context"
	"errors"
	"io"
	"time"
)

const (
	// maxRoomPause is the longest between two tries at a write that needs room.
	maxRoomPause = 4 * time.Second

	// patience is how long a job that waits for room may keep others waiting.
	patience = 10 * time.Second

	// giveWayTime, and the time that it took to solve, is how long it then stays out of their way.
	giveWayTime = 20 * time.Second
)

var errGaveWay = errors.New("the store has room for other jobs, but not for this one's answer")

// storeAnswer stores an answer as soon as there is room for it.
func (d *delivery) storeAnswer(ctx context.Context, answer *io.SectionReader) (*File, error) {
	q := d.Queue
	var file File
	err := d.awaitRoom(ctx, func() (err error) {
		if answer.Size() > maxInline { // an upload that cannot fit would take the room of others as it tried
			if free, _ := q.measure(ctx); free < answer.Size() {
				return ErrNoRoom
			}
		}
		file, err = q.put(ctx, d.job.ID, io.NewSectionReader(answer, 0, answer.Size()), maxInline)
		return err
	})
	if err != nil {
		return nil, &storeError{err}
	}
	release(file) // a sweep spares the files of a job that has not ended
	return &file, nil
}

// awaitRoom repeats a write while it is refused for lack of room, and keeps the job's
// lease meanwhile. So work that is done is not done again, unless it holds up other jobs.
func (d *delivery) awaitRoom(ctx context.Context, write func() error) error {
	began := time.Now()
	for tries := 0; ; tries++ {
		err := d.Queue.noteRefusal(write())
		if !errors.Is(err, ErrNoRoom) {
			return err
		}
		if tries == 0 {
			d.Log.Warn("waiting for room in the store", "id", d.job.ID)
			d.setProgress("waiting for room in the store")
		}
		waited := time.Since(began)
		if waited > patience && d.holdsUpOthers(ctx) {
			return errGaveWay
		}
		due := time.Now().Add(min(waited/4, maxRoomPause))
		for paused := false; !paused; paused = time.Now().After(due) {
			d.message.InProgress()
			if !sleep(ctx, min(d.Queue.lease()/8, replyTime)) {
				return context.Cause(ctx)
			}
		}
	}
}

// holdsUpOthers reports whether jobs are waiting for a worker, with room in the store for small answers.
func (d *delivery) holdsUpOthers(ctx context.Context) bool {
	q := d.Queue
	consumer, err := q.jobs.Consumer(ctx, consumerName)
	if err != nil || consumer.CachedInfo().NumPending == 0 {
		return false
	}
	free, _ := q.measure(ctx)
	return free > 2*maxInline && q.probe(ctx) == nil
}
