package child_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/testkit/childtest"
	"github.com/millrace/millrace/internal/write"
)

// The tests' children have two more commands, an exact one and a search. Their
// problem is a script, each of whose lines has a stage and a step to take in it.
// No step looks at a context. The answer is the id of the process.
func TestMain(m *testing.M) {
	newOptions := func() job.Options { return &script{} }
	kind.Commands = append(kind.Commands,
		&job.Command{Name: "exact", NewOptions: newOptions},
		&job.Command{Name: "search", NewOptions: newOptions, SearchTime: time.Second},
	)
	childtest.Main(m)
}

// A block of output is about 1 MiB, with a period that does not divide a chunk.
var block = strings.Repeat(" abcdef", 150_000)

type script struct {
	req  *job.Request
	text string
	held [][]byte
}

func (*script) AddFlags(*pflag.FlagSet) {}
func (*script) Status() write.Status    { return write.Optimal }
func (*script) Objective() json.Number  { return json.Number(strconv.Itoa(os.Getpid())) }
func (*script) Headline() string        { return "" }

func (s *script) Read(_ context.Context, req *job.Request) (job.Job, error) {
	text, err := io.ReadAll(req.Problem)
	if err != nil {
		return nil, err
	}
	s.req = req
	s.text = string(text)
	solve := func(context.Context) (write.Answer, error) { return s, s.play("solve", nil) }
	return solve, s.play("read", nil)
}

func (s *script) Verify(ctx context.Context, req *job.Request, _ *input.Text) (job.Verified, error) {
	_, err := s.Read(ctx, req)
	return s, err
}

func (s *script) Write(w io.Writer, _ write.Format) error {
	fmt.Fprint(w, s.Objective())
	return s.play("write", w)
}

// play takes the steps of a stage.
func (s *script) play(stage string, w io.Writer) error {
	for line := range strings.Lines(s.text) {
		var when, step string
		var n int
		fmt.Sscan(line, &when, &step, &n)
		if when != stage {
			continue
		}
		if err := s.take(step, n, w); err != nil {
			return err
		}
	}
	return nil
}

func (s *script) take(step string, n int, w io.Writer) error {
	switch step {
	case "hold": // MiB
		for range n {
			s.held = append(s.held, []byte(strings.Repeat("x", 1<<20)))
		}
	case "waste": // MiB
		for range n {
			s.held[0] = []byte(strings.Repeat("x", 1<<20))
		}
	case "emit": // blocks
		for range n {
			io.WriteString(w, block)
		}
	case "sleep": // ms
		time.Sleep(time.Duration(n) * time.Millisecond)
	case "hang":
		time.Sleep(time.Hour)
	case "await-threads":
		for runtime.GOMAXPROCS(0) != n {
			time.Sleep(time.Millisecond)
		}
	case "say":
		s.req.Progress(string(s.Objective()))
	case "note":
		for i := range n {
			s.req.Note(fmt.Sprint("note ", i))
		}
	case "refuse":
		return &input.Error{File: "f", Line: n, Message: "no good"}
	case "fail":
		return errors.New("it fell short")
	case "panic":
		panic("a bug")
	case "exhaust":
		fmt.Fprintln(os.Stderr, "fatal error: runtime: out of memory")
		os.Exit(2)
	}
	return nil
}
