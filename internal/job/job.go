// Package job takes one request to its answer. It opens no files and prints
// nothing, so that every front end can share it.
package job

import (
	"context"
	"errors"
	"time"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/netfile"
	"github.com/millrace/millrace/internal/report"
)

// Options say how to read a problem, and what to ask of it.
type Options struct {
	Format      string // empty to go by the content
	From, To    string // empty to go by the file
	Value       *int64
	KeepSurplus bool
}

// A Request asks for one problem to be solved.
type Request struct {
	Command string // "mincost" or "maxflow"
	Problem input.File
	Options

	// Stage, if set, is told what the job is about to do.
	Stage func(name string)
}

// A Result is an answer, with the time that each stage took.
type Result struct {
	report.Answer
	Read, Solve time.Duration
}

// Run reads and solves a problem. A proof that there is no optimum is an
// answer, not an error. Errors that the user can mend are [*input.Error].
func Run(ctx context.Context, req Request) (*Result, error) {
	start := time.Now()
	problem, err := netfile.Read(req.Problem, req.Format)
	if err != nil {
		return nil, err
	}
	read := time.Since(start)
	if req.Stage != nil {
		req.Stage("solving")
	}
	answer := &report.Flow{Problem: problem}
	if answer.FlowQuestion, err = ask(req.Command, req.Problem.Name, problem, req.Options); err != nil {
		return nil, err
	}
	answer.Solution, err = solve(ctx, answer.FlowQuestion, problem.Network)
	switch {
	case err == nil, errors.As(err, &answer.Infeasible), errors.As(err, &answer.Unbounded):
		return &Result{answer, read, time.Since(start) - read}, nil
	case errors.Is(err, flow.ErrRange):
		return nil, &input.Error{File: req.Problem.Name, Message: err.Error() + "; use a larger unit"}
	}
	return nil, err
}

func solve(ctx context.Context, q report.FlowQuestion, net flow.Network) (*flow.Solution, error) {
	switch net.KeepSurplus = q.KeepSurplus; {
	case !q.Between():
		return flow.MinCost(ctx, &net)
	case !q.Cheapest():
		return flow.MaxFlow(ctx, &net, q.Source, q.Sink)
	case q.Value == nil:
		return flow.MinCostMaxFlow(ctx, &net, q.Source, q.Sink)
	}
	return flow.MinCostValue(ctx, &net, q.Source, q.Sink, *q.Value)
}
