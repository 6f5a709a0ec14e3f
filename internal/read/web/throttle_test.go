package web

import (
	"context"
	"errors"
	"fmt"
	"math"
	"net/http"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/millrace/millrace/internal/testkit"
)

// A limiter is a server's rule. It returns how long a request that comes now must wait, or 0.
type limiter func() time.Duration

func tokenBucket(period time.Duration, burst int) limiter {
	full := time.Now() // when the bucket is full again
	return func() time.Duration {
		if wait := time.Until(full) - time.Duration(burst-1)*period; wait > 0 {
			return wait
		}
		full = time.Now().Add(max(time.Until(full), 0) + period)
		return 0
	}
}

func fixedWindow(length time.Duration, most int) limiter {
	end, taken := time.Now(), 0
	return func() time.Duration {
		if time.Until(end) <= 0 {
			end, taken = time.Now().Add(length), 0
		}
		taken++
		if taken > most {
			return time.Until(end)
		}
		return 0
	}
}

// simulate sends requests from four goroutines, on synctest's clock. It returns the refusals and the time.
func simulate(t *testing.T, th *throttle, requests int, limit limiter, tells bool) (refusals int, took time.Duration) {
	var mutex sync.Mutex
	send := func() error {
		time.Sleep(20 * time.Millisecond)
		mutex.Lock()
		defer mutex.Unlock()
		wait := limit()
		if wait == 0 {
			return nil
		}
		refusals++
		refusal := &StatusError{Code: http.StatusTooManyRequests, tooMany: true}
		if tells {
			refusal.retryAfter = scale(time.Second, math.Ceil(wait.Seconds()))
		}
		return refusal
	}
	began := time.Now()
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range requests / 4 {
				if err := th.do(t.Context(), send); err != nil {
					t.Error(err)
				}
			}
		})
	}
	group.Wait()
	return refusals, time.Since(began)
}

func TestThrottleKeepsNearTheLimit(t *testing.T) {
	const requests = 400
	for name, c := range map[string]struct {
		period time.Duration // on average
		limit  func() limiter
	}{
		"one a second":        {time.Second, func() limiter { return tokenBucket(time.Second, 1) }},
		"with a burst":        {time.Second, func() limiter { return tokenBucket(time.Second, 10) }},
		"five a second":       {time.Second / 5, func() limiter { return tokenBucket(time.Second/5, 1) }},
		"one in five seconds": {5 * time.Second, func() limiter { return tokenBucket(5*time.Second, 1) }},
		"forty a minute":      {time.Minute / 40, func() limiter { return fixedWindow(time.Minute, 40) }},
	} {
		for _, tells := range []bool{true, false} {
			synctest.Test(t, func(t *testing.T) {
				refusals, took := simulate(t, newThrottle(0), requests, c.limit(), tells)
				share := float64(requests*c.period) / float64(took)
				t.Logf("%s, Retry-After %v: %d refusals, at %.2f of the allowed rate", name, tells, refusals, share)
				if refusals > requests/8 || share < 0.7 {
					t.Fail()
				}
			})
		}
	}
}

func TestRefusalsAtAnyRateDoNotHaltTheThrottle(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		th := newThrottle(0)
		count := 0
		simulate(t, th, 100, func() time.Duration {
			count++
			return time.Duration(count%2) * time.Second
		}, true)
		if got := th.pace().Interval; got == 0 || got > 5*time.Second {
			t.Errorf("the interval is %v", got)
		}
		time.Sleep(memory + time.Minute)
		if got := th.pace(); got != (Pace{}) {
			t.Errorf("long after, the pace is %+v", got)
		}
	})
}

func TestAServerThatNeverRefusesIsNotPaced(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		th := newThrottle(0)
		simulate(t, th, 100, func() time.Duration { return 0 }, false)
		if got := th.pace(); got != (Pace{}) {
			t.Errorf("got %+v", got)
		}
	})
}

func TestPublicServersGetOneRequestASecond(t *testing.T) {
	for host, want := range map[string]time.Duration{
		"router.project-osrm.org": time.Second, "Routing.OpenStreetMap.de.": time.Second,
		"valhalla1.openstreetmap.de": time.Second, "myopenstreetmap.de": 0, "localhost": 0,
	} {
		if got := statedPause(host); got != want {
			t.Errorf("%s: got %v, want %v", host, got, want)
		}
	}
	synctest.Test(t, func(t *testing.T) {
		if refusals, _ := simulate(t, newThrottle(time.Second), 40, tokenBucket(time.Second, 1), false); refusals != 0 {
			t.Errorf("%d requests came too soon", refusals)
		}
	})
}

func TestThrottleGivesUp(t *testing.T) {
	for wait, want := range map[time.Duration]string{
		0:               "429 Too Many Requests, and has taken no request for 2m",
		3 * time.Minute: "has taken no request for 3m0s",
		time.Hour:       "asks for a wait of 1h0m0s",
	} {
		synctest.Test(t, func(t *testing.T) {
			th := newThrottle(0)
			refuse := func() error { return &StatusError{Code: 429, tooMany: true, retryAfter: wait} }
			accept := func() error { return nil }
			testkit.Contains(t, fmt.Sprint(th.do(t.Context(), refuse)), want)
			testkit.Contains(t, fmt.Sprint(th.do(t.Context(), accept)), want) // unsent
			time.Sleep(maxHold)
			if err := th.do(t.Context(), accept); err != nil {
				t.Errorf("after the wait: %v", err)
			}
		})
	}
}

func TestABare503IsALimitOnlyFromAServerThatIsUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		th := newThrottle(0)
		unavailable := &StatusError{Code: http.StatusServiceUnavailable}
		down := func() error { return unavailable }
		if err := th.do(t.Context(), down); err != unavailable || th.pace() != (Pace{}) {
			t.Errorf("down from the start: got %v and %+v", err, th.pace())
		}
		limit := tokenBucket(time.Second, 1)
		limited := func() error {
			if limit() > 0 {
				return unavailable
			}
			return nil
		}
		for range 50 {
			if err := th.do(t.Context(), limited); err != nil {
				t.Fatal(err)
			}
		}
		if err := th.do(t.Context(), down); err != unavailable {
			t.Errorf("down later: got %v", err)
		}
	})
}

func TestClientsOfOneServerShareItsHold(t *testing.T) {
	var requests atomic.Int32
	home := serve(t, func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		testkit.Contains(t, r.UserAgent(), "millrace (+https://")
		w.Header().Set("Retry-After", "300")
		w.WriteHeader(http.StatusServiceUnavailable)
	})
	first, _ := NewPaced(home)
	second, _ := NewPaced(home + "/other")
	t.Cleanup(func() { clear(throttles.byHost) })
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		for second.Pace().Hold == 0 && ctx.Err() == nil {
			time.Sleep(time.Millisecond)
		}
		cancel()
	}()
	if _, err := first.Do(ctx, home, nil); !errors.Is(err, context.Canceled) || requests.Load() != 1 {
		t.Errorf("got %v after %d requests", err, requests.Load())
	}
}

func TestRetryAfter(t *testing.T) {
	for value, want := range map[string]time.Duration{
		"7": 7 * time.Second, "0.5": time.Second / 2, "-1": 0, "NaN": 0, "soon": 0, "1e30": math.MaxInt32 * time.Second,
		"Sun, 06 Nov 1994 08:49:37 GMT": 37 * time.Second,
	} {
		if got := retryAfter(http.Header{"Retry-After": {value}, "Date": {"Sun, 06 Nov 1994 08:49:00 GMT"}}); got != want {
			t.Errorf("%s: got %v, want %v", value, got, want)
		}
	}
}
