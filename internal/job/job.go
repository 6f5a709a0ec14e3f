// Package job takes one request to its answer. It opens no files and prints
// nothing, so that every front end can share it.
package job

import (
	"context"

	"github.com/millrace/millrace/internal/cityfile"
	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/report"
)

// Options say how to read a problem, and what to ask of it.
type Options struct {
	Format string // empty to go by the content

	// For flows.
	From, To    string // empty to go by the file
	Value       *int64
	KeepSurplus bool

	// For searches.
	Seed       uint64
	Iterations int64 // 0 to go by the time
}

// A Request asks for one problem to be solved.
type Request struct {
	Command string
	Problem input.File
	Start   *input.File // an earlier answer to begin from
	Options

	// Progress, if set, is told how a search stands.
	Progress func(state string)
}

// A Job solves a problem that has been read. A proof that there is no optimum
// is an answer, not an error. When ctx ends, an exact solver gives an error,
// and a search its best so far. A search that falls short of its goal gives
// both an answer and an error.
type Job func(ctx context.Context) (report.Answer, error)

// Read reads a request's files. Here and in the Job, errors that the user can
// mend are [*input.Error].
func Read(req Request) (Job, error) {
	if req.Command == "rebalance" {
		return readRoutes(req)
	}
	return readFlow(req)
}

// Verify checks an answer without solving, and returns what it proves. A wrong
// answer gives a [*report.Rejection].
func Verify(ctx context.Context, problem, answer input.File, o Options) (proved string, err error) {
	text, err := input.Open(problem)
	if err != nil {
		return "", err
	}
	if problem.Reader = text; cityfile.Holds(text, o.Format) {
		return verifyRoutes(ctx, problem, answer, o)
	}
	return verifyFlow(problem, answer, o)
}
