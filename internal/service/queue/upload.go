package queue

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	chunkSize = 128 << 10 // bytes, as the NATS client has it

	// maxUnsure is how many chunks all uploads of a process send ahead of their
	// acknowledgements. JetStream drops what comes once a stream is 128 MB behind.
	maxUnsure = 64

	// ackTime is how long a chunk that was lost with a server may hold up other uploads.
	ackTime = 10 * time.Second

	// settleTime is how long a broken upload waits for the chunks on their way, which a purge could overtake.
	settleTime = 2 * time.Second

	// claimSubject, with an object's nuid after it, is answered by the process that is writing the object.
	claimSubject = "millrace.uploading."
)

// An upload writes an object. The NATS client's Put does not tell where it puts the chunks,
// so nobody could delete those of a broken upload, or tell them from those of a slow one.
type upload struct {
	object
	queue  *Queue
	claim  *nats.Subscription // keeps sweeps away, until a job names the object
	chunks uint32

	unsure sync.WaitGroup          // of the messages that await their acknowledgement
	acking context.Context         // ends that wait
	fail   context.CancelCauseFunc // ends the sending
}

// upload stores a file of a job, or else nothing. The caller must release the file.
func (q *Queue) upload(ctx context.Context, id string, content io.Reader) (File, error) {
	u := &upload{object: newObject(id), queue: q}
	var err error
	u.claim, err = q.conn.Subscribe(claimSubject+u.nuid, func(m *nats.Msg) { m.Respond(nil) })
	if err != nil {
		return File{}, err
	}
	ctx, cancel := context.WithTimeout(ctx, transferTime)
	defer cancel()
	ctx, u.fail = context.WithCancelCause(ctx)
	var stop func()
	u.acking, stop = untilFailure(context.WithoutCancel(ctx), q.files)
	defer stop()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(settleTime, stop) })()

	digest, err := u.send(ctx, content)
	f := File{Object: u.name, Digest: hex.EncodeToString(digest), upload: u}
	if err != nil {
		u.fail(err)
		u.unsure.Wait()
		q.Discard(ctx, f)
		return File{}, q.noteRefusal(writeError(ctx, err))
	}
	q.allowance.expire() // it may have been measured with chunks still on their way
	return f, nil
}

// send writes the chunks and the description, and returns the content's SHA-256.
func (u *upload) send(ctx context.Context, content io.Reader) (digest []byte, err error) {
	hash := sha256.New()
	chunks := bufio.NewWriterSize(chunkWriter{ctx, u}, chunkSize)
	size, err := io.Copy(io.MultiWriter(hash, chunks), content)
	if err != nil {
		return nil, err
	}
	if err := chunks.Flush(); err != nil {
		return nil, err
	}
	description, err := json.Marshal(jetstream.ObjectInfo{
		ObjectMeta: jetstream.ObjectMeta{Name: u.name},
		Bucket:     filesBucket,
		NUID:       u.nuid,
		Size:       uint64(size),
		Chunks:     u.chunks,
		Digest:     jetstream.GetObjectDigestValue(hash),
	})
	if err != nil {
		return nil, err
	}
	if err := u.publish(ctx, u.descriptionSubject(), description); err != nil {
		return nil, err
	}
	u.unsure.Wait()
	if err := context.Cause(ctx); err != nil {
		return nil, err
	}
	return hash.Sum(nil), u.checkWhole(ctx)
}

// A chunkWriter publishes what it is given as chunks of an upload.
type chunkWriter struct {
	ctx    context.Context
	upload *upload
}

func (w chunkWriter) Write(p []byte) (int, error) {
	for chunk := range slices.Chunk(p, chunkSize) {
		if err := w.upload.publish(w.ctx, w.upload.chunksSubject(), chunk); err != nil {
			return 0, err
		}
		w.upload.chunks++
	}
	return len(p), nil
}

// publish sends a message in its turn. If that is not acknowledged, the upload fails.
func (u *upload) publish(ctx context.Context, subject string, data []byte) error {
	q := u.queue
	if q.unsure.Acquire(ctx, 1) != nil {
		return context.Cause(ctx)
	}
	ack, err := q.js.PublishAsync(subject, data, jetstream.WithRetryAttempts(0)) // a retry would change the order
	if err != nil {
		q.unsure.Release(1)
		return err
	}
	u.unsure.Go(func() {
		defer q.unsure.Release(1)
		select {
		case <-ack.Ok():
		case err := <-ack.Err():
			u.fail(err)
		case <-u.acking.Done():
			u.fail(context.Cause(u.acking))
		}
	})
	return nil
}

// checkWhole fails if a sweep took the chunks while this process could not answer for them.
func (u *upload) checkWhole(ctx context.Context) error {
	var stored map[string]uint64
	err := retry(ctx, func(ctx context.Context) (err error) {
		stored, err = u.queue.count(ctx, u.chunksSubject())
		return err
	})
	if err == nil && stored[u.chunksSubject()] != uint64(u.chunks) {
		return errors.New("the upload was cut off from the job store; send it again")
	}
	return err
}

// checkWhole checks the files that this process has uploaded.
func checkWhole(ctx context.Context, files []File) error {
	for _, f := range files {
		if f.upload == nil {
			continue
		}
		if err := f.upload.checkWhole(ctx); err != nil {
			return err
		}
	}
	return nil
}

// release gives up the claims on files that this process has uploaded.
func release(files ...File) {
	for _, f := range files {
		if f.upload != nil {
			f.upload.claim.Unsubscribe()
		}
	}
}
