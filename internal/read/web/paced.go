package web

import (
	"context"
	"math"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/go-retryablehttp"
)

// NewPaced is [New] for a server that gets many requests. If the server limits their rate,
// the client slows down and goes on. All such clients of one host share one pace,
// and take turns with the user's other processes.
func NewPaced(home string) (*Client, error) {
	c, err := New(home, nil)
	if err != nil {
		return nil, err
	}
	address, _ := url.Parse(home) // as New has
	c.throttle = throttleFor(address)
	c.retrying.RetryWaitMin = max(minWait, c.throttle.floor)
	c.retrying.CheckRetry = func(ctx context.Context, reply *http.Response, err error) (bool, error) {
		if reply != nil && (isTooMany(reply) || c.throttle.isBusy(reply.StatusCode)) {
			return false, nil // the throttle tries again
		}
		return retryablehttp.DefaultRetryPolicy(ctx, reply, err)
	}
	return c, nil
}

// Pace returns how fast a client from [NewPaced] now asks.
func (c *Client) Pace() Pace { return c.throttle.pace() }

// throttles has one for each host and port that this process has asked.
var throttles = struct {
	sync.Mutex
	byHost map[string]*throttle
}{byHost: map[string]*throttle{}}

func throttleFor(address *url.URL) *throttle {
	throttles.Lock()
	defer throttles.Unlock()
	host := strings.ToLower(address.Host)
	if throttles.byHost[host] == nil {
		t := newThrottle(statedPause(address.Hostname()))
		t.schedule = userSchedule(host)
		throttles.byHost[host] = t
	}
	return throttles.byHost[host]
}

// statedPause returns the pause between requests that a host's usage policy asks for, or 0.
// The public OSRM and Valhalla servers, which FOSSGIS runs, allow one request a second.
func statedPause(hostname string) time.Duration {
	name := "." + strings.TrimSuffix(strings.ToLower(hostname), ".")
	if strings.HasSuffix(name, ".project-osrm.org") || strings.HasSuffix(name, ".openstreetmap.de") {
		return time.Second
	}
	return 0
}

// isTooMany reports whether a reply asks for fewer requests.
func isTooMany(reply *http.Response) bool {
	return reply.StatusCode == http.StatusTooManyRequests ||
		reply.StatusCode == http.StatusServiceUnavailable && reply.Header.Get("Retry-After") != ""
}

// retryAfter returns the wait that a reply asks for, in seconds or as a date, or else 0.
// A date is by the server's clock, which may differ from this machine's.
func retryAfter(header http.Header) time.Duration {
	value := header.Get("Retry-After")
	if seconds, err := strconv.ParseFloat(value, 64); err == nil && seconds > 0 {
		return scale(time.Second, min(seconds, math.MaxInt32))
	}
	until, err := http.ParseTime(value)
	if err != nil {
		return 0
	}
	now, err := http.ParseTime(header.Get("Date"))
	if err != nil {
		now = time.Now()
	}
	return max(until.Sub(now), 0)
}
