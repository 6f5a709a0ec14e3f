// Package remote solves the files of a batch on a queue's workers.
package remote

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/millrace/millrace/internal/batch"
	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/service/queue"
	"github.com/millrace/millrace/internal/write"
)

// A Solver submits each file as a job.
type Solver struct {
	Queue   *queue.Queue
	Command *job.Command

	// Only the caller's flags go to the workers, which have their own operator's
	// flags. The ones here serve to write answers in formats other than JSON.
	Settings job.Settings

	TimeLimit time.Duration
	Attached  map[string][]string // the paths of each attachment, by its name
	Note      func(string)
}

// Solve waits for a place in the queue, and then for the answer. The key is an
// idempotency key: a job that it has submitted before is not submitted again.
func (s *Solver) Solve(ctx context.Context, path, key string) (write.Answer, error) {
	watch, err := s.Queue.Watch(queue.NewJob(s.Command.Name, key).ID)
	if err != nil {
		return nil, err
	}
	defer watch.Stop()
	earlier, err := s.submit(ctx, path, key)
	for errors.Is(err, queue.ErrFull) && ctx.Err() == nil {
		time.Sleep(time.Second)
		earlier, err = s.submit(ctx, path, key)
	}
	if err != nil {
		return nil, err
	}
	result, err := watch.Wait(ctx, earlier)
	if err != nil {
		return nil, err
	}
	for _, note := range result.Notes {
		s.Note(note)
	}
	if result.Answer == nil {
		return nil, errorOf(result)
	}
	return &storedAnswer{ctx: ctx, solver: s, result: result}, errorOf(result)
}

// errorOf returns nil for a job that is done.
func errorOf(result *queue.Result) error {
	switch {
	case result.BadInput:
		return &input.Error{Message: result.Error}
	case result.State != queue.Done:
		return errors.New(cmp.Or(result.Error, "the job was "+string(result.State)))
	}
	return nil
}

// submit returns the earlier job that this one repeats, or nil.
func (s *Solver) submit(ctx context.Context, path, key string) (*queue.Snapshot, error) {
	paths, err := s.pathsByRole(path)
	if err != nil {
		return nil, err
	}
	j := queue.NewJob(s.Command.Name, key)
	j.Options = s.Settings.Caller
	j.TimeLimit = s.TimeLimit
	for _, role := range slices.Sorted(maps.Keys(paths)) { // a repeat must list its files in the same order
		for _, path := range paths[role] {
			if err := s.upload(ctx, j, role, path); err != nil {
				s.Queue.Discard(ctx, j.Files...)
				return nil, err
			}
		}
	}
	return s.Queue.Submit(ctx, j, true)
}

// pathsByRole returns the files of one job: the attachments, with the problem or a feed's files.
func (s *Solver) pathsByRole(path string) (map[string][]string, error) {
	files, isFolder, err := batch.Files(path, s.Command.Feed)
	if err != nil {
		return nil, err
	}
	paths := map[string][]string{}
	maps.Copy(paths, s.Attached)
	if !isFolder {
		paths[queue.Problem] = []string{path}
		return paths, nil
	}
	if len(files) == 0 {
		return nil, &input.Error{File: path, Message: "this is a folder, and no feed that " + s.Command.Name + " reads"}
	}
	for _, file := range files {
		paths[filepath.Base(file)] = []string{file}
	}
	return paths, nil
}

func (s *Solver) upload(ctx context.Context, j *queue.Job, role, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	return s.Queue.Add(ctx, j, role, path, file)
}

// A storedAnswer stays in the store until it is written.
type storedAnswer struct {
	ctx    context.Context // of Solve, since Write is given none
	solver *Solver
	result *queue.Result
}

func (a *storedAnswer) Status() write.Status   { return a.result.Status }
func (a *storedAnswer) Objective() json.Number { return a.result.Objective }

func (a *storedAnswer) Write(w io.Writer, format write.Format) error {
	ctx, q := a.ctx, a.solver.Queue
	if format != write.JSON {
		return q.RenderTask(ctx, a.result, format, a.solver.Settings.Operator).Render(ctx, w)
	}
	_, err := io.Copy(w, q.Open(ctx, *a.result.Answer))
	return err
}
