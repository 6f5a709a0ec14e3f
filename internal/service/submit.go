package service

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/service/child"
	"github.com/millrace/millrace/internal/service/queue"
)

// A Submission is a request whose body is streamed, and whose parameters depend on its command.
type Submission struct {
	Key       string `header:"Idempotency-Key" doc:"The same key and request give the same job, for as long as that is kept."`
	TimeLimit string `query:"time-limit" doc:"Such as 10s or 2m. It starts when a worker takes the job."`

	w http.ResponseWriter
	r *http.Request
}

// Resolve keeps the raw request. Huma calls it before the handler.
func (in *Submission) Resolve(ctx huma.Context) []error {
	in.r, in.w = humago.Unwrap(ctx)
	return nil
}

type submitResponse struct {
	Location string `header:"Location"`
	Body     Status
}

func (s *Service) submit(ctx context.Context, in *Submission) (*submitResponse, error) {
	j, c, err := s.parseQuery(in)
	if err != nil {
		return nil, httpError(err)
	}
	snapshot, err := s.enqueue(ctx, in, j, c)
	if err != nil {
		return nil, httpError(err)
	}
	return &submitResponse{Location: jobLocation(j.ID), Body: statusOf(snapshot)}, nil
}

// parseQuery returns the job that a request asks for, still without its files.
// Apart from the route's own parameters, the query holds the command's flags.
func (s *Service) parseQuery(in *Submission, routeParameters ...string) (*queue.Job, *job.Command, error) {
	query, err := url.ParseQuery(in.r.URL.RawQuery)
	if err != nil {
		return nil, nil, badRequest("the query is not valid: %s", err.Error())
	}
	c, err := kind.Find(query.Get("command"))
	if err != nil {
		return nil, nil, err
	}
	j := queue.NewJob(c.Name, in.Key)
	if limit := cmp.Or(in.TimeLimit, query.Get("time_limit")); limit != "" {
		j.TimeLimit, err = time.ParseDuration(limit)
		if err != nil || j.TimeLimit <= 0 || j.TimeLimit > s.Children.MaxTime {
			const rule = "time-limit must be a time with its unit, such as 10s, and at most %s"
			return nil, nil, badRequest(rule, s.Children.MaxTime.String())
		}
	}
	query["time-limit"] = append(query["time-limit"], query["time_limit"]...)
	query.Del("time_limit")
	for _, name := range append(routeParameters, "command", "time-limit") {
		j.Overruled = append(j.Overruled, job.FirstCounts(name, query[name])...)
		query.Del(name)
	}
	j.Options = query
	_, err = c.Parse(job.Settings{Caller: query})
	return j, c, err
}

// enqueue reads the body into a job, submits it, and returns how it stands.
func (s *Service) enqueue(ctx context.Context, in *Submission, j *queue.Job, c *job.Command) (*queue.Snapshot, error) {
	size := in.r.ContentLength // -1 if it is not stated
	if size > s.MaxBody {
		return nil, &http.MaxBytesError{Limit: s.MaxBody}
	}
	const longUpload = 64 << 10 // bytes; if the queue is full, a longer body is refused unread
	if (size < 0 || size > longUpload) && s.isFullFor(ctx, j) {
		return nil, queue.ErrFull
	}
	in.r.Body = http.MaxBytesReader(in.w, in.r.Body, s.MaxBody)
	err := s.readFiles(ctx, in.r, j, c)
	if err == nil {
		err = s.precheck(ctx, j, c)
	}
	if err != nil {
		s.Queue.Discard(ctx, j.Files...)
		drain(in.w, in.r)
		return nil, err
	}
	earlier, err := s.Queue.Submit(ctx, j, in.Key != "")
	if earlier != nil || err != nil {
		return earlier, err
	}
	s.metrics.accepted.WithLabelValues(j.Command).Inc()
	return &queue.Snapshot{Result: queue.Result{Job: *j, State: queue.Queued}}, nil
}

// isFullFor reports whether the queue has no place for a job. A repeat needs none.
func (s *Service) isFullFor(ctx context.Context, j *queue.Job) bool {
	jobs, limit, err := s.Queue.Length(ctx)
	if err != nil || limit <= 0 || jobs < limit {
		return false
	}
	_, err = s.Queue.Get(ctx, j.ID)
	return err != nil
}

// precheck reads a small problem at once, so that bad input is refused and not queued.
// One that is large, or turns out to be slow, is left to a worker.
func (s *Service) precheck(ctx context.Context, j *queue.Job, c *job.Command) error {
	const precheckTime = 3 * time.Second
	const maxExpanding = 16 << 10 // bytes
	mayBeLarge := func(f queue.File) bool {
		a := c.Attachment(f.Role)
		return a != nil && a.Expands && len(f.Data) > maxExpanding
	}
	if !j.IsPlain() || slices.ContainsFunc(j.Files, mayBeLarge) {
		return nil
	}
	select {
	case s.readSlots <- struct{}{}:
		defer func() { <-s.readSlots }()
	case <-time.After(time.Second):
		return nil // the worker will find any fault
	}
	ctx, cancel := context.WithTimeout(ctx, min(precheckTime, s.Children.MaxTime))
	defer cancel()
	task := s.Queue.Task(ctx, child.Check, j, nil) // without the operator's flags, no router is asked
	_, err := s.Children.Run(ctx, task, nil)
	if fault, ok := errors.AsType[*input.Error](err); ok {
		return fault
	}
	return nil // a worker may have more time or memory
}
