package child

import (
	"context"
	"time"

	"github.com/millrace/millrace/internal/job"
)

// A child is looked at again before it could have used up its headroom, within these bounds.
const (
	minPause, maxPause = 2 * time.Millisecond, 25 * time.Millisecond
	bytesPerNanosecond = 8 // more than a process can touch of fresh memory
)

// watch returns why the attempt's process must be killed, or nil once over is closed.
func (a *attempt) watch(ctx context.Context, over <-chan struct{}) error {
	var spent time.Duration
	for pause := minPause; ; {
		before := time.Now()
		select {
		case <-over:
			return nil
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(pause):
		}
		if !a.awaitsStore.Load() { // whose delays are no fault of the task
			spent += time.Since(before)
		}
		if err := a.checkTime(spent); err != nil {
			return err
		}
		headroom, err := a.pool.checkMemory(a)
		if err != nil {
			return err
		}
		pause = min(max(time.Duration(headroom/bytesPerNanosecond), minPause), maxPause)
		if threads := a.pool.threadsEach(); threads != a.process.threads {
			a.process.threads = threads
			go a.process.orders.send(order{Threads: threads}) // a child that does not read must not hold up its watch
		}
	}
}

func (a *attempt) checkTime(spent time.Duration) error {
	asked, most := a.task.TimeLimit, a.pool.MaxTime
	switch {
	case spent > most+grace(most):
		return &Abort{job.OutOfTime(most, "--max-time")}
	case spent > asked+grace(asked) && asked > 0 && !a.timeLimitLifted.Load():
		return &Abort{job.OutOfTime(asked, "--time-limit")}
	}
	return nil
}
