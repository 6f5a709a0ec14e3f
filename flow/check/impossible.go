package check

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/millrace/millrace/flow"
)

// infeasible checks that more must cross the border of a set than can.
func (q question) infeasible(proof *flow.InfeasibleError) error {
	inside, err := q.members(proof.Nodes)
	if err != nil {
		return err
	}
	if q.greatest() && inside[q.source] != inside[q.sink] {
		return fault("the set must hold both the source and the sink, or neither")
	}
	var need, limit, x big.Int
	for _, v := range proof.Nodes {
		if least, most := q.supply(v); proof.Outward {
			need.Add(&need, least)
		} else {
			need.Sub(&need, most)
		}
	}
	for i, a := range q.net.Arcs {
		switch {
		case inside[a.From] == inside[a.To]:
		case inside[a.From] != proof.Outward:
			limit.Sub(&limit, x.SetInt64(a.Lower))
		case a.Capacity == flow.Unlimited:
			return arcFault(i, "it crosses the border of the set without limit")
		default:
			limit.Add(&limit, x.SetInt64(a.Capacity))
		}
	}
	if need.Cmp(&limit) <= 0 {
		return fault(fmt.Sprintf("the set is not short: %d must cross its border, and %d can", &need, &limit))
	}
	return cmp.Or(agrees("need", proof.Need, &need), agrees("limit", proof.Limit, &limit))
}

// unbounded checks that a valid flow exists, and that the arcs improve it for ever.
func (q question) unbounded(proof *flow.UnboundedError) error {
	if _, err := q.valid(proof.Flow); err != nil {
		return err
	}
	var cost big.Int
	start, at := -1, -1
	for k, i := range proof.Arcs {
		if i < 0 || i >= len(q.net.Arcs) {
			return fault("the proof lists an arc that does not exist")
		}
		a := q.net.Arcs[i]
		if k == 0 {
			start, at = a.From, a.From
		}
		if a.Capacity != flow.Unlimited {
			return arcFault(i, "it is not unlimited")
		}
		if a.From != at {
			return arcFault(i, "it does not start where the arc before it ends")
		}
		at = a.To
		cost.Add(&cost, big.NewInt(a.Cost))
	}
	switch {
	case q.greatest() && start == q.source && at == q.sink:
		return nil
	case !q.cheapest:
		return fault("the arcs do not lead from the source to the sink")
	case start != at:
		return fault("the arcs do not form a cycle")
	case cost.Sign() >= 0:
		return fault(fmt.Sprintf("the cycle costs %d, which is not negative", &cost))
	}
	return nil
}
