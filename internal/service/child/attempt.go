package child

import (
	"context"
	"errors"
	"io"
	"sync"
	"sync/atomic"

	"github.com/millrace/millrace/internal/read/input"
)

// An attempt is the parent's side of a task, in one process.
type attempt struct {
	pool        *Pool
	task        *Task
	hasPriority bool
	process     *process

	streams map[int]io.Reader
	outcome Outcome
	end     *end // once it has come
	broken  bool // the child has died, or been killed

	chunk      []byte // of the output, the last one received
	chunkIndex int

	// These are for the watch.
	awaitsStore, timeLimitLifted atomic.Bool
}

// run does what [Pool.Run] does, but only once.
func (a *attempt) run(ctx context.Context, take func(*io.SectionReader) error) error {
	if err := a.pool.acquire(a); err != nil {
		return err
	}
	a.process.threads = a.pool.Threads
	over := make(chan struct{})
	var watching sync.WaitGroup
	var whyKilled error
	watching.Go(func() {
		whyKilled = a.watch(ctx, over)
		if whyKilled != nil {
			a.process.kill()
		}
	})
	err := a.follow()
	if err == nil && a.end.HasOutput {
		a.awaitsStore.Store(true)
		err = take(readChunks(a.end.Size, a.outputChunk))
	}
	close(over)
	watching.Wait()
	a.pool.release(a, a.end != nil && !a.broken && whyKilled == nil)

	switch {
	case err == nil:
		return a.conclude()
	case !a.broken:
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
func (a *attempt) follow() error {
	a.streams = map[int]io.Reader{}
	a.process.orders.send(order{Start: &start{Task: a.task, Limits: a.pool.Limits, ReportMemory: a.process.proc == nil}})
	for a.end == nil {
		if _, err := a.receive(); err != nil {
			return err
		}
	}
	return nil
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

// receive handles one report, and returns any chunk of output that it has.
func (a *attempt) receive() (output []byte, err error) {
	var r report
	err = a.process.reports.Decode(&r)
	switch {
	case err != nil:
		a.broken = true
		err = errors.New("the job's process has ended") // and not io.EOF, which would pass for the output's end
	case r.Fetch != nil:
		err = a.sendChunk(*r.Fetch)
	case r.Progress != "":
		a.task.progress(r.Progress)
	case r.Note != "":
		a.outcome.Notes = append(a.outcome.Notes, r.Note)
	case r.Memory != 0:
		a.process.memory.Store(r.Memory)
	case r.LiftTimeLimit:
		a.timeLimitLifted.Store(true)
	case r.End != nil:
		a.end = r.End
		a.process.memory.Store(r.End.Memory)
		a.chunk = r.End.FirstChunk
	}
	return r.Output, err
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

func (a *attempt) outputChunk(index int) ([]byte, error) {
	if index == a.chunkIndex {
		return a.chunk, nil
	}
	a.awaitsStore.Store(false)
	defer a.awaitsStore.Store(true)
	a.process.orders.send(order{Output: &outputFetch{index}})
	for {
		chunk, err := a.receive()
		if err != nil {
			return nil, err
		}
		if chunk != nil {
			a.chunk, a.chunkIndex = chunk, index
			return chunk, nil
		}
	}
}
