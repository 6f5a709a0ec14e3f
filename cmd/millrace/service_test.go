//go:build !noservice

package main

// These tests need real processes: for their flags, or to be killed. The API
// itself is tested in internal/service.

import (
	"archive/zip"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/service/queue"
	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/testkit/osrmtest"
	"github.com/millrace/millrace/internal/testkit/servicetest"
)

func (s *service) submitQuickJob() (id string) {
	return s.Submit("command=maxflow", servicetest.Example("pipes.max"))
}

func (s *service) submitSlowJob(duration string) (id string) {
	return s.Submit(servicetest.SlowQuery+duration, servicetest.Example("harbour.json"))
}

func TestServe(t *testing.T) {
	s := serve(t, t.TempDir())
	s.Call("GET /healthz", nil, 200)
	s.Call("POST /v1/solve?command=maxflow", servicetest.Example("pipes.max"), 200, `"objective":16,`)
	s.Await("/metrics", `millrace_job_seconds_count{command="maxflow",state="done"} 1`)
}

func TestServeAppliesItsLimits(t *testing.T) {
	s := serve(t, t.TempDir(), "--max-body", "400KB", "--max-queue", "2", "--jobs", "1", "--max-time", "1m")
	s.Call("POST /v1/jobs?command=mincost", strings.NewReader(strings.Repeat("c\n", 201_000)), 413)
	s.Call("POST /v1/jobs?"+servicetest.SlowQuery+"2m", servicetest.Example("harbour.json"), 400, "at most 1m")
	running := s.submitSlowJob("1m")
	waiting := s.submitQuickJob()
	s.Call("POST /v1/jobs?command=maxflow", servicetest.Example("pipes.max"), 429)
	s.AwaitState(running, "running")
	s.Call("GET /v1/jobs/"+waiting, nil, 200, `"state":"queued"`)
}

func TestServeTakesAHundredMegabytesByDefault(t *testing.T) {
	const arcs = 2_500_000
	arc := fmt.Sprintf("a %12d %12d %12d\n", 1, 2, 3)
	problem := fmt.Sprintf("p max 2 %d\nn 1 s\nn 2 t\n", arcs) + strings.Repeat(arc, arcs)
	s := serve(t, t.TempDir())
	answer := s.Call("POST /v1/solve?command=maxflow", strings.NewReader(problem), 200, `"objective":7500000,`).Text
	if len(problem) < 1e8 || len(answer) < 2*arcs {
		t.Errorf("%d bytes gave %d", len(problem), len(answer))
	}
}

func TestServeGivesItsRouterToItsWorkerAndItsAPI(t *testing.T) {
	s := serve(t, t.TempDir(), "--osrm", osrmtest.NewRouter(t).URL, "--cache", "none")
	s.Call("POST /v1/solve?command=rebalance&iterations=20&output=summary",
		servicetest.Example("harbour.json"), 200, "by road, from OSRM")
}

func TestServeNeedsATokenOffLoopback(t *testing.T) {
	testkit.Contains(t, runIn(t, t.TempDir(), 2, "serve", "--listen", ":0"), "needs a token")
}

func TestTheTokenGuardsHTTPAndNATS(t *testing.T) {
	s, natsURL := serveWithoutWorker(t, "--token", "sesame")
	s.Call("POST /v1/jobs?command=maxflow", servicetest.Example("pipes.max"), 401)
	testkit.Contains(t, runIn(t, t.TempDir(), 1, "worker", "--nats", natsURL), "Authorization")
	startWorker(t, strings.Replace(natsURL, "//", "//sesame@", 1))
	signed := s.With("Authorization", "Bearer sesame")
	signed.Call("POST /v1/solve?command=maxflow", servicetest.Example("pipes.max"), 200, `"objective":16`)
}

func TestAnswersExpire(t *testing.T) {
	t.Parallel()
	s, natsURL := serveWithoutWorker(t, "--keep", "2s")
	worker := startWorker(t, natsURL)
	keyed := s.With("Idempotency-Key", "k")
	keyed.Call("POST /v1/solve?command=maxflow", servicetest.Example("pipes.max"), 200, `"objective":16`)
	servicetest.Eventually(t, "the key gives a new job", func() bool {
		keyed.Submit("command=maxflow", servicetest.Example("pipes.max"))
		return len(worker.logged("job ended")) > 1
	})
}

