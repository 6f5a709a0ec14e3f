// Package batch solves many files, and remembers which it has solved.
//
// An answer is kept only if a fresh run would write it. So the journal has, for
// each file, a digest of the question and a hash of each answer, and both are
// checked against the files as they are now. Nothing rests on how a run ended.
package batch

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/write"
)

// A Batch is one command, with its options, on many files.
type Batch struct {
	Paths       []string
	Feed        *job.Feed      // nil unless a path may be a folder
	Out         string         // the folder for the answers
	Formats     []write.Format // JSON among them
	Concurrency int            // how many files are solved at a time

	// If any of these changes, every file is solved again.
	Build    string   // identifies the program, as [ThisBuild] does
	Settings string   // the command and its flags, in any stable form
	Shared   []string // the paths of the files that are attached to every problem

	// Solve may return both an answer and an error, as a [job.Job] may. Its key is
	// an idempotency key: it is the same when an interrupted batch resumes.
	Solve func(ctx context.Context, path, key string) (write.Answer, error)

	// Write must replace the file atomically, and only after content has returned nil.
	// The name of any draft must start with [DraftPrefix].
	Write func(path string, content func(io.Writer) error) error

	// Progress is called after each file, by one goroutine at a time. Done includes failed.
	Progress func(done, failed int)

	// Note is called by any goroutine, and may be given the same line again.
	Note func(string)
}

// A pass is one run of a batch over its files.
type pass struct {
	*Batch
	folder      *folder
	attachments *attachments
	renamed     map[string][]entry // by path, its earlier results under names that this run does not use
}

// Run goes on past a file that fails, and ends by writing [ResultsFile]. If ctx
// ends, it returns the results so far. They are nil if it could not start.
func (b *Batch) Run(ctx context.Context) (Results, error) {
	results := b.nameAnswers()
	inputs := b.inputs()
	if err := b.checkOverwrites(results, inputs); err != nil {
		return nil, err
	}
	attachments, err := newAttachments(b.Shared, b.Note)
	if err != nil {
		return nil, err
	}
	folder, err := openFolder(ctx, b, inputs)
	if err != nil {
		return nil, err
	}
	defer folder.close()

	p := &pass{Batch: b, folder: folder, attachments: attachments, renamed: folder.journal.besides(results)}
	err = p.processAll(ctx, results)
	unfinished := func(r Result) bool { return r.Status == "" && !r.failed() }
	results = slices.DeleteFunc(results, unfinished)
	attachments.current() // for its note of any late change
	if strays := folder.strays; len(strays) > 0 {
		const note = "left alone, as edited or not known to be a batch's, and perhaps for another question: %s, such as %s"
		b.Note(fmt.Sprintf(note, write.Count(len(strays), "file"), slices.Min(strays)))
	}
	return results, cmp.Or(folder.writeResults(results), err)
}

func (p *pass) processAll(ctx context.Context, results []Result) error {
	var mutex sync.Mutex // guards the counts
	var done, failed int
	group, working := errgroup.WithContext(ctx)
	group.SetLimit(p.Concurrency)
	for i := 0; i < len(results) && working.Err() == nil; i++ {
		group.Go(func() error {
			e := &entry{Result: &results[i], Build: p.Build}
			if finished := p.process(working, e); !finished {
				return nil
			}
			err := p.folder.journal.record(e)
			mutex.Lock()
			defer mutex.Unlock()
			done++
			if e.failed() {
				failed++
			}
			p.Progress(done, failed)
			return err
		})
	}
	return cmp.Or(group.Wait(), context.Cause(ctx))
}
