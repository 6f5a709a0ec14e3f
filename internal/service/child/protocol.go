package child

import (
	"bufio"
	"encoding/gob"
	"io"
	"sync"
	"time"
)

// Parent and child speak in gob, over the child's standard input and output. The
// parent sends a task, and the child reports on it until it reports the end. The
// child asks for each chunk of a large file, and for the next only when it has that one. After
// the end, the parent asks for the chunks of the output in the same way.
// Gob leaves out a task's functions, which are thus the parent's alone.

const (
	chunkSize = 256 << 10 // the most bytes that are fetched at once, of a file or of the output
	postDelay = 20 * time.Millisecond
)

// An order is a message to a child. One of its fields is set.
type order struct {
	Start   *start
	Chunk   *chunk
	Output  *outputFetch
	Threads int // from now on
}

// A start begins a task.
type start struct {
	Task         *Task
	Limits       Limits
	ReportMemory bool // the parent cannot measure it
}

// A chunk answers a fetch.
type chunk struct {
	Data []byte
	Last bool
}

// A report is a message from a child. One of its fields is set.
type report struct {
	Fetch         *fetch
	Progress      string
	Note          string
	Memory        int64  // bytes in use
	LiftTimeLimit bool   // the caller's limit has been met, and only the operator's remains
	Output        []byte // answers an outputFetch
	End           *end
}

// A fetch asks for the next chunk of a stream. Each opening of a file is a stream of its own.
type fetch struct{ File, Stream int }

// An outputFetch asks for a chunk of the last task's output.
type outputFetch struct{ Index int }

// An end is the last report of a task.
type end struct {
	Outcome  Outcome
	Error    string // empty if there is none
	BadInput bool
	Memory   int64 // bytes in use

	HasOutput  bool
	Size       int64
	FirstChunk []byte
}

// A sender sends messages from any goroutine. It passes over errors: the
// receiving side of the same connection finds out that the other party is gone.
type sender[T order | report] struct {
	mutex   sync.Mutex
	pipe    *bufio.Writer
	encoder *gob.Encoder
	waiting bool // whether a flush is due
}

func newSender[T order | report](w io.Writer) *sender[T] {
	pipe := bufio.NewWriter(w)
	return &sender[T]{pipe: pipe, encoder: gob.NewEncoder(pipe)}
}

func (s *sender[T]) send(message T) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.encoder.Encode(message)
	s.pipe.Flush()
}

// post sends a message within a moment. So a tiny job wakes its parent only once.
func (s *sender[T]) post(message T) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.encoder.Encode(message)
	if !s.waiting {
		s.waiting = true
		time.AfterFunc(postDelay, s.flush)
	}
}

func (s *sender[T]) flush() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.waiting = false
	s.pipe.Flush()
}
