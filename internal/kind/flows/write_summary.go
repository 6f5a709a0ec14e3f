package flows

import (
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/write"
)

// Headline puts the answer in one sentence, in the user's names.
func (a *Answer) Headline() string {
	p := a.Problem
	switch {
	case a.Infeasible != nil:
		return "infeasible: " + a.shortage()
	case a.Unbounded != nil:
		nodes := a.nodesAlong(a.Unbounded.Arcs)
		if nodes[0] != nodes[len(nodes)-1] {
			return "unbounded: nothing limits the path " + a.list(nodes, " → ")
		}
		var cost int64
		for _, i := range a.Unbounded.Arcs {
			cost += p.Arcs[i].Cost
		}
		return fmt.Sprintf("unbounded: nothing limits the cycle %s, which costs %s for each unit",
			a.list(nodes, " → "), p.Cost.Text(cost))
	case !a.between():
		return fmt.Sprintf("optimal: the least cost is %s", a.Objective())
	}
	value := p.Amount.Total(a.Solution.Value)
	if a.BestEffort {
		return fmt.Sprintf("optimal: the most that can be shipped is %s, and its least cost is %s", value, a.Objective())
	}
	ends := fmt.Sprintf("from %s to %s", a.terminalNames(a.Sources), a.terminalNames(a.Sinks))
	switch {
	case !a.cheapest():
		return fmt.Sprintf("optimal: the greatest flow %s is %s", ends, value)
	case a.Value == nil:
		return fmt.Sprintf("optimal: the greatest flow %s is %s, and its least cost is %s", ends, value, a.Objective())
	}
	return fmt.Sprintf("optimal: the least cost of a flow of %s %s is %s", value, ends, a.Objective())
}

// shortage says why the problem is infeasible.
func (a *Answer) shortage() string {
	proof := a.Infeasible
	total := a.Problem.Amount.Total
	if len(proof.Nodes) == len(a.Problem.Supply) {
		var supply, demand big.Int
		for _, x := range a.Problem.Supply {
			supply.Add(&supply, big.NewInt(max(x, 0)))
			demand.Sub(&demand, big.NewInt(min(x, 0)))
		}
		return fmt.Sprintf("supplies total %s, but demands total %s", total(&supply), total(&demand))
	}
	nodes := slices.Compact(slices.Sorted(slices.Values(a.fileNodes(proof.Nodes))))
	who, needs, them := "node "+a.list(nodes, ""), "needs", "it"
	if len(nodes) > 1 {
		who, needs, them = "nodes "+a.list(nodes, ", ")+" together", "need", "them"
	}
	in, reach := "in", "reach"
	if proof.Outward {
		needs, in, reach = "must send", "out", "leave"
	}
	if proof.Need.Sign() < 0 || proof.Limit.Sign() < 0 {
		return fmt.Sprintf("to meet the lower bounds, %s must have %s more flow %s than the capacities allow",
			who, total(proof.Shortfall()), in)
	}
	through := ""
	if along, _ := a.proofArcs(); len(along) > 0 {
		through = ", through " + write.Count(len(along), "arc")
	}
	return fmt.Sprintf("%s %s %s, but at most %s can %s %s%s: %s short",
		who, needs, total(proof.Need), total(proof.Limit), reach, them, through, total(proof.Shortfall()))
}

// name returns a node's name, fit for a terminal.
func (a *Answer) name(v int) string {
	all, i := a.Problem.nameList(v)
	return write.Printable(all.Name(i))
}

// ends names an arc by its ends or, if it stands for a node's limit, by that node.
func (a *Answer) ends(i int) string {
	p := a.Problem
	arc := p.Arcs[i]
	switch {
	case p.link(i) >= 0:
		return a.name(p.origin(arc.From)) + " → " + a.name(arc.To)
	case i < p.firstReverse():
		return "through " + a.name(arc.From)
	default:
		return a.name(arc.From) + " → " + a.name(arc.To)
	}
}

func (a *Answer) list(nodes []int, separator string) string {
	return write.Join(&a.Problem.List, a.fileNodes(nodes), separator)
}

