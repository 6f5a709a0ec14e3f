package child_test

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"time"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/service/child"
	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/testkit/childtest"
)

func fileOf(text string) child.File {
	return child.File{Role: child.Problem, Large: true, Open: func() io.Reader { return strings.NewReader(text) }}
}

// newTask takes the lines of a script.
func newTask(action child.Action, lines ...string) *child.Task {
	problem := fileOf(strings.Join(lines, "\n"))
	return &child.Task{Action: action, Command: "exact", Files: []child.File{problem}, Answer: fileOf("{}")}
}

type result struct {
	child.Outcome
	output string
	err    error
}

func run(ctx context.Context, pool *child.Pool, task *child.Task) (r result) {
	r.Outcome, r.err = pool.Run(ctx, task, func(output *io.SectionReader) error {
		text, err := io.ReadAll(output)
		r.output = string(text)
		return err
	})
	return r
}

// solve returns the id of the process that has solved a script.
func solve(t *testing.T, pool *child.Pool, lines ...string) string {
	t.Helper()
	r := run(t.Context(), pool, newTask(child.Solve, lines...))
	if r.err != nil || r.output == "" || r.output != r.Objective.String() {
		t.Errorf("%q gives %+v", lines, r)
	}
	return r.output
}

func wantAbort(t *testing.T, err error, reason string) {
	t.Helper()
	if _, ok := errors.AsType[*child.Abort](err); !ok || !strings.Contains(err.Error(), reason) {
		t.Errorf("got %v, want an abort for %q", err, reason)
	}
}

// withMemory takes MiB.
func withMemory(each, all int64) child.Limits {
	limits := childtest.Limits
	limits.MaxMemory = each << 20
	limits.AllMemory = all << 20
	return limits
}

func poolWithoutProc(t *testing.T, limits child.Limits) *child.Pool {
	pool := childtest.NewPool(t, limits)
	pool.HideProc(t.TempDir())
	return pool
}

// eachStage runs a parallel test for each stage of each action.
func eachStage(t *testing.T, test func(t *testing.T, action child.Action, stage string)) {
	t.Parallel()
	for name, action := range map[string]child.Action{
		"check read": child.Check,
		"solve read": child.Solve, "solve solve": child.Solve, "solve write": child.Solve,
		"render read": child.Render, "render write": child.Render,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, action, strings.Fields(name)[1])
		})
	}
}

func TestTheMemoryLimitHoldsInEachStage(t *testing.T) {
	eachStage(t, func(t *testing.T, action child.Action, stage string) {
		pool := childtest.NewPool(t, withMemory(128, 0))
		r := run(t.Context(), pool, newTask(action, stage+" hold 200", stage+" hang"))
		wantAbort(t, r.err, "out of memory at 128 MiB; raise --max-memory")
		solve(t, pool)
	})
}

func TestTheMemoryLimitHoldsWithoutProc(t *testing.T) {
	t.Parallel()
	pool := poolWithoutProc(t, withMemory(128, 0))
	solve(t, pool, "solve hold 4", "solve sleep 20")
	wantAbort(t, run(t.Context(), pool, newTask(child.Solve, "solve hold 200", "solve hang")).err, "out of memory")
}

func TestTheTimeLimitHoldsInEachStage(t *testing.T) {
	t.Parallel()
	limits := childtest.Limits
	limits.MaxTime = time.Millisecond
	pool := childtest.NewPool(t, limits)
	var running sync.WaitGroup
	for _, task := range []*child.Task{
		newTask(child.Check, "read hang"),
		newTask(child.Solve, "read hang"), newTask(child.Solve, "solve hang"), newTask(child.Solve, "write hang"),
		newTask(child.Render, "read hang"), newTask(child.Render, "write hang"),
	} {
		running.Go(func() { wantAbort(t, run(t.Context(), pool, task).err, "out of time after 1ms; raise --max-time") })
	}
	running.Wait()
}

