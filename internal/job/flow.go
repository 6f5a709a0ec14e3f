package job

import (
	"context"
	"errors"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/netfile"
	"github.com/millrace/millrace/internal/report"
)

func readFlow(req Request) (Job, error) {
	problem, err := netfile.Read(req.Problem, req.Format)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context) (_ report.Answer, err error) {
		answer := &report.Flow{Problem: problem}
		if answer.FlowQuestion, err = ask(req.Command, req.Problem.Name, problem, req.Options); err != nil {
			return nil, err
		}
		answer.Solution, err = solveFlow(ctx, answer.FlowQuestion, problem.Network)
		switch {
		case err == nil, errors.As(err, &answer.Infeasible), errors.As(err, &answer.Unbounded):
			return answer, nil
		case errors.Is(err, flow.ErrRange):
			return nil, &input.Error{File: req.Problem.Name, Message: err.Error() + "; use a larger unit"}
		}
		return nil, err
	}, nil
}

func solveFlow(ctx context.Context, q report.FlowQuestion, net flow.Network) (*flow.Solution, error) {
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
