package queue

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/nats-io/nats.go/jetstream"
)

// A flakyStore breaks off its first transfers, each a little later than the last.
type flakyStore struct {
	jetstream.ObjectStore
	breaks, gets int
}

func (s *flakyStore) Get(ctx context.Context, name string, o ...jetstream.GetObjectOpt) (jetstream.ObjectResult, error) {
	object, err := s.ObjectStore.Get(ctx, name, o...)
	s.gets++
	if err != nil || s.gets > s.breaks {
		return object, err
	}
	return &flakyObject{object, 100_001 * s.gets}, nil
}

type flakyObject struct {
	jetstream.ObjectResult
	left int
}

func (o *flakyObject) Read(p []byte) (int, error) {
	if o.left == 0 {
		return 0, errors.New("the server has gone")
	}
	n, err := o.ObjectResult.Read(p[:min(len(p), o.left)])
	o.left -= n
	return n, err
}

func TestADownloadResumes(t *testing.T) {
	q := open(t)
	want := make([]byte, 3*maxInline)
	rand.NewChaCha8([32]byte{}).Read(want)
	f, err := q.put(t.Context(), "id", bytes.NewReader(want), maxInline)
	must(t, err)
	store := &flakyStore{ObjectStore: q.objects, breaks: 2}
	q.objects = store

	stream := q.Open(t.Context(), f)
	if store.gets != 0 {
		t.Error("the file is fetched before it is read")
	}
	got, err := io.ReadAll(stream)
	if err != nil || !bytes.Equal(got, want) || store.gets != 3 {
		t.Errorf("got %d bytes of %d in %d transfers: %v", len(got), len(want), store.gets, err)
	}
}
