package flows

import (
	"slices"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/write"
)

func (a *Answer) WriteJSON(j write.Encoder) {
	p := a.Problem
	node := func(v int) { j.ID(p.nameList(v)) }
	if a.Solution == nil {
		j.Field("message").Text(a.Headline())
	}
	a.writeQuestion(j, node)
	switch {
	case a.Infeasible != nil:
		proof := a.Infeasible
		j.Field("proof").Object(func() {
			write.Array(j.Field("nodes"), proof.Nodes, node)
			j.Field("direction").Text(direction(proof))
			j.Field("need").Number(p.Amount.Total(proof.Need))
			j.Field("limit").Number(p.Amount.Total(proof.Limit))
			j.Field("shortfall").Number(p.Amount.Total(proof.Shortfall()))
		})
	case a.Unbounded != nil:
		j.Field("proof").Object(func() { a.writeUnlimited(j) })
		a.writeArrays(j, a.Unbounded.Flow, nil)
	default:
		sol := a.Solution
		a.rounding().WriteJSON(j)
		if a.cheapest() && a.between() {
			j.Field("value").Number(p.Amount.Total(sol.Value))
		}
		a.writeArrays(j, sol.Flow, sol.Potential)
		if sol.Cut != nil {
			write.Array(j.Field("cut"), a.listedCut(), node)
		}
		if a.several() {
			a.writeSharesJSON(j)
		}
		if a.BestEffort {
			short, unsent := a.gaps()
			a.writeGaps(j.Field("short"), short)
			a.writeGaps(j.Field("unsent"), unsent)
		}
		if a.explanation != nil {
			a.writeExplanationJSON(j)
		}
	}
}

// writeUnlimited writes the cycle or path of an unbounded answer.
func (a *Answer) writeUnlimited(j write.Encoder) {
	p := a.Problem
	position := func(i int) { j.Position(p.position(i)) }
	write.Array(j.Field("arcs"), a.Unbounded.Arcs, position)
	reversed := slices.DeleteFunc(slices.Clone(a.Unbounded.Arcs), func(i int) bool { return !p.isReverse(i) })
	if len(reversed) > 0 {
		write.Array(j.Field("reversed"), reversed, position)
	}
}

// listedCut leaves out a super source that is in every cut.
func (a *Answer) listedCut() []int {
	if !a.several() || a.BestEffort {
		return a.Solution.Cut
	}
	return slices.DeleteFunc(slices.Clone(a.Solution.Cut), func(v int) bool { return v == a.Source })
}

// writeArrays keeps the entries for added arcs and nodes apart from the file's.
func (a *Answer) writeArrays(j write.Encoder, amounts, potential []int64) {
	p := a.Problem
	part := func(amounts, potential []int64, nodes *names.List) {
		write.Array(j.Field("flow"), amounts, j.In(p.Amount))
		if a.cheapest() && a.Solution != nil {
			write.ValuesFor(j.Field("potential"), nodes, potential, 0, j.In(p.Cost))
		}
	}
	amounts = p.signed(amounts)
	own := min(p.Len(), len(potential))
	part(amounts[:p.FileArcs], potential[:own], &p.List)
	if len(p.Supply) > p.Len() {
		j.Field("added").Object(func() { part(amounts[p.FileArcs:], potential[own:], &p.added) })
	}
}

func (a *Answer) writeGaps(j write.Encoder, gaps []gap) {
	write.Array(j, gaps, func(g gap) {
		j.Object(func() {
			j.Field("node").ID(a.Problem.nameList(g.node))
			j.Field("amount").In(a.Problem.Amount)(g.missed)
		})
	})
}

func (a *Answer) writeQuestion(j write.Encoder, node func(int)) {
	q := a.Asked
	j.Field("question").Object(func() {
		j.Field("command").Text(q.Command)
		if q.several() {
			write.Array(j.Field("sources"), q.Sources, node)
			write.Array(j.Field("sinks"), q.Sinks, node)
		} else if q.between() {
			j.Field("source")
			node(q.Source)
			j.Field("sink")
			node(q.Sink)
		}
		if q.Value != nil {
			j.Field("value").In(a.Problem.Amount)(*q.Value)
		}
		j.Flag("keep_surplus", q.KeepSurplus)
		j.Flag("best_effort", q.BestEffort)
		j.Flag("two_way", q.TwoWay)
	})
}

func direction(proof *flow.InfeasibleError) string {
	if proof.Outward {
		return "out"
	}
	return "in"
}
