package queue

import (
	"bytes"
	"errors"
	"io"
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/millrace/millrace/internal/service/child"
	"github.com/millrace/millrace/internal/testkit/childtest"
)

func TestMain(m *testing.M) { childtest.Main(m) }

var discard = slog.New(slog.DiscardHandler)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T) *Queue {
	conn, stop, err := Embedded{Data: t.TempDir()}.Start(discard)
	must(t, err)
	t.Cleanup(stop)
	t.Cleanup(conn.Close)
	q, err := Open(t.Context(), conn, &DefaultLimits)
	must(t, err)
	return q
}

// deliver submits a job, and fetches it as a worker would.
func deliver(t *testing.T, q *Queue, j *Job) jetstream.Msg {
	t.Helper()
	_, err := q.Submit(t.Context(), j, false)
	must(t, err)
	message, err := q.consumer.Next()
	must(t, err)
	return message
}

func TestAFolderHasOneServer(t *testing.T) {
	embedded := Embedded{Data: t.TempDir()}
	conn, stop, err := embedded.Start(discard)
	must(t, err)
	defer stop()
	defer conn.Close()
	if _, _, err := embedded.Start(discard); err == nil || !strings.Contains(err.Error(), "another server") {
		t.Errorf("got %v", err)
	}
}

func TestOpenWithoutLimitsKeepsThoseOfTheStore(t *testing.T) {
	conn := open(t).conn
	limits := Limits{MaxJobs: 7, Keep: time.Hour, Lease: time.Minute}
	_, err := Open(t.Context(), conn, &limits)
	must(t, err)
	q, err := Open(t.Context(), conn, nil)
	must(t, err)
	_, length, err := q.Length(t.Context())
	must(t, err)
	if got := (Limits{MaxJobs: length, Keep: q.results.CachedInfo().Config.MaxAge, Lease: q.lease()}); got != limits {
		t.Errorf("got %+v, want %+v", got, limits)
	}
}

func TestSweepDeletesOnlyOldFilesOfNoJob(t *testing.T) {
	q, ctx := open(t), t.Context()
	kept, abandoned := NewJob("maxflow", ""), NewJob("maxflow", "")
	for _, j := range []*Job{kept, abandoned} {
		must(t, q.Add(ctx, j, Problem, "p", bytes.NewReader(make([]byte, maxInline+1))))
	}
	_, err := q.Submit(ctx, kept, false)
	must(t, err)

	must(t, q.Sweep(ctx, 0)) // while it is claimed, as a rendered answer is until its caller has it all
	release(abandoned.Files...)
	must(t, q.Sweep(ctx, time.Hour))
	if _, err := io.ReadAll(q.Open(ctx, abandoned.Files[0])); err != nil {
		t.Errorf("a file that is claimed, or still new: %v", err)
	}
	must(t, q.Sweep(ctx, 0))
	if content, err := io.ReadAll(q.Open(ctx, kept.Files[0])); err != nil || len(content) != maxInline+1 {
		t.Errorf("a queued job's file: %v", err)
	}
	if _, err := io.ReadAll(q.Open(ctx, abandoned.Files[0])); err == nil {
		t.Error("an abandoned file is still there")
	}
}

func TestLaterVersionsAreLeftAlone(t *testing.T) {
	q := open(t)
	j := NewJob("maxflow", "")
	j.Version++
	w := &Worker{Queue: q, Log: discard}
	w.handle(t.Context(), deliver(t, q, j))
	if _, err := q.Get(t.Context(), j.ID); !errors.Is(err, errNewer) {
		t.Errorf("got %v", err)
	}
}

func TestAJobWithoutItsProblemFails(t *testing.T) {
	q := open(t)
	j := NewJob("maxflow", "")
	must(t, q.Add(t.Context(), j, "station_status.json", "status", strings.NewReader("{}")))
	_, err := childtest.NewPool(t, childtest.Limits).Run(t.Context(), q.Task(t.Context(), child.Check, j, nil), nil)
	if err == nil || !strings.Contains(err.Error(), "no problem file") {
		t.Errorf("got %v", err)
	}
}

func TestARepeatReturnsTheEarlierJob(t *testing.T) {
	q, ctx := open(t), t.Context()
	submit := func(command string) (*Snapshot, error) { return q.Submit(ctx, NewJob(command, "key"), true) }
	if earlier, err := submit("maxflow"); earlier != nil || err != nil {
		t.Fatalf("the first: got %+v and %v", earlier, err)
	}
	for _, state := range []State{Queued, Cancelled} {
		earlier, err := submit("maxflow")
		if err != nil || earlier == nil || earlier.State != state {
			t.Fatalf("got %+v and %v, want the job %s", earlier, err, state)
		}
		if _, err := submit("mincost"); err != ErrConflict {
			t.Errorf("another request for a job that is %s: got %v", state, err)
		}
		_, err = q.Cancel(ctx, earlier.ID)
		must(t, err)
	}
}

// The store has no such job, as if it had expired since it was seen.
func TestWaitDoesNotLookAgainForAJobThatHasEnded(t *testing.T) {
	j := NewJob("maxflow", "")
	watch, err := open(t).Watch(j.ID)
	must(t, err)
	defer watch.Stop()
	result, err := watch.Wait(t.Context(), &Snapshot{Result: Result{Job: *j, State: Done}})
	if err != nil || result.State != Done {
		t.Errorf("got %+v and %v", result, err)
	}
}
