package contest

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/millrace/millrace/forest"
	"github.com/millrace/millrace/forest/check"
	"github.com/millrace/millrace/internal/kind/forests"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
)

// The task: each bridge between two islands belongs to a company, which can pay for
// its own bridges up to a budget. Choose the bridges to pay for, so that they leave
// the islands in as few connected components as possible.
//
// This is a spanning forest with a knapsack constraint for each owner, all with the
// same budget. It is NP-hard, so [forest.Solve] searches, and may not prove its answer optimal.

// Bridges is the problem that is scored by [Subtasks].
var Bridges = &Problem{
	Name:       "bridges",
	Title:      "Emergency Reinforcement",
	SearchTime: 4500 * time.Millisecond,
	read:       func(w *input.Words) Instance { return &bridges{forests.ReadBridges(w)} },
	generate:   generateBridges,
}

type bridges struct{ forests.Problem }

func (p *bridges) Solve(ctx context.Context, o Options) (*Answer, error) {
	s, err := forest.Solve(ctx, &p.Problem.Problem, forest.Options{Seed: o.Seed, Iterations: o.Iterations})
	if err != nil {
		return nil, err
	}
	answer := optimal(int64(s.Components + p.NodeNames.Omitted())).line(oneBased(s.Links)...)
	if !s.Optimal() {
		answer.status = write.Feasible
	}
	return answer, nil
}

func (p *bridges) judge(r *answerReader) *big.Int {
	var links []int
	for r.More() && len(links) <= len(p.Links) { // a longer list is sure to have a repeat by then
		links = append(links, r.inRange("a bridge", 1, len(p.Links))-1)
	}
	components, err := check.Links(&p.Problem.Problem, links)
	components += p.NodeNames.Omitted()
	if fault, ok := errors.AsType[*check.Fault](err); ok {
		if fault.Link >= 0 {
			r.reject(fmt.Sprintf("bridge %d is listed twice", fault.Link+1))
		} else {
			r.reject(fmt.Sprintf("company %d spends more than it has", p.OwnerNames.Position(fault.Owner)))
		}
	}
	r.remark = fmt.Sprint("components ", components)
	return big.NewInt(int64(components))
}

// Subtasks holds, for each subtask of Bridges, the components that score 100 and 0.
var Subtasks = []Subtask{{1, 4}, {382, 1000}, {58, 176}, {1, 3}, {151, 1000}, {1, 1000}, {1, 150}, {1, 1100}}

// A Subtask scores a number of components on a linear scale, between the best and the worst.
type Subtask struct{ best, worst float64 }

// Score returns a percentage.
func (s Subtask) Score(components int64) float64 {
	return min(100, max(0, 100*(s.worst-float64(components))/(s.worst-s.best)))
}

func generateBridges(g *generator) {
	n := g.size(2, 7, 10_000)
	m := g.size(1, 10, 100_000)
	owners := g.size(1, 4, 5000)
	budget := g.size(1, 12, 1e9)
	g.line(n, m, owners, budget)
	for range m {
		a := g.IntN(n)
		b := (a + g.between(1, n-1)) % n
		g.line(a+1, b+1, g.between(1, owners), g.between(1+budget*2/5, budget))
	}
}
