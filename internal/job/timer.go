package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/millrace/millrace/internal/write"
)

// A Limit holds all that decides how long a job may take. Zero is none, in each field.
type Limit struct {
	Asked      time.Duration // by the user; it covers reading too
	Most       time.Duration // by the operator; it covers reading too
	SearchTime time.Duration // a search's default, and 0 for an exact solver
	Iterations int64         // with these, a search has no default time
}

// A Timer applies a limit to the stages of one job, and times them.
type Timer struct {
	ReadTime, SolveTime time.Duration // set by Run

	limit   Limit
	outer   context.Context // ends with the caller's, or at the operator's limit
	timed   context.Context // also ends at the user's limit, or the search's default
	cancels []context.CancelFunc
}

// Start starts the time. The caller must stop the timer.
func (l Limit) Start(ctx context.Context) *Timer {
	if l.Most > 0 {
		l.Asked = min(l.Asked, l.Most)
	}
	t := &Timer{limit: l, outer: ctx}
	if l.Asked == 0 {
		t.outer = t.within(ctx, l.Most)
	}
	t.restart()
	return t
}

func (t *Timer) restart() {
	allowed := t.limit.Asked
	if allowed == 0 && t.limit.Iterations == 0 {
		allowed = t.limit.SearchTime
	}
	t.timed = t.within(t.outer, allowed)
}

// within returns a context that ends after a time or, for a search, early enough to write its answer.
func (t *Timer) within(ctx context.Context, allowed time.Duration) context.Context {
	if allowed == 0 {
		return ctx
	}
	var reserve time.Duration
	if t.limit.SearchTime > 0 {
		reserve = min(allowed/25, 150*time.Millisecond)
	}
	flag := "--time-limit"
	if allowed == t.limit.Most {
		flag = "--max-time"
	}
	ctx, cancel := context.WithTimeoutCause(ctx, allowed-reserve, OutOfTime(allowed, flag))
	t.cancels = append(t.cancels, cancel)
	return ctx
}

// OutOfTime returns the error of a job that has used the time that a flag allows.
func OutOfTime(allowed time.Duration, flag string) error {
	return fmt.Errorf("out of time after %v; raise %s", allowed, flag)
}

// Stop releases the timer's resources.
func (t *Timer) Stop() {
	for _, cancel := range t.cancels {
		cancel()
	}
}

// Context returns a context that ends when the time is up.
func (t *Timer) Context() context.Context { return t.timed }

// Run reads a problem and solves it. Its results are those of a [Job].
//
// A search's default time is for searching: it never stops the reading, and it
// starts again if a slow server or a large file has used over a quarter of it.
func (t *Timer) Run(read func(context.Context) (Job, error), progress func(string)) (write.Answer, error) {
	byDefault := t.limit.Asked == 0
	reading := t.timed
	if byDefault {
		reading = t.outer
	}
	began := time.Now()
	solve, err := read(reading)
	if err != nil {
		return nil, cmp.Or(context.Cause(reading), err)
	}
	t.ReadTime = time.Since(began)
	if byDefault && t.ReadTime > t.limit.SearchTime/4 {
		t.restart()
	}

	progress("solving")
	began = time.Now()
	answer, err := solve(t.timed)
	t.SolveTime = time.Since(began)
	// A search ends at its deadline in any case, and may then have its own reason for having no answer.
	if answer == nil && (t.limit.SearchTime == 0 || errors.Is(err, t.timed.Err())) {
		err = cmp.Or(context.Cause(t.timed), err)
	}
	return answer, err
}
