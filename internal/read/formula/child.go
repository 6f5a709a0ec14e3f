package formula

import (
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"time"

	"github.com/millrace/millrace/internal/perf/self"
)

// The limits of a child. Its time is processor time, and grows as formulas are finished,
// so that many quick ones pass and a few slow ones are refused soon.
const (
	baseMemory, memoryPerValue = 384 << 20, 2 << 10

	baseTime       = 3 * time.Second
	timePerValue   = 20 * time.Microsecond
	timePerFormula = 20 * time.Millisecond

	// pause is the time between two looks at them, in which a process touches some tens of megabytes at most.
	pause = 5 * time.Millisecond
)

// argument is the only one that a child is started with.
const argument = "child-formulas"

var isolated atomic.Bool

// Isolate makes tasks run in child processes. A program calls it first of all: in such a child it does not return.
func Isolate() {
	if slices.Equal(os.Args[1:], []string{argument}) {
		serve()
		os.Exit(0)
	}
	isolated.Store(true)
}

type request struct {
	Task   *Task
	Memory int64
}

type reply struct {
	Results []Result
	Excess  Excess
	Error   string
}

func (t *Task) runInChild() ([]Result, error) {
	child, in, out, err := self.Start(argument, nil)
	if err != nil { // a sandbox may forbid it
		return t.calculate(func() {})
	}
	spare := max(debug.SetMemoryLimit(-1)-self.Memory(), 0) // the service gives its jobs' limit to the collector
	memory := min(baseMemory+memoryPerValue*t.Values, spare)
	var r reply
	err = gob.NewEncoder(in).Encode(request{t, memory})
	if err == nil {
		err = gob.NewDecoder(out).Decode(&r)
	}
	in.Close()
	ending := child.Wait()
	switch {
	case err != nil:
		return nil, Excess(fmt.Sprintf("calculating them ran out of memory or failed (%v)", ending))
	case r.Excess != "":
		return nil, r.Excess
	case r.Error != "":
		return nil, errors.New(r.Error)
	}
	return r.Results, nil
}

// serve does the parent's task. It ends the process as soon as the parent is gone.
func serve() {
	var r request
	if gob.NewDecoder(os.Stdin).Decode(&r) != nil {
		return
	}
	go func() {
		io.Copy(io.Discard, os.Stdin)
		os.Exit(0)
	}()
	runtime.GOMAXPROCS(2)                  // an idle processor would spend the time limit on collecting
	debug.SetMemoryLimit(r.Memory / 8 * 7) // garbage is collected before it can count against the task
	debug.SetMaxStack(baseMemory / 2)      // a stack doubles between two looks
	var finished atomic.Int64
	replies := make(chan reply)
	go func() {
		results, err := r.Task.calculate(func() { finished.Add(1) })
		done := reply{Results: results}
		if err != nil && !errors.As(err, &done.Excess) {
			done.Error = err.Error()
		}
		replies <- done
	}()
	gob.NewEncoder(os.Stdout).Encode(r.watch(&finished, replies))
}

// watch returns the calculation's reply, unless a limit is passed first.
func (r request) watch(finished *atomic.Int64, replies <-chan reply) reply {
	for ticks := time.Tick(pause); ; {
		select {
		case done := <-replies:
			return done
		case <-ticks:
		}
		if self.Memory() > r.Memory {
			return reply{Excess: Excess(fmt.Sprintf("calculating them passes the limit of %d MiB", r.Memory>>20))}
		}
		most := baseTime + timePerValue*time.Duration(r.Task.Values) + timePerFormula*time.Duration(finished.Load())
		if self.ProcessorTime() > most {
			return reply{Excess: Excess(fmt.Sprintf("calculating them passes the limit of %.0f s", most.Seconds()))}
		}
	}
}
