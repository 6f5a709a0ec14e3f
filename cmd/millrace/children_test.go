//go:build !noservice && linux

package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/prometheus/procfs"

	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/testkit/servicetest"
)

// longLine returns a max-flow problem that takes over a hundred megabytes.
func longLine() io.Reader { return strings.NewReader(longLineText()) }

var longLineText = sync.OnceValue(func() string {
	const nodes = 1_500_000
	var text strings.Builder
	fmt.Fprintf(&text, "p max %d %d\nn 1 s\nn %[1]d t\n", nodes, nodes-1)
	for v := 1; v < nodes; v++ {
		fmt.Fprintln(&text, "a", v, v+1, 3)
	}
	return text.String()
})

// children returns the living children of a process.
func (p *process) children() (children []procfs.Proc) {
	all, err := procfs.AllProcs()
	if err != nil {
		p.t.Fatal(err)
	}
	for _, proc := range all {
		if stat, err := proc.Stat(); err == nil && stat.PPID == p.command.Process.Pid && stat.State != "Z" {
			children = append(children, proc)
		}
	}
	return children
}

func TestAJobPastItsMemoryHarmsNoOther(t *testing.T) {
	t.Parallel()
	s := serve(t, t.TempDir(), "--max-memory", "64MiB", "--jobs", "2")
	bystander := s.submitSlowJob("1m")
	s.AwaitState(bystander, "running")
	s.Call("POST /v1/solve?command=maxflow", longLine(), 422, "out of memory at 64 MiB; raise --max-memory")
	s.Call("POST /v1/solve?command=maxflow", servicetest.Example("pipes.max"), 200, `"objective":16,`)
	s.Call("GET /v1/jobs/"+bystander, nil, 200, `"state":"running"`)
	if again := s.logged("starting a job again"); again != nil {
		t.Errorf("%d jobs were started again", len(again))
	}
}

func TestAFrontEndKeepsItsOwnLimitInRendering(t *testing.T) {
	t.Parallel()
	s, natsURL := serveWithoutWorker(t, "--max-memory", "32MiB")
	startWorker(t, natsURL)
	id := s.Submit("command=maxflow", longLine())
	s.AwaitState(id, "done")
	s.Call("GET /v1/jobs/"+id+"/answer?format=csv", nil, 422, "can be had as JSON, but not as csv: out of memory")
	s.Call("GET /v1/jobs/"+id+"/answer", nil, 200, `"objective":3,`)
}

// A stopped process stands for code that never looks at the time.
func TestAStuckJobEndsAtItsTime(t *testing.T) {
	t.Parallel()
	s := serve(t, t.TempDir(), "--max-time", "1s", "--jobs", "1")
	for _, child := range s.children() {
		syscall.Kill(child.PID, syscall.SIGSTOP)
	}
	s.Call("POST /v1/solve?command=maxflow", longLine(), 422, "out of time after 1s; raise --max-time")
	s.Call("POST /v1/solve?command=maxflow", servicetest.Example("pipes.max"), 200, `"objective":16,`)
}

func TestChildrenEndWithTheirParent(t *testing.T) {
	t.Parallel()
	for _, signal := range []os.Signal{os.Kill, os.Interrupt} {
		s := serve(t, t.TempDir())
		s.AwaitState(s.submitSlowJob("10m"), "running")
		children := s.children()
		if len(children) == 0 {
			t.Fatal("the server has no children")
		}
		s.command.Process.Signal(signal)
		for _, child := range children {
			servicetest.Eventually(t, "a child has ended", func() bool {
				stat, err := child.Stat()
				return err != nil || stat.State == "Z"
			})
		}
	}
}

func TestMaxMemoryMustBeASize(t *testing.T) {
	testkit.Contains(t, runIn(t, t.TempDir(), 2, "serve", "--max-memory", "512"), "give at least 32 MiB")
	testkit.Contains(t, runIn(t, t.TempDir(), 2, "worker", "--max-memory", "lots"), "give a size")
}
