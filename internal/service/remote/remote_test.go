package remote_test

import (
	"context"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/service/queue"
	"github.com/millrace/millrace/internal/service/remote"
	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/testkit/childtest"
	"github.com/millrace/millrace/internal/testkit/jobtest"
	"github.com/millrace/millrace/internal/testkit/osrmtest"
	"github.com/millrace/millrace/internal/testkit/servicetest"
	"github.com/millrace/millrace/internal/write"
)

func TestMain(m *testing.M) { childtest.Main(m) }

// newSolver returns a solver for a command and its flags, on a queue of one place that has no worker yet.
func newSolver(t *testing.T, line string) *remote.Solver {
	limits := queue.DefaultLimits
	limits.MaxJobs = 1
	q, _ := servicetest.OpenQueue(t, limits)
	req := jobtest.Parse(t, line)
	return &remote.Solver{
		Queue:    q,
		Command:  req.Command,
		Settings: req.Settings,
		Attached: map[string][]string{},
		Note:     func(string) {},
	}
}

func addWorker(t *testing.T, s *remote.Solver, operator url.Values) {
	servicetest.RunWorker(t, &queue.Worker{
		Queue:    s.Queue,
		Jobs:     1,
		Children: childtest.NewPool(t, childtest.Limits),
		Operator: operator,
		Log:      servicetest.Log,
	})
}

func solve(t *testing.T, s *remote.Solver, example, key string) write.Answer {
	t.Helper()
	answer, err := s.Solve(t.Context(), servicetest.ExamplePath(example), key)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func TestAFileWithFlagsAndAnAttachment(t *testing.T) {
	s := newSolver(t, "mincost --explain")
	s.Attached["nodes"] = []string{servicetest.ExamplePath("towns.csv")}
	addWorker(t, s, nil)
	answer := solve(t, s, "lanes.csv", "k")
	if answer.Status() != write.Optimal || answer.Objective() != "6672.875" {
		t.Errorf("got %s and %s", answer.Status(), answer.Objective())
	}
	testkit.Contains(t, jobtest.Written(t, answer, write.JSON), `"objective":6672.875,`)
	testkit.Contains(t, jobtest.Written(t, answer, write.Summary), "saves 23.7")
}

func TestAFeedsFolderGivesTheSamePlanAsHere(t *testing.T) {
	const line = "rebalance --vans 2 --iterations 50"
	s := newSolver(t, line)
	addWorker(t, s, nil)
	got := jobtest.Written(t, solve(t, s, "millbrook", "k"), write.CSV)

	here := jobtest.Parse(t, line)
	here.Folder = os.DirFS(servicetest.ExamplePath("millbrook"))
	if want := jobtest.Written(t, jobtest.Solve(t, here, ""), write.CSV); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestWorkersUseTheirOwnRouter(t *testing.T) {
	ours, theirs := osrmtest.NewRouter(t), osrmtest.NewRouter(t)
	s := newSolver(t, "rebalance --iterations 20")
	s.Settings.Operator = ours.Flags()
	addWorker(t, s, theirs.Flags())
	answer := solve(t, s, "harbour.json", "k")
	if ours.Requests.Load() != 0 || theirs.Requests.Load() == 0 {
		t.Errorf("our router got %d requests, and the worker's %d", ours.Requests.Load(), theirs.Requests.Load())
	}
	testkit.Contains(t, jobtest.Written(t, answer, write.Summary), "by road, from OSRM")
}

func TestNotesArePassedOn(t *testing.T) {
	path := filepath.Join(t.TempDir(), "latin.csv")
	if err := os.WriteFile(path, []byte(",Caf\xe9\nAda,1\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	s := newSolver(t, "assign")
	var notes string
	s.Note = func(note string) { notes += note }
	addWorker(t, s, nil)
	if _, err := s.Solve(t.Context(), path, "k"); err != nil {
		t.Fatal(err)
	}
	testkit.Contains(t, notes, "1252")
}

func TestFailures(t *testing.T) {
	for _, c := range []struct {
		command, example string
		limit            time.Duration
		message          string
		badInput         bool
	}{
		{"maxflow", "cranes.csv", 0, "cranes.csv", true},
		{"maxflow", "millbrook", 0, "no feed that maxflow reads", true},
		{"maxflow", "absent.max", 0, "absent.max", false},
		{"mincost", "roads.min", time.Nanosecond, "out of time", false},
	} {
		s := newSolver(t, c.command)
		s.TimeLimit = c.limit
		addWorker(t, s, nil)
		answer, err := s.Solve(t.Context(), servicetest.ExamplePath(c.example), "k")
		_, bad := errors.AsType[*input.Error](err)
		if answer != nil || err == nil || !strings.Contains(err.Error(), c.message) || bad != c.badInput {
			t.Errorf("%+v: got %v and %#v", c, answer, err)
		}
	}
}

func TestTheSameKeyFindsTheSameJob(t *testing.T) {
	s := newSolver(t, "maxflow")
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	path := servicetest.ExamplePath("pipes.max")
	interrupted := make(chan error, 1)
	go func() {
		_, err := s.Solve(ctx, path, "k")
		interrupted <- err
	}()
	servicetest.Eventually(t, "the job is queued", func() bool {
		jobs, _, _ := s.Queue.Length(t.Context())
		return jobs == 1
	})
	interrupt()
	if err := <-interrupted; !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}

	// Only the job that was left in the queue can give this error.
	if _, err := s.Queue.Cancel(t.Context(), queue.NewJob("maxflow", "k").ID); err != nil {
		t.Fatal(err)
	}
	if _, err := s.Solve(t.Context(), path, "k"); err == nil || err.Error() != "the job was cancelled" {
		t.Errorf("got %v", err)
	}
}

func TestAFullQueueIsWaitedFor(t *testing.T) {
	s := newSolver(t, "maxflow")
	occupant := queue.NewJob("maxflow", "")
	if _, err := s.Queue.Submit(t.Context(), occupant, false); err != nil {
		t.Fatal(err)
	}
	solved := make(chan error, 1)
	go func() {
		_, err := s.Solve(t.Context(), servicetest.ExamplePath("pipes.max"), "k")
		solved <- err
	}()
	select {
	case err := <-solved:
		t.Fatalf("it did not wait, and gave %v", err)
	case <-time.After(200 * time.Millisecond):
	}
	if _, err := s.Queue.Cancel(t.Context(), occupant.ID); err != nil {
		t.Fatal(err)
	}
	addWorker(t, s, nil)
	if err := <-solved; err != nil {
		t.Error(err)
	}
}
