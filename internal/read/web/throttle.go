package web

import (
	"context"
	"errors"
	"net/http"
	"sync"
	"time"
)

// memory is how long after the last refusal requests go freely again.
const memory = 10 * time.Minute

// A throttle paces the requests to one server. They go freely until the server refuses one as too
// many. From then on they take turns, and the interval between their starts follows the server's
// limit as TCP CUBIC's window follows a link's: it closes in quickly on a target just above the last
// interval that was refused, and the target drifts down, slowly at first, in case the limit has risen.
type throttle struct {
	floor    time.Duration // the least pause after a reply; with one, requests always take turns
	turn     chan struct{} // holds a value while a request has its turn
	schedule schedule

	mutex            sync.Mutex
	interval, target time.Duration
	latency          time.Duration // of the last success
	lastStall        time.Duration // from a refusal to the next success
	longestStall     time.Duration
	next             time.Time // before which no request starts
	lastTaken        time.Time // when the server last dealt with a request
	heldUntil        time.Time // the end of the wait after the last refusal
	stalledSince     time.Time // the first of the refusals in a row
	successes        int       // in a row
	refusals         int       // in a row
	failure          error     // why requests fail unsent until next, or nil
}

func newThrottle(floor time.Duration) *throttle {
	return &throttle{floor: floor, turn: make(chan struct{}, 1)}
}

// A Pace is how fast a server is being asked.
type Pace struct {
	Interval time.Duration // between requests; 0 while they go freely
	Hold     time.Duration // what is left of the wait after a refusal
}

func (t *throttle) pace() Pace {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.floor == 0 && !t.remembersRefusal() {
		return Pace{}
	}
	return Pace{Interval: max(t.interval, t.latency+t.floor, 1), Hold: max(time.Until(t.heldUntil), 0)}
}

// spacing returns how long after another process's request one of this process may start.
func (t *throttle) spacing() time.Duration {
	const slack = 1.1 // as requests arrive with some jitter
	t.mutex.Lock()
	defer t.mutex.Unlock()
	spacing := max(t.interval, scale(t.floor, slack))
	if t.refusals > 1 { // its own waits are of no use while the others go on
		return max(spacing, t.backoff())
	}
	return spacing
}

func (t *throttle) remembersRefusal() bool { return time.Since(t.heldUntil) < memory }

// isBusy reports whether a status is a 503 from a server that was up just now. That is how nginx
// limits the rate by default. Any other 503 without Retry-After says that the server is down.
func (t *throttle) isBusy(code int) bool {
	const justNow = 15 * time.Second
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return code == http.StatusServiceUnavailable && time.Since(t.lastTaken) < justNow
}

// do calls send until the server does not refuse it as too many.
func (t *throttle) do(ctx context.Context, send func() error) error {
	for {
		again, err := t.try(ctx, send)
		if !again {
			return err
		}
	}
}

func (t *throttle) try(ctx context.Context, send func() error) (again bool, err error) {
	inTurn := t.pace().Interval > 0
	if inTurn {
		select {
		case t.turn <- struct{}{}:
			defer func() { <-t.turn }()
		case <-ctx.Done():
			return false, ctx.Err()
		}
		if err := t.awaitNext(ctx); err != nil {
			return false, err
		}
		if err := sleep(ctx, time.Until(t.schedule.book(ctx, t.spacing()))); err != nil {
			return false, err
		}
	}
	began := time.Now()
	err = send()
	status, answered := errors.AsType[*StatusError](err)
	tooMany := answered && (status.tooMany || t.isBusy(status.Code))

	t.mutex.Lock()
	defer t.mutex.Unlock()
	if tooMany {
		t.refused(status, inTurn)
		return t.failure == nil, t.failure
	}
	if err == nil || answered && status.Code < http.StatusInternalServerError {
		t.lastTaken = time.Now()
	}
	if inTurn && (answered || err == nil) {
		t.succeeded(began)
	}
	if inTurn {
		t.postpone(began.Add(t.interval))
		t.postpone(time.Now().Add(t.floor))
	}
	return false, err
}

// awaitNext sleeps until a request may start, which one that began freely can still put off.
func (t *throttle) awaitNext(ctx context.Context) error {
	for {
		t.mutex.Lock()
		wait, failure := time.Until(t.next), t.failure
		t.mutex.Unlock()
		if wait <= 0 {
			return nil
		}
		if failure != nil {
			return failure
		}
		if err := sleep(ctx, wait); err != nil {
			return err
		}
	}
}

func sleep(ctx context.Context, wait time.Duration) error {
	select {
	case <-time.After(wait):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (t *throttle) postpone(until time.Time) {
	if until.After(t.next) {
		t.next = until
	}
}
