package queue

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// A flakyStream fails some of its reads, by their number.
type flakyStream struct {
	jetstream.Stream
	faults map[int64]error
	reads  atomic.Int64
}

func (s *flakyStream) GetMsg(ctx context.Context, at uint64, o ...jetstream.GetMsgOpt) (*jetstream.RawStreamMsg, error) {
	if err := s.faults[s.reads.Add(1)]; err != nil {
		return nil, err
	}
	return s.Stream.GetMsg(ctx, at, o...)
}

// An interrupter is an empty reader that stores a chunk of another object.
type interrupter struct{ *Queue }

func (i interrupter) Read([]byte) (int, error) {
	i.js.PublishAsync(chunksPrefix+"other", []byte("other"))
	return 0, io.EOF
}

// storeNoise stores an object, with others between some of its chunks.
func storeNoise(t *testing.T, q *Queue) (f File, content []byte) {
	content = make([]byte, 6*maxWindow*chunkSize+1)
	rand.NewChaCha8([32]byte{}).Read(content)
	var parts []io.Reader
	for part := range slices.Chunk(content, 11*chunkSize) {
		parts = append(parts, bytes.NewReader(part), interrupter{q}, interrupter{q})
	}
	f, err := q.upload(t.Context(), "id", io.MultiReader(parts...))
	must(t, err)
	return f, content
}

func TestADownloadKeepsPaceWithItsReaderAndOutlivesFaults(t *testing.T) {
	t.Parallel()
	q := open(t)
	f, want := storeNoise(t, q)
	stream := &flakyStream{Stream: q.files, faults: map[int64]error{
		1: jetstream.ErrMsgNotFound, 6: nats.ErrNoResponders, 30: jetstream.ErrMsgNotFound, // as from a replica that lags
	}}
	q.files = stream

	content := q.Open(t.Context(), f)
	var got bytes.Buffer
	_, err := io.CopyN(&got, content, chunkSize)
	if reads := stream.reads.Load(); err != nil || reads > maxWindow {
		t.Errorf("the first chunk took %d reads: %v", reads, err)
	}
	_, err = io.Copy(&got, content)
	if err != nil || !bytes.Equal(got.Bytes(), want) {
		t.Errorf("got %d bytes of %d: %v", got.Len(), len(want), err)
	}
}

func TestADownloadOfADeletedObjectFailsForGood(t *testing.T) {
	t.Parallel()
	q := open(t)
	f, _ := storeNoise(t, q)
	begun := q.Open(t.Context(), f)
	_, err := begun.Read(make([]byte, 1))
	must(t, err)
	q.Discard(t.Context(), f)
	for _, content := range []io.Reader{begun, q.Open(t.Context(), f)} {
		if _, err := io.ReadAll(content); !errors.Is(err, jetstream.ErrObjectNotFound) || isOutage(err) {
			t.Errorf("got %v", err)
		}
	}
}
