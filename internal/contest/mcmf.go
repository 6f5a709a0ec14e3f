package contest

import (
	"context"
	"math"
	"math/big"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// The task: send as much flow as possible from the first vertex of a network to
// the last, and give the least cost at which that can be done.
//
// This is the minimum-cost maximum flow problem itself, so the network goes to
// [flow.MinCostMaxFlow] unchanged.

var mcmfProblem = &Problem{Name: "mcmf", Title: "Minimum cost maximum flow", read: readMCMF, generate: generateMCMF}

type mcmf struct{ flow.Network }

func readMCMF(w *input.Words) Instance {
	n := w.Int("the number of vertices", 2, limit.Nodes)
	m := w.Int("the number of edges", 0, limit.Arcs)
	arcs := readList(w, m, func() flow.Arc {
		return flow.Arc{
			From:     readIndex(w, "a vertex", n),
			To:       readIndex(w, "a vertex", n),
			Capacity: w.Int64("a capacity", 0, flow.Unlimited-1),
			Cost:     w.Int64("a cost", math.MinInt64, math.MaxInt64),
		}
	})
	vertices := mentionedNodes(n, arcs)
	return &mcmf{flow.Network{Supply: make([]int64, vertices.Len()), Arcs: arcs}}
}

func (p *mcmf) Solve(ctx context.Context, _ Options) (*Answer, error) {
	sol, err := flow.MinCostMaxFlow(ctx, &p.Network, 0, len(p.Supply)-1)
	if err != nil {
		return nil, err
	}
	return startWithObjective(sol.Cost), nil
}

func (*mcmf) judge(r *answerReader) *big.Int { return r.bigNumber("the cost") }

func generateMCMF(g *generator) {
	n := g.size(2, 5, 100)
	m := g.size(1, 8, 1000)
	most := g.size(1, 3, 100_000)
	g.line(n, m)
	for range m {
		g.line(g.between(1, n), g.between(1, n), g.between(0, most), g.between(0, most))
	}
}
