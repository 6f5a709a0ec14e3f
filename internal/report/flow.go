package report

import (
	"bufio"
	"fmt"
	"io"
	"math/big"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/netfile"
)

// FlowFormats lists the files that a flow can be written to.
var FlowFormats = []Format{JSON, CSV, Sol}

// A FlowQuestion is what was asked of a network.
type FlowQuestion struct {
	Command      string // "mincost" or "maxflow"
	Source, Sink int    // both −1 if the supplies set the flow
	Value        *int64 // nil asks for the greatest
	KeepSurplus  bool
}

// Cheapest reports whether costs count.
func (q FlowQuestion) Cheapest() bool { return q.Command == "mincost" }

// Between reports whether two terminals take the place of the supplies.
func (q FlowQuestion) Between() bool { return q.Source >= 0 }

// A Flow is the answer to a FlowQuestion. One of its last three fields is set.
type Flow struct {
	FlowQuestion
	Problem *netfile.Problem

	Solution   *flow.Solution
	Infeasible *flow.InfeasibleError
	Unbounded  *flow.UnboundedError
}

func (f *Flow) Status() Status {
	switch {
	case f.Infeasible != nil:
		return Infeasible
	case f.Unbounded != nil:
		return Unbounded
	}
	return Optimal
}

func (f *Flow) Objective() *big.Int {
	switch {
	case f.Solution == nil:
		return nil
	case f.Cheapest():
		return f.Solution.Cost
	}
	return f.Solution.Value
}

func (f *Flow) Write(w io.Writer, format Format) error {
	out := bufio.NewWriterSize(w, 64<<10) // keeps the first error for Flush
	switch format {
	case Summary:
		f.writeSummary(out)
	case JSON:
		f.writeJSON(out)
	case CSV:
		f.writeCSV(out)
	case Sol:
		f.writeSol(out)
	default:
		return fmt.Errorf("a flow cannot be written as %s", format)
	}
	return out.Flush()
}

// border lists the arcs that leave a set of nodes, and those that enter it.
func (f *Flow) border(nodes []int) (leaving, entering []int) {
	inside := make([]bool, len(f.Problem.Supply))
	for _, v := range nodes {
		inside[v] = true
	}
	for i, a := range f.Problem.Arcs {
		if inside[a.From] && !inside[a.To] {
			leaving = append(leaving, i)
		} else if inside[a.To] && !inside[a.From] {
			entering = append(entering, i)
		}
	}
	return leaving, entering
}

// route returns the nodes along a series of arcs.
func (f *Flow) route(arcs []int) []int {
	nodes := []int{f.Problem.Arcs[arcs[0]].From}
	for _, i := range arcs {
		nodes = append(nodes, f.Problem.Arcs[i].To)
	}
	return nodes
}
