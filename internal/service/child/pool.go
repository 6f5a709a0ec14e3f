package child

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"slices"
	"sync"

	"github.com/prometheus/procfs"
)

// A Pool runs tasks, each in a child of its own, and as many at once as it is given.
//
// Tasks that each keep their limit may together need more memory than there is.
// The largest is then preempted: it is killed, and starts again once it has the
// priority. One task has that at a time, and is never preempted, so each one ends.
type Pool struct {
	Limits
	log      *slog.Logger
	priority chan struct{} // full while a task has it
	procRoot string        // where /proc is

	mutex sync.Mutex
	idle  []*process
	busy  []*attempt
}

// NewPool starts the first child. The caller must close the pool.
func NewPool(limits Limits, log *slog.Logger) (*Pool, error) {
	limits.AllMemory = max(limits.AllMemory, limits.MaxMemory/8*9) // so no task at its limit displaces small ones
	p := &Pool{Limits: limits, log: log, priority: make(chan struct{}, 1), procRoot: procfs.DefaultMountPoint}
	return p, p.startSpare()
}

// startSpare starts a child ahead of its task, since that takes longer than a tiny one does.
func (p *Pool) startSpare() error {
	spare, err := startProcess(p.procRoot)
	if err == nil {
		p.idle = append(p.idle, spare)
	}
	return err
}

// Close stops the children that have no task.
func (p *Pool) Close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.stopIdle()
}

func (p *Pool) stopIdle() {
	for _, child := range p.idle {
		child.stop()
	}
	p.idle = nil
}

// maxKills is how often a task's process may be killed from outside before the task is given up.
const maxKills = 3

var errPreempted = errors.New("other jobs need its memory")

// Run does a task. If that has output, it calls take, which may read it more than once.
// If the child is killed meanwhile, reading fails, and take is called anew after the task is redone.
//
// The error is the task's own, an [*Abort], [ErrNoProcess], one from take or from a
// file's reader, or the cause of ctx's end.
func (p *Pool) Run(ctx context.Context, task *Task, take func(*io.SectionReader) error) (Outcome, error) {
	hasPriority := false
	for kills := 0; kills < maxKills; {
		if ctx.Err() != nil {
			return Outcome{}, context.Cause(ctx)
		}
		a := &attempt{pool: p, task: task, hasPriority: hasPriority}
		err := a.run(ctx, take)
		switch {
		case errors.Is(err, errKilled):
			kills++
			p.Close() // the idle ones may be dead too
		case errors.Is(err, errPreempted):
			task.progress("waiting for memory")
			select {
			case p.priority <- struct{}{}:
				defer func() { <-p.priority }()
				hasPriority = true
			case <-ctx.Done():
			}
		default:
			return a.outcome, err
		}
		p.log.Warn("starting a job again", "command", task.Command, "reason", err)
	}
	return Outcome{}, &Abort{fmt.Errorf("%w on each of %d tries; the machine may be short of memory", errKilled, maxKills)}
}

// acquire gives an attempt its process.
func (p *Pool) acquire(a *attempt) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.idle) == 0 {
		if err := p.startSpare(); err != nil {
			return err
		}
	}
	last := len(p.idle) - 1
	a.process = p.idle[last]
	p.idle = p.idle[:last]
	p.busy = append(p.busy, a)
	return nil
}

// release takes an attempt's process back. One that is fit for another task is kept if it is small.
func (p *Pool) release(a *attempt, fit bool) {
	const maxIdleMemory = 256 << 20
	fit = fit && a.end.Memory <= min(maxIdleMemory, p.MaxMemory/2)
	if !fit {
		a.process.stop()
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.busy = slices.DeleteFunc(p.busy, func(other *attempt) bool { return other == a })
	if fit {
		p.idle = append(p.idle, a.process)
	} else if len(p.idle) == 0 {
		p.startSpare() // if this fails, the next task tries again
	}
}

// checkMemory returns how many more bytes an attempt can take for now, or why it must end.
func (p *Pool) checkMemory(a *attempt) (headroom int64, err error) {
	own := a.process.measure()
	if own > p.MaxMemory {
		return 0, p.outOfMemory()
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	free := p.AllMemory
	isVictim := !a.hasPriority
	for _, other := range p.busy {
		used := other.process.memory.Load()
		free -= used
		isVictim = isVictim && (used <= own || other.hasPriority)
	}
	for _, child := range p.idle {
		free -= child.memory.Load()
	}
	switch {
	case free < 0 && len(p.idle) > 0:
		p.stopIdle()
	case free < 0 && isVictim:
		return 0, errPreempted
	}
	return min(p.MaxMemory-own, free), nil
}

// threadsEach returns how many threads a task may use for now.
func (p *Pool) threadsEach() int {
	if !p.ShareThreads {
		return p.Threads
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return max(p.Threads/len(p.busy), 1)
}
