package service_test

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/testkit/schematest"
	"github.com/millrace/millrace/internal/testkit/servicetest"
)

func TestSolve(t *testing.T) {
	s := startWithWorker(t)
	answer := s.Call("POST /v1/solve?command=mincost&from=1&to=6&value=5", example("roads.min"), 200, `"objective":46,`)
	wantHeader(t, answer, "Content-Type", "application/json")
	s.Call("GET "+answer.Header.Get("Location"), nil, 200,
		`"state":"done"`, `"status":"optimal"`, `"objective":46`, `"ended":`)

	s.Call("POST /v1/solve?command=mincost", example("short.json"), 200, `"status":"infeasible"`)
	s.Call("POST /v1/solve?command=maxflow", form("file", "pipes.max"), 200, `"objective":16,`)
	s.Call("POST /v1/solve?command=mincost&time-limit=1ns", example("roads.min"), 422, "out of time")
}

func TestSolveInOtherFormats(t *testing.T) {
	s := startWithWorker(t)
	table := s.Call("POST /v1/solve?command=assign&maximize&output=csv", example("cranes.csv"), 200, "Crane 2,Stadium,16")
	wantHeader(t, table, "Content-Type", "text/csv; charset=utf-8")
	s.Call("POST /v1/solve?command=mincost&explain=true&output=summary",
		form("problem", "lanes.csv", "nodes", "towns.csv"), 200, "6672.875", "saves 23.7")
	s.Call("POST /v1/solve?command=forest&output=dot",
		form("problem", "bridges.csv", "budgets", "budgets.csv"), 200, "graph {")
	s.Call("POST /v1/solve?command=assign&output=gpx", example("cranes.csv"), 400, "has no answer in")
}

func TestAnswersToAFeed(t *testing.T) {
	s := startWithWorker(t)
	// The first file is known by its own name, and the second by that of its part.
	feed := form("feed", "millbrook/station_status.json", "station_information", "millbrook/station_information.json")
	id := s.Submit("command=rebalance&vans=2&compare-vans=1-2&iterations=50", feed)
	s.AwaitState(id, "done")
	s.Call("GET /v1/jobs/"+id+"/answer", nil, 200, `"routes":`)
	s.Call("GET /v1/jobs/"+id+"/answer?format=sol", nil, 400, "has no answer in")

	page := s.Call("GET /v1/jobs/"+id+"/answer?format=html", nil, 200, "<h2>Van 2</h2>", "What one more van buys")
	testkit.Contains(t, page.Header.Get("Content-Security-Policy"), "sandbox ")
	wantHeader(t, page, "X-Content-Type-Options", "nosniff")
}

func TestAPartialPlanIsGivenOnlyAsAJobsJSON(t *testing.T) {
	const query = "command=rebalance&iterations=20"
	// The van can serve either pair of sites, but not both.
	const problem = `{"goal": "serve_all",
		"sites": [{"id": "depot"}, {"surplus": 1}, {"surplus": -1}, {"surplus": 1}, {"surplus": -1}],
		"vans": [{"capacity": 1, "start": "depot", "max_meters": 15}],
		"meters": [[0, 9, 9, 9, 9], [9, 0, 1, 9, 9], [9, 1, 0, 9, 9], [9, 9, 9, 0, 1], [9, 9, 9, 1, 0]]}`
	s := startWithWorker(t)
	s.Call("POST /v1/solve?"+query, strings.NewReader(problem), 422)
	id := s.Submit(query, strings.NewReader(problem))
	s.AwaitState(id, "failed")
	plan := s.Call("GET /v1/jobs/"+id+"/answer", nil, 200, `"routes":`).Text
	s.Call("GET /v1/jobs/"+id+"/answer?format=csv", nil, 422)

	described := served.Paths["/v1/jobs/{id}/answer"]["get"].Responses["200"].Content["application/json"]
	if err := (schematest.Seen{}).Check(served.schemaOf(t, described.Schema), []byte(plan)); err != nil {
		t.Error(err)
	}
}

func TestNotesAreInTheStatus(t *testing.T) {
	s := startWithWorker(t)
	id := s.Submit("command=assign", strings.NewReader(",Caf\xe9\nAda,1\n"))
	s.AwaitState(id, "done")
	s.Call("GET /v1/jobs/"+id, nil, 200, `"notes":[`, "1252")
}

func TestUnknownJobs(t *testing.T) {
	s := start(t, config{})
	s.Submit("command=maxflow", example("pipes.max"))
	for _, id := range []string{"*", strings.Repeat("0", 32)} { // in NATS, * would match any job
		s.Call("GET /v1/jobs/"+id, nil, 404)
		s.Call("GET /v1/jobs/"+id+"/answer", nil, 404)
		s.Call("DELETE /v1/jobs/"+id, nil, 404)
	}
}

func TestCancelFreesTheWorker(t *testing.T) {
	s := startWithWorker(t)
	running := s.Submit(servicetest.SlowQuery+"1m", example("harbour.json"))
	waiting := s.Submit("command=maxflow", example("pipes.max"))
	s.AwaitState(running, "running")
	s.Call("GET /v1/jobs/"+waiting+"/answer", nil, 409, "queued")
	s.Call("DELETE /v1/jobs/"+running, nil, 200, `"state":"cancelled"`)
	s.AwaitState(waiting, "done")
	s.Call("GET /v1/jobs/"+running+"/answer", nil, 409, "cancelled")
	s.Call("DELETE /v1/jobs/"+waiting, nil, 200, `"state":"done"`)
}

func TestACallerWhoDisconnectsCancelsTheJobUnlessItHasAKey(t *testing.T) {
	for key, length := range map[string]string{"": "0", "k": "1"} {
		s := start(t, config{})
		ctx, disconnect := context.WithCancel(t.Context())
		defer disconnect()
		request := s.With("Idempotency-Key", key).NewRequest("POST /v1/solve?command=maxflow", example("pipes.max"))
		ended := make(chan error, 1)
		go func() {
			_, err := http.DefaultClient.Do(request.WithContext(ctx))
			ended <- err
		}()
		s.Await("/metrics", `millrace_jobs_accepted_total{command="maxflow"} 1`)
		disconnect()
		if err := <-ended; !errors.Is(err, context.Canceled) {
			t.Fatalf("the request ended with %v", err)
		}
		s.Await("/metrics", `route="POST /v1/solve"`) // so its handler has returned
		s.Call("GET /metrics", nil, 200, "millrace_queue_length "+length+"\n")
	}
}
