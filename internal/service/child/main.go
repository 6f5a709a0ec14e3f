package child

import (
	"context"
	"encoding/gob"
	"errors"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"syscall"

	"github.com/millrace/millrace/internal/perf/self"
	"github.com/millrace/millrace/internal/read/input"
)

// Argument is the only one that a child is started with. A program with a [Pool] must answer it by calling [Main].
const Argument = "child"

// Main does the parent's tasks, one at a time. It ends the process as soon as the parent is gone.
func Main() {
	signal.Ignore(os.Interrupt, syscall.SIGTERM) // the parent gets them too, and hands its jobs back
	introduce()
	orders, chunks := make(chan order), make(chan *chunk)
	go receive(orders, chunks)
	reports := newSender[report](os.Stdout)
	var out *buffer // the last task's output, which counts as its memory until the parent has stored it
	for o := range orders {
		if o.Output != nil {
			reports.send(report{Output: out.chunks[o.Output.Index]})
			continue
		}
		out = &buffer{}
		to := &reporter{reports: reports, chunks: chunks}
		to.end(o.Start.run(out, to))
	}
}

// introduce tells Linux this process's name, and that it is the one to kill if
// the machine runs out of memory. Other systems have no such files.
func introduce() {
	for name, value := range map[string]string{"comm": filepath.Base(os.Args[0]), "oom_score_adj": "1000"} {
		if file, err := os.OpenFile("/proc/self/"+name, os.O_WRONLY, 0); err == nil {
			file.WriteString(value)
			file.Close()
		}
	}
}

// receive passes on the parent's orders. It is never kept waiting, so it sees the pipe close.
func receive(orders chan<- order, chunks chan<- *chunk) {
	decoder := gob.NewDecoder(os.Stdin)
	for {
		var o order
		err := decoder.Decode(&o)
		switch {
		case err != nil:
			os.Exit(0)
		case o.Start != nil:
			runtime.GOMAXPROCS(o.Start.Limits.Threads)
			orders <- o
		case o.Output != nil:
			orders <- o
		case o.Chunk != nil:
			chunks <- o.Chunk
		default:
			runtime.GOMAXPROCS(o.Threads)
		}
	}
}

// maxBallast spares tiny jobs a collection after every few.
const maxBallast = 8 << 20

// run does the task.
func (s *start) run(out *buffer, to *reporter) *end {
	debug.SetMemoryLimit(s.Limits.MaxMemory / 8 * 7) // garbage is collected before it can count against the task
	self.SetBallast(min(maxBallast, s.Limits.MaxMemory/64))
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	if s.ReportMemory {
		go to.reportMemory(ctx)
	}
	for i, f := range s.Task.files() {
		if f.Large {
			f.Open = to.opener(i)
		}
	}

	var e end
	var err error
	switch s.Task.Action {
	case Check:
		err = s.Task.check(ctx)
	case Solve:
		e.Outcome, err = s.Task.solve(ctx, s.Limits.MaxTime, out, to)
		e.HasOutput = e.Outcome.Status != ""
	case Render:
		err = s.Task.Render(ctx, out)
		e.HasOutput = err == nil
	}
	if e.HasOutput && out.size > 0 {
		e.Size = out.size
		e.FirstChunk = out.chunks[0]
	}
	if err != nil {
		e.Error = err.Error()
		_, e.BadInput = errors.AsType[*input.Error](err)
	}
	e.Memory = self.Memory()
	return &e
}
