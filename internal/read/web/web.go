// Package web makes HTTP requests that end: each has a time-out, a few retries,
// and a limit on the size of its reply.
package web

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/go-cleanhttp"
	"github.com/hashicorp/go-retryablehttp"
)

const (
	timeout = 60 * time.Second // of each attempt
	retries = 2
	minWait = 250 * time.Millisecond // between attempts
	maxWait = 5 * time.Second
	maxBody = 128 << 20

	userAgent = "millrace (+https://github.com/millrace/millrace)" // public servers ask to know who calls
)

// A Client talks to one service.
type Client struct {
	retrying *retryablehttp.Client
	throttle *throttle // or nil
	maxBody  int64
}

// sharedTransport is one pool of connections for all clients. A worker makes a
// client for each job, and a pool for each would leave idle connections behind.
var sharedTransport = sync.OnceValue(cleanhttp.DefaultPooledTransport)

// New returns a client that adds a header to the requests for home's scheme, host
// and port, and to no others, even after a redirect.
func New(home string, header http.Header) (*Client, error) {
	address, err := url.Parse(home)
	if err != nil || address.Scheme != "http" && address.Scheme != "https" || address.Host == "" {
		return nil, fmt.Errorf("%.80q is not an address that starts with http:// or https://", Redact(home))
	}
	c := retryablehttp.NewClient()
	c.Logger = nil
	c.RetryMax = retries
	c.RetryWaitMin = minWait
	c.RetryWaitMax = maxWait
	c.Backoff = cappedBackoff
	c.ErrorHandler = retryablehttp.PassthroughErrorHandler
	c.HTTPClient.Timeout = timeout
	c.HTTPClient.Transport = &headerTransport{base: sharedTransport(), home: address, header: header}
	return &Client{retrying: c, maxBody: maxBody}, nil
}

// cappedBackoff is exponential backoff that a server's Retry-After cannot stretch beyond longest.
func cappedBackoff(shortest, longest time.Duration, attempt int, reply *http.Response) time.Duration {
	return min(retryablehttp.DefaultBackoff(shortest, longest, attempt, reply), longest)
}

// A headerTransport adds a header, which may hold an API key, to the requests
// for one origin. As a transport, it sees each step of a redirect.
type headerTransport struct {
	base   http.RoundTripper
	home   *url.URL
	header http.Header
}

func (t *headerTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	request = request.Clone(request.Context())
	request.Header.Set("User-Agent", userAgent)
	request.Header.Del("Referer") // its query may hold a key
	if request.URL.Scheme == t.home.Scheme && strings.EqualFold(request.URL.Host, t.home.Host) {
		maps.Copy(request.Header, t.header)
	}
	return t.base.RoundTrip(request)
}

// A StatusError is a reply other than 200.
type StatusError struct {
	Code int
	Body []byte

	tooMany    bool // it asks for fewer requests
	retryAfter time.Duration
}

func (e *StatusError) Error() string {
	return fmt.Sprint("the server says ", e.Code, " ", http.StatusText(e.Code))
}

// Do returns the body of the reply to a GET or, if json is not nil, to a POST of it.
func (c *Client) Do(ctx context.Context, address string, json []byte) (body []byte, err error) {
	if c.throttle == nil {
		return c.send(ctx, address, json)
	}
	err = c.throttle.do(ctx, func() (err error) {
		body, err = c.send(ctx, address, json)
		return err
	})
	return body, err
}

func (c *Client) send(ctx context.Context, address string, json []byte) ([]byte, error) {
	method := http.MethodGet
	if json != nil {
		method = http.MethodPost
	}
	request, err := retryablehttp.NewRequestWithContext(ctx, method, address, json)
	if err != nil {
		return nil, withoutURL(err)
	}
	if json != nil {
		request.Header.Set("Content-Type", "application/json")
	}
	var body []byte
	read := func(reply *http.Response) error {
		data, err := io.ReadAll(io.LimitReader(reply.Body, c.maxBody+1))
		if err == nil {
			body = data
		}
		return err
	}
	request.SetResponseHandler(read) // so that a reply that breaks off is tried again
	reply, err := c.retrying.Do(request)
	if reply != nil {
		defer reply.Body.Close()
	}
	if err == nil && body == nil { // the handler is skipped for a status that calls for a retry
		err = read(reply)
	}
	switch {
	case err != nil:
		return nil, withoutURL(err)
	case int64(len(body)) > c.maxBody:
		return nil, fmt.Errorf("the reply is larger than the limit of %d MiB", c.maxBody>>20)
	case reply.StatusCode != http.StatusOK:
		return nil, &StatusError{
			Code: reply.StatusCode, Body: body, tooMany: isTooMany(reply), retryAfter: retryAfter(reply.Header),
		}
	}
	return body, nil
}

// withoutURL strips the address, which may hold a key, from an error.
func withoutURL(err error) error {
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		return wrapped.Err
	}
	return err
}
