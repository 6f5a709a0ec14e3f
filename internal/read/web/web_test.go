package web

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// serve starts a server on loopback, and returns its address.
func serve(t *testing.T, handler http.HandlerFunc) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

// newClient returns a client that sends a key to home, and hardly waits between attempts.
func newClient(t *testing.T, home string) *Client {
	t.Helper()
	c, err := New(home, http.Header{"X-Key": {"secret"}})
	if err != nil {
		t.Fatal(err)
	}
	c.retrying.RetryWaitMin = time.Millisecond
	c.retrying.RetryWaitMax = time.Millisecond
	return c
}

func TestNewRefusesOtherAddresses(t *testing.T) {
	for _, home := range []string{"", "127.0.0.1:80", "ftp://127.0.0.1?key=secret", "http://", "http://[::1"} {
		_, err := New(home, nil)
		if err == nil || !strings.Contains(err.Error(), "http:// or https://") || strings.Contains(err.Error(), "secret") {
			t.Errorf("%q: got %v", home, err)
		}
	}
}

func TestGetAndPost(t *testing.T) {
	home := serve(t, func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		fmt.Fprintf(w, "%s %s by %s, %q %s", r.Method, r.URL, r.UserAgent(), r.Header.Get("Content-Type"), body)
	})
	for want, json := range map[string][]byte{
		`GET /a?b=c by ` + userAgent + `, "" `:                    nil,
		`POST /a?b=c by ` + userAgent + `, "application/json" {}`: []byte("{}"),
	} {
		if got, err := newClient(t, home).Do(t.Context(), home+"/a?b=c", json); string(got) != want || err != nil {
			t.Errorf("got %s, %v, want %s", got, err, want)
		}
	}
}

func TestKeyGoesOnlyToItsHome(t *testing.T) {
	echo := func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprint(w, r.Header.Get("X-Key"), r.Referer())
	}
	other := serve(t, echo)
	home := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if to := r.FormValue("redirect"); to != "" {
			http.Redirect(w, r, to, http.StatusFound)
			return
		}
		echo(w, r)
	})
	for address, want := range map[string]string{
		home:                        "secret",
		home + "?redirect=/moved":   "secret",
		home + "?redirect=" + other: "",
		other:                       "",
	} {
		if got, err := newClient(t, home).Do(t.Context(), address, nil); string(got) != want || err != nil {
			t.Errorf("%s: the server saw %q, want %q; %v", address, got, want, err)
		}
	}
}

func TestRetries(t *testing.T) {
	const breaksOff = 0 // in place of a status: a 200 with half of its body
	for _, tt := range []struct {
		name     string
		statuses []int // of the attempts, all of which must be made
		want     string
	}{
		{"success", []int{200}, "reply 1"},
		{"recovery", []int{503, 429, 200}, "reply 3"},
		{"broken reply", []int{breaksOff, 200}, "reply 2"},
		{"broken, then failing", []int{breaksOff, 500, 502}, "the server says 502 Bad Gateway: reply 3"},
		{"client error", []int{404}, "the server says 404 Not Found: reply 1"},
		{"lasting failure", []int{500, 500, 502}, "the server says 502 Bad Gateway: reply 3"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			var attempts atomic.Int32
			home := serve(t, func(w http.ResponseWriter, _ *http.Request) {
				attempt := int(attempts.Add(1))
				w.Header().Set("Retry-After", "3600") // the client's longest wait overrides it
				if status := tt.statuses[min(attempt, len(tt.statuses))-1]; status == breaksOff {
					w.Header().Set("Content-Length", "14")
				} else {
					w.WriteHeader(status)
				}
				fmt.Fprint(w, "reply ", attempt)
			})
			body, err := newClient(t, home).Do(t.Context(), home, nil)
			got := string(body)
			if status, ok := errors.AsType[*StatusError](err); ok {
				got = fmt.Sprintf("%v: %s", status, status.Body)
			}
			if got != tt.want || int(attempts.Load()) != len(tt.statuses) {
				t.Errorf("got %q, %v after %d attempts, want %q", got, err, attempts.Load(), tt.want)
			}
		})
	}
}

func TestLimitOnTheReply(t *testing.T) {
	const size = 2 << 20
	home := serve(t, func(w http.ResponseWriter, _ *http.Request) { w.Write(make([]byte, size)) })
	c := newClient(t, home)
	c.maxBody = size
	if body, err := c.Do(t.Context(), home, nil); len(body) != size || err != nil {
		t.Errorf("at the limit: got %d bytes, %v", len(body), err)
	}
	c.maxBody = size / 2
	if _, err := c.Do(t.Context(), home, nil); fmt.Sprint(err) != "the reply is larger than the limit of 1 MiB" {
		t.Errorf("past the limit: got %v", err)
	}
}

func TestSilentServer(t *testing.T) {
	home := serve(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	t.Run("the caller gives up", func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
		defer cancel()
		if _, err := newClient(t, home).Do(ctx, home, nil); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("got %v", err)
		}
	})
	t.Run("each attempt times out", func(t *testing.T) {
		c := newClient(t, home)
		c.retrying.HTTPClient.Timeout = 10 * time.Millisecond
		if _, err := c.Do(t.Context(), home, nil); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("got %v", err)
		}
	})
}

func TestErrorsHideTheAddress(t *testing.T) {
	home := serve(t, func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	for _, address := range []string{home + "/?key=secret", home + "/%zz?key=secret"} {
		_, err := newClient(t, home).Do(t.Context(), address, nil)
		if err == nil || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s: got %v", address, err)
		}
	}
}

func TestRedact(t *testing.T) {
	for address, want := range map[string]string{
		"https://example.com/gbfs.json":           "https://example.com/gbfs.json",
		"https://example.com/gbfs.json?key=abc":   "https://example.com/gbfs.json",
		"https://ann:abc@example.com:8443/a?b=cd": "https://example.com:8443/a",
		"https://example.com/a@2x?to=b@c&key=abc": "https://example.com/a@2x",
		"https://ann:abc@example.com:port/a?b=cd": "https://example.com:port/a",
		"https://ann:a%zz@example.com":            "https://example.com",
		"https://ann:a/b@c@example.com":           "https://example.com",
		"https://ann:a?b@example.com":             "https://",
		"https://example.com:port?key=a@bc":       "https://",
		"ann:abc@example.com/a":                   "example.com/a",
		"ann:a://bc@example.com":                  "example.com",
		"nats://abc@one:4222,nats://abc@two:4222": "nats://two:4222",
		"feeds/100%.json":                         "feeds/100%.json",
	} {
		if got := Redact(address); got != want {
			t.Errorf("%s: got %s, want %s", address, got, want)
		}
	}
}

func TestClientsShareConnections(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { io.WriteString(w, r.RemoteAddr) }))
	defer server.Close()
	const clients = 20
	ports := map[string]bool{}
	for range clients {
		client, err := New(server.URL, nil)
		if err != nil {
			t.Fatal(err)
		}
		port, err := client.Do(t.Context(), server.URL, nil)
		if err != nil {
			t.Fatal(err)
		}
		ports[string(port)] = true
	}
	if len(ports) == clients {
		t.Error("each client made a connection of its own")
	}
}
