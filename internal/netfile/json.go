package netfile

import (
	"fmt"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/limit"
)

// A jsonReader numbers nodes as they are first mentioned. Since "nodes" may
// come last, it puts them in that list's order at the end.
type jsonReader struct {
	*input.JSON
	Problem
	text     *input.Text
	mentions []mention
	listed   int // nodes in "nodes", or −1 without that list
}

type mention struct {
	line  int // of the first
	place int // in "nodes", or −1
}

func readJSON(text *input.Text) (*Problem, error) {
	r := &jsonReader{JSON: input.NewJSON(text), text: text, listed: -1}
	r.Source, r.Sink = -1, -1
	hasArcs := false
	for field := range r.Object() {
		switch field {
		case "version":
			r.Version()
		case "nodes":
			r.listed = 0
			for range r.Array(limit.Nodes) {
				r.readNode()
			}
		case "arcs":
			hasArcs = true
			for range r.Array(limit.Arcs) {
				r.readArc()
			}
		case "source":
			r.Source = r.node()
		case "sink":
			r.Sink = r.node()
		case "value":
			r.Value = new(r.Int())
		case "keep_surplus":
			r.KeepSurplus = r.Bool()
		default:
			r.Fail("unknown field; a network has version, nodes, arcs, source, sink, value and keep_surplus")
		}
	}
	if !hasArcs {
		r.Fail(`the network has no "arcs"`)
	}
	r.checkNodes()
	if err := r.Close(); err != nil {
		return nil, err
	}
	if r.listed >= 0 {
		r.sortNodes()
	}
	return new(r.Problem), nil
}

// node reads a name, and returns its node.
func (r *jsonReader) node() int {
	v, added := r.Add(r.ID())
	if added {
		if v == limit.Nodes {
			r.Fail(fmt.Sprintf("there are more nodes than the limit of %d", limit.Nodes))
		}
		r.Supply, r.mentions = append(r.Supply, 0), append(r.mentions, mention{r.Line(), -1})
	}
	return v
}

func (r *jsonReader) readNode() {
	v, supply := -1, int64(0)
	for field := range r.Object() {
		switch field {
		case "id":
			v = r.node()
		case "supply":
			supply = r.Int()
		default:
			r.Fail("unknown field; a node has id and supply")
		}
	}
	switch {
	case v < 0:
		r.Fail(`the node has no "id"`)
	case r.mentions[v].place >= 0:
		r.Fail(fmt.Sprintf("the node %.80q is listed twice", r.Name(v)))
	default:
		r.Supply[v], r.mentions[v].place = supply, r.listed
		r.listed++
	}
}

func (r *jsonReader) readArc() {
	a, hasCost := flow.Arc{From: -1, To: -1, Capacity: flow.Unlimited}, false
	for field := range r.Object() {
		switch field {
		case "from":
			a.From = r.node()
		case "to":
			a.To = r.node()
		case "lower":
			a.Lower = r.Int()
		case "capacity":
			a.Capacity = r.Int()
		case "cost":
			a.Cost, hasCost = r.Int(), true
		default:
			r.Fail("unknown field; an arc has from, to, lower, capacity and cost")
		}
	}
	if a.Capacity < min(a.Lower, 0) { // as in DIMACS
		a.Capacity = flow.Unlimited
	}
	switch {
	case a.From < 0 || a.To < 0:
		r.Fail(`an arc needs both "from" and "to"`)
	case a.Lower > a.Capacity:
		r.Fail(fmt.Sprintf("the lower bound %d is above the capacity %d; leave out the capacity of an unlimited arc", a.Lower, a.Capacity))
	case !hasCost && r.NoCosts == nil:
		r.NoCosts = r.text.Fault(r.Line(), `the arc has no "cost"; write 0 if it is free`)
	}
	r.Arcs = append(r.Arcs, a)
}

// checkNodes catches misspelt names: those that are not in "nodes" or, without
// that list, terminals that are on no arc.
func (r *jsonReader) checkNodes() {
	onArc := make([]bool, len(r.mentions))
	for _, a := range r.Arcs {
		if a.From >= 0 && a.To >= 0 {
			onArc[a.From], onArc[a.To] = true, true
		}
	}
	for v, m := range r.mentions {
		switch {
		case r.listed >= 0 && m.place < 0:
			r.FailAt(m.line, fmt.Sprintf(`unknown node %.80q: add it to "nodes", or mend its spelling`, r.Name(v)))
		case r.listed < 0 && !onArc[v]:
			r.FailAt(m.line, fmt.Sprintf("unknown node %.80q: no arc has it", r.Name(v)))
		}
	}
}

func (r *jsonReader) sortNodes() {
	supply := make([]int64, len(r.mentions))
	for v, m := range r.mentions {
		supply[m.place] = r.Supply[v]
	}
	r.Supply = supply
	r.Move(func(v int) int { return r.mentions[v].place })
	move := func(v *int) {
		if *v >= 0 {
			*v = r.mentions[*v].place
		}
	}
	for i := range r.Arcs {
		move(&r.Arcs[i].From)
		move(&r.Arcs[i].To)
	}
	move(&r.Source)
	move(&r.Sink)
}
