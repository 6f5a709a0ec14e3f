package queue

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net/url"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/millrace/millrace/internal/service/child"
)

// A Worker solves jobs.
type Worker struct {
	Queue    *Queue
	Jobs     int         // how many it solves at a time
	Children *child.Pool // that solve them
	Operator url.Values  // the operator's flags, for every job
	Log      *slog.Logger
	OnResult func(*Result) // if set, is called for each job that this worker ends
}

// Run works until ctx ends, and then releases its jobs. It also stops if the connection closes.
func (w *Worker) Run(ctx context.Context) error {
	var slots sync.WaitGroup
	for range w.Jobs {
		slots.Go(func() { w.consume(ctx) })
	}
	slots.Wait()
	if ctx.Err() == nil {
		return cmp.Or(w.Queue.conn.LastError(), nats.ErrConnectionClosed)
	}
	return nil
}

// consume fetches and handles one job after another.
func (w *Worker) consume(ctx context.Context) {
	for ctx.Err() == nil && !w.Queue.conn.IsClosed() {
		waiting, cancel := context.WithTimeout(ctx, 3*time.Second)
		message, err := w.Queue.consumer.Next(jetstream.FetchContext(waiting))
		cancel()
		idle := errors.Is(err, context.DeadlineExceeded) || errors.Is(err, nats.ErrTimeout)
		if err == nil {
			w.handle(ctx, message)
		} else if !idle && ctx.Err() == nil {
			w.Log.Warn("cannot fetch a job", "error", err)
			time.Sleep(time.Second)
		}
	}
}

// handle deals with one delivery. If the store fails or ctx ends, it releases the job for redelivery.
func (w *Worker) handle(ctx context.Context, message jetstream.Msg) {
	j, err := decode[Job](message.Data())
	if errors.Is(err, errNewer) {
		w.Log.Warn("leaving a job to a later release", "error", err)
		message.NakWithDelay(w.Queue.lease())
		return
	}
	if err != nil || !validID(j.ID) {
		w.Log.Error("dropping a message that is no job", "subject", message.Subject())
		message.Term()
		return
	}
	d := &delivery{Worker: w, job: j, message: message, attempt: 1}
	d.setProgress("reading")
	if err := d.run(ctx); err != nil {
		w.Log.Warn("handing a job back", "id", j.ID, "reason", err)
		d.release(ctx, err)
	}
}
