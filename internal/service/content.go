package service

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/millrace/millrace/internal/service/child"
	"github.com/millrace/millrace/internal/service/queue"
	"github.com/millrace/millrace/internal/write"
)

const (
	// maxHeld is the most bytes of rendered answers that wait in memory for their callers. The rest wait in the store.
	maxHeld = 128 << 20

	// stallTime is how long a caller may take nothing of an answer. A full socket needs a megabyte or so taken.
	stallTime = 10 * time.Minute
)

// A content is an answer in one format, ready to be sent. It must be released.
type content struct {
	io.Reader
	size    int64
	release func()
}

// contentOf renders all of an answer before any is sent, so that a failure
// can still set the status, and a slow caller holds no child.
func (s *Service) contentOf(ctx context.Context, r *queue.Result, format write.Format) (c content, err error) {
	if format == write.JSON {
		size, err := s.Queue.Size(ctx, *r.Answer)
		return content{Reader: s.Queue.Open(ctx, *r.Answer), size: size, release: func() {}}, err
	}
	select {
	case s.readSlots <- struct{}{}:
		defer func() { <-s.readSlots }()
	case <-ctx.Done():
		return c, ctx.Err()
	}
	task := s.Queue.RenderTask(ctx, r, format, s.Operator)
	_, err = s.Children.Run(ctx, task, func(output *io.SectionReader) (err error) {
		c, err = s.hold(ctx, output)
		return err
	})
	if _, aborted := errors.AsType[*child.Abort](err); aborted {
		err = huma.Error422UnprocessableEntity(fmt.Sprintf("the answer can be had as JSON, but not as %s: %v", format, err))
	}
	return c, err
}

// hold takes a child's output over: in memory if it can, since the disk may be full.
func (s *Service) hold(ctx context.Context, output *io.SectionReader) (content, error) {
	size := output.Size()
	if !s.held.TryAcquire(size) {
		j := queue.NewJob("", "") // that is never submitted
		if err := s.Queue.Add(ctx, j, "", "", output); err != nil {
			return content{}, err
		}
		discard := func() { s.Queue.Discard(ctx, j.Files...) }
		return content{Reader: s.Queue.Open(ctx, j.Files[0]), size: size, release: discard}, nil
	}
	release := func() { s.held.Release(size) }
	data := make([]byte, size)
	if _, err := io.ReadFull(output, data); err != nil {
		release()
		return content{}, err
	}
	return content{Reader: bytes.NewReader(data), size: size, release: release}, nil
}

// send writes the content as a body, for as long as the caller keeps taking it.
func (c content) send(w http.ResponseWriter) {
	const step = 64 << 10 // bytes
	controller := http.NewResponseController(w)
	for err := error(nil); err == nil; {
		controller.SetWriteDeadline(time.Now().Add(stallTime))
		_, err = io.CopyN(w, c, step)
	}
}
