package child

import (
	"context"
	"errors"
	"io"
	"sync"
	"sync/atomic"

	"github.com/millrace/millrace/internal/read/input"
)

// An attempt is the parent's side of a task, in one process. It is a reader of the task's output.
type attempt struct {
	pool        *Pool
	task        *Task
	hasPriority bool
	process     *process

	streams map[int]io.Reader
	output  []byte // received, and not yet read
	written int64  // bytes of output in all
	outcome Outcome
	end     *end  // once it has come
	err     error // why it never will

	// These are for the watch.
	awaitsStore, timeLimitLifted atomic.Bool
}

var errBrokenPipe = errors.New("the job's process has ended")

// run does what [Pool.Run] does, but only once.
func (a *attempt) run(ctx context.Context, take func(io.Reader) error) error {
	if err := a.pool.acquire(a); err != nil {
		return err
	}
	a.process.threads = a.pool.Threads
	a.streams = map[int]io.Reader{}
	over := make(chan struct{})
	var watching sync.WaitGroup
	var whyKilled error
	watching.Go(func() {
		whyKilled = a.watch(ctx, over)
		if whyKilled != nil {
			a.process.kill()
		}
	})
	err := a.follow(take)
	close(over)
	watching.Wait()
	a.pool.release(a, a.end != nil && whyKilled == nil)

	switch {
	case err == nil:
		return a.conclude()
	case a.err != errBrokenPipe:
		return err
	case whyKilled != nil:
		return whyKilled
	}
	if text := a.process.stderr.text; len(text) > 0 {
		a.pool.log.Error("a job's process has crashed", "command", a.task.Command, "output", string(text))
	}
	return a.process.causeOfDeath()
}

// follow starts the task, and serves the child until its end.
// An error means that there was no end, or that take failed.
func (a *attempt) follow(take func(io.Reader) error) error {
	a.process.orders.send(order{Start: &start{Task: a.task, Limits: a.pool.Limits, ReportMemory: a.process.proc == nil}})
	a.awaitOutput()
	if len(a.output) == 0 && a.err != nil {
		return a.err
	}
	if len(a.output) == 0 && (a.end.Error != "" || a.task.Action == Check) {
		return nil
	}
	a.awaitsStore.Store(true)
	err := take(a)
	if a.err != nil {
		return a.err
	}
	return err
}

// conclude completes the outcome, and returns the task's own error.
func (a *attempt) conclude() error {
	a.outcome.Status = a.end.Outcome.Status
	a.outcome.Objective = a.end.Outcome.Objective
	switch {
	case a.end.BadInput:
		return &input.Error{Message: a.end.Error}
	case a.end.Error != "":
		return errors.New(a.end.Error)
	}
	return nil
}

func (a *attempt) Read(p []byte) (int, error) {
	a.awaitsStore.Store(false)
	a.awaitOutput()
	a.awaitsStore.Store(true)
	switch {
	case a.err != nil:
		return 0, a.err
	case len(a.output) == 0:
		return 0, io.EOF
	}
	n := copy(p, a.output)
	a.output = a.output[n:]
	return n, nil
}

// awaitOutput handles reports until there is output to read, or none can follow.
func (a *attempt) awaitOutput() {
	for len(a.output) == 0 && a.end == nil && a.err == nil {
		a.err = a.receive()
	}
}

// receive handles one report.
func (a *attempt) receive() error {
	var r report
	err := a.process.reports.Decode(&r)
	switch {
	case err != nil:
		return errBrokenPipe
	case r.Fetch != nil:
		return a.sendChunk(*r.Fetch)
	case r.Progress != "":
		a.task.progress(r.Progress)
	case r.Note != "":
		a.outcome.Notes = append(a.outcome.Notes, r.Note)
	case r.Memory != 0:
		a.process.memory.Store(r.Memory)
	case r.LiftTimeLimit:
		a.timeLimitLifted.Store(true)
	case r.Output != nil:
		a.output = r.Output
		a.written += int64(len(r.Output))
		if a.written > a.pool.MaxMemory {
			return a.pool.outputTooLarge()
		}
	case r.End != nil:
		a.end = r.End
	}
	return nil
}

func (a *attempt) sendChunk(f fetch) error {
	a.awaitsStore.Store(true)
	if a.streams[f.Stream] == nil {
		a.streams[f.Stream] = a.task.files()[f.File].Open()
	}
	n, err := io.ReadFull(a.streams[f.Stream], a.process.buffer)
	a.awaitsStore.Store(false)
	if err != nil && err != io.EOF && err != io.ErrUnexpectedEOF {
		return err
	}
	a.process.orders.send(order{Chunk: &chunk{Data: a.process.buffer[:n], Last: err != nil}})
	return nil
}
