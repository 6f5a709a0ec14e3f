package routes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
	"github.com/millrace/millrace/rebalance"
)

// Read reads a city, with its feed and its travel matrix.
func (o *options) Read(ctx context.Context, req *job.Request) (job.Job, error) {
	c, err := o.readCity(ctx, req)
	if err != nil {
		return nil, err
	}
	compares := o.compareVans != fleetRange{}
	if compares && (c.Goal == rebalance.ServeAll || len(c.Vans) == 0) {
		return nil, &input.Error{File: req.Problem.Name, Message: "--compare-vans needs a van, and a goal other than serve_all"}
	}
	search := rebalance.Options{Seed: req.Seed, Threads: req.Threads, Iterations: req.Iterations}
	search.Progress = func(p *rebalance.Plan) { req.Progress("searching: " + describeProgress(c.Goal, p)) }
	if start := req.Attached["start"]; start != nil {
		search.Start, err = readStart(*start, c)
		if err != nil {
			return nil, err
		}
	}
	whole := ctx // which the search's default time does not end
	return func(ctx context.Context) (_ write.Answer, err error) {
		searching, cancel := o.leaveTimeToDraw(ctx, whole, req, c)
		defer cancel()
		var answer *Answer
		if compares {
			answer, err = compareVans(searching, c, search, o.compareVans, req.Note)
		} else {
			answer, err = solve(searching, c, search)
		}
		if answer == nil {
			return nil, err
		}
		answer.tiles = o.tiles
		o.drawOnRoads(ctx, whole, req, answer)
		return answer, err
	}, nil
}

// solve plans for the city's own fleet. If it cannot serve every site, though that
// is the goal, it may return both the best plan that it found and an error.
func solve(ctx context.Context, c *city.City, options rebalance.Options) (*Answer, error) {
	plan, err := rebalance.Solve(ctx, &c.Problem, options)
	answer := &Answer{City: c, Plan: plan}
	if errors.As(err, &answer.Infeasible) {
		return answer, nil
	}
	if plan == nil {
		return nil, err
	}
	if c.AnyFleet { // the idle vans come last
		slices.SortStableFunc(plan.Routes, func(a, b rebalance.Route) int {
			return cmp.Compare(min(len(b.Stops), 1), min(len(a.Stops), 1))
		})
	}
	if err == nil {
		return answer, nil
	}
	// The plan leaves some sites unserved, so it is given as an answer to the goal
	// most_moved. That goal allows no stop at which nothing changes.
	partial := *c
	partial.Goal = rebalance.MostMoved
	answer.City = &partial
	for _, route := range plan.Routes {
		if slices.ContainsFunc(route.Stops, func(s rebalance.Stop) bool { return s.Change == 0 }) {
			return nil, fmt.Errorf("%w; raise --time-limit", err)
		}
	}
	plan.Bound, _ = rebalance.Bound(context.WithoutCancel(ctx), &partial.Problem)
	return answer, fmt.Errorf(
		"%w, so this one moves the most that it could; raise --time-limit, or the vans' limits", err)
}
