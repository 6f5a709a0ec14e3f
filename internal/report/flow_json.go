package report

import (
	"bufio"

	"github.com/go-json-experiment/json/jsontext"
)

func (f *Flow) writeJSON(w *bufio.Writer) {
	j := newJSONWriter(w)
	node := func(v int) { j.id(&f.Problem.List, v) }
	j.object(func() {
		j.field("version").int(1)
		j.field("status").text(string(f.Status()))
		if objective := f.Objective(); objective != nil {
			j.field("objective").total(objective)
		} else {
			j.field("message").text(f.Headline())
		}
		f.writeQuestion(j, node)
		switch {
		case f.Infeasible != nil:
			proof := f.Infeasible
			j.field("proof").object(func() {
				writeArray(j.field("nodes"), proof.Nodes, node)
				j.field("direction").text(direction(proof))
				j.field("need").total(proof.Need)
				j.field("limit").total(proof.Limit)
				j.field("shortfall").total(proof.Shortfall())
			})
		case f.Unbounded != nil:
			j.field("proof").object(func() {
				writeArray(j.field("arcs"), f.Unbounded.Arcs, func(i int) { j.int(int64(i) + 1) })
			})
			writeArray(j.field("flow"), f.Unbounded.Flow, j.int)
		default:
			sol := f.Solution
			if f.Cheapest() && f.Between() {
				j.field("value").total(sol.Value)
			}
			if writeArray(j.field("flow"), sol.Flow, j.int); f.Cheapest() {
				writeArray(j.field("potential"), sol.Potential, j.int)
			}
			if sol.Cut != nil {
				writeArray(j.field("cut"), sol.Cut, node)
			}
		}
	})
}

func (f *Flow) writeQuestion(j jsonWriter, node func(int)) {
	j.field("question").object(func() {
		j.field("command").text(f.Command)
		if f.Between() {
			j.field("source")
			node(f.Source)
			j.field("sink")
			node(f.Sink)
		}
		if f.Value != nil {
			j.field("value").int(*f.Value)
		}
		if f.KeepSurplus {
			j.field("keep_surplus").token(jsontext.True)
		}
	})
}
