package report

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/millrace/millrace/flow"
)

// Headline puts the answer in one sentence, in the user's names.
func (f *Flow) Headline() string {
	switch {
	case f.Infeasible != nil:
		return "infeasible: " + f.shortage()
	case f.Unbounded != nil:
		nodes := f.route(f.Unbounded.Arcs)
		if nodes[0] != nodes[len(nodes)-1] {
			return "unbounded: nothing limits the path " + f.list(nodes, " → ")
		}
		var cost int64
		for _, i := range f.Unbounded.Arcs {
			cost += f.Problem.Arcs[i].Cost
		}
		return fmt.Sprintf("unbounded: nothing limits the cycle %s, which costs %d for each unit", f.list(nodes, " → "), cost)
	case !f.Between():
		return fmt.Sprintf("optimal: the least cost is %d", f.Solution.Cost)
	}
	ends := fmt.Sprintf("from %s to %s", f.name(f.Source), f.name(f.Sink))
	switch {
	case !f.Cheapest():
		return fmt.Sprintf("optimal: the greatest flow %s is %d", ends, f.Solution.Value)
	case f.Value == nil:
		return fmt.Sprintf("optimal: the greatest flow %s is %d, and its least cost is %d", ends, f.Solution.Value, f.Solution.Cost)
	}
	return fmt.Sprintf("optimal: the least cost of a flow of %d %s is %d", *f.Value, ends, f.Solution.Cost)
}

func (f *Flow) shortage() string {
	proof := f.Infeasible
	if len(proof.Nodes) == len(f.Problem.Supply) {
		var supply, demand big.Int
		for _, x := range f.Problem.Supply {
			supply.Add(&supply, big.NewInt(max(x, 0)))
			demand.Sub(&demand, big.NewInt(min(x, 0)))
		}
		return fmt.Sprintf("supplies total %d, but demands total %d", &supply, &demand)
	}
	who, needs, them := "node "+f.list(proof.Nodes, ""), "needs", "it"
	if len(proof.Nodes) > 1 {
		who, needs, them = "nodes "+f.list(proof.Nodes, ", ")+" together", "need", "them"
	}
	in, reach := "in", "reach"
	if proof.Outward {
		needs, in, reach = "must send", "out", "leave"
	}
	if proof.Need.Sign() < 0 || proof.Limit.Sign() < 0 {
		return fmt.Sprintf("to meet the lower bounds, %s must have %d more flow %s than the capacities allow", who, proof.Shortfall(), in)
	}
	return fmt.Sprintf("%s %s %d, but at most %d can %s %s: %d short", who, needs, proof.Need, proof.Limit, reach, them, proof.Shortfall())
}

// Arc names arc i for a person.
func (f *Flow) Arc(i int) string { return fmt.Sprintf("arc %d (%s)", i+1, f.ends(i)) }

// Node names node v for a person.
func (f *Flow) Node(v int) string { return "node " + f.name(v) }

func (f *Flow) name(v int) string { return forTerminal(f.Problem.Name(v)) }

func (f *Flow) ends(i int) string {
	return f.name(f.Problem.Arcs[i].From) + " → " + f.name(f.Problem.Arcs[i].To)
}

func (f *Flow) list(nodes []int, separator string) string {
	return list(&f.Problem.List, nodes, separator)
}

func (f *Flow) writeSummary(w io.Writer) {
	p := f.Problem
	fmt.Fprintln(w, f.Headline())
	fmt.Fprintf(w, "The network has %s and %s.\n", count(len(p.Supply), "node"), count(len(p.Arcs), "arc"))
	if f.Between() && slices.ContainsFunc(p.Supply, func(x int64) bool { return x != 0 }) {
		fmt.Fprintln(w, "Its supplies play no part in a flow between two nodes.")
	}
	switch {
	case f.Infeasible != nil && len(f.Infeasible.Nodes) == len(p.Supply):
		if f.Infeasible.Outward {
			fmt.Fprintln(w, "To leave the surplus unused, add --keep-surplus.")
		}
	case f.Infeasible != nil:
		against, along := f.border(f.Infeasible.Nodes)
		if f.Infeasible.Outward {
			against, along = along, against
		}
		f.writeArcs(w, "The way across", along, len(along), nil)
		against = slices.DeleteFunc(against, func(i int) bool { return p.Arcs[i].Lower == 0 })
		f.writeArcs(w, "The other way, with lower bounds", against, len(against), nil)
	case f.Unbounded != nil:
		f.writeArcs(w, "Unlimited", f.Unbounded.Arcs, len(f.Unbounded.Arcs), nil)
	case f.Cheapest():
		var first []int
		used := 0
		for i, x := range f.Solution.Flow {
			if x != 0 {
				if used++; used <= shown {
					first = append(first, i)
				}
			}
		}
		f.writeArcs(w, "Carrying flow", first, used, f.Solution.Flow)
	default:
		leaving, _ := f.border(f.Solution.Cut)
		f.writeArcs(w, "The bottleneck", leaving, len(leaving), f.Solution.Flow)
	}
}

// writeArcs prints a table of the first few of total arcs. The amounts may be nil.
func (f *Flow) writeArcs(w io.Writer, title string, arcs []int, total int, amounts []int64) {
	if total == 0 {
		return
	}
	fmt.Fprintf(w, "\n%s: %s\n", title, count(total, "arc"))
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, i := range arcs[:min(total, shown)] {
		a := f.Problem.Arcs[i]
		cells := []string{"  " + f.ends(i)}
		if amounts != nil {
			cells = append(cells, fmt.Sprint("flow ", amounts[i]))
		}
		bounds := fmt.Sprint("capacity ", a.Capacity)
		if a.Capacity == flow.Unlimited {
			bounds = "unlimited"
		}
		if a.Lower != 0 {
			bounds += fmt.Sprint(", at least ", a.Lower)
		}
		if cells = append(cells, bounds); f.Cheapest() && f.Infeasible == nil {
			cells = append(cells, fmt.Sprint("cost ", a.Cost))
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	table.Flush()
	if total > shown {
		fmt.Fprintf(w, "  … and %d more; -o answer.csv writes the whole answer\n", total-shown)
	}
}
