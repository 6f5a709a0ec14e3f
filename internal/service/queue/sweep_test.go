package queue

import (
	"bytes"
	"context"
	"io"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

var largeFile = make([]byte, maxInline+1)

func isStored(t *testing.T, q *Queue, f File) bool {
	content, err := io.ReadAll(q.Open(t.Context(), f))
	return err == nil && bytes.Equal(content, largeFile)
}

func TestAStoreOutOfRoomSparesWhatIsClaimedOrNamed(t *testing.T) {
	q, ctx := open(t), t.Context()
	submitted, claimed, cutOff := NewJob("maxflow", ""), NewJob("maxflow", ""), NewJob("maxflow", "")
	for _, j := range []*Job{submitted, claimed, cutOff} {
		must(t, q.Add(ctx, j, Problem, "p", bytes.NewReader(largeFile)))
	}
	_, err := q.Submit(ctx, submitted, false)
	must(t, err)
	release(cutOff.Files...)

	must(t, q.Sweep(ctx, time.Hour))
	if !isStored(t, q, cutOff.Files[0]) {
		t.Error("a new file is gone from a store with room")
	}
	q.pressed.Store(true)
	must(t, q.Sweep(ctx, time.Hour))
	if !isStored(t, q, submitted.Files[0]) || !isStored(t, q, claimed.Files[0]) {
		t.Error("a file that is wanted is gone")
	}
	if _, err := q.Submit(ctx, cutOff, false); err == nil {
		t.Error("a job is accepted, whose file should be gone")
	}
}

func TestFilesOfEarlierReleasesAreSweptByAge(t *testing.T) {
	q, ctx := open(t), t.Context()
	j := NewJob("maxflow", "")
	j.Files = []File{{Object: newObject(j.ID).name}}
	_, err := q.objects.Put(ctx, jetstream.ObjectMeta{Name: j.Files[0].Object}, bytes.NewReader(largeFile))
	must(t, err)
	_, err = q.Submit(ctx, j, false)
	must(t, err)
	_, err = q.js.Publish(ctx, chunksPrefix+"unfinished", largeFile)
	must(t, err)

	for _, c := range []struct {
		age  time.Duration
		left int
	}{{time.Hour, 1}, {0, 0}} {
		must(t, q.Sweep(ctx, c.age))
		_, unfinished, err := q.list(ctx)
		must(t, err)
		if len(unfinished) != c.left || !isStored(t, q, j.Files[0]) {
			t.Errorf("at an age of %v, %d are unfinished, or the job's file is gone", c.age, len(unfinished))
		}
	}
}

// A keptAcknowledged is a stream of jobs whose consumer has acknowledged more than the stream has deleted.
type keptAcknowledged struct{ jetstream.Stream }

func (s keptAcknowledged) Consumer(ctx context.Context, name string) (jetstream.Consumer, error) {
	consumer, err := s.Stream.Consumer(ctx, name)
	if err == nil {
		consumer.CachedInfo().AckFloor.Stream = unlimited
	}
	return consumer, err
}

func TestASweepDeletesWhatEndedJobsLeft(t *testing.T) {
	q, ctx := open(t), t.Context()
	q.jobs.Stream = keptAcknowledged{q.jobs.Stream}
	running, ended := NewJob("maxflow", ""), NewJob("maxflow", "")
	for _, j := range []*Job{running, ended} {
		must(t, q.jobs.put(ctx, j.ID, j))
		must(t, q.heartbeats.put(ctx, j.ID, &heartbeat{Version: version}))
	}
	must(t, q.results.put(ctx, ended.ID, &Result{Job: *ended, State: Done}))

	must(t, q.Sweep(ctx, time.Hour))
	for j, want := range map[*Job]bool{running: true, ended: false} {
		queued, _, err := q.jobs.get(ctx, j.ID)
		must(t, err)
		last, _, err := q.heartbeats.get(ctx, j.ID)
		must(t, err)
		if (queued != nil) != want || (last != nil) != want {
			t.Errorf("got %v and %v, want each kept: %v", queued, last, want)
		}
	}
}
