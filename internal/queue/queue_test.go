package queue

import (
	"bytes"
	"cmp"
	"errors"
	"log/slog"
	"testing"
	"time"
)

func open(t *testing.T) *Queue {
	conn, stop, err := Embedded{Data: t.TempDir()}.Start(slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(stop)
	t.Cleanup(conn.Close)
	q, err := Open(t.Context(), conn, &DefaultLimits)
	if err != nil {
		t.Fatal(err)
	}
	return q
}

func TestSweepTakesOnlyWhatNoJobHas(t *testing.T) {
	q, ctx := open(t), t.Context()
	kept, abandoned := NewJob("maxflow", ""), NewJob("maxflow", "")
	for _, j := range []*Job{kept, abandoned} {
		if err := q.Add(ctx, j, Problem, "p", bytes.NewReader(make([]byte, maxInline+1))); err != nil {
			t.Fatal(err)
		}
	}
	if err := cmp.Or(q.Submit(ctx, kept, false), q.Sweep(ctx, time.Hour)); err != nil {
		t.Fatal(err)
	} else if _, err := q.read(ctx, abandoned.Files[0]); err != nil {
		t.Errorf("a file that is still new: %v", err)
	}
	q.Sweep(ctx, 0)
	if content, err := q.read(ctx, kept.Files[0]); err != nil || len(content) != maxInline+1 {
		t.Errorf("a queued job's file: %v", err)
	}
	if _, err := q.read(ctx, abandoned.Files[0]); err == nil {
		t.Error("an abandoned file is still there")
	}
}

func TestLaterVersionsAreLeftAlone(t *testing.T) {
	q, j := open(t), NewJob("maxflow", "")
	j.Version++
	if err := q.Submit(t.Context(), j, false); err != nil {
		t.Fatal(err)
	}
	message, err := q.consumer.Next()
	if err != nil {
		t.Fatal(err)
	}
	(&Worker{Queue: q, Log: slog.New(slog.DiscardHandler)}).take(t.Context(), message)
	if _, err := q.Look(t.Context(), j.ID); !errors.Is(err, errNewer) {
		t.Errorf("got %v", err)
	}
}
