package web

import (
	"fmt"
	"math"
	"time"
)

const (
	patience   = 2 * time.Minute  // with a server that refuses every request
	maxHold    = 10 * time.Minute // the longest Retry-After that is waited for
	minHold    = time.Second      // after a refusal; Retry-After counts whole seconds
	maxBackoff = 30 * time.Second // between refusals that have no Retry-After

	firstInterval = 1100 * time.Millisecond // just within the commonest limit, of one request a second
	speedUp       = 0.72                    // the factor on the interval after a success: a tenth in seven steps
	margin        = 1.3                     // on an interval that was refused
	drift         = 0.0003                  // the nth success in a row takes n times this off the target
)

func (t *throttle) succeeded(began time.Time) {
	if t.refusals > 0 {
		t.lastStall = began.Sub(t.stalledSince)
		t.longestStall = max(t.longestStall, t.lastStall)
	} else {
		t.target = scale(t.target, max(1-drift*float64(t.successes), speedUp))
		t.interval = max(t.target, scale(t.interval, speedUp))
	}
	t.latency = time.Since(began)
	t.successes++
	t.refusals = 0
	t.failure = nil
}

// refused slows down, and sets failure if the server is not worth waiting for. Of several refusals in
// a row only the first changes the interval, as the others say no more about the rate.
func (t *throttle) refused(status *StatusError, inTurn bool) {
	now := time.Now()
	switch {
	case !t.remembersRefusal():
		t.interval, t.target = firstInterval, 0
		t.lastStall, t.longestStall = 0, 0
		t.stalledSince, t.refusals = now, 1
	case t.refusals == 0:
		t.slowDown()
		t.stalledSince, t.refusals = now, 1
	case inTurn:
		t.refusals++
	}
	t.successes = 0

	hold := max(status.retryAfter, minHold)
	if status.retryAfter <= 0 {
		hold = t.backoff()
	}
	t.postpone(now.Add(min(hold, maxHold)))
	t.heldUntil = t.next

	t.failure = nil
	if hold > maxHold {
		t.failure = fmt.Errorf("%w, and asks for a wait of %v; try again then", status, hold.Round(time.Second))
	} else if stall := now.Sub(t.stalledSince); stall >= patience {
		t.failure = fmt.Errorf("%w, and has taken no request for %v; try again later", status, stall.Round(time.Second))
	}
}

// backoff guesses the wait for a server that names none. It grows with the refusals in a row, and
// starts from a part of the last stall, as a limit by the minute stalls alike each time.
func (t *throttle) backoff() time.Duration {
	const growth = 1.5
	wait := float64(max(minHold, t.lastStall/4)) * math.Pow(growth, float64(t.refusals-1))
	return time.Duration(min(wait, float64(maxBackoff)))
}

// slowDown lengthens the interval, but not far past the longest wait that the server has needed.
// One that refuses some share of all requests, whatever their rate, would otherwise bring it to a halt.
func (t *throttle) slowDown() {
	tooShort := max(t.interval, t.latency+t.floor)
	longest := 2*t.longestStall + t.floor
	t.target = min(scale(tooShort, margin), longest)
	t.interval = t.target
	if t.successes == 1 { // the interval has not been accepted once, and may be far too short
		t.interval = min(2*tooShort, longest)
	}
}

func scale(d time.Duration, factor float64) time.Duration { return time.Duration(float64(d) * factor) }
