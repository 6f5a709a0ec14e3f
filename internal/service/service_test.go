package service_test

import (
	"cmp"
	"context"
	"net"
	"net/http/httptest"
	"net/url"
	"testing"

	"github.com/millrace/millrace/internal/service"
	"github.com/millrace/millrace/internal/service/queue"
	"github.com/millrace/millrace/internal/testkit/childtest"
	"github.com/millrace/millrace/internal/testkit/servicetest"
)

func TestMain(m *testing.M) { childtest.Main(m) }

var (
	example = servicetest.Example
	form    = servicetest.Form
)

// A config is what a test may set in its service. The zero value has the default limits.
type config struct {
	token    string
	operator url.Values // the service's flags; a worker is given its own
	limits   *queue.Limits
}

const maxBody = 400_000

// A fixture is a service in this process, with a client of it.
type fixture struct {
	servicetest.Client
	t         *testing.T
	service   *service.Service
	stopStore func()
}

// start returns a service that has no worker yet.
func start(t *testing.T, c config) *fixture {
	q, stop := servicetest.OpenQueue(t, *cmp.Or(c.limits, &queue.DefaultLimits))
	s := &service.Service{
		Queue:    q,
		Token:    c.token,
		MaxBody:  maxBody,
		Children: childtest.NewPool(t, childtest.Limits),
		Operator: c.operator,
		Log:      servicetest.Log,
	}
	server := httptest.NewServer(documented(t, s.Handler(), c.token))
	t.Cleanup(server.Close)
	return &fixture{Client: servicetest.NewClient(t, server.URL), t: t, service: s, stopStore: stop}
}

// addWorker starts a worker that solves one job at a time.
func (f *fixture) addWorker(operator url.Values) {
	servicetest.RunWorker(f.t, &queue.Worker{
		Queue:    f.service.Queue,
		Jobs:     1,
		Children: f.service.Children,
		Operator: operator,
		Log:      servicetest.Log,
		OnResult: f.service.RecordResult,
	})
}

// startWithWorker returns a service with the default limits and one worker.
func startWithWorker(t *testing.T) *fixture {
	f := start(t, config{})
	f.addWorker(nil)
	return f
}

func wantHeader(t *testing.T, r servicetest.Response, name, want string) {
	t.Helper()
	if got := r.Header.Get(name); got != want {
		t.Errorf("%s is %q, want %q", name, got, want)
	}
}

func TestServeStopsWithItsContext(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	q, _ := servicetest.OpenQueue(t, queue.DefaultLimits)
	s := &service.Service{Queue: q, Log: servicetest.Log}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stopped := make(chan error, 1)
	go func() { stopped <- service.Serve(ctx, listener, s.Handler(), s.Log) }()

	servicetest.NewClient(t, "http://"+listener.Addr().String()).Call("GET /healthz", nil, 200)
	cancel()
	if err := <-stopped; err != nil {
		t.Error(err)
	}
}

func TestHealthFollowsTheStore(t *testing.T) {
	s := start(t, config{})
	s.Call("GET /healthz", nil, 200, `{"status":"ok"}`)
	s.stopStore()
	s.Call("GET /healthz", nil, 503, "does not answer")
	s.Call("GET /metrics", nil, 200, "millrace_queue_length NaN")
	s.Call("POST /v1/jobs?command=maxflow", example("pipes.max"), 503)
}

func TestMetrics(t *testing.T) {
	s := start(t, config{})
	for range 2 { // a repeat is not counted
		s.With("Idempotency-Key", "k").Submit("command=maxflow", example("pipes.max"))
	}
	s.Call("GET /metrics", nil, 200, "millrace_queue_length 1\n")
	s.addWorker(nil)
	s.Await("/metrics", "millrace_queue_length 0\n")
	s.Await("/metrics", `millrace_jobs_accepted_total{command="maxflow"} 1`)
	s.Await("/metrics", `millrace_job_seconds_count{command="maxflow",state="done"} 1`)
	s.Await("/metrics", `millrace_request_seconds_count{code="202",route="POST /v1/jobs"} 2`)
}
