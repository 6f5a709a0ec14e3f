package service

import (
	"io"
	"strings"
	"testing"

	"golang.org/x/sync/semaphore"

	"github.com/millrace/millrace/internal/service/queue"
	"github.com/millrace/millrace/internal/testkit/servicetest"
)

func TestRenderedAnswersWaitInMemoryAndThenInTheStore(t *testing.T) {
	text := strings.Repeat("rendered", 100_000)
	size := int64(len(text))
	q, stop := servicetest.OpenQueue(t, queue.DefaultLimits)
	s := &Service{Queue: q, held: semaphore.NewWeighted(size)}
	hold := func() content {
		t.Helper()
		c, err := s.hold(t.Context(), io.NewSectionReader(strings.NewReader(text), 0, size))
		if err != nil {
			t.Fatal(err)
		}
		return c
	}
	check := func(c content) {
		t.Helper()
		defer c.release()
		if got, err := io.ReadAll(c); err != nil || string(got) != text || c.size != size {
			t.Errorf("got %d bytes of %d: %v", len(got), c.size, err)
		}
	}

	inMemory, inStore := hold(), hold()
	if err := q.Sweep(t.Context(), 0); err != nil {
		t.Error(err)
	}
	check(inStore)
	stop()
	check(inMemory)
	check(hold()) // in the memory that has been released
}
