package check_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/millrace/millrace/rebalance"
	"github.com/millrace/millrace/rebalance/check"
)

func valid() (*rebalance.Problem, *rebalance.Plan) {
	problem := &rebalance.Problem{
		Sites:  []rebalance.Site{{}, {Surplus: 3, Priority: 2}, {Surplus: -2}},
		Vans:   []rebalance.Van{{Capacity: 2, MaxMeters: new(int64(40)), MaxSeconds: new(int64(26))}},
		Meters: [][]int32{{0, 10, 20}, {10, 0, 10}, {20, 10, 0}}, Speed: 2, StopSeconds: 1, VehicleSeconds: 1,
	}
	stops := []rebalance.Stop{{Site: 1, Change: 2, Load: 2, Arrival: 5}, {Site: 2, Change: -2, Arrival: 13}}
	return problem, &rebalance.Plan{Routes: []rebalance.Route{{Stops: stops, Meters: 40, Seconds: 26}},
		Moved: 2, Score: 4, Meters: 40, Bound: 4, Unserved: []int{0, 1, 0}}
}

func TestEachRuleIsNamed(t *testing.T) {
	if err := check.Plan(valid()); err != nil {
		t.Fatal(err)
	}
	type (
		problem = *rebalance.Problem
		plan    = *rebalance.Plan
	)
	for i, c := range []struct {
		rule  check.Rule
		spoil func(problem, plan)
	}{
		{check.Shape, func(_ problem, a plan) { a.Routes = nil }},
		{check.Shape, func(_ problem, a plan) { a.Routes[0].Stops[0].Site = 3 }},
		{check.Work, func(_ problem, a plan) { a.Routes[0].Stops[0].Site = 0 }},
		{check.Work, func(_ problem, a plan) { a.Routes[0].Stops[1].Change = 0 }},
		{check.Amount, func(p problem, _ plan) { p.Sites[1].Surplus = 1 }},
		{check.Amount, func(p problem, _ plan) { p.Sites[2].Surplus = -1 }},
		{check.OneVisit, func(p problem, a plan) { p.OneVisit, a.Routes[0].Stops[1].Site = true, 1 }},
		{check.ServeAll, func(p problem, _ plan) { p.Goal = rebalance.ServeAll }},
		{check.Start, func(_ problem, a plan) { a.Routes[0].StartLoad = 1 }},
		{check.Load, func(p problem, _ plan) { p.Vans[0].Capacity = 1 }},
		{check.Load, func(_ problem, a plan) { slices.Reverse(a.Routes[0].Stops) }},
		{check.End, func(_ problem, a plan) { a.Routes[0].Stops[1].Change = -1 }},
		{check.Way, func(p problem, _ plan) { p.Meters[2][0] = rebalance.Unreachable }},
		{check.Distance, func(p problem, _ plan) { *p.Vans[0].MaxMeters-- }},
		{check.Time, func(p problem, _ plan) { *p.Vans[0].MaxSeconds-- }},
		{check.Figures, func(_ problem, a plan) { a.Score++ }},
		{check.Figures, func(_ problem, a plan) { a.Bound-- }},
		{check.Figures, func(_ problem, a plan) { a.Unserved[1] = 0 }},
		{check.Figures, func(_ problem, a plan) { a.Routes[0].Stops[1].Arrival++ }},
	} {
		p, a := valid()
		c.spoil(p, a)
		faults, _ := errors.AsType[check.Faults](check.Plan(p, a))
		if !slices.ContainsFunc(faults, func(f check.Fault) bool { return f.Rule == c.rule }) {
			t.Errorf("case %d breaks the rule %q, but got: %v", i, c.rule, faults)
		}
	}
}
