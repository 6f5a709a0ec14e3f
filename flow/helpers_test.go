package flow_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/flow/check"
)

// A question pairs a solver with its checker. Terminals are nodes 0 and 1.
type question struct {
	name              string
	between, greatest bool
	cheapest          bool
	solve             func(context.Context, *flow.Network) (*flow.Solution, error)
	check             func(*flow.Network, *flow.Solution, error) error
}

const givenValue = 1

var (
	minCost = question{name: "MinCost", cheapest: true, solve: flow.MinCost, check: check.MinCost}
	maxFlow = question{name: "MaxFlow", between: true, greatest: true,
		solve: func(ctx context.Context, net *flow.Network) (*flow.Solution, error) {
			return flow.MaxFlow(ctx, net, 0, 1)
		},
		check: func(net *flow.Network, sol *flow.Solution, err error) error {
			return check.MaxFlow(net, 0, 1, sol, err)
		},
	}
	questions = []question{minCost, maxFlow, {
		name: "MinCostValue", between: true, cheapest: true,
		solve: func(ctx context.Context, net *flow.Network) (*flow.Solution, error) {
			return flow.MinCostValue(ctx, net, 0, 1, givenValue)
		},
		check: func(net *flow.Network, sol *flow.Solution, err error) error {
			return check.MinCostValue(net, 0, 1, givenValue, sol, err)
		},
	}, {
		name: "MinCostMaxFlow", between: true, greatest: true, cheapest: true,
		solve: func(ctx context.Context, net *flow.Network) (*flow.Solution, error) {
			return flow.MinCostMaxFlow(ctx, net, 0, 1)
		},
		check: func(net *flow.Network, sol *flow.Solution, err error) error {
			return check.MinCostMaxFlow(net, 0, 1, sol, err)
		},
	}}
)

// prove solves q, and fails unless the answer checks and the input is untouched.
func (q question) prove(t rapid.TB, net *flow.Network) (*flow.Solution, error) {
	t.Helper()
	supply, arcs := slices.Clone(net.Supply), slices.Clone(net.Arcs)
	sol, err := q.solve(context.Background(), net)
	if !slices.Equal(supply, net.Supply) || !slices.Equal(arcs, net.Arcs) {
		t.Fatalf("%s changed its input", q.name)
	}
	if fault := q.check(net, sol, err); fault != nil {
		t.Fatalf("%s: %v\nin %.2000v", q.name, fault, describe(net))
	}
	return sol, err
}

func describe(net *flow.Network) string { return fmt.Sprintf("%+v", *net) }

// outcome puts an answer in a few words.
func outcome(sol *flow.Solution, err error) string {
	if _, ok := errors.AsType[*flow.InfeasibleError](err); ok {
		return "infeasible"
	}
	if _, ok := errors.AsType[*flow.UnboundedError](err); ok {
		return "unbounded"
	}
	if err != nil {
		return err.Error()
	}
	return optimum(sol.Value, sol.Cost)
}

func optimum(value, cost *big.Int) string {
	var words []string
	if value != nil {
		words = append(words, "value", value.String())
	}
	if cost != nil {
		words = append(words, "cost", cost.String())
	}
	return strings.Join(words, " ")
}