func TestTheCallersTimeLimit(t *testing.T) {
	t.Parallel()
	pool := childtest.NewPool(t, childtest.Limits)
	var running sync.WaitGroup
	for _, c := range []struct {
		command, script string
		aborts          bool
	}{
		{"exact", "read hang", true},
		{"exact", "solve hang", true},
		{"exact", "write sleep 3000", false},
		{"search", "read hang", true},
		{"search", "solve sleep 3000", false},
	} {
		task := newTask(child.Solve, c.script)
		task.Command = c.command
		task.TimeLimit = 1500 * time.Millisecond
		running.Go(func() {
			err := run(t.Context(), pool, task).err
			if c.aborts {
				wantAbort(t, err, "out of time after 1.5s; raise --time-limit")
			} else if err != nil {
				t.Errorf("%+v: %v", c, err)
			}
		})
	}
	running.Wait()
}

func TestWaitingForTheStoreTakesNoneOfTheTime(t *testing.T) {
	t.Parallel()
	limits := childtest.Limits
	limits.MaxTime = time.Second
	task := newTask(child.Solve)
	task.Files[0].Open = func() io.Reader {
		time.Sleep(2500 * time.Millisecond)
		return strings.NewReader("")
	}
	if r := run(t.Context(), childtest.NewPool(t, limits), task); r.err != nil {
		t.Error(r.err)
	}
}

func TestTheOutputCountsAsMemory(t *testing.T) {
	t.Parallel()
	r := run(t.Context(), childtest.NewPool(t, withMemory(128, 0)), newTask(child.Solve, "write emit 200", "write hang"))
	wantAbort(t, r.err, "out of memory")
}

func TestTheOutputCanBeReadAgain(t *testing.T) {
	t.Parallel()
	pool := childtest.NewPool(t, childtest.Limits)
	var got []byte
	outcome, err := pool.Run(t.Context(), newTask(child.Solve, "write emit 1"), func(output *io.SectionReader) (err error) {
		io.CopyN(io.Discard, output, 600_000)
		output.Seek(0, io.SeekStart)
		got, err = io.ReadAll(output)
		return err
	})
	if err != nil || string(got) != outcome.Objective.String()+block {
		t.Errorf("got %d bytes and %v", len(got), err)
	}
}

func TestOnlyASmallChildIsUsedAgain(t *testing.T) {
	t.Parallel()
	pool := poolWithoutProc(t, withMemory(256, 0))
	first := solve(t, pool)
	run(t.Context(), pool, newTask(child.Solve, "read refuse"))
	if second := solve(t, pool, "solve hold 130"); second != first {
		t.Errorf("process %s followed %s", second, first)
	}
	if solve(t, pool) == first {
		t.Error("a large child was kept")
	}
}

func TestErrorsAndNotesComeThrough(t *testing.T) {
	t.Parallel()
	pool := childtest.NewPool(t, childtest.Limits)
	r := run(t.Context(), pool, newTask(child.Solve, "read note 99", "read refuse 7"))
	if _, ok := errors.AsType[*input.Error](r.err); !ok || r.err.Error() != "f: line 7: no good" {
		t.Errorf("bad input gives %#v", r.err)
	}
	if len(r.Notes) != 50 || r.Notes[49] != "note 49" || r.Status != "" {
		t.Errorf("bad input gives %+v", r)
	}
	r = run(t.Context(), pool, newTask(child.Solve, "solve fail"))
	if r.err == nil || r.err.Error() != "it fell short" || r.Status == "" || r.output == "" {
		t.Errorf("a shortfall gives %+v", r)
	}
	r = run(t.Context(), pool, newTask(child.Solve, "write fail"))
	if r.err == nil || r.Status != "" {
		t.Errorf("half an answer gives %+v", r)
	}
}

func TestFilesOfAnySizeComeThrough(t *testing.T) {
	t.Parallel()
	pool := childtest.NewPool(t, childtest.Limits)
	const last = "\nread refuse 1"
	for _, size := range []int{len(last), 256<<10 - 1, 256 << 10, 256<<10 + 1, 1 << 20} {
		task := newTask(child.Check, strings.Repeat(" ", size-len(last))+last)
		if r := run(t.Context(), pool, task); r.err == nil || r.err.Error() != "f: line 1: no good" {
			t.Errorf("%d bytes give %v", size, r.err)
		}
	}
}

