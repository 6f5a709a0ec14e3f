package queue

import (
	"bytes"
	"context"
	"errors"
	"io"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// Open returns a file's content as a stream, which fetches nothing until it is
// read. One that is not read to its end is released when ctx ends.
func (q *Queue) Open(ctx context.Context, f File) io.Reader {
	if f.Object == "" {
		return bytes.NewReader(f.Data)
	}
	return &download{ctx: ctx, objects: q.objects, name: f.Object}
}

// A download reads an object. If a transfer stalls, as when a server stops, it
// starts another, and passes over what it has had.
type download struct {
	ctx     context.Context
	objects jetstream.ObjectStore
	name    string

	transfer *transfer // nil between two
	failures int
	size     int    // of all that has been received
	unread   []byte // the end of that
	err      error  // what follows it
}

func (d *download) Read(p []byte) (int, error) {
	for len(d.unread) == 0 && d.err == nil {
		d.receive()
	}
	if len(d.unread) == 0 {
		return 0, d.err
	}
	n := copy(p, d.unread)
	d.unread = d.unread[n:]
	return n, nil
}

// receive waits for a chunk, or for the transfer to end.
func (d *download) receive() {
	const attempts = 6
	if d.transfer == nil {
		d.transfer = startTransfer(d.ctx, d.objects, d.name)
	}
	c := d.transfer.next()
	d.unread = c.data[min(d.size-c.offset, len(c.data)):]
	d.size += len(d.unread)
	if c.err == nil {
		return
	}
	d.transfer.cancel()
	d.transfer = nil
	d.failures++
	switch {
	case c.err == io.EOF:
		d.err = io.EOF
	case d.failures == attempts, d.ctx.Err() != nil, errors.Is(c.err, jetstream.ErrObjectNotFound):
		d.err = &storeError{c.err}
	default:
		time.Sleep(200 * time.Millisecond)
	}
}

// A transfer is one attempt at an object. Cancellation does not interrupt the NATS
// client's Read, so that runs in a goroutine, which is then abandoned until the deadline ends it.
type transfer struct {
	ctx    context.Context
	cancel context.CancelFunc
	chunks chan chunk
}

// A chunk is the result of one Read.
type chunk struct {
	offset int
	data   []byte
	err    error
}

func startTransfer(ctx context.Context, objects jetstream.ObjectStore, name string) *transfer {
	t := &transfer{chunks: make(chan chunk)}
	t.ctx, t.cancel = context.WithTimeout(ctx, transferTime)
	go t.run(objects, name)
	return t
}

func (t *transfer) run(objects jetstream.ObjectStore, name string) {
	object, err := objects.Get(t.ctx, name)
	if err != nil {
		t.send(chunk{err: err})
		return
	}
	defer object.Close()
	for offset := 0; ; {
		data := make([]byte, 128<<10)
		n, err := object.Read(data)
		if !t.send(chunk{offset, data[:n], err}) || err != nil {
			return
		}
		offset += n
	}
}

// send reports whether the chunk was wanted.
func (t *transfer) send(c chunk) bool {
	select {
	case t.chunks <- c:
		return true
	case <-t.ctx.Done():
		return false
	}
}

func (t *transfer) next() chunk {
	const stallTime = 5 * time.Second
	select {
	case c := <-t.chunks:
		return c
	case <-t.ctx.Done():
	case <-time.After(stallTime):
	}
	return chunk{err: errors.New("the transfer of a file has stalled")}
}
