package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/millrace/millrace/internal/cityfile"
	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/report"
	"github.com/millrace/millrace/rebalance"
)

func readRoutes(req Request) (Job, error) {
	city, err := cityfile.Read(req.Problem, req.Format)
	if err != nil {
		return nil, err
	}
	options := rebalance.Options{Seed: req.Seed, Iterations: req.Iterations}
	if req.Start != nil {
		options.Start, err = report.ReadStart(*req.Start, city)
		if wrong, ok := errors.AsType[*report.Rejection](err); ok {
			err = &input.Error{File: req.Start.Name, Message: "cannot start from this plan: " + wrong.Reason}
		}
		if err != nil {
			return nil, err
		}
	}
	if req.Progress != nil {
		options.Progress = func(p *rebalance.Plan) {
			req.Progress(fmt.Sprintf("searching: %d moved in %.1f km", p.Moved, float64(p.Meters)/1000))
		}
	}
	return func(ctx context.Context) (report.Answer, error) { return solveRoutes(ctx, city, options) }, nil
}

func solveRoutes(ctx context.Context, city *cityfile.City, options rebalance.Options) (report.Answer, error) {
	plan, err := rebalance.Solve(ctx, &city.Problem, options)
	answer := &report.Routes{City: city, Plan: plan}
	if errors.As(err, &answer.Infeasible) {
		return answer, nil
	} else if plan == nil {
		return nil, err
	}
	if city.AnyFleet { // the busy vans come first
		slices.SortStableFunc(plan.Routes, func(a, b rebalance.Route) int { return cmp.Compare(min(len(b.Stops), 1), min(len(a.Stops), 1)) })
	}
	if err == nil {
		return answer, nil
	}
	// The plan is valid only for the other goal, so it is given as an answer to that.
	partial := *city
	partial.Goal, answer.City = rebalance.MostMoved, &partial
	for i := range plan.Routes {
		if slices.ContainsFunc(plan.Routes[i].Stops, func(s rebalance.Stop) bool { return s.Change == 0 }) {
			return nil, fmt.Errorf("%w; raise --time-limit", err)
		}
	}
	plan.Bound, _ = rebalance.Bound(context.WithoutCancel(ctx), &partial.Problem)
	return answer, fmt.Errorf("%w, so this one moves the most that it could; raise --time-limit, or the vans' limits", err)
}
