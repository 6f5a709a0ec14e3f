package child

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"os/exec"
	"sync/atomic"

	"github.com/prometheus/procfs"

	"github.com/millrace/millrace/internal/perf/self"
)

// ErrNoProcess says that a child could not be started, for which no task is to blame.
var ErrNoProcess = errors.New("cannot start a process for the job")

// A process is a child, as its parent sees it.
type process struct {
	command *exec.Cmd
	orders  *sender[order]
	reports *gob.Decoder
	stderr  head
	buffer  []byte // for a chunk
	threads int    // as last ordered

	proc   *procfs.Proc // nil where the system has no /proc, and the child reports its memory
	memory atomic.Int64 // bytes, as last measured or reported
}

func startProcess(procRoot string) (*process, error) {
	p := &process{buffer: make([]byte, chunkSize)}
	if err := p.start(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoProcess, err)
	}
	p.proc = findProc(procRoot, p.command.Process.Pid)
	return p, nil
}

// findProc returns nil if the system does not tell a process's memory.
func findProc(procRoot string, id int) *procfs.Proc {
	files, err := procfs.NewFS(procRoot)
	if err != nil {
		return nil
	}
	proc, err := files.Proc(id)
	if err != nil {
		return nil
	}
	if _, err := proc.Statm(); err != nil {
		return nil
	}
	return &proc
}

func (p *process) start() error {
	command, in, out, err := self.Start(Argument, &p.stderr)
	if err != nil {
		return err
	}
	p.command = command
	p.orders = newSender[order](in)
	p.reports = gob.NewDecoder(out)
	return nil
}

// measure returns the bytes of resident memory that the process shares with no other.
func (p *process) measure() int64 {
	if p.proc != nil {
		if statm, err := p.proc.Statm(); err == nil {
			p.memory.Store(int64(statm.ResidentBytes() - statm.SHRBytes()))
		}
	}
	return p.memory.Load()
}

// kill may be called from any goroutine.
func (p *process) kill() {
	p.command.Process.Kill()
	p.memory.Store(0)
}

// stop kills the process, and waits until it is gone.
func (p *process) stop() {
	p.kill()
	p.command.Wait()
}

// errKilled says that a child was killed from outside, which may have nothing to do with its task.
var errKilled = errors.New("its process was killed")

// causeOfDeath explains why a process has ended before its task. It must have been stopped.
func (p *process) causeOfDeath() error {
	text := p.stderr.text
	switch {
	case len(text) == 0: // Go would have said why
		return errKilled
	case bytes.Contains(text, []byte("out of memory")), bytes.Contains(text, []byte("cannot allocate memory")):
		return &Abort{errors.New("out of memory: the job needs more than the system will give it")}
	}
	line, _, _ := bytes.Cut(text, []byte("\n"))
	return &Abort{fmt.Errorf("millrace crashed on this job: %s", line)}
}

// A head keeps the start of what is written to it.
type head struct{ text []byte }

func (h *head) Write(p []byte) (int, error) {
	const size = 4 << 10
	h.text = append(h.text, p[:min(len(p), size-len(h.text))]...)
	return len(p), nil
}