func TestJobsOutliveTheServer(t *testing.T) {
	t.Parallel()
	data := t.TempDir()
	s := serve(t, data, "--jobs", "1")
	ids := []string{s.submitQuickJob(), s.submitSlowJob("2s")}
	s.AwaitState(ids[1], "running")
	for range 20 {
		ids = append(ids, s.submitQuickJob())
	}
	s.kill()
	s = serve(t, data)
	for _, id := range ids {
		s.AwaitState(id, "done")
	}
}

func TestAJobLongerThanItsLeaseIsDeliveredOnce(t *testing.T) {
	t.Parallel()
	s, natsURL := serveWithoutWorker(t)
	a, b := startWorker(t, natsURL), startWorker(t, natsURL)
	s.AwaitState(s.submitSlowJob("7s"), "done")
	if starts := slices.Concat(a.logged("job started"), b.logged("job started")); len(starts) != 1 {
		t.Errorf("it was started %d times", len(starts))
	}
}

// signalWorkers starts a worker for each signal in turn, and sends it the signal once it has a job.
func signalWorkers(t *testing.T, natsURL string, signals ...os.Signal) {
	for _, signal := range signals {
		w := startWorker(t, natsURL)
		w.awaitLog("job started")
		w.command.Process.Signal(signal)
		w.command.Wait()
	}
}

// An interrupted worker releases its job, so this job sees only two deaths.
func TestJobsOutliveWorkers(t *testing.T) {
	t.Parallel()
	s, natsURL := serveWithoutWorker(t)
	id := s.submitSlowJob("2s")
	signalWorkers(t, natsURL, os.Kill, os.Interrupt, os.Interrupt, os.Kill)
	startWorker(t, natsURL)
	s.AwaitState(id, "done")
}

func TestAJobThatKillsWorkersFails(t *testing.T) {
	t.Parallel()
	s, natsURL := serveWithoutWorker(t)
	id := s.submitSlowJob("1m")
	signalWorkers(t, natsURL, os.Kill, os.Kill, os.Kill)
	startWorker(t, natsURL)
	s.AwaitState(id, "failed")
	s.Call("GET /v1/jobs/"+id+"/answer", nil, 422, "its worker died on each of 3 tries")
}

func TestJobsOutliveANodeOfTheCluster(t *testing.T) {
	nodes, natsURL := startCluster(t)
	s := serve(t, t.TempDir(), "--nats", natsURL, "--jobs", "0")
	large := io.MultiReader(servicetest.Example("pipes.max"), strings.NewReader(strings.Repeat("c\n", 1<<20)))
	ids := []string{s.submitSlowJob("2s"), s.Submit("command=maxflow", large)}
	for range 10 {
		ids = append(ids, s.submitQuickJob())
	}
	startWorker(t, natsURL).awaitLog("job started")

	nodes[leaderOfJobs(t, natsURL)].kill()
	for _, id := range append(ids, s.submitQuickJob()) {
		s.AwaitState(id, "done")
	}
}

// leaderOfJobs returns the name of the node that leads the stream of jobs.
func leaderOfJobs(t *testing.T, natsURL string) string {
	js := connect(t, natsURL)
	defer js.Conn().Close()
	jobs, err := js.Stream(t.Context(), "MILLRACE_JOBS")
	if err != nil {
		t.Fatal(err)
	}
	return jobs.CachedInfo().Cluster.Leader
}

// The fixture is a folder that serve wrote, with one job done and one queued. Never write it again.
func TestStoreOfVersion1Opens(t *testing.T) {
	fixture, err := zip.OpenReader("testdata/store-v1.zip")
	if err != nil {
		t.Fatal(err)
	}
	defer fixture.Close()
	data := t.TempDir()
	if err := os.CopyFS(data, fixture); err != nil {
		t.Fatal(err)
	}
	s := serve(t, data, "--keep", "876000h")
	done, queued := queue.NewJob("", "done").ID, queue.NewJob("", "queued").ID
	s.Call("GET /v1/jobs/"+done+"/answer", nil, 200, `"objective":6672.875,`)
	s.Call("GET /v1/jobs/"+done+"/answer?format=csv", nil, 200, "Basel,Zürich,12")
	s.AwaitState(queued, "done")
	s.Call("GET /v1/jobs/"+queued+"/answer", nil, 200, `"objective":46,`)
}

func TestBatchOnWorkers(t *testing.T) {
	_, natsURL := serveWithoutWorker(t, "--max-queue", "2")
	startWorker(t, natsURL)
	testBatch(t, "--nats", natsURL)
}
