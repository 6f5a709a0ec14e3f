package batch

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"time"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
)

// process fills in one file's entry, from the journal or by solving, and removes
// its answers to other questions. If ctx ends during the solve it returns false,
// so that a search that was cut short is not kept.
func (p *pass) process(ctx context.Context, e *entry) (finished bool) {
	began := time.Now()
	earlier := p.folder.journal.last(e.Name)
	var answer write.Answer
	q, err := p.question(e.Path)
	e.Digest = q.digest
	if err == nil && !p.keep(e, earlier) {
		answer, err = p.solve(ctx, e, q)
	}
	switch {
	case e.Kept:
	case ctx.Err() != nil:
		return false
	case answer == nil:
		p.folder.removeAsked(e.Name)
	default:
		err = cmp.Or(p.writeAnswers(e, earlier, answer), err)
	}
	err = cmp.Or(err, p.removeStale(e))
	switch {
	case err != nil:
		*e.Result = Result{Path: e.Path, Name: e.Name, Digest: e.Digest, Seconds: time.Since(began).Seconds()}
		e.Error = err.Error()
		_, e.BadInput = errors.AsType[*input.Error](err)
	case !e.Kept:
		e.Status = answer.Status()
		e.Objective = answer.Objective()
		e.Seconds = time.Since(began).Seconds()
	}
	return true
}

// keep takes over an earlier result, if it is to the same question and its answers are as they were written.
func (p *pass) keep(e *entry, earlier entry) bool {
	if earlier.Result == nil || earlier.failed() {
		return false
	}
	if earlier.Build != e.Build {
		p.Note("answers from another version of millrace are not kept, as this one might write others")
	}
	if !earlier.asks(e.Digest) {
		return false
	}
	for _, format := range p.Formats {
		now, err := fingerprintOf(p.folder.path(e.Name, format))
		if err != nil || now.sum != earlier.Answers[format.Name] {
			return false
		}
	}
	e.Status = earlier.Status
	e.Objective = earlier.Objective
	e.Seconds = earlier.Seconds
	e.Answers = earlier.Answers
	e.Kept = true
	return true
}

// solve drops the entry's digest if the solver may have read other content than that stands for.
func (p *pass) solve(ctx context.Context, e *entry, q question) (write.Answer, error) {
	answer, err := p.Solve(ctx, e.Path, p.folder.journal.key(e.Result))
	if !p.stillStands(q) {
		p.Note(e.Path + ": its input changed while it was being solved, so the next run will solve it again")
		e.Digest = ""
	}
	return answer, err
}

// writeAnswers goes on past a format that fails. Earlier answers in other
// formats still count if the JSON is the same, which a search does not promise.
func (p *pass) writeAnswers(e *entry, earlier entry, answer write.Answer) (err error) {
	e.Answers = map[string]string{}
	if earlier.asks(e.Digest) {
		maps.Copy(e.Answers, earlier.Answers)
	}
	written := map[string]string{}
	for _, format := range p.Formats {
		file, failure := p.folder.writeAnswer(e.Name, format, answer)
		written[format.Name] = file.sum
		err = cmp.Or(err, failure)
		if file.provisional {
			p.Note(e.Path + ": an answer lacks what a server failed to give, so the next run will solve it again")
			e.Digest = ""
		}
	}
	if written[write.JSON.Name] != e.Answers[write.JSON.Name] {
		clear(e.Answers)
	}
	maps.Copy(e.Answers, written)
	return err
}

// removeStale also looks under the names that the file had in a batch with other files.
func (p *pass) removeStale(e *entry) error {
	err := p.folder.removeStale(e.Name, e.Answers)
	for _, earlier := range p.renamed[e.Path] {
		if !earlier.asks(e.Digest) {
			err = cmp.Or(err, p.folder.removeStale(earlier.Name, nil))
		}
	}
	return err
}