func (a *Answer) bounds(arc flow.Arc) string {
	bounds := "capacity " + a.Problem.Amount.Text(arc.Capacity)
	if arc.Capacity == flow.Unlimited {
		bounds = "unlimited"
	}
	if arc.Lower != 0 {
		bounds += ", at least " + a.Problem.Amount.Text(arc.Lower)
	}
	return bounds
}

func (a *Answer) WriteSummary(w io.Writer) {
	p := a.Problem
	fmt.Fprintln(w, a.Headline())
	fmt.Fprintf(w, "The network has %s and %s.\n", write.Count(p.Promised(), "node"), p.countArcs())
	if a.between() && slices.ContainsFunc(p.Supply, func(x int64) bool { return x != 0 }) {
		fmt.Fprintln(w, "Its supplies play no part in a flow between two nodes.")
	}
	switch {
	case a.Infeasible != nil:
		a.writeShortage(w)
	case a.Unbounded != nil:
		own := slices.DeleteFunc(slices.Clone(a.Unbounded.Arcs), func(i int) bool { return p.link(i) < 0 })
		a.writeArcs(w, "Unlimited", own, nil)
	case a.cheapest():
		a.rounding().WriteSummary(w)
		a.writeShares(w)
		short, _ := a.gaps()
		write.List(w, "Short: "+write.Count(len(short), "node"), short, func(g gap) []string {
			amount := p.Amount.Text
			return []string{
				a.name(g.node), "needs " + amount(g.total), "gets " + amount(g.total-g.missed), "short " + amount(g.missed),
			}
		})
		var used []int
		for link := range p.FileArcs {
			if i := p.used(link, a.Solution.Flow); a.Solution.Flow[i] != 0 {
				used = append(used, i)
			}
		}
		if !a.writeMatrix(w) {
			a.writeArcs(w, "Carrying flow", used, a.Solution.Flow)
		}
	default:
		a.rounding().WriteSummary(w)
		a.writeShares(w)
		leaving, _ := a.crossingArcs(a.Solution.Cut)
		a.writeArcs(w, "The bottleneck", leaving, a.Solution.Flow)
	}
	if a.explanation != nil {
		a.writeExplanation(w)
	}
}

// countArcs counts the file's arcs, and says how many are two-way.
func (p *Problem) countArcs() string {
	switch len(p.TwoWay) {
	case 0:
		return write.Count(p.FileArcs, "arc")
	case p.FileArcs:
		return write.Count(p.FileArcs, "two-way link")
	}
	return fmt.Sprintf("%s, %d of them two-way", write.Count(p.FileArcs, "arc"), len(p.TwoWay))
}

func (a *Answer) writeShortage(w io.Writer) {
	all := len(a.Infeasible.Nodes) == len(a.Problem.Supply)
	if a.Problem.Amount.Rounded > 0 {
		fmt.Fprintln(w, "Some amounts had more digits than fit, and were rounded.")
	}
	if all && a.Infeasible.Outward {
		fmt.Fprintln(w, "To leave the surplus unused, add --keep-surplus.")
	} else if a.cheapest() && (!a.between() || a.Value != nil) && a.Infeasible.Need.Sign() > 0 {
		fmt.Fprintln(w, "To ship as much as can be shipped, add --best-effort.")
	}
	along, against := a.proofArcs()
	a.writeArcs(w, "The way across", along, nil)
	forced := slices.DeleteFunc(against, func(i int) bool { return a.Problem.Arcs[i].Lower == 0 })
	a.writeArcs(w, "The other way, with lower bounds", forced, nil)
}

// writeArcs lists arcs. The amounts may be nil.
func (a *Answer) writeArcs(w io.Writer, title string, arcs []int, amounts []int64) {
	write.List(w, title+": "+write.Count(len(arcs), "arc"), arcs, func(i int) []string {
		arc := a.Problem.Arcs[i]
		cells := []string{a.ends(i)}
		if amounts != nil {
			cells = append(cells, "flow "+a.Problem.Amount.Text(amounts[i]))
		}
		cells = append(cells, a.bounds(arc))
		if a.cheapest() && a.Infeasible == nil {
			cells = append(cells, "cost "+a.Problem.Cost.Text(arc.Cost))
		}
		return cells
	})
}
