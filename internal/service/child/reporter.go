package child

import (
	"context"
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/millrace/millrace/internal/perf/self"
)

// A reporter is the child's side of one task. It falls silent at the end of that, since a
// reader may leave a goroutine behind, whose fetches would be taken for those of the next task.
type reporter struct {
	reports        *sender[report]
	chunks         <-chan *chunk
	notes, streams atomic.Int64 // counts

	fetching sync.Mutex // held from a fetch until its chunk, and guards ended
	ended    bool
}

func (r *reporter) progress(text string) { r.reports.post(report{Progress: text}) }
func (r *reporter) liftTimeLimit()       { r.reports.post(report{LiftTimeLimit: true}) }

func (r *reporter) note(text string) {
	if r.notes.Add(1) <= maxNotes {
		r.reports.post(report{Note: fmt.Sprintf("%.*s", maxNoteLength, text)})
	}
}

func (r *reporter) end(e *end) {
	r.fetching.Lock()
	defer r.fetching.Unlock()
	r.ended = true
	r.reports.send(report{End: e})
}

// reportMemory reports what Go holds of the system's memory, until ctx ends.
func (r *reporter) reportMemory(ctx context.Context) {
	for ticks := time.Tick(minPause); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
			r.reports.send(report{Memory: self.Memory()})
		}
	}
}

// opener returns the Open of the task's file with an index.
func (r *reporter) opener(file int) func() io.Reader {
	return func() io.Reader {
		return &stream{reporter: r, fetch: fetch{File: file, Stream: int(r.streams.Add(1))}}
	}
}

func (r *reporter) fetchChunk(f fetch) (chunk, error) {
	r.fetching.Lock()
	defer r.fetching.Unlock()
	if r.ended {
		return chunk{}, os.ErrClosed
	}
	r.reports.send(report{Fetch: &f})
	return *<-r.chunks, nil
}

// A stream reads a file through the parent.
type stream struct {
	reporter *reporter
	fetch    fetch
	unread   chunk
}

func (s *stream) Read(p []byte) (n int, err error) {
	if len(s.unread.Data) == 0 && !s.unread.Last {
		s.unread, err = s.reporter.fetchChunk(s.fetch)
	}
	if len(s.unread.Data) == 0 && s.unread.Last {
		return 0, io.EOF
	}
	n = copy(p, s.unread.Data)
	s.unread.Data = s.unread.Data[n:]
	return n, err
}
