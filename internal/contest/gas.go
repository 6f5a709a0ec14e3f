package contest

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/read/names"
)

// The task: every one-way pipe must carry at least its minimum of gas, and every
// station must send out as much as it receives. Minimise the sum over all pipes.
//
// This is a minimum-cost circulation with lower bounds, in which a unit costs 1 in
// any pipe. [flow.MinCost] solves it as a network with no supplies.

var gasProblem = &Problem{Name: "gas", Title: "Gas Problem", NamedFiles: true, read: readGas, generate: generateGas}

type gas struct {
	flow.Network
	stations names.List
}

func readGas(w *input.Words) Instance {
	n := w.Int("the number of stations", 1, limit.Nodes)
	m := w.Int("the number of pipes", 0, limit.Arcs)
	pipes := readList(w, m, func() flow.Arc {
		return flow.Arc{
			From:     readIndex(w, "a station", n),
			To:       readIndex(w, "a station", n),
			Lower:    max(w.Int64("a minimal transit", math.MinInt32, math.MaxInt32), 0),
			Capacity: flow.Unlimited,
			Cost:     1,
		}
	})
	stations := mentionedNodes(n, pipes)
	return &gas{flow.Network{Supply: make([]int64, stations.Len()), Arcs: pipes}, stations}
}

func (p *gas) Solve(ctx context.Context, _ Options) (*Answer, error) {
	sol, err := flow.MinCost(ctx, &p.Network)
	if _, infeasible := errors.AsType[*flow.InfeasibleError](err); infeasible {
		return impossible(), nil
	}
	if err != nil {
		return nil, err
	}
	answer := startWithObjective(sol.Cost)
	for _, amount := range sol.Flow {
		answer.line(amount)
	}
	return answer, nil
}

func (p *gas) judge(r *answerReader) *big.Int {
	claimed := r.bigNumber("the amount of gas")
	if claimed.Cmp(big.NewInt(-1)) == 0 {
		return nil
	}
	sum := new(big.Int)
	excess := make([]big.Int, len(p.Supply))
	for i, pipe := range p.Arcs {
		amount := big.NewInt(r.number("the gas in a pipe"))
		if amount.Int64() < pipe.Lower {
			r.reject(fmt.Sprintf("pipe %d carries %d, but needs %d", i+1, amount, pipe.Lower))
		}
		sum.Add(sum, amount)
		excess[pipe.To].Add(&excess[pipe.To], amount)
		excess[pipe.From].Sub(&excess[pipe.From], amount)
	}
	for v := range excess {
		if excess[v].Sign() != 0 {
			r.reject(fmt.Sprintf("at station %d, gas in less gas out is %d", p.stations.Position(v), &excess[v]))
		}
	}
	if sum.Cmp(claimed) != 0 {
		r.reject(fmt.Sprintf("the pipes carry %d in all, and not %d", sum, claimed))
	}
	return sum
}

// generateGas lays one ring of pipes through the stations, or two, and adds
// others at random. A pipe between two rings may be on no cycle, which can make
// the input infeasible.
func generateGas(g *generator) {
	n := g.size(3, 7, 300)
	most := g.size(1, 3, 1000)
	m := g.size(n, min(n+2, n*(n-1)/2), 1000)
	var pipes [][2]int
	joined := map[[2]int]bool{}
	lay := func(a, b int) {
		if a != b && !joined[[2]int{a, b}] && !joined[[2]int{b, a}] {
			joined[[2]int{a, b}] = true
			pipes = append(pipes, [2]int{a, b})
		}
	}
	order := g.Perm(n)
	firstRing := n
	if n >= 6 && g.IntN(2) == 0 {
		firstRing = n / 2
	}
	for _, ring := range [][]int{order[:firstRing], order[firstRing:]} {
		for i, v := range ring {
			lay(v, ring[(i+1)%len(ring)])
		}
	}
	for len(pipes) < m {
		lay(g.IntN(n), g.IntN(n))
	}
	g.line(n, m)
	for _, i := range g.Perm(m) {
		g.line(pipes[i][0]+1, pipes[i][1]+1, g.between(0, most))
	}
}
