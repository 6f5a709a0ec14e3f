// Package child does all that the service does with a caller's files in child
// processes, so that no job can take down the server or another job.
//
// A [Task] is such a piece of work. A [Pool] hands it to a copy of this program
// that runs [Main], and kills that copy if it passes the [Limits]. So they hold
// even in code that never looks at its context. A child that has stayed small is
// used again, which keeps a tiny job quick.
package child

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/read/claim"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
)

// An Action is what a task does with its problem.
type Action int

// The actions.
const (
	Check  Action = iota // read it, and no more
	Solve                // write its answer as JSON
	Render               // verify an answer to it, and write that in another format
)

// A Task is an action on one problem.
type Task struct {
	Action    Action
	Command   string
	Settings  job.Settings
	Overruled []string // warnings, besides those that the settings give
	Files     []File

	TimeLimit time.Duration // that the caller asked of Solve, or 0

	// Render takes an answer in JSON, and writes it in a format.
	Answer File
	Format write.Format

	// Progress, if set, is told how the work stands.
	Progress func(string)
}

func (t *Task) progress(text string) {
	if t.Progress != nil {
		t.Progress(text)
	}
}

// An Outcome is what a task has found out, besides its output. A task that fails has one too.
type Outcome struct {
	Status    write.Status // empty unless Solve has written an answer
	Objective json.Number
	Notes     []string
}

// maxNotes and maxNoteLength let an outcome fit in one message of the job store.
const (
	maxNotes      = 50
	maxNoteLength = 1000
)

// solve writes the answer as JSON. A search that falls short of its goal has both an answer and an error.
func (t *Task) solve(ctx context.Context, maxTime time.Duration, w io.Writer, to *reporter) (Outcome, error) {
	req, err := t.request()
	if err != nil {
		return Outcome{}, err
	}
	req.Progress = to.progress
	req.Note = to.note
	limit := req.Limit(t.TimeLimit)
	limit.Most = maxTime
	timer := limit.Start(ctx)
	defer timer.Stop()

	answer, shortfall := timer.Run(func(ctx context.Context) (job.Job, error) {
		solve, err := req.Read(ctx)
		if err == nil && limit.SearchTime > 0 { // a search's answer is wanted even if it is late
			to.liftTimeLimit()
		}
		return solve, err
	}, req.Progress)
	if answer == nil {
		return Outcome{}, shortfall
	}
	to.liftTimeLimit()
	if err := answer.Write(w, write.JSON); err != nil {
		return Outcome{}, err
	}
	return Outcome{Status: answer.Status(), Objective: answer.Objective()}, shortfall
}

// check returns any fault that reading finds in the problem.
func (t *Task) check(ctx context.Context) error {
	req, err := t.request()
	if err != nil {
		return err
	}
	_, err = req.Read(ctx)
	return err
}

// Render does a task of that action in this process, and so without limits.
func (t *Task) Render(ctx context.Context, w io.Writer) error {
	answer, err := t.verify(ctx)
	if wrong, ok := errors.AsType[*claim.Rejection](err); ok {
		return fmt.Errorf("the stored answer does not hold here, and can be had only as JSON; "+
			"the worker may have been started with other flags, or be of another release: %s", wrong.Reason)
	}
	if err != nil {
		return err
	}
	return answer.Write(w, t.Format)
}

// verify reads the answer back. If that fails, it is tried again as outdated.
func (t *Task) verify(ctx context.Context) (job.Verified, error) {
	var first error
	for _, outdated := range []bool{false, true} {
		req, err := t.request()
		if err != nil {
			return nil, err
		}
		req.Formats = []write.Format{t.Format}
		req.Outdated = outdated
		text, err := input.Open(input.File{Name: "the answer", Reader: t.Answer.reader()})
		if err != nil {
			return nil, err
		}
		answer, err := req.Verify(ctx, text)
		if err == nil {
			return answer, nil
		}
		first = cmp.Or(first, err)
	}
	return nil, first
}
