package queue

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"hash"
	"io"
	"net"
	"sync"

	"github.com/nats-io/nats.go/jetstream"
)

const (
	maxWindow = 8  // chunks that a download asks for at once, and so the most that it holds
	maxAsked  = 64 // by all downloads of a process, since NATS drops a client that is 64 MB behind
)

var errBehind = errors.New("a copy of the job store is behind the others")

// Open returns a file's content as a stream, which fetches nothing until it is read.
func (q *Queue) Open(ctx context.Context, f File) io.Reader {
	if f.Object == "" {
		return bytes.NewReader(f.Data)
	}
	return &download{ctx: ctx, queue: q, name: f.Object, hash: sha256.New(), next: 1, window: 1}
}

// Size returns the length of a file's content.
func (q *Queue) Size(ctx context.Context, f File) (int64, error) {
	if f.Object == "" {
		return int64(len(f.Data)), nil
	}
	info, err := q.describe(ctx, f.Object)
	if err != nil {
		return 0, err
	}
	return int64(info.Size), nil
}

// describe returns an object's description, or [jetstream.ErrObjectNotFound].
func (q *Queue) describe(ctx context.Context, name string) (info *jetstream.ObjectInfo, err error) {
	err = retry(ctx, func(ctx context.Context) error {
		info, err = q.objects.GetInfo(ctx, name, jetstream.GetObjectInfoShowDeleted())
		if errors.Is(err, jetstream.ErrObjectNotFound) {
			return q.explainMissing(ctx, objectNamed(name).descriptionSubject(), 1)
		}
		return err
	})
	if err == nil && info.Deleted {
		return nil, jetstream.ErrObjectNotFound
	}
	return info, err
}

// explainMissing asks the stream's leader whether a subject has all its messages, since any replica may answer a read.
func (q *Queue) explainMissing(ctx context.Context, subject string, messages uint32) error {
	stored, err := q.count(ctx, subject)
	switch {
	case err != nil:
		return err
	case stored[subject] < uint64(messages):
		return jetstream.ErrObjectNotFound
	}
	return errBehind
}

// A download asks for an object's chunks as they are read, and keeps no state in the store. So it may
// pause for any time, and outlives a server. The NATS client's Get would buffer megabytes for a slow reader.
type download struct {
	ctx   context.Context
	queue *Queue
	name  string
	info  *jetstream.ObjectInfo // nil before the first Read

	next   uint64 // the place in the stream after the last chunk received
	window int    // how many chunks to ask for
	chunks uint32 // received
	hash   hash.Hash
	unread net.Buffers
	err    error // what follows that
}

func (d *download) Read(p []byte) (int, error) {
	for len(d.unread) == 0 && d.err == nil {
		if err := d.receive(); err != nil {
			d.unread = nil
			d.err = &storeError{err}
		} else if d.chunks >= d.info.Chunks {
			d.err = io.EOF
		}
	}
	if len(d.unread) == 0 {
		return 0, d.err
	}
	n, _ := d.unread.Read(p) // whose end is not the object's
	return n, nil
}

// receive adds at least one chunk to what is unread. With the last, it checks the digest.
func (d *download) receive() (err error) {
	if d.info == nil {
		d.info, err = d.queue.describe(d.ctx, d.name)
		if err != nil {
			return err
		}
	}
	if err := retry(d.ctx, d.fetch); err != nil {
		return err
	}
	if d.chunks >= d.info.Chunks && jetstream.GetObjectDigestValue(d.hash) != d.info.Digest {
		return jetstream.ErrDigestMismatch
	}
	return nil
}

// fetch asks at once for the first chunk from each of the stream's next places. Where other objects
// lie between its chunks, several replies are the same, so the window grows only while none do.
func (d *download) fetch(ctx context.Context) error {
	if err := d.queue.asked.Acquire(ctx, int64(d.window)); err != nil {
		return err
	}
	defer d.queue.asked.Release(int64(d.window))
	subject := chunksPrefix + d.info.NUID
	replies := make([]*jetstream.RawStreamMsg, d.window)
	errs := make([]error, d.window)
	var asking sync.WaitGroup
	for i := range replies {
		asking.Go(func() {
			replies[i], errs[i] = d.queue.files.GetMsg(ctx, d.next+uint64(i), jetstream.WithGetMsgSubject(subject))
		})
	}
	asking.Wait()

	first, before := d.next, d.chunks
	for i, chunk := range replies {
		if errs[i] != nil {
			break
		}
		if chunk.Sequence >= d.next {
			d.next = chunk.Sequence + 1
			d.chunks++
			d.hash.Write(chunk.Data)
			d.unread = append(d.unread, chunk.Data)
		}
	}
	if d.next-first == uint64(d.window) && int(d.chunks-before) == d.window {
		d.window = min(2*d.window, maxWindow)
	} else {
		d.window = 1
	}
	if errors.Is(errs[0], jetstream.ErrMsgNotFound) {
		return d.queue.explainMissing(ctx, subject, d.info.Chunks)
	}
	return errs[0]
}
