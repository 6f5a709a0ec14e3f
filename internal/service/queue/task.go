package queue

import (
	"context"
	"io"
	"net/url"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/service/child"
	"github.com/millrace/millrace/internal/write"
)

// Task returns an action on a job's problem. Only the operator's flags, which may be nil, can
// name a path or an address. The files are fetched as they are read, until ctx ends.
func (q *Queue) Task(ctx context.Context, action child.Action, j *Job, operator url.Values) *child.Task {
	task := &child.Task{
		Action:    action,
		Command:   j.Command,
		Settings:  job.Settings{Caller: j.Options, Operator: operator},
		Overruled: j.Overruled,
		TimeLimit: j.TimeLimit,
	}
	for _, f := range j.Files {
		task.Files = append(task.Files, q.taskFile(ctx, f))
	}
	return task
}

// RenderTask is [Queue.Task] for writing a job's answer in a format. Only JSON is
// stored, so for any other the problem is read again, and the answer verified against it.
func (q *Queue) RenderTask(ctx context.Context, r *Result, format write.Format, operator url.Values) *child.Task {
	task := q.Task(ctx, child.Render, &r.Job, operator)
	task.Answer = q.taskFile(ctx, *r.Answer)
	task.Format = format
	return task
}

func (q *Queue) taskFile(ctx context.Context, f File) child.File {
	open := func() io.Reader { return q.Open(ctx, f) }
	return child.File{Role: f.Role, Name: f.Name, Content: f.Data, Large: f.Object != "", Open: open}
}