func TestTheParentsErrorsAreKept(t *testing.T) {
	t.Parallel()
	pool := childtest.NewPool(t, childtest.Limits)
	outage := errors.New("an outage")
	task := newTask(child.Solve, "write emit 9")
	if _, err := pool.Run(t.Context(), task, func(*io.SectionReader) error { return outage }); err != outage {
		t.Errorf("in taking the output: got %v", err)
	}
	task.Files[0].Open = func() io.Reader { return iotest.ErrReader(outage) }
	if r := run(t.Context(), pool, task); r.err != outage {
		t.Errorf("in reading a file: got %v", r.err)
	}

	ctx, cancel := context.WithCancelCause(t.Context())
	task = newTask(child.Solve, "solve hang")
	task.Progress = func(string) { cancel(outage) }
	if r := run(ctx, pool, task); r.err != outage {
		t.Errorf("from the context: got %v", r.err)
	}
	solve(t, pool)
}

func TestACrashEndsOnlyItsTask(t *testing.T) {
	t.Parallel()
	pool := childtest.NewPool(t, childtest.Limits)
	wantAbort(t, run(t.Context(), pool, newTask(child.Solve, "solve panic")).err, "crashed on this job: panic: a bug")
	wantAbort(t, run(t.Context(), pool, newTask(child.Solve, "solve exhaust")).err, "more than the system will give")
	solve(t, pool)
}

func kill(t *testing.T, id string) {
	n, err := strconv.Atoi(id)
	if err != nil {
		t.Fatal(err)
	}
	process, err := os.FindProcess(n)
	if err == nil {
		err = process.Kill()
	}
	if err != nil {
		t.Error(err)
	}
}

func TestATaskOutlivesKillsFromOutside(t *testing.T) {
	t.Parallel()
	pool := childtest.NewPool(t, childtest.Limits)
	kill(t, solve(t, pool)) // while it is idle
	solve(t, pool)

	for kills, outlives := range map[int]bool{2: true, 3: false} {
		var r result
		r.Outcome, r.err = pool.Run(t.Context(), newTask(child.Solve, "read note 1", "write emit 9"),
			func(output *io.SectionReader) error {
				if kills > 0 {
					id, _ := bufio.NewReader(output).ReadString(' ')
					kill(t, strings.TrimSpace(id))
					kills--
				}
				text, err := io.ReadAll(output)
				r.output = string(text)
				return err
			})
		if !outlives {
			wantAbort(t, r.err, "killed on each of 3 tries")
		} else if r.err != nil || len(r.output) != len(r.Objective)+9*len(block) || len(r.Notes) != 1 {
			t.Errorf("got %v, %d bytes and the notes %q", r.err, len(r.output), r.Notes)
		}
	}
}

// hang starts a task that takes some steps, and then lasts until stop is called.
func hang(t *testing.T, pool *child.Pool, steps ...string) (stop func()) {
	ctx, cancel := context.WithCancel(t.Context())
	task := newTask(child.Solve, append(steps, "read say", "read hang")...)
	said := make(chan string, 9)
	task.Progress = func(text string) { said <- text }
	var running sync.WaitGroup
	running.Go(func() {
		if r := run(ctx, pool, task); r.err != context.Canceled || len(said) > 0 {
			t.Errorf("a task was disturbed, and ended with %v", r.err)
		}
	})
	<-said
	return func() {
		cancel()
		running.Wait()
	}
}

func TestTasksThatDoNotFitTogetherTakeTurns(t *testing.T) {
	t.Parallel()
	pool := poolWithoutProc(t, withMemory(128, 144)) // which would count the race detector's memory
	defer hang(t, pool)()

	var running sync.WaitGroup
	var progress [3]strings.Builder
	for i := range progress {
		task := newTask(child.Solve, "read hold 75", "read sleep 200")
		task.Progress = func(text string) { progress[i].WriteString(text) }
		running.Go(func() {
			if r := run(t.Context(), pool, task); r.err != nil {
				t.Error(r.err)
			}
		})
	}
	running.Wait()
	testkit.Contains(t, progress[0].String()+progress[1].String()+progress[2].String(), "waiting for memory")
}

func TestGarbageDoesNotCount(t *testing.T) {
	t.Parallel()
	solve(t, poolWithoutProc(t, withMemory(256, 0)), "solve hold 160", "solve waste 300")
}

func TestTasksShareTheThreads(t *testing.T) {
	t.Parallel()
	limits := childtest.Limits
	limits.Threads = 6
	limits.ShareThreads = true
	pool := childtest.NewPool(t, limits)
	defer hang(t, pool, "read await-threads 6")()
	solve(t, pool, "solve await-threads 3")
	defer hang(t, pool)()
	solve(t, pool, "solve await-threads 2")
}
